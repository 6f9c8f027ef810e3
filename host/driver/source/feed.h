/* Hands the stream to the panel as time passes. */
#ifndef SOURCE_FEED_H
#define SOURCE_FEED_H

#include "source/lookahead.h"

enum { FEED_FRAMES_KEPT = 16 };

/* A frame is on its way from the start of the blanking ahead of it. */
typedef struct feed_frame {
    int64_t index;
    panelsim_time since;
    panelsim_mode mode;
} feed_frame;

typedef struct feed {
    panelsim_panel *panel;
    canvas *art;
    fault_set faults;
    lookahead *ring;
    lane_plan plan;
    stream_position position; /* at the end of the chunk being sent */
    const stream_chunk *chunk;
    size_t sent; /* words of that chunk */
    panelsim_time skew[PANELSIM_LANES_MAX];
    int turn; /* a change of pattern that waits for the next chunk */
    feed_frame frames[FEED_FRAMES_KEPT];
    size_t frame_count;
} feed;

/* False when out of memory. Close it then too. */
bool feed_open(feed *lanes, panelsim_panel *panel, canvas *art, const fault_set *faults,
               bool threaded);
void feed_close(feed *lanes);

/* Starts quiet lanes at `time`, or now if that has passed. False when out of memory. */
bool feed_start(feed *lanes, const lane_plan *plan, stream_phase phase, panelsim_time time);
/* Takes effect at feed_horizon(). */
void feed_switch(feed *lanes, stream_phase phase);
/* The lanes go quiet at once. */
void feed_stop(feed *lanes);
/* Video is to end where this frame would begin. eDP then idles, and LVDS goes quiet. */
void feed_end_before(feed *lanes, int64_t frame);

/* See faults_place(). */
void feed_place_faults(feed *lanes, int64_t frame);

/* Sends the words that begin before `until`. */
void feed_run(feed *lanes, panelsim_time until);

/* Takes the next chunk if the last is all sent, and returns feed_horizon(). */
panelsim_time feed_prepare(feed *lanes);
/* When the chunk being sent ends. */
panelsim_time feed_horizon(const feed *lanes);
/* During video: when a line that is yet to come will begin, if no fault moves it. */
panelsim_time feed_line_time(const feed *lanes, int64_t frame, int line);

/* The frame that was on its way at `time`, which must be recent. NULL if there was none. */
const feed_frame *feed_frame_at(const feed *lanes, panelsim_time time);

#endif
