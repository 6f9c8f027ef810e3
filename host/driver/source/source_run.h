/* One run of the source against one panel: its pins, its lanes, and the passing of time. */
#ifndef SOURCE_SOURCE_RUN_H
#define SOURCE_SOURCE_RUN_H

#include "base/units.h"
#include "source/board.h"

/* HPD as a source filters it. The flags stay set until they are dealt with. */
typedef struct hpd_watch {
    bool high;
    panelsim_time fell, plugged;
    bool interrupted, unplugged;
} hpd_watch;

typedef struct source_run {
    source_config *config;
    const settings *set;
    panelsim_panel *panel;
    const driver_host *host;
    lane_sender sender;
    board pins;
    panelsim_master master;
    hpd_watch hpd;
    panelsim_time power_good; /* when VDD passes 90 % */

    panelsim_mode modes[2]; /* as read from the EDID, where they come from there */
    int mode_index;
    bool edid_read;
    link_choice link;   /* as written to the DPCD */
    bool aux_backlight; /* is switched on and off over AUX */
    bool panel_sleeps;

    panelsim_time passed, next_report;
    double lane_seconds, lane_seconds_expected; /* for progress; 0 expected if unknown */
    const char *failure;                        /* why the run cannot go on, or NULL */
} source_run;

/* Close it after a failure too. */
bool source_run_open(source_run *run, source_config *config, panelsim_panel *panel,
                     const driver_host *host);
void source_run_close(source_run *run);

/* The panel is stopped, or the run has failed. Waits then return at once. */
bool source_run_over(const source_run *run);
panelsim_time source_run_now(const source_run *run);
void source_run_wait_until(source_run *run, panelsim_time time);
void source_run_wait(source_run *run, panelsim_time duration);

void source_run_start_lanes(source_run *run, const lane_plan *plan, stream_phase phase,
                            panelsim_time time);

/* Whether HPD is, or has been, low for longer than an interrupt. */
bool source_run_unplugged(source_run *run);
/* False if HPD does not rise in time. */
bool source_run_await_hpd(source_run *run);

#endif
