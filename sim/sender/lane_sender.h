/* Hands the stream to the panel as time passes. */
#ifndef SENDER_LANE_SENDER_H
#define SENDER_LANE_SENDER_H

#include "sender/lookahead.h"

enum { SENDER_FRAMES_KEPT = 16 };

/* A frame is on its way from the start of the blanking ahead of it. */
typedef struct sent_frame {
    int64_t index;
    panelsim_time since;
    panelsim_mode mode;
} sent_frame;

typedef struct lane_sender {
    panelsim_panel *panel;
    fault_set faults;
    lookahead *ring;
    lane_plan plan;
    stream_position position; /* at the end of the chunk being sent */
    const stream_chunk *chunk;
    size_t sent; /* words of that chunk */
    panelsim_time skew[PANELSIM_LANES_MAX];
    lane_plan next_plan;
    bool change_due;
    int stale_msas;     /* sent since the pixel clock changed */
    bool out_of_memory; /* and the lanes have gone quiet */
    sent_frame frames[SENDER_FRAMES_KEPT];
    size_t frame_count;
} lane_sender;

/* With `threaded`, another thread draws the rows. `seed` is for random faults. False when out of
 * memory; close it then too. */
bool sender_open(lane_sender *sender, panelsim_panel *panel, row_source rows,
                 const fault_set *faults, uint64_t seed, bool threaded);
void sender_close(lane_sender *sender);

/* Starts quiet lanes at `time`, or now if that has passed. */
void sender_start(lane_sender *sender, const lane_plan *plan, stream_phase phase,
                  panelsim_time time);
/* Takes effect at sender_horizon(). */
void sender_switch(lane_sender *sender, stream_phase phase);
/* Running lanes go over to a plan with the same lanes: in video where the blanking ahead of
 * the next frame begins, and otherwise at sender_horizon(). */
void sender_change(lane_sender *sender, const lane_plan *plan);
/* The lanes go quiet at once. */
void sender_stop(lane_sender *sender);
/* Video is to end where this frame would begin. eDP then idles, and LVDS goes quiet. */
void sender_end_before(lane_sender *sender, int64_t frame);

/* Between these two the faults and the picture may be changed, for all after sender_horizon(). */
void sender_pause(lane_sender *sender);
void sender_resume(lane_sender *sender);

/* Sends the words that begin before `until`. */
void sender_run(lane_sender *sender, panelsim_time until);

/* Takes the next chunk if the last is all sent, and returns sender_horizon(). */
panelsim_time sender_prepare(lane_sender *sender);
/* When the chunk being sent ends. */
panelsim_time sender_horizon(const lane_sender *sender);
/* During video: when a line that is yet to come will begin, if no fault moves it. */
panelsim_time sender_line_time(const lane_sender *sender, int64_t frame, int line);

/* The first frame of which no pixel has gone by sender_horizon(), and the first of which some have
 * yet to go. */
int64_t sender_next_frame(const lane_sender *sender);
int64_t sender_frames_through(const lane_sender *sender);

/* The frame that was on its way at `time`, which must be recent. NULL if there was none. */
const sent_frame *sender_frame_at(const lane_sender *sender, panelsim_time time);

#endif
