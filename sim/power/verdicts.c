#include "power/verdicts.h"

#include "base/units.h"

static const char *happened(sequence_event event)
{
    return event_definitions[event].happened;
}

static bool on_link(sequence_event event)
{
    return event >= EVENT_LANES_ON;
}

double interval_seconds(const interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    panelsim_time length = span->end.time - span->start.time;
    panelsim_time tolerance =
        on_link(span->from) || on_link(span->to) ? LINK_TOLERANCE : PANELSIM_PS;
    const double floors[] = {limit->warn_min, limit->min, 0};
    for (size_t i = 0; i < COUNT_OF(floors); i++) {
        panelsim_time lack = isnan(floors[i]) ? 0 : time_of(floors[i]) - length;
        if (lack > 0 && lack <= tolerance + span->end.slack) {
            return floors[i];
        }
    }
    const double ceilings[] = {limit->warn_max, limit->max};
    for (size_t i = 0; i < COUNT_OF(ceilings); i++) {
        panelsim_time excess = isnan(ceilings[i]) ? 0 : length - time_of(ceilings[i]);
        if (excess > 0 && excess <= tolerance) {
            return ceilings[i];
        }
    }
    /* The logic can wake a little before a sampled ramp is known to have reached 90 %. */
    return limit->panel_duty && length < 0 ? 0 : seconds_of(length);
}

/* Wrong order fails, unless the panel file asks only for a warning. */
static panelsim_status order_status(const panelsim_limit *limit)
{
    return isnan(limit->min) && !isnan(limit->warn_min) ? PANELSIM_WARN : PANELSIM_FAIL;
}

static void advise_order(const interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    rule *entry = span->gauge.entry;
    char wait[80] = "";
    if (limit->min > 0) {
        text_append(wait, sizeof wait, ", and %s more,", units_format(limit->min, "s").text);
    }
    bool flashes = panelsim_spec_info(span->gauge.spec)->normally_white &&
                   (span->from == EVENT_VIDEO_ON || span->to == EVENT_VIDEO_OFF);
    rule_advise(entry, "Wait until %s%s before %s.%s", event_definitions[span->from].done, wait,
                event_definitions[span->to].action,
                flashes ? " This panel is normally white: lit without video, it flashes white."
                        : "");
}

static void record_wrong_order(const interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    rule *entry = span->gauge.entry;
    if (rule_breach(entry, order_status(limit), span->end.time,
                    "The order is wrong: %s %s before %s", happened(span->to),
                    units_format(-span->seconds, "s").text, happened(span->from))) {
        judge_cite(entry, limit);
        entry->result.measured = span->seconds;
        advise_order(span);
    }
}

static bool is_ramp(const interval *span)
{
    return span->to < EVENT_PWM_START && span->to == span->from + 1 && span->from % 2 == 0;
}

static void advise_length(const interval *span, judgement result)
{
    rule *entry = span->gauge.entry;
    units_text gap = units_format(fabs(span->seconds - result.bound), "s");
    if (span->gauge.limit->panel_duty) {
        rule_advise(entry, "This delay is the panel's own, not the source's: see the panel.* "
                           "settings, and whether the video was valid.");
    } else if (is_ramp(span)) {
        rule_advise(entry, "Make the ramp %s %s, measured between 10 and 90 %%.", gap.text,
                    result.too_low ? "longer" : "shorter");
    } else {
        rule_advise(entry, "Wait %s %s before %s%s.", gap.text, result.too_low ? "longer" : "less",
                    event_definitions[span->to].action,
                    span->from == EVENT_VDD_OFF ? " again" : "");
    }
}

static bool record_length(const interval *span, judgement result)
{
    const limit_gauge *gauge = &span->gauge;
    units_text length = units_format(span->seconds, "s");
    char finding[320] = "";
    if (span->from == EVENT_VDD_OFF && span->to == EVENT_VDD_RISE) {
        text_append(finding, sizeof finding, "VDD was off for %s", length.text);
    } else if (is_ramp(span)) {
        text_append(finding, sizeof finding, "%.200s was %s", gauge->limit->label, length.text);
    } else {
        text_append(finding, sizeof finding, "%.200s took %s", gauge->limit->label, length.text);
    }
    if (!judge_record(gauge->entry, gauge->spec, gauge->limit, result, span->end.time,
                      span->seconds, "%s", finding)) {
        return false;
    }
    advise_length(span, result);
    return true;
}

void verdict_measured(const interval *span, panelsim_time pwm_period)
{
    if (span->seconds < 0) {
        record_wrong_order(span);
        return;
    }
    const panelsim_limit *limit = span->gauge.limit;
    judgement result = judge_value(limit, span->seconds, 0);
    double seamless = limit->warn_pwm_periods * seconds_of(pwm_period);
    bool seam = result.status == PANELSIM_PASS && span->seconds < seamless * (1 - 1e-6);
    if (record_length(span, seam ? (judgement){PANELSIM_WARN, seamless, true} : result) && seam) {
        rule *entry = span->gauge.entry;
        text_append(entry->advice, sizeof entry->advice,
                    " The change is seamless only if it lasts %s PWM periods.",
                    units_format(limit->warn_pwm_periods, "").text);
    }
}

void verdict_in_group(const interval *span, double total)
{
    const panelsim_limit *limit = span->gauge.limit;
    bool excused = isnan(total) || total > limit->group_min * (1 + 1e-9);
    if (!record_length(span,
                       (judgement){excused ? PANELSIM_WARN : PANELSIM_FAIL, limit->min, true})) {
        return;
    }
    rule *entry = span->gauge.entry;
    text_append(entry->advice, sizeof entry->advice,
                " The datasheet tolerates this if %s exceeds %s, and that was %s.", limit->group,
                units_format(limit->group_min, "s").text,
                isnan(total) ? "not measured" : units_format(total, "s").text);
}

void verdict_without_start(const interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    rule *entry = span->gauge.entry;
    if (!limit->panel_duty &&
        rule_breach(entry, order_status(limit), span->end.time, "The order is wrong: %s before %s",
                    happened(span->to), happened(span->from))) {
        judge_cite(entry, limit);
        advise_order(span);
    }
}

void verdict_without_end(const interval *span, panelsim_time time)
{
    const limit_gauge *gauge = &span->gauge;
    double waited = seconds_of(time - span->start.time);
    /* With black video switched off, or no valid video, the panel owes no picture. */
    bool owed = span->to != EVENT_BLACK_VIDEO && span->to != EVENT_VIDEO_SHOWN;
    if (!owed || !(waited > gauge->limit->max + seconds_of(LINK_TOLERANCE))) {
        return;
    }
    judgement result = {PANELSIM_FAIL, gauge->limit->max, false};
    if (judge_record(gauge->entry, gauge->spec, gauge->limit, result,
                     span->start.time + time_of(result.bound), waited,
                     "%.200s was not over %s after %s", gauge->limit->label,
                     units_format(waited, "s").text, happened(span->from))) {
        rule_advise(gauge->entry, "It is over when %s.", event_definitions[span->to].done);
    }
}

void verdict_interrupted(const interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    /* Where the sheet asks for no time at all, black video covers the gap. */
    if (limit->min > 0 &&
        rule_breach(span->gauge.entry, PANELSIM_WARN, span->end.time,
                    "Video stopped before %s, and later came back", happened(span->from))) {
        judge_cite(span->gauge.entry, limit);
        advise_order(span);
    }
}
