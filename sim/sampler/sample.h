/* The video wires of one time step, packed into a few integers. */
#ifndef SAMPLER_SAMPLE_H
#define SAMPLER_SAMPLE_H

#include "panelsim/sampler.h"

/* Parallel video lies in word 1: each colour at the top of 16 bits, red lowest, then the syncs. */
enum { SAMPLE_COLOUR_BITS = 16, SAMPLE_DE_BIT = 48, SAMPLE_HS_BIT, SAMPLE_VS_BIT };

/* Lanes of one bit lie in word 1 too, lane n in bit n. */
void sample_lay_out(panelsim_sample_layout *layout, const panelsim_hookup *hookup);

static inline panelsim_time sample_time(const uint64_t *sample)
{
    return (panelsim_time)sample[0];
}

/* A colour of few bits, at the top of a byte, repeats them, so that white stays white. */
static inline unsigned sample_widen(unsigned value, int bits)
{
    for (; bits < 8; bits *= 2) {
        value |= value >> bits;
    }
    return value;
}

/* It may lie across two words. */
static inline unsigned sample_field(const uint64_t *sample, unsigned position, unsigned bits)
{
    const uint64_t *word = &sample[position / 64];
    unsigned shift = position % 64;
    uint64_t value = word[0] >> shift;
    if (shift + bits > 64) {
        value |= word[1] << (64 - shift);
    }
    return (unsigned)value & ((1U << bits) - 1);
}

#endif
