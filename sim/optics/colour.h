/* From three shades to an sRGB pixel: gamma, contrast, backlight and primaries, all in tables. */
#ifndef OPTICS_COLOUR_H
#define OPTICS_COLOUR_H

#include "optics/cells.h"

typedef struct colour_tables {
    double to_srgb[3][3];
    double backlight; /* for which `parts` hold */
    float transmission[SHADE_COUNT];
    /* What each subpixel adds to linear red, green and blue, as three 16-bit fields of one sum. */
    uint64_t parts[3][SHADE_COUNT];
    uint8_t encoded[1 << 16];
} colour_tables;

void colour_init(colour_tables *tables, const panelsim_optical *optical);
void colour_set_backlight(colour_tables *tables, double backlight);

static inline uint32_t colour_of(const colour_tables *tables, uint16_t red, uint16_t green,
                                 uint16_t blue)
{
    uint64_t sum = tables->parts[0][red] + tables->parts[1][green] + tables->parts[2][blue];
    return (uint32_t)tables->encoded[sum >> 32] << 16 |
           (uint32_t)tables->encoded[(uint32_t)sum >> 16] << 8 | tables->encoded[(uint16_t)sum];
}

#endif
