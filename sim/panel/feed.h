/* Cuts batches into link clocks, in order with everything else that is due, and keeps the relation
 * between a position on the link and the time. */
#ifndef PANEL_FEED_H
#define PANEL_FEED_H

#include "panelsim.h"

enum { FEED_ENTRIES_MAX = 80 }; /* in one link clock: eight eDP symbols as serial bits */

typedef struct lane_feed {
    bool running;  /* batches are coming without a gap */
    bool draining; /* the clock is running free on quiet lanes */
    panelsim_format format;
    unsigned present;
    size_t entries_per_clock;
    size_t held_count; /* entries that do not yet fill a clock */
    uint16_t held[PANELSIM_LANES_MAX][FEED_ENTRIES_MAX];

    int64_t clocks; /* since the RTL's reset */
    panelsim_time anchor_time;
    double anchor_clocks; /* the value of `clocks` at anchor_time */
    double clock_period;  /* femtoseconds, in the current batch */
    panelsim_time end;    /* of the last batch */

    double unit_rate; /* symbols or pixel clocks a second, over the last few thousand */
    panelsim_time rate_since;
    size_t rate_entries;

    bool toggling;
    panelsim_time toggling_since, last_toggle;
} lane_feed;

void feed_send(panelsim_panel *panel, const panelsim_batch *batch);

/* When lanes that get no further batch will count as quiet, or PANELSIM_NEVER. */
panelsim_time feed_quiet_due(const lane_feed *feed);
/* Lets what is in the RTL's pipeline out, and the receiver lose its lock. */
void feed_drain(panelsim_panel *panel);

/* The connector's time when the link had carried so many clocks. */
panelsim_time feed_time_at(const lane_feed *feed, double clocks);
/* Brings the panel's time up to the current link clock, and returns that. */
panelsim_time feed_catch_up(panelsim_panel *panel);

#endif
