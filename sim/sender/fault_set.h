/* Ways to spoil the stream on purpose, each with the frames and lines in which it acts. */
#ifndef SENDER_FAULT_SET_H
#define SENDER_FAULT_SET_H

#include "sender/plan.h"

typedef enum fault_kind {
    FAULT_BIT_ERRORS,
    FAULT_LANE_SKEW,
    FAULT_SWAPPED_LANES,
    FAULT_SWAPPED_LINKS,
    FAULT_INVERTED_PAIR,
    FAULT_DEAD_LANE,
    FAULT_CLOCK_STOP,
    FAULT_CLOCK_PATTERN,
    FAULT_JITTER,
    FAULT_SPREAD_SPECTRUM,
    FAULT_STUCK_BIT,
    FAULT_CROSSED_BIT,
    FAULT_LATE_BIT,
    FAULT_LATE_COLOUR,
    FAULT_BAD_PIXEL,
    FAULT_WRONG_MAPPING,
    FAULT_LINE_WIDTH,
    FAULT_SHORT_LINE,
    FAULT_SHORT_BLANKING,
    FAULT_DROPPED_LINE,
    FAULT_DROPPED_FRAME,
    FAULT_WRONG_SEED,
    FAULT_WRONG_FRAMING,
    FAULT_WRONG_MSA,
    FAULT_WRONG_MVID,
    FAULT_NO_MSA,
    FAULT_NO_SR,
    FAULT_BAD_PACKET,
    FAULT_WRONG_RATE,
    FAULT_WRONG_LANE_COUNT,
    FAULT_UNOFFERED_RATE,
    FAULT_UNPOWERED_AUX,
    FAULT_EARLY_AUX,
    FAULT_MALFORMED_AUX,
    FAULT_KINDS
} fault_kind;

enum { FAULTS_MAX = 32, FAULT_SKEW_WORDS_MAX = 48 };

/* Frames count all those sent, from 0. The line is -1 on the way to a frame: during training, idle
 * and the blanking that opens the video. */
typedef struct stream_place {
    int64_t frame;
    int line;
} stream_place;

typedef struct fault {
    fault_kind kind;
    int target, other; /* lanes, bits of a 0x00RRGGBB pixel, a mapping, or an MSA field */
    double value;
    stream_place first, last;
    bool unplaced; /* its frame is yet to be chosen, by faults_place() */
} fault;

typedef struct fault_set {
    fault items[FAULTS_MAX];
    size_t count;
} fault_set;

/* Puts each passing fault that was given no frame in this one. */
void faults_place(fault_set *faults, int64_t frame);

/* Whether it keeps to some frames or lines, rather than lasting to the end of the run. */
bool fault_passes(const fault *entry);

/* The first of this kind, or NULL. */
const fault *faults_find(const fault_set *faults, fault_kind kind);
/* Those that act at this place. */
void faults_select(const fault_set *faults, stream_place place, fault_set *active);

static inline bool place_is_before(stream_place a, stream_place b)
{
    return a.frame < b.frame || (a.frame == b.frame && a.line < b.line);
}

#endif
