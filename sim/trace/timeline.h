/* Puts changes into time order. A user's design runs ahead of the panel, the RTL works through a
 * batch after its words are known, and a line is reported once it is over. */
#ifndef TRACE_TIMELINE_H
#define TRACE_TIMELINE_H

#include "trace/signals.h"

/* The changes of one track come nearly in order, so that each is sorted by a short insertion. */
typedef enum track_id {
    TRACK_PINS,
    TRACK_WORDS,
    TRACK_SERIAL,
    TRACK_NOTES,
    TRACK_PIXELS,
    TRACK_RTL,
    TRACK_DESIGN,
    TRACK_COUNT
} track_id;

typedef struct track {
    signal_change *changes;
    size_t first, end, capacity;
} track;

typedef struct timeline {
    signal_set *signals;
    panelsim_time from, to;               /* the span that the file holds */
    panelsim_time detail_from, detail_to; /* of the fast signals */
    panelsim_time written; /* a change that comes for an earlier time is moved up to this one */
    track tracks[TRACK_COUNT];
    size_t waiting;
    bool out_of_memory;
} timeline;

/* Takes over the file, even on failure. */
bool timeline_init(timeline *line, wavefile *file, panelsim_time from, panelsim_time to);

/* Whether fast signals are wanted in any of this stretch. */
bool timeline_covers(const timeline *line, panelsim_time start, panelsim_time end);

void timeline_put(timeline *line, track_id which, signal_change change);
void timeline_put_bits(timeline *line, track_id which, panelsim_time time, signal_id signal,
                       uint64_t bits);
void timeline_put_real(timeline *line, track_id which, panelsim_time time, signal_id signal,
                       double real);
void timeline_put_floating(timeline *line, track_id which, panelsim_time time, signal_id signal);
void timeline_put_unknown(timeline *line, track_id which, panelsim_time time, signal_id signal);
/* These copy what they are given. */
void timeline_put_block(timeline *line, track_id which, panelsim_time time, signal_id signal,
                        const void *block, size_t size);
void timeline_put_text(timeline *line, panelsim_time time, signal_id signal, const char *text);

/* Writes every change before `time`. */
void timeline_write(timeline *line, panelsim_time time);

/* Writes the rest, up to `end`. Returns 0, or the errno of the first failure. */
int timeline_close(timeline *line, panelsim_time end);

#endif
