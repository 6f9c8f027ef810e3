/* Measures each whole frame and each of its lines, and hands them to the datasheet's limits. */
#ifndef PANEL_TIMING_H
#define PANEL_TIMING_H

#include "frame/buffer.h"
#include "rules/windows.h"

typedef struct timing_judge {
    rule *stability, *end_of_frame, *de_timeout;
    panelsim_measured measured;
    timing_sample previous; /* the last frame of this stream; h_active is 0 if there is none */
    uint32_t line_period;   /* and its usual line */
    int64_t last_line;      /* the position of the last line; 0 if there is none */
} timing_judge;

void timing_add_rules(panelsim_panel *panel);

void timing_judge_frame(panelsim_panel *panel, const frame_buffer *frame);
/* For a frame that was judged before the time to the next one was known. */
void timing_judge_period(panelsim_panel *panel, const frame_buffer *frame, frame_periods periods);
/* No frame follows this one in its stream: judges what is known of its period so far. */
void timing_judge_last_frame(panelsim_panel *panel, const frame_buffer *frame);
/* The lines of a frame that the stream's end has cut, by those of the frame before. */
void timing_judge_cut_frame(panelsim_panel *panel, const frame_buffer *frame);
/* A frame that is no picture. */
void timing_judge_broken_frame(panelsim_panel *panel, const frame_buffer *frame);
/* A line starts. */
void timing_note_line(panelsim_panel *panel);

/* From the end of the last whole frame to the end of this one, if they are neighbours. */
frame_periods timing_periods_since_last(const panelsim_panel *panel, const frame_buffer *frame);

/* The stream is over, so the next may have another mode. */
void timing_forget(timing_judge *timing);

#endif
