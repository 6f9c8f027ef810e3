/* A few stretches of the lane input, kept in case no picture comes of it. */
#ifndef DIAGNOSE_LANE_SAMPLE_H
#define DIAGNOSE_LANE_SAMPLE_H

#include "panelsim.h"

enum { STRETCHES = 3 };

/* Words that came without a gap. */
typedef struct stretch {
    uint16_t *lanes[PANELSIM_LANES_MAX]; /* NULL past the panel's last */
    size_t count;
    int64_t first; /* the number of its first word among all that came */
    panelsim_format format;
    double word_time; /* femtoseconds */
} stretch;

typedef struct lane_sample {
    int lane_count;
    size_t capacity; /* of a stretch */
    stretch stretches[STRETCHES];
    int filling;
    int64_t words, next_start;
    uint16_t *memory; /* allocated on first use */
} lane_sample;

enum { GATHERED_WORDS = 512 };

/* Makes words of serial bits. It starts as zeros. */
typedef struct bit_gatherer {
    uint16_t words[PANELSIM_LANES_MAX][GATHERED_WORDS];
    uint16_t open[PANELSIM_LANES_MAX];
    int open_bits;
} bit_gatherer;

/* Takes bits from `*position` on, until the batch is used up or the result is full. */
panelsim_batch gather_words(bit_gatherer *gatherer, const panelsim_batch *batch, int word_bits,
                            size_t *position);

void lane_sample_init(lane_sample *self, const panelsim_info *info);
void lane_sample_free(lane_sample *self);

/* These take words or bytes.
 * LVDS: keeps the first stretch, and the latest two of those that begin at doubling distances. */
void lane_sample_spread(lane_sample *self, const panelsim_batch *batch);
/* eDP: keeps one stretch, which moves along with the input until `hold`, and then fills up. */
void lane_sample_follow(lane_sample *self, const panelsim_batch *batch, bool hold);

#endif
