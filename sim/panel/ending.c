/* What the driver tells the panel about the run, and the judgement of that. */
#include <inttypes.h>

#include "base/units.h"
#include "panel/panel.h"

void panelsim_ask_frames(panelsim_panel *panel, int64_t frames)
{
    panel->goal.frames = frames;
    panel->goal.only_lit = false;
}

void panelsim_ask_lit_frames(panelsim_panel *panel, int64_t frames)
{
    panel->goal.frames = frames;
    panel->goal.only_lit = true;
}

void panelsim_set_ending(panelsim_panel *panel, panelsim_ending ending, const char *reason)
{
    if (ending > panel->ledger.ending && ending <= PANELSIM_INTERRUPTED) {
        panel->ledger.ending = ending;
        panel->goal.reason[0] = '\0';
        text_append(panel->goal.reason, sizeof panel->goal.reason, "%s", reason ? reason : "");
    }
}

void panelsim_set_connection(panelsim_panel *panel, panelsim_connection connection)
{
    panel->context.connection = connection;
}

void panelsim_set_time_step(panelsim_panel *panel, panelsim_time step)
{
    panel->context.time_step = time_max(0, time_min(step, PANELSIM_S));
}

bool panelsim_assume(panelsim_panel *panel, const char *id, const char *reason)
{
    rule *entry = ledger_find(&panel->ledger, id);
    if (entry) {
        rule_assume(entry, reason);
    }
    return entry != NULL;
}

bool panelsim_add_stand_in(panelsim_panel *panel, const char *name, const char *note)
{
    return ledger_add_stand_in(&panel->ledger, name, note ? note : "");
}

void panelsim_stand_in_waits(panelsim_panel *panel, const char *reason)
{
    link_context *context = &panel->context;
    context->stand_in_waits[0] = '\0';
    text_append(context->stand_in_waits, sizeof context->stand_in_waits, "%s",
                reason ? reason : "");
}

bool panelsim_add_finding(panelsim_panel *panel, const panelsim_finding *finding)
{
    rule *entry = ledger_add_for_driver(&panel->ledger, finding->id);
    const char *message = finding->message ? finding->message : "";
    if (!entry || (unsigned)finding->status > PANELSIM_FAIL) {
        return false;
    }
    if (finding->status == PANELSIM_UNCHECKED) {
        rule_unchecked(entry, "%s", message);
    } else if (finding->status == PANELSIM_PASS) {
        rule_pass(entry);
    } else if (rule_breach(entry, finding->status, finding->time, "%s", message)) {
        rule_advise(entry, "%s", finding->advice ? finding->advice : "");
    }
    return true;
}

void ending_add_rule(panelsim_panel *panel)
{
    panel->goal.entry = ledger_add(&panel->ledger, "run.complete", "the run has not ended");
}

static bool checked_anything(const rule_ledger *ledger)
{
    for (size_t i = 0; i < ledger->count; i++) {
        const panelsim_rule *result = ledger->results[i];
        if (result->status != PANELSIM_UNCHECKED && !rule_id_is_drivers(result->id)) {
            return true;
        }
    }
    return false;
}

static int64_t frames_that_count(const panelsim_panel *panel)
{
    return panel->goal.only_lit ? panel->goal.lit_count : panel->frames.whole_count;
}

static void report_missing_frames(panelsim_panel *panel)
{
    static const char *const endings[] = {
        [PANELSIM_ENDED_AS_PLANNED] = "the run ended",
        [PANELSIM_END_OF_CAPTURE] = "the capture ended",
        [PANELSIM_GAVE_UP] = "the run was given up",
    };
    const run_goal *goal = &panel->goal;
    const panelsim_frame *last = panelsim_last_frame(panel);
    panelsim_time now = panel->context.now;
    char since[80] = "";
    if (last) {
        text_append(since, sizeof since, ". The last one ended at %s",
                    units_format(seconds_of(last->end), "s").text);
    }
    int64_t count = frames_that_count(panel);
    rule_breach(goal->entry, PANELSIM_FAIL, now,
                "%" PRId64 " frame%s asked for, and %" PRId64 " had come%s when %s%s%s%s",
                goal->frames, goal->frames == 1 ? " was" : "s were", count,
                count < panel->frames.whole_count ? " with the backlight enabled" : "",
                endings[panel->ledger.ending], goal->reason[0] ? ": " : "", goal->reason, since);
    rule_follow(goal->entry, panel->stall_rule);
    goal->entry->result.measured = (double)frames_that_count(panel);
    goal->entry->result.min = (double)goal->frames;
}

void ending_judge(panelsim_panel *panel)
{
    const run_goal *goal = &panel->goal;
    rule *entry = goal->entry;
    panelsim_time now = panel->context.now;
    panelsim_ending ending = panel->ledger.ending;
    const char *colon = goal->reason[0] ? ": " : "";
    if (ending == PANELSIM_INTERRUPTED) {
        rule_breach(entry, PANELSIM_FAIL, now,
                    "The run was interrupted, so this report covers only the part that ran%s%s",
                    colon, goal->reason);
        entry->inconclusive = true;
    } else if (panel->picture_rule->result.status == PANELSIM_FAIL) {
        rule_unchecked(entry, "no whole frame has come");
    } else if (frames_that_count(panel) < goal->frames) {
        report_missing_frames(panel);
    } else if (ending == PANELSIM_GAVE_UP) {
        rule_breach(entry, PANELSIM_FAIL, now, "The run was given up%s%s", colon, goal->reason);
        rule_follow(entry, panel->stall_rule);
    } else if (!checked_anything(&panel->ledger)) {
        rule_breach(entry, PANELSIM_FAIL, now,
                    "Nothing happened that any rule could be checked on");
        rule_advise(entry, "See that the right signals are connected, and that they change.");
        entry->inconclusive = true;
    } else {
        rule_pass(entry);
    }
}
