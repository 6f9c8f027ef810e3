/* How video is to be put on the lanes. It stays fixed while they run. */
#ifndef SOURCE_PLAN_H
#define SOURCE_PLAN_H

#include "panelsim/panel.h"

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

    int lanes;
    double symbol_hz; /* before any spread */
    bool enhanced_framing, scrambling, packets;
    int seed;
    int tu_size;
    int lane_skew; /* symbols from each lane to the next */
} lane_plan;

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
