/* A few stretches of the lane input, kept in case no picture comes of it. */
#ifndef DIAGNOSE_LANE_SAMPLE_H
#define DIAGNOSE_LANE_SAMPLE_H

#include "panelsim.h"

enum { STRETCHES = 3 };

/* Words that came without a gap. Serial bits are gathered into words. */
typedef struct stretch {
    uint16_t *lanes[PANELSIM_LANES_MAX]; /* NULL past the panel's last */
    size_t count;
    int64_t first; /* the number of its first word among all that came */
    panelsim_format format;
    double word_time; /* femtoseconds */
    int spare_bits;   /* serial bits in the word after the last */
} stretch;

typedef struct lane_sample {
    int lane_count, word_bits;
    size_t capacity; /* of a stretch */
    stretch stretches[STRETCHES];
    int filling;
    int64_t words, next_start;
    uint16_t *memory; /* allocated on first use */
} lane_sample;

void lane_sample_init(lane_sample *self, const panelsim_info *info);
void lane_sample_free(lane_sample *self);

/* LVDS: keeps the first stretch, and the latest two of those that begin at doubling distances. */
void lane_sample_spread(lane_sample *self, const panelsim_batch *batch);
/* eDP: keeps one stretch, which moves along with the input until `hold`, and then fills up. */
void lane_sample_follow(lane_sample *self, const panelsim_batch *batch, bool hold);

#endif
