/* Seeded random numbers that are the same on every machine. */
#ifndef SENDER_CHANCE_H
#define SENDER_CHANCE_H

#include <stdint.h>

/* SplitMix64. */
static inline uint64_t chance_next(uint64_t *state)
{
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* One random number for each pair. */
static inline uint64_t chance_of(uint64_t seed, uint64_t key)
{
    uint64_t state = chance_next(&seed) ^ key;
    return chance_next(&state);
}

/* Above 0, up to 1. */
static inline double chance_fraction(uint64_t *state)
{
    return (double)((chance_next(state) >> 11) + 1) * 0x1p-53;
}

#endif
