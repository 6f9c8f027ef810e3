/* Follows link training, attempt by attempt, and says why one failed. */
#include <string.h>

#include "base/units.h"
#include "link/edp_receiver.h"

static int lowest(unsigned mask)
{
    return __builtin_ctz(mask);
}

static bool rate_is_offered(const panelsim_info *info, unsigned rate)
{
    return dpcd_is_standard_rate(rate) && rate <= info->max_rate;
}

static bool lanes_are_offered(const panelsim_info *info, unsigned lanes)
{
    return (lanes == 1 || lanes == 2 || lanes == 4) && lanes <= (unsigned)info->lanes;
}

static bool has_succeeded(const training_attempt *attempt)
{
    unsigned used = edp_lane_mask(attempt->lanes);
    return used != 0 && (attempt->equalised & attempt->aligned & used) == used;
}

/* Each of these adds its reason and returns the rule that it belongs to, or -1 if it has none. */

static int explain_settings(const panelsim_info *info, const training_attempt *attempt, char *text,
                            size_t size)
{
    if (!rate_is_offered(info, attempt->rate)) {
        text_append(
            text, size,
            "LINK_BW_SET asks for %.3g Gb/s (%02X), which is not offered; %s offers 1.62%s%s Gb/s",
            attempt->rate * 0.27, attempt->rate, info->name,
            info->max_rate == PANELSIM_HBR    ? " and 2.7"
            : info->max_rate == PANELSIM_HBR2 ? ", 2.7"
                                              : "",
            info->max_rate == PANELSIM_HBR2 ? " and 5.4" : "");
        return LINK_RATE;
    }
    if (!lanes_are_offered(info, attempt->lanes)) {
        text_append(text, size,
                    "LANE_COUNT_SET asks for %u lanes, which is not offered; %s offers %s",
                    attempt->lanes, info->name,
                    info->lanes == 4   ? "1, 2 or 4"
                    : info->lanes == 2 ? "1 or 2"
                                       : "1");
        return LINK_LANES;
    }
    if (attempt->real_hz > 0 && attempt->real_rate != attempt->rate) {
        text_append(text, size, "LINK_BW_SET says %.3g Gb/s, but the lanes run at %.4g Gb/s",
                    attempt->rate * 0.27, attempt->real_hz * 1e-8);
        return LINK_RATE;
    }
    return -1;
}

static int explain_recovery(const edp_receiver *link, const training_attempt *attempt, char *text,
                            size_t size)
{
    const panelsim_info *info = link->context->info;
    unsigned used = edp_lane_mask(attempt->lanes);
    if (attempt->real_hz == 0) {
        text_append(text, size, "the source declared TPS%u, but the lanes are quiet",
                    attempt->pattern);
        return LINK_TRAINING;
    }
    if (used & ~attempt->healthy) {
        text_append(
            text, size,
            "LANE_COUNT_SET says %u lane%s, but lane %d is idle or carries no 8b/10b symbols",
            attempt->lanes, attempt->lanes == 1 ? "" : "s", lowest(used & ~attempt->healthy));
        return LINK_LANES;
    }
    if (!(used & ~attempt->recovered)) {
        return -1;
    }
    int lane = lowest(used & ~attempt->recovered);
    double waited = seconds_of(link->context->now - attempt->signal_since);
    text_append(text, size, "clock recovery did not finish on lane %d: ", lane);
    if ((attempt->drive[lane] & 3) < info->min_swing) {
        text_append(text, size, "the panel asks for swing level %d, and the source stayed at %d",
                    info->min_swing, attempt->drive[lane] & 3);
    } else if (waited < info->lock_time) {
        text_append(
            text, size, "the source gave up after %s, %s before the panel would have locked",
            units_format(waited, "s").text, units_format(info->lock_time - waited, "s").text);
    } else {
        text_append(text, size,
                    "the lane does not carry TPS1 (D10.2, unscrambled) for long enough");
    }
    return LINK_TRAINING;
}

static int explain_equalisation(const panelsim_info *info, const training_attempt *attempt,
                                char *text, size_t size)
{
    unsigned used = edp_lane_mask(attempt->lanes);
    if (attempt->pattern < 2) {
        text_append(text, size, "the clock was recovered, but the source did not go on to TPS2");
        return LINK_TRAINING;
    }
    if (!(used & ~attempt->equalised)) {
        text_append(text, size,
                    "lane %d could not be aligned with lane 0: they are over 25 symbols apart",
                    lowest((used & ~attempt->aligned) | 8));
        return LINK_SKEW;
    }
    int lane = lowest(used & ~attempt->equalised);
    text_append(text, size, "lane %d never equalised", lane);
    if (attempt->inverted >> lane & 1) {
        text_append(text, size, ": its polarity is inverted (P and N are exchanged)");
        return LINK_POLARITY;
    }
    if (attempt->pattern == 3 && !info->tps3) {
        text_append(text, size, ": the source chose TPS3, which the panel does not offer");
    } else if ((attempt->drive[lane] >> 3 & 3) < info->min_pre_emphasis) {
        text_append(text, size,
                    ": the panel asks for pre-emphasis level %d, and the source stayed at %d",
                    info->min_pre_emphasis, attempt->drive[lane] >> 3 & 3);
    } else if (lane != info->bad_lane) {
        text_append(text, size, ": it does not carry TPS%u, unscrambled", attempt->pattern);
    }
    return LINK_TRAINING;
}

static int explain(const edp_receiver *link, const training_attempt *attempt, char *text,
                   size_t size)
{
    int cause = explain_settings(link->context->info, attempt, text, size);
    if (cause < 0) {
        cause = explain_recovery(link, attempt, text, size);
    }
    return cause < 0 ? explain_equalisation(link->context->info, attempt, text, size) : cause;
}

void edp_explain_attempt(const edp_receiver *link, const training_attempt *attempt, char *text,
                         size_t size)
{
    explain(link, attempt, text, size);
}

static void record_failure(edp_receiver *link)
{
    training_history *history = &link->training;
    const training_attempt *attempt = &history->attempt;
    link_context *context = link->context;
    history->last_failure[0] = '\0';
    int cause = explain(link, attempt, history->last_failure, sizeof history->last_failure);
    event_log_add(&context->log, context->now, "training", NULL, "failed: %s",
                  history->last_failure);
    if (cause != LINK_TRAINING) {
        rule_breach(link->rules[cause], PANELSIM_FAIL, attempt->began, "In training, %s",
                    history->last_failure);
    }
    if (history->failures++ == 0) {
        memcpy(history->first_failure, history->last_failure, sizeof history->first_failure);
        history->first_failure_at = context->now;
        history->first_rate = attempt->rate;
        history->first_lanes = attempt->lanes;
        history->fell_back = false;
    }
    history->fell_back |=
        attempt->rate != history->first_rate || attempt->lanes != history->first_lanes;
    history->succeeded = false;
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
        rule_breach(
            link->rules[LINK_TRAINING], PANELSIM_WARN, history->first_failure_at,
            "Training at %u x %s failed: %s. The source %s %u x %s, and succeeded at attempt %d",
            history->first_lanes, dpcd_rate_name(history->first_rate).text, history->first_failure,
            same ? "retried at" : "fell back to", attempt->lanes, rate.text, history->failures + 1);
    }
    context->services->forget_progress(context->panel);
    history->failures = 0;
    history->succeeded = true;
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
    memcpy(attempt->drive, link->aux.drive, sizeof attempt->drive);
    if (!context->lanes.running || !context->lanes.toggling) {
        return;
    }
    if (attempt->real_hz == 0) {
        attempt->signal_since = context->now;
    }
    if (attempt->real_rate != attempt->rate || attempt->real_hz == 0) {
        attempt->real_rate = *ports->real_rate_i;
        attempt->real_hz = context->lanes.unit_rate;
    }
    /* The lanes take a few clocks to hear that training has begun anew. */
    if (context->now - attempt->began > PANELSIM_US) {
        attempt->healthy |= *ports->healthy_o;
        attempt->recovered |= *ports->recovered_o;
        attempt->equalised |= *ports->equalised_o;
        attempt->aligned |= *ports->aligned_o;
        attempt->inverted |= *ports->inverted_o;
    }
}

void edp_follow_training(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    training_history *history = &link->training;
    training_attempt *attempt = &history->attempt;
    unsigned pattern = *ports->training_o & DPCD_PATTERN_MASK;
    unsigned rate = *ports->rate_o, lanes = *ports->lane_set_o & DPCD_LANE_COUNT_MASK;

    bool resettled = rate != attempt->rate || lanes != attempt->lanes;
    if (attempt->open && resettled &&
        (attempt->rate == 0 || attempt->lanes == 0 ||
         context->now - attempt->began < 200 * PANELSIM_US)) {
        attempt->open = false; /* the settings were still being written */
    } else if (pattern == 0 || resettled || (pattern == 1 && history->pattern != 1)) {
        close_attempt(link);
    }
    if (pattern != history->pattern && (pattern == 0 || history->pattern == 0)) {
        link_tell_power(context, context->now, pattern ? POWER_TRAINING_START : POWER_TRAINING_END);
    }
    if (pattern != 0 && !attempt->open) {
        *attempt =
            (training_attempt){.open = true, .began = context->now, .rate = rate, .lanes = lanes};
    }
    if (pattern != 0 && pattern != attempt->pattern) {
        attempt->pattern = pattern;
        event_log_add(&context->log, context->now, "training", NULL, "TPS%u on %u x %s", pattern,
                      lanes, dpcd_rate_name(rate).text);
    }
    history->pattern = pattern;
    if (attempt->open) {
        observe(link);
    }
}

void edp_conclude_training(edp_receiver *link)
{
    training_history *history = &link->training;
    rule *entry = link->rules[LINK_TRAINING];
    bool unfinished = history->attempt.open;
    /* A run that has had its picture may stop in the middle of a retraining. */
    if (unfinished && link->context->finished && link->context->frames->whole_count > 0 &&
        history->failures == 0) {
        return;
    }
    close_attempt(link);
    if (history->failures == 1) {
        rule_breach(entry, PANELSIM_FAIL, history->first_failure_at,
                    "Training %s: %s. The source did not retry or fall back",
                    unfinished ? "is stuck" : "failed", history->last_failure);
    } else if (history->failures > 1) {
        bool alike = strcmp(history->first_failure, history->last_failure) == 0;
        rule_breach(entry, PANELSIM_FAIL, history->first_failure_at,
                    "Training failed: %s. The source made %d attempts, and %s%s%s",
                    history->first_failure, history->failures,
                    history->fell_back
                        ? "fell back to another rate or lane count in vain"
                        : "retried without falling back to a lower rate or fewer lanes",
                    alike ? "" : "; at the last, ", alike ? "" : history->last_failure);
    } else if (unfinished) {
        rule_breach(entry, PANELSIM_FAIL, history->attempt.began,
                    "Training is stuck: every lane is good, but the source never wrote 00 to "
                    "TRAINING_PATTERN_SET");
    }
    *history = (training_history){0};
}
