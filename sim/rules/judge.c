#include "rules/judge.h"

#include <string.h>

#include "base/units.h"
#include "spec/limit_settings.h"

/* Covers the rounding of times to femtoseconds and of figures to binary. */
static const double rounding = 1e-9;

judgement judge_value(const panelsim_limit *limit, double value, double uncertainty)
{
    double slack = fabs(value) * (uncertainty + rounding);
    double min =
        limit->own_margin && isnan(limit->min) ? limit->typical / LIMIT_FAR_OFF : limit->min;
    double max =
        limit->own_margin && isnan(limit->max) ? limit->typical * LIMIT_FAR_OFF : limit->max;
    if (value + slack < min) {
        return (judgement){PANELSIM_FAIL, min, true};
    }
    if (value - slack > max) {
        return (judgement){PANELSIM_FAIL, max, false};
    }
    if (value + slack < limit->warn_min) {
        return (judgement){PANELSIM_WARN, limit->warn_min, true};
    }
    if (value - slack > limit->warn_max) {
        return (judgement){PANELSIM_WARN, limit->warn_max, false};
    }
    return (judgement){PANELSIM_PASS, NAN, false};
}

void judge_cite(rule *entry, const panelsim_limit *limit)
{
    const char *section = strstr(limit->cites, "§");
    if (section) {
        text_append(entry->message, sizeof entry->message, " (%s%s)", section,
                    limit->inferred ? ", meaning inferred" : "");
    } else if (limit->inferred && !limit_is_changed(limit)) {
        text_append(entry->message, sizeof entry->message, " (inferred)");
    }
}

static void state_demand(rule *entry, const char *panel, const panelsim_limit *limit,
                         judgement result)
{
    char *text = entry->message;
    size_t size = sizeof entry->message;
    units_text bound = units_format(result.bound, limit->unit);
    const char *side = result.too_low ? "at least" : "at most";
    double other = result.too_low ? limit->max : limit->min;
    if (result.status == PANELSIM_WARN && limit->own_margin) {
        text_append(text, size,
                    "; %s gives only a typical %s, and panelsim warns beyond %s of that", panel,
                    units_format(limit->typical, limit->unit).text,
                    units_format(100 * (limit->warn_max / limit->typical - 1), "%").text);
    } else if (limit->own_margin && isnan(result.too_low ? limit->min : limit->max)) {
        text_append(text, size, "; %s gives only a typical %s, and panelsim's own limit is %s that",
                    panel, units_format(limit->typical, limit->unit).text,
                    result.too_low ? "half" : "twice");
    } else if (result.status == PANELSIM_WARN) {
        text_append(text, size, "; %s should have %s %s", panel, side, bound.text);
    } else if (limit->min == limit->max) {
        text_append(text, size, "; %s has %s", panel, bound.text);
    } else if (!isnan(other) && limit->min != 0) {
        text_append(text, size, "; %s needs %s to %s", panel,
                    units_format(limit->min, limit->unit).text,
                    units_format(limit->max, limit->unit).text);
    } else {
        text_append(text, size, "; %s %s %s %s", panel, result.too_low ? "needs" : "allows", side,
                    bound.text);
    }
}

bool judge_record(rule *entry, const panelsim_spec *spec, const panelsim_limit *limit,
                  judgement result, panelsim_time time, double value, const char *finding, ...)
{
    if (result.status == PANELSIM_PASS) {
        rule_pass_with(entry, time, value);
        return false;
    }
    if (!rule_breach(entry, result.status, time, "%s", "")) {
        return false;
    }
    va_list arguments;
    va_start(arguments, finding);
    text_append_list(entry->message, sizeof entry->message, finding, arguments);
    va_end(arguments);
    state_demand(entry, panelsim_spec_info(spec)->name, limit, result);
    judge_cite(entry, limit);
    entry->result.measured = value;
    return true;
}
