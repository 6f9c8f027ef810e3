/* What a hookup's wires add up to. */
#ifndef SAMPLER_WIRES_H
#define SAMPLER_WIRES_H

#include "panelsim/sampler.h"

typedef enum wire_level {
    LEVEL_NONE, /* power, AUX or DDC alone */
    LEVEL_LVDS_SERIAL,
    LEVEL_LVDS_WORDS,
    LEVEL_EDP_SERIAL,
    LEVEL_EDP_WORDS,
    LEVEL_EDP_BYTES,
    LEVEL_PARALLEL
} wire_level;

wire_level hookup_level(const panelsim_hookup *hookup);

#define LVDS_SLOTS 7
#define LVDS_LINK_LANES 5 /* four of data, then the clock */
#define LVDS_CLOCK_WORD 0x63
#define EDP_LANES 4
#define EDP_SYMBOL_BITS 10

/* Two clock edges this close are taken as a period at once; a slower clock must repeat itself. */
#define PLAUSIBLE_PERIOD PANELSIM_US

static inline unsigned reverse_bits(unsigned value, int count)
{
    unsigned reversed = 0;
    for (int bit = 0; bit < count; bit++) {
        reversed = reversed << 1 | (value >> bit & 1);
    }
    return reversed;
}

#endif
