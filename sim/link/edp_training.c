/* Follows link training, attempt by attempt. */
#include <string.h>

#include "base/units.h"
#include "link/edp_receiver.h"

/* The lanes may follow a write to the DPCD by this much, and one setting another. */
#define PATTERN_ALLOWANCE (100 * PANELSIM_US)
#define SETTINGS_ALLOWANCE (200 * PANELSIM_US)
/* Far longer than an attempt takes, apart from the panel's lock time and training interval. */
#define LONGEST_ATTEMPT (20 * PANELSIM_MS)

static bool has_succeeded(const training_attempt *attempt)
{
    unsigned used = edp_lane_mask(attempt->lanes);
    return used != 0 && (attempt->equalised & attempt->aligned & used) == used;
}

static void record_failure(edp_receiver *link)
{
    training_history *history = &link->training;
    const training_attempt *attempt = &history->attempt;
    link_context *context = link->context;
    history->last_failure[0] = '\0';
    int cause =
        edp_explain_attempt(link, attempt, history->last_failure, sizeof history->last_failure);
    cause = cause == EDP_AWAITS_SOURCE ? LINK_TRAINING : cause;
    event_log_add(&context->log, context->now, "training", NULL, "failed: %s",
                  history->last_failure);
    if (cause != LINK_TRAINING && cause != LINK_SLEEP) {
        rule_breach(link->rules[cause], PANELSIM_FAIL, attempt->began, "In training, %s",
                    history->last_failure);
    }
    if (cause == LINK_RATE && attempt->rate == 0 && link->aux.lost_rate) {
        rule_follow(link->rules[LINK_RATE], link->aux.rules[AUX_READY]);
    }
    if (history->failures++ == 0) {
        memcpy(history->first_failure, history->last_failure, sizeof history->first_failure);
        history->first_failure_at = context->now;
        history->first_cause = cause;
        history->first_rate = attempt->rate;
        history->first_lanes = attempt->lanes;
        history->fell_back = false;
    }
    history->fell_back |=
        attempt->rate != history->first_rate || attempt->lanes != history->first_lanes;
    history->succeeded = false;
}

static void refer_to_cause(edp_receiver *link)
{
    int cause = link->training.first_cause;
    rule_follow(link->rules[LINK_TRAINING], cause == LINK_TRAINING ? NULL : link->rules[cause]);
}

static void record_success(edp_receiver *link)
{
    training_history *history = &link->training;
    const training_attempt *attempt = &history->attempt;
    link_context *context = link->context;
    rate_text rate = dpcd_rate_name(attempt->rate);
    event_log_add(&context->log, context->now, "training", NULL, "done: %u x %s", attempt->lanes,
                  rate.text);
    rule_pass(link->rules[LINK_TRAINING]);
    rule_pass(link->rules[LINK_POLARITY]);
    if (history->failures > 0) {
        bool same = attempt->rate == history->first_rate && attempt->lanes == history->first_lanes;
        bool lower = attempt->rate < history->first_rate || attempt->lanes < history->first_lanes;
        if (rule_breach(link->rules[LINK_TRAINING], PANELSIM_WARN, history->first_failure_at,
                        "Training at %u x %s failed: %s. The source %s %u x %s, and succeeded at "
                        "attempt %d",
                        history->first_lanes, dpcd_rate_name(history->first_rate).text,
                        history->first_failure,
                        same    ? "retried at"
                        : lower ? "fell back to"
                                : "changed to",
                        attempt->lanes, rate.text, history->failures + 1)) {
            refer_to_cause(link);
        }
    }
    context->services->forget_progress(context->panel);
    history->failures = 0;
    history->succeeded = true;
    link->slept_at = 0;
}

static void close_attempt(edp_receiver *link)
{
    training_attempt *attempt = &link->training.attempt;
    if (attempt->open) {
        attempt->open = false;
        (has_succeeded(attempt) ? record_success : record_failure)(link);
    }
}

static void observe(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    training_attempt *attempt = &link->training.attempt;
    memcpy(attempt->drive, link->aux.dpcd.written.drive, sizeof attempt->drive);
    if (*ports->rate_o == attempt->rate) {
        attempt->by_table = dpcd_monitor_rate_is_by_table(&link->aux.dpcd);
    }
    attempt->asleep &= *ports->asleep_o != 0;
    if (!context->lanes.running || !context->lanes.toggling) {
        return;
    }
    if (attempt->real_hz == 0) {
        attempt->signal_since = context->now;
    }
    if (attempt->real_rate != attempt->rate || attempt->real_hz == 0) {
        attempt->real_rate = *ports->real_rate_i;
        attempt->real_hz = context->lanes.unit_rate;
    } else if (*ports->real_rate_i != attempt->rate && attempt->drifted_hz == 0) {
        attempt->drifted_hz = context->lanes.unit_rate;
    }
    /* The lanes take a few clocks to hear that training has begun anew. */
    if (context->now - attempt->began > PANELSIM_US) {
        attempt->active |= ~edp_idle_lanes(link);
        attempt->healthy |= *ports->healthy_o;
        attempt->lost_clock |= attempt->recovered & ~(unsigned)*ports->recovered_o;
        attempt->recovered_at =
            *ports->recovered_o & ~attempt->recovered ? context->now : attempt->recovered_at;
        attempt->recovered |= *ports->recovered_o;
        attempt->equalised |= *ports->equalised_o;
        attempt->aligned |= *ports->aligned_o;
        attempt->inverted |= *ports->inverted_o;
    }
}

/* What stood in the way of a picture under other settings says nothing about these. */
static void follow_settings(edp_receiver *link, unsigned rate, unsigned lanes)
{
    training_history *history = &link->training;
    if ((rate != history->rate || lanes != history->lanes) && lanes != 0) {
        link->context->services->forget_progress(link->context->panel);
        link->loss_cause = NULL;
        history->succeeded = false;
    }
    history->rate = rate;
    history->lanes = lanes;
}

void edp_follow_training(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    training_history *history = &link->training;
    training_attempt *attempt = &history->attempt;
    unsigned pattern = dpcd_pattern(*ports->training_o);
    unsigned rate = *ports->rate_o, lanes = *ports->lane_set_o & DPCD_LANE_COUNT_MASK;

    bool resettled = rate != attempt->rate || lanes != attempt->lanes;
    bool being_written = attempt->rate == 0 || attempt->lanes == 0 ||
                         context->now - attempt->began < SETTINGS_ALLOWANCE;
    if (!link->ready || (resettled && being_written)) {
        attempt->open = false;
    } else if (pattern == 0 || resettled || (pattern == 1 && history->pattern != 1)) {
        close_attempt(link);
    }
    follow_settings(link, rate, lanes);
    if (pattern != history->pattern && (pattern == 0 || history->pattern == 0)) {
        link_tell_power(context, context->now, pattern ? POWER_TRAINING_START : POWER_TRAINING_END);
    }
    if (pattern != 0 && !attempt->open && link->ready) {
        *attempt = (training_attempt){
            .open = true, .asleep = true, .began = context->now, .rate = rate, .lanes = lanes};
        context->services->forget_progress(context->panel);
    }
    if (attempt->open && pattern != attempt->pattern) {
        attempt->pattern = pattern;
        attempt->pattern_since = context->now;
        event_log_add(&context->log, context->now, "training", NULL, "TPS%u on %u x %s", pattern,
                      lanes, dpcd_rate_name(rate).text);
    }
    history->pattern = pattern;
    if (attempt->open) {
        observe(link);
    }
}

bool edp_attempt_may_succeed(const edp_receiver *link, char *text, size_t size)
{
    const link_context *context = link->context;
    const training_attempt *attempt = &link->training.attempt;
    if (context->now - attempt->pattern_since < PATTERN_ALLOWANCE) {
        text_append(text, size, "the pattern has just begun");
        return true;
    }
    panelsim_time locked = attempt->began + time_of(context->info->lock_time);
    bool at_work =
        aux_monitor_in_use(&link->aux) &&
        context->now - locked < LONGEST_ATTEMPT + 10 * time_of(context->edp->training_interval);
    return edp_explain_attempt(link, attempt, text, size) == EDP_AWAITS_SOURCE &&
           (context->now < locked || at_work);
}

static void report_failures(edp_receiver *link, bool unfinished)
{
    const training_history *history = &link->training;
    rule *entry = link->rules[LINK_TRAINING];
    bool first;
    if (history->failures == 1) {
        first = rule_breach(entry, PANELSIM_FAIL, history->first_failure_at, "Training %s: %s%s",
                            unfinished ? "is stuck" : "failed", history->last_failure,
                            unfinished ? "" : ". The source did not retry or fall back");
    } else {
        bool alike = strcmp(history->first_failure, history->last_failure) == 0;
        first = rule_breach(entry, PANELSIM_FAIL, history->first_failure_at,
                            "Training failed: %s. The source made %d attempts, and %s%s%s",
                            history->first_failure, history->failures,
                            history->fell_back
                                ? "fell back to another rate or lane count in vain"
                                : "retried without falling back to a lower rate or fewer lanes",
                            alike ? "" : "; at the last, ", alike ? "" : history->last_failure);
    }
    if (first) {
        refer_to_cause(link);
    }
    rule_explains(entry, (const char *[]){"pixel.picture", NULL});
}

void edp_conclude_training(edp_receiver *link)
{
    training_history *history = &link->training;
    training_attempt *attempt = &history->attempt;
    rule *entry = link->rules[LINK_TRAINING];
    char reason[sizeof history->last_failure] = "";
    if (attempt->open && link->context->finished &&
        edp_attempt_may_succeed(link, reason, sizeof reason)) {
        attempt->open = false;
        rule_unchecked(entry, "the run ended during training");
    }
    bool unfinished = attempt->open;
    if (unfinished) {
        attempt->open = false;
        record_failure(link);
    }
    if (history->failures > 0) {
        report_failures(link, unfinished);
    }
    *history = (training_history){0};
}
