/* One frame of parallel video as it came: each line's pixels, and when it began. */
#ifndef SAMPLER_LINE_STORE_H
#define SAMPLER_LINE_STORE_H

#include "panelsim/base.h"

enum { STORE_PADDING = 16 }; /* zeros after each line's pixels */

typedef struct stored_line {
    panelsim_time start;
    int64_t clock; /* pixel clocks before it */
    size_t offset; /* of its pixels */
    int width;
} stored_line;

/* All zeros is an empty one. */
typedef struct line_store {
    stored_line *lines;
    int rows, row_capacity;
    uint32_t *pixels;
    size_t pixel_capacity;
    int64_t lead_in; /* pixel clocks with DE low before the first line */
} line_store;

/* What most lines are like. */
typedef struct usual_line {
    int width;
    int64_t total;
    double pixel_time; /* in femtoseconds */
} usual_line;

void store_free(line_store *store);

/* Returns room for the longest line and its padding; NULL when out of memory. The line counts once
 * it is ended. */
uint32_t *store_begin_line(line_store *store, panelsim_time start, int64_t clock);
void store_end_line(line_store *store, int width);
void store_drop_first_line(line_store *store);

/* For two lines or more. */
usual_line store_measure(const line_store *store);

#endif
