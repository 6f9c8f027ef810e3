/* Test pictures, drawn a row at a time. A row depends only on its arguments. */
#ifndef SOURCE_PATTERNS_H
#define SOURCE_PATTERNS_H

#include "driver/request.h"

/* Which row of which picture. */
typedef struct pattern_row {
    int width, height;
    int y;
    int64_t frame;
    uint64_t seed;
} pattern_row;

typedef struct pattern {
    help_entry help;
    /* Fills row->width pixels, each 0x00RRGGBB. */
    void (*draw)(const pattern_row *row, uint32_t *pixels);
} pattern;

/* Parts that patterns share. A ramp runs from black to 255 times `step`. */
void pattern_draw_bars(const pattern_row *row, uint32_t *pixels);
void pattern_draw_ramp(int width, uint32_t step, uint32_t *pixels);

size_t pattern_count(void);
/* The first is the default. NULL past the last. */
const pattern *pattern_at(size_t index);
/* In any letter case. False, with the nearest names, if there is none. */
bool pattern_find(const char *name, size_t *index, panelsim_error *error);

#endif
