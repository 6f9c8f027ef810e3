/* Measures the start of parallel video: its lines, its frames, and the steps in which it changes.
 */
#ifndef SURVEY_SURVEY_H
#define SURVEY_SURVEY_H

#include "panelsim.h"

/* A line is divided into this many bins, in which changes are marked. */
#define SURVEY_BINS (1 << 20)

typedef struct video_sample {
    bool clock, de, hs, vs;
    uint64_t colour; /* 0 for black */
} video_sample;

/* `values` is indexed by wire. */
static inline video_sample video_sample_of(const uint64_t *values)
{
    return (video_sample){values[PANELSIM_WIRE_PCLK] & 1, values[PANELSIM_WIRE_DE] & 1,
                          values[PANELSIM_WIRE_HS] & 1, values[PANELSIM_WIRE_VS] & 1,
                          values[PANELSIM_WIRE_R] | values[PANELSIM_WIRE_G] << 16 |
                              values[PANELSIM_WIRE_B] << 32};
}

/* Start from zeros, and set the first group. It is large, so keep it off the stack. */
typedef struct video_survey {
    bool has_de;              /* the lines are those of DE, or else of HS */
    bool trusts_clock;        /* the clock is known to be the pixel clock */
    bool doubts_de;           /* DE may be something else, so watch for as long as a frame lasts */
    int width;                /* of the panel, or 0: a clock that gives this width is believed */
    panelsim_time resolution; /* of the times */

    int64_t samples;
    panelsim_time start;
    video_sample last;

    int64_t clocks;       /* rising edges */
    int64_t short_pulses; /* of DE, with no more than one edge of the clock in them */
    int64_t de_at_rise, de_at_fall;
    int64_t clock_edges_in_pulse;

    /* Pulses of DE or HS. The first may be cut or stretched by the start, and is kept apart. */
    int64_t pulses;
    panelsim_time first_rise, first_fall, rise, high;
    int64_t clocks_at_rise;
    int64_t lines; /* of equal length */
    panelsim_time lines_time;
    int64_t line_clocks; /* -1 if it varies */

    int gaps; /* in DE */
    int64_t pulses_at_gap, active_lines;

    int vs_edges;
    panelsim_time vs_times[3];
    bool vs_rose_first;

    /* Where there is colour, from the first edge of VS on. */
    bool lit, unblanked;
    panelsim_time lit_from, lit_to; /* after a rise of HS */
    panelsim_time first_lit, last_lit;

    bool done;
    uint64_t bins[SURVEY_BINS / 64];
} video_survey;

/* The wires from `time` on. Returns false once it has seen enough. */
bool survey_see(video_survey *survey, panelsim_time time, const video_sample *sample);

/* In femtoseconds; 0 if there were no steady lines. */
double survey_line(const video_survey *survey);

/* The fewest equal steps of a line such that every change came at one of them; 0 if there is no
 * such number. The pixels of a line are usually a multiple of it. */
int survey_steps(const video_survey *survey);

/* DE has the clock in it, as `active && clk` has. */
bool survey_de_is_gated(const video_survey *survey);

#endif
