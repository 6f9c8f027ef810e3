/* The insides of a panel, shared by the files that make it up. */
#ifndef PANEL_PANEL_H
#define PANEL_PANEL_H

#include "bridge/model.h"
#include "diagnose/diagnose.h"
#include "panel/feed.h"
#include "panel/frames.h"
#include "panel/receiver.h"
#include "panel/timing.h"
#include "panelsim.h"
#include "pixel/levels.h"
#include "power/power.h"
#include "rules/ledger.h"
#include "trace/trace.h"
#include "util/event_log.h"

enum { OBSERVERS_MAX = 8, RESET_CLOCKS = 8 };

#define SIDE_CLOCK_PERIOD (25 * PANELSIM_NS)
#define SLOW_CLOCK_PERIOD (10 * PANELSIM_US)

/* Calls one of the observers' functions on each observer that has it. */
#define PANEL_NOTIFY(panel, function, ...)                                         \
    for (size_t observer_ = 0; observer_ < (panel)->observer_count; observer_++) { \
        const panelsim_observer *entry_ = &(panel)->observers[observer_];          \
        if (entry_->function) {                                                    \
            entry_->function(entry_->context, __VA_ARGS__);                        \
        }                                                                          \
    }

struct panelsim_panel {
    panelsim_spec *spec;
    const panelsim_info *info;
    model *rtl;
    const receiver_kind *kind;
    receiver *link;
    power *supply;
    levels *meter;
    diagnosis *doctor;
    trace *waves;
    bool probing;

    lane_feed feed;
    frame_builder frames;
    timing_judge timing;

    panelsim_time now;
    panelsim_time began; /* the first time that the user gave; -1 until then */
    panelsim_time last_pin_change;
    panelsim_time side_due, side_until; /* the side clock's next edge, and its last at the least */
    panelsim_time slow_due, slow_until;
    panelsim_time progress_due;
    bool powered, stopped, finished;
    bool connected[PANELSIM_PIN_COUNT];
    bool level[PANELSIM_PIN_COUNT];
    bool failed; /* by a misuse, or for want of memory */
    panelsim_error failure;

    size_t observer_count;
    panelsim_observer observers[OBSERVERS_MAX];
    event_log log;
    panelsim_state state;

    int best_progress; /* the furthest that the source has got towards a picture */
    char best_progress_text[512];
    bool allow_no_picture;
    rule *picture_rule;
    panelsim_report report;
    ledger book;
};

/* Ends the run; panelsim_finish() gives the first such message. */
void panel_fail(panelsim_panel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

/* clocks.c: the side and slow clocks, and power. */

/* Resets the RTL and, if VDD is good, lets it go. `settled` skips the delays of a power-up. */
void panel_reset(panelsim_panel *panel, bool settled);
/* The time of the next thing to do other than a link clock. */
panelsim_time panel_next_due(const panelsim_panel *panel);
/* Does everything up to and including `time` but for link clocks. */
void panel_run_until(panelsim_panel *panel, panelsim_time time);
void panel_follow_power(panelsim_panel *panel);
/* Keep those clocks running for a while: something has happened that they must see. */
void panel_wake_side(panelsim_panel *panel);
void panel_wake_slow(panelsim_panel *panel, panelsim_time duration);

/* Gives the RTL its lock time and its video timeout, in clocks at the lanes' present rate,
 * and lets it follow those and any other settings that have changed. */
void panel_set_link_timers(panelsim_panel *panel);

static inline void panel_clock_link(panelsim_panel *panel)
{
    panel->rtl->cycle_link(panel->rtl);
    panel->feed.clocks++;
    if (panel->probing) {
        trace_sample_rtl(panel->waves, feed_time_at(&panel->feed, (double)panel->feed.clocks));
    }
}

/* state.c: what the panel shows, and why not. */

/* Passes a signal on to the power rules, unless it only comes of the run ending. */
void panel_tell_power(panelsim_panel *panel, panelsim_time time, power_signal signal);
void panel_set_output(panelsim_panel *panel, panelsim_pin pin, bool level);
void panel_follow_glass(panelsim_panel *panel);
/* Keeps the reason for no picture, if the source has never got further. */
void panel_note_progress(panelsim_panel *panel);
/* The reason kept no longer holds. */
void panel_forget_progress(panelsim_panel *panel);

#endif
