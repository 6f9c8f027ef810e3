/* One run of the source against one panel: its pins, its lanes, and the passing of time. */
#ifndef SOURCE_RIG_H
#define SOURCE_RIG_H

#include "source/board.h"

/* HPD as a source filters it. The flags stay set until they are dealt with. */
typedef struct hpd_watch {
    bool high;
    panelsim_time fell, plugged;
    bool interrupted, unplugged;
} hpd_watch;

typedef struct rig {
    recipe *book;
    const settings *set;
    panelsim_panel *panel;
    const driver_host *host;
    feed lanes;
    board pins;
    panelsim_master master;
    hpd_watch hpd;
    panelsim_time power_good; /* when VDD passes 90 % */

    panelsim_mode modes[2]; /* as read from the EDID, where they come from there */
    int mode_index;
    bool edid_read;
    link_choice link; /* as written to the DPCD */
    bool aux_backlight;

    panelsim_time passed, next_report;
    double lane_seconds, lane_seconds_expected; /* for progress; 0 expected if unknown */
    const char *failure;                        /* why the run cannot go on, or NULL */
} rig;

/* Close it after a failure too. */
bool rig_open(rig *run, recipe *book, panelsim_panel *panel, const driver_host *host);
void rig_close(rig *run);

/* The panel is stopped, or the run has failed. Waits then return at once. */
bool rig_over(const rig *run);
panelsim_time rig_now(const rig *run);
void rig_wait_until(rig *run, panelsim_time time);
void rig_wait(rig *run, panelsim_time duration);

void rig_start_lanes(rig *run, const lane_plan *plan, stream_phase phase, panelsim_time time);

/* Whether HPD is, or has been, low for longer than an interrupt. */
bool rig_unplugged(rig *run);
/* False if HPD does not rise in time. */
bool rig_await_hpd(rig *run);

static inline panelsim_time time_max(panelsim_time a, panelsim_time b)
{
    return a > b ? a : b;
}

static inline panelsim_time time_min(panelsim_time a, panelsim_time b)
{
    return a < b ? a : b;
}

#endif
