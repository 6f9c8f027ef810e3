/* Which bit of a 0xRRGGBB pixel travels in which LVDS slot. */
#ifndef DIAGNOSE_SLOTS_H
#define DIAGNOSE_SLOTS_H

#include "panelsim/spec.h"

enum { COLOUR_BITS = 24, DATA_LANES = 4, SLOTS = 7, DE_LANE = 2 };

/* What a slot holds during a line, if not a colour bit. The syncs rest at either level. */
enum { BIT_LOW = COLOUR_BITS, BIT_HIGH, BIT_STEADY };

/* Six-bit colour counts as the top six of eight. */
static inline int slot_content(panelsim_mapping mapping, int lane, int slot)
{
    enum { B = 0, G = 8, R = 16 };
    static const uint8_t jeida[DATA_LANES][SLOTS] = {
        {G + 2, R + 7, R + 6, R + 5, R + 4, R + 3, R + 2},
        {B + 3, B + 2, G + 7, G + 6, G + 5, G + 4, G + 3},
        {BIT_HIGH, BIT_STEADY, BIT_STEADY, B + 7, B + 6, B + 5, B + 4},
        {BIT_STEADY, B + 1, B + 0, G + 1, G + 0, R + 1, R + 0}};
    int bit = jeida[lane][slot];
    if (mapping == PANELSIM_JEIDA_18 && lane == DATA_LANES - 1) {
        return BIT_LOW;
    }
    /* vesa-24 has in each slot the bit two below, and the top two in place of the lowest. */
    return mapping == PANELSIM_VESA_24 && bit < COLOUR_BITS ? bit / 8 * 8 + (bit + 6) % 8 : bit;
}

static inline int mapping_lanes(panelsim_mapping mapping)
{
    return mapping == PANELSIM_JEIDA_18 ? DATA_LANES - 1 : DATA_LANES;
}

/* The bits of a pixel that a link of this depth carries. */
static inline uint32_t depth_mask(int bpc)
{
    return bpc == 6 ? 0xFCFCFC : 0xFFFFFF;
}

/* The top bits of each colour, so many of red, green and blue. */
static inline uint32_t top_bits(int red, int green, int blue)
{
    return (0xFF00U >> red & 0xFF) << 16 | (0xFF00U >> green & 0xFF) << 8 |
           (0xFF00U >> blue & 0xFF);
}

static inline const uint32_t *row_of(const panelsim_picture *image, int y)
{
    return image->pixels + (size_t)y * (size_t)image->stride;
}

#endif
