/* How video is to be put on the lanes. */
#ifndef SENDER_PLAN_H
#define SENDER_PLAN_H

#include "panelsim/transmitter.h"

enum { PLAN_BLANKINGS = 4 };

typedef struct lane_plan {
    panelsim_link link;
    panelsim_mode mode;
    int bpc;
    bool serial;
    int bit_offset; /* bits by which every lane's words are out of step with its symbols */
    double spread;  /* of the clock, as a fraction from its lowest to its highest */

    panelsim_mapping mapping;
    int links;
    bool mirror, syncs;
    bool clock_runs_on; /* after the end of video */

    int lanes;
    double symbol_hz; /* before any spread */
    bool enhanced_framing, scrambling;
    int seed;
    int tu_size;
    int lane_skew;        /* symbols from each lane to the next */
    int mvid, nvid;       /* 0 for figures that match the pixel clock */
    uint8_t misc0, misc1; /* bits besides the depth */
    int msa_delay; /* frames for which a new pixel clock goes on with the old Mvid and Nvid */
    int extra_lines[PLAN_BLANKINGS]; /* Adaptive-Sync: beyond v_total, for each frame in turn */
    bool packet_each_line;
    int packet_count;
    panelsim_secondary_packet packets[PANELSIM_PACKETS_MAX]; /* after each MSA */
} lane_plan;

/* Of the frames before this one. */
static inline double plan_lines_before(const lane_plan *plan, int64_t frame)
{
    double lines = (double)frame * plan->mode.v_total;
    for (int i = 0; i < PLAN_BLANKINGS; i++) {
        int64_t turns = frame / PLAN_BLANKINGS + (i < frame % PLAN_BLANKINGS);
        lines += (double)turns * plan->extra_lines[i];
    }
    return lines;
}

static inline int plan_word_bits(const lane_plan *plan)
{
    return plan->link == PANELSIM_EDP ? 10 : 7;
}

/* Words a second, on average. eDP spreads downward, LVDS about its centre. */
static inline double plan_word_hz(const lane_plan *plan)
{
    return plan->link == PANELSIM_EDP ? plan->symbol_hz * (1 - plan->spread / 2)
                                      : plan->mode.pixel_clock_hz / plan->links;
}

static inline double plan_words_per_pixel(const lane_plan *plan)
{
    return plan_word_hz(plan) / plan->mode.pixel_clock_hz;
}

static inline bool plan_uses_lane(const lane_plan *plan, int lane)
{
    if (plan->link == PANELSIM_EDP) {
        return lane < plan->lanes;
    }
    return lane / PANELSIM_LANE_D0_B < plan->links &&
           (lane % PANELSIM_LANE_D0_B != 3 || plan->mapping != PANELSIM_JEIDA_18);
}

/* One line of video. Lines 0 to v_active - 1 of a frame are active, and its blanking follows. */
typedef struct video_line {
    const uint32_t *pixels; /* NULL on a blank line; followed by 16 zeros */
    int width;
    int total; /* pixel times; 0 for a line that is left out */
    int y;
} video_line;

#endif
