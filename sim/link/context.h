/* What a link's receiver and the diagnosis get from the panel that they are part of. */
#ifndef LINK_CONTEXT_H
#define LINK_CONTEXT_H

#include "base/event_log.h"
#include "bridge/model.h"
#include "frame/builder.h"
#include "link/stall_watch.h"
#include "panelsim/dpcd.h"
#include "power/power.h"
#include "rules/ledger.h"
#include "trace/trace.h"

enum { RESET_CLOCKS = 8, CLOCK_ENTRIES_MAX = 80 /* eight eDP symbols as serial bits */ };

#define SIDE_CLOCK_PERIOD (25 * PANELSIM_NS)
#define SLOW_CLOCK_PERIOD (10 * PANELSIM_US)

/* What the lanes are doing, and the relation between a position on the link and the time. */
typedef struct lane_status {
    bool running;  /* batches are coming without a gap */
    bool draining; /* the clock is running free on quiet lanes */
    panelsim_format format;

    int64_t clocks; /* since the RTL's reset */
    panelsim_time anchor_time;
    double anchor_clocks; /* the value of `clocks` at anchor_time */
    double clock_period;  /* femtoseconds, in the current batch */
    panelsim_time end;    /* of the last batch */
    double unit_rate;     /* symbols or pixel clocks a second, over the last few thousand */
    bool rate_measured;   /* until so many have come, that is the first batch's rate */

    bool has_edges; /* a sampler has seen many on serial lanes, whether or not it made words */
    bool toggling;
    panelsim_time toggling_since, last_toggle;
} lane_status;

/* The levels that an eDP transmitter really uses. */
typedef struct lane_drive {
    bool declared;
    int swing, pre_emphasis;
} lane_drive;

/* What a receiver may ask the panel to do. */
typedef struct panel_services {
    void (*set_output)(panelsim_panel *panel, panelsim_pin pin, bool level);
    /* Keep those clocks running for a while: something has happened that they must see. */
    void (*wake_side)(panelsim_panel *panel);
    void (*wake_slow)(panelsim_panel *panel, panelsim_time duration);
    /* A beat that frames_take_plain() has refused. */
    void (*take_marked_beat)(panelsim_panel *panel);
    void (*abort_frame)(panelsim_panel *panel);
    /* The present reason for having no picture is about to pass, and may be worth keeping. */
    void (*note_progress)(panelsim_panel *panel);
    /* The reason kept for having no picture no longer holds. */
    void (*forget_progress)(panelsim_panel *panel);
} panel_services;

typedef struct link_context {
    panelsim_panel *panel; /* opaque here, and only for the services */
    const panel_services *services;

    const panelsim_spec *spec;
    const panelsim_info *info;
    const panelsim_edp_info *edp;
    rtl_model *rtl;
    power_monitor *power;
    rule_ledger *ledger;
    event_log log;
    frame_builder *frames;
    panel_trace *probe; /* NULL unless a trace samples the RTL */

    panelsim_connection connection; /* where the user's design ends */
    panelsim_time time_step;        /* of a recording; 0 if times are exact */
    panelsim_time now;
    panelsim_time began;      /* the first time that the user gave; -1 until then */
    panelsim_time slow_until; /* the slow clock's last edge at the least */
    bool powered, stopped, finished;
    bool connected[PANELSIM_PIN_COUNT];
    bool level[PANELSIM_PIN_COUNT];
    lane_status lanes;
    lane_drive drives[4];
    char stand_in_waits[200]; /* why a stand-in has no video to send; empty while it has */
    stall_watch stall;
    bool lanes_disagree; /* eDP: their copies of Mvid in the last MSA, as if one were inverted */
} link_context;

/* The connector's time when the link had carried so many clocks. */
panelsim_time lanes_time_at(const lane_status *lanes, double clocks);
/* Brings the time up to the current link clock, and returns that. */
panelsim_time link_catch_up(link_context *context);

/* Gives the RTL its lock time and its video timeout, in clocks at the lanes' present rate,
 * and lets it follow those and any other settings that have changed. */
void link_set_timers(link_context *context, int units_per_clock);

/* Passes a signal on to the power rules, unless it only comes of the run ending. */
void link_tell_power(link_context *context, panelsim_time time, power_signal signal);

static inline void link_clock(link_context *context)
{
    context->rtl->cycle_link(context->rtl);
    context->lanes.clocks++;
    if (context->probe) {
        trace_sample_rtl(context->probe,
                         lanes_time_at(&context->lanes, (double)context->lanes.clocks));
    }
}

#endif
