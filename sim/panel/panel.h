/* The insides of a panel, shared by the files that make it up. */
#ifndef PANEL_PANEL_H
#define PANEL_PANEL_H

#include "base/event_log.h"
#include "bridge/model.h"
#include "diagnose/diagnose.h"
#include "link/receiver.h"
#include "panel/batcher.h"
#include "panel/ending.h"
#include "panel/frames.h"
#include "panel/timing.h"
#include "panel/visibility.h"
#include "panelsim.h"
#include "pixel/levels.h"
#include "power/power.h"
#include "rules/ledger.h"
#include "trace/trace.h"

enum { OBSERVERS_MAX = 8 };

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
    link_context context;
    const receiver_kind *kind;
    receiver *link;
    level_counter *counter;
    picture_diagnosis *diagnosis;
    panel_trace *trace;
    const void *trace_observer; /* the context of its observer */

    lane_batcher batcher;
    frame_builder frames;
    timing_judge timing;

    panelsim_time last_pin_change;
    panelsim_time side_due, side_until; /* the side clock's next edge, and its last at the least */
    panelsim_time slow_due;
    panelsim_time progress_due;
    bool failed; /* by a misuse, or for want of memory */
    panelsim_error failure;

    size_t observer_count;
    panelsim_observer observers[OBSERVERS_MAX];
    panelsim_state state;

    int best_progress; /* the furthest that the source has got towards a picture */
    char best_progress_text[512];
    bool allow_no_picture;
    bool has_log; /* in place of the pins */
    rule *picture_rule;
    const rule *stall_rule; /* once the run has ended in a stall, the rule that says so */
    visibility_watch visibility;
    run_goal goal;
    panelsim_report report;
    rule_ledger ledger;
};

/* Ends the run; panelsim_finish() gives the first such message. */
void panel_fail(panelsim_panel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes `rtl`, which is NULL if there was no memory for it, in place of the model so far. */
bool panel_load_model(panelsim_panel *panel, rtl_model *rtl, panelsim_error *error);

/* driver_log.c */
void panel_conclude_log(panelsim_panel *panel);

/* tracing.c */
bool panel_close_trace(panelsim_panel *panel, panelsim_error *error);

/* rewire_probe.c */
rewire_probe panel_probe_rewiring;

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

/* state.c: what the panel shows, and why not. */

void panel_set_output(panelsim_panel *panel, panelsim_pin pin, bool level);
void panel_follow_glass(panelsim_panel *panel);
/* Judges whether the run ends in a stall. */
void panel_conclude_stall(panelsim_panel *panel);
/* Keeps the reason for no picture, if the source has never got further. */
void panel_note_progress(panelsim_panel *panel);
/* The reason kept no longer holds. */
void panel_forget_progress(panelsim_panel *panel);

#endif
