/* Finds serial LVDS among outputs whose names say nothing, by what they carry. */
#ifndef SURVEY_LANE_SEARCH_H
#define SURVEY_LANE_SEARCH_H

#include "panelsim.h"

#define SEARCH_BITS_MAX 256

typedef struct bit_levels {
    uint64_t words[SEARCH_BITS_MAX / 64];
} bit_levels;

typedef struct timed_levels {
    panelsim_time time;
    bit_levels levels;
} timed_levels;

/* One bit that may be a lane. The lanes of a link are neighbours in the list, and of one group. */
typedef struct search_bit {
    size_t signal; /* these two are the caller's */
    int offset;
    int group;
} search_bit;

/* Start from zeros, and list the bits. */
typedef struct lane_search {
    search_bit bits[SEARCH_BITS_MAX];
    int bit_count;

    timed_levels *changes;
    size_t count, capacity;
    int64_t samples;

    bool found;
    int lanes[PANELSIM_LANES_MAX]; /* once found: an index into `bits` for each lane, or -1 */
} lane_search;

/* The bits from `time` on. Returns false once it has found the lanes or given up. */
bool lane_search_see(lane_search *search, panelsim_time time, const bit_levels *levels);
/* Judges what is left, and frees it. True if the lanes were found. */
bool lane_search_finish(lane_search *search);

#endif
