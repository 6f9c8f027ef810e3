/* The liquid crystal: from the last frames' column codes to a shade for each subpixel. */
#ifndef OPTICS_CELLS_H
#define OPTICS_CELLS_H

#include "panelsim/optics.h"

/* A shade under SHADE_STILL is that of a cell on its way: the square of a code, which is near
 * enough to light for blending. From there on it is the sum of a resting cell's four codes. */
enum { CODE_MAX = 63, SHADE_STILL = 4096, SHADE_COUNT = SHADE_STILL + 4 * CODE_MAX + 1 };

/* What is left of a step after each frame but the oldest, in 1/32768. */
typedef struct cell_lag {
    int16_t to_white[PANELSIM_FRC_FRAMES], to_black[PANELSIM_FRC_FRAMES];
} cell_lag;

/* The same loops, compiled for different processors. */
typedef struct cell_loops {
    /* One row of pixels into a row each of red, green and blue codes. */
    void (*split)(const uint32_t *pixels, uint8_t *codes, size_t width);
    /* `codes` are oldest first. */
    void (*shade)(const uint8_t *const codes[PANELSIM_FRC_FRAMES], const cell_lag *lag,
                  uint16_t *shades, size_t count);
} cell_loops;

extern const cell_loops cell_loops_portable;
const cell_loops *cell_loops_fastest(void);

#endif
