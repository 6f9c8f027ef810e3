/* Time outside the lanes: the side and slow clocks, which run only while they have something to do,
 * and VDD. */
#include <math.h>

#include "base/units.h"
#include "panel/panel.h"

enum { SIDE_CLOCKS_TO_NOTICE = 8, RESET_RELEASE_CLOCKS = 2 };

/* Longer than an IRQ pulse and the pause after it. */
#define SLOW_AFTERMATH (5 * PANELSIM_MS)
#define PROGRESS_PERIOD PANELSIM_MS

static panelsim_time edge_after(panelsim_time time, panelsim_time period)
{
    return (time / period + 1) * period;
}

void panel_wake_side(panelsim_panel *panel)
{
    if (panel->side_due == PANELSIM_NEVER) {
        panel->side_due = edge_after(panel->context.now, SIDE_CLOCK_PERIOD);
    }
    panel->side_until = panel->context.now + SIDE_CLOCKS_TO_NOTICE * SIDE_CLOCK_PERIOD;
}

void panel_wake_slow(panelsim_panel *panel, panelsim_time duration)
{
    if (panel->slow_due == PANELSIM_NEVER && panel->context.powered) {
        panel->slow_due = edge_after(panel->context.now, SLOW_CLOCK_PERIOD);
    }
    panelsim_time until = panel->context.now + duration + SLOW_AFTERMATH;
    if (until > panel->context.slow_until) {
        panel->context.slow_until = until;
    }
}

static void cycle_all(panelsim_panel *panel, int clocks)
{
    rtl_model *rtl = panel->context.rtl;
    rtl->evaluate(rtl);
    for (int i = 0; i < clocks; i++) {
        if (panel->kind->has_slow_clock) {
            rtl->cycle(rtl, rtl->edp.slow_clk_i);
        }
        rtl->cycle_link(rtl);
        rtl->cycle(rtl, rtl->ports.side_clk_i);
    }
}

void panel_reset(panelsim_panel *panel, bool settled)
{
    rtl_model *rtl = panel->context.rtl;
    panel->kind->configure(panel->link, settled);
    *rtl->ports.rst_ni = 0;
    cycle_all(panel, RESET_CLOCKS);
    panel->context.lanes.anchor_clocks -= (double)panel->context.lanes.clocks;
    panel->context.lanes.clocks = 0;
    panel->slow_due = PANELSIM_NEVER;
    if (panel->context.powered) {
        *rtl->ports.rst_ni = 1;
        /* Each domain of the eDP top leaves reset by its own clock, which may not run for long. */
        cycle_all(panel, panel->kind->has_slow_clock ? RESET_RELEASE_CLOCKS : 0);
        for (int i = 0; settled && panel->kind->has_slow_clock && i < RESET_CLOCKS; i++) {
            rtl->cycle(rtl, rtl->edp.slow_clk_i);
        }
        panel_wake_slow(panel, panel->context.slow_until > panel->context.now
                                   ? panel->context.slow_until - panel->context.now
                                   : 0);
    }
    panel->kind->poll(panel->link);
    panel_follow_glass(panel);
}

void panel_follow_power(panelsim_panel *panel)
{
    bool on = power_logic_on(panel->context.power);
    if (on == panel->context.powered) {
        panel_follow_glass(panel);
        return;
    }
    if (!on && panel->context.now > panel->context.began) {
        panel_note_progress(panel);
        frames_abort(panel);
        stall_watch_lose_power(&panel->context);
        panel->kind->conclude(panel->link);
    } else if (!on) {
        panel_forget_progress(panel);
    }
    panel->context.powered = on;
    panel_reset(panel, false);
}

static void side_edge(panelsim_panel *panel)
{
    rtl_model *rtl = panel->context.rtl;
    rtl->cycle(rtl, rtl->ports.side_clk_i);
    bool busy = panel->kind->side_step(panel->link);
    if (panel->context.probe) {
        trace_sample_rtl(panel->trace, panel->side_due);
    }
    bool goes_on = busy || panel->side_due < panel->side_until;
    panel->side_due = goes_on ? panel->side_due + SIDE_CLOCK_PERIOD : PANELSIM_NEVER;
}

static void slow_edge(panelsim_panel *panel)
{
    rtl_model *rtl = panel->context.rtl;
    if (panel->kind->has_slow_clock) {
        rtl->cycle(rtl, rtl->edp.slow_clk_i);
        if (panel->context.probe) {
            trace_sample_rtl(panel->trace, panel->slow_due);
        }
    }
    panel->kind->poll(panel->link);
    panel_follow_glass(panel);
    if (panel->context.now >= panel->progress_due) {
        panel->progress_due = panel->context.now + PROGRESS_PERIOD;
        panel_note_progress(panel);
    }
    bool goes_on = panel->slow_due < panel->context.slow_until;
    panel->slow_due = goes_on ? panel->slow_due + SLOW_CLOCK_PERIOD : PANELSIM_NEVER;
}

panelsim_time panel_next_due(const panelsim_panel *panel)
{
    return time_min(time_min(panel->side_due, panel->slow_due),
                    time_min(power_next_change(panel->context.power),
                             batcher_quiet_due(&panel->context.lanes)));
}

void panel_run_until(panelsim_panel *panel, panelsim_time time)
{
    for (panelsim_time due; !panel->context.stopped && (due = panel_next_due(panel)) <= time;) {
        if (due > panel->context.now) {
            panel->context.now = due;
        }
        if (due == panel->side_due) {
            side_edge(panel);
        } else if (due == panel->slow_due) {
            slow_edge(panel);
        } else if (due == batcher_quiet_due(&panel->context.lanes)) {
            batcher_drain(panel);
        } else {
            power_advance(panel->context.power, due);
            panel_follow_power(panel);
        }
    }
    if (!panel->context.stopped && time > panel->context.now) {
        panel->context.now = time;
    }
}

panelsim_time panelsim_next_reply(const panelsim_panel *panel)
{
    return panel->context.stopped ? PANELSIM_NEVER : panel->side_due;
}

panelsim_time panelsim_next_output(const panelsim_panel *panel)
{
    if (panel->context.stopped) {
        return PANELSIM_NEVER;
    }
    if (!panel->kind->has_slow_clock) {
        return panel->side_due;
    }
    /* Lanes that begin can make HPD pulse, so a powered panel is never wholly at rest. */
    panelsim_time slow =
        panel->context.powered ? edge_after(panel->context.now, SLOW_CLOCK_PERIOD) : PANELSIM_NEVER;
    return time_min(time_min(panel->side_due, slow), power_next_change(panel->context.power));
}
