#include "rules/delays.h"

#include <string.h>

#include "base/units.h"
#include "rules/judge.h"
#include "spec/events.h"

enum { PARTS_MAX = 8 };

static const struct {
    sequence_event from, to;
    const char *purpose;
} kinds[] = {
    [PANELSIM_DELAY_TO_HPD] = {EVENT_VDD_ON, EVENT_HPD_HIGH, "from VDD on for HPD"},
    [PANELSIM_DELAY_TO_VIDEO] = {EVENT_VDD_ON, EVENT_VIDEO_ON, "from VDD on to video"},
    [PANELSIM_DELAY_TO_BACKLIGHT] = {EVENT_VIDEO_ON, EVENT_BL_ON, "from video to backlight on"},
    [PANELSIM_DELAY_TO_VIDEO_END] = {EVENT_BL_OFF, EVENT_VIDEO_OFF,
                                     "from backlight off to the end of video"},
    [PANELSIM_DELAY_TO_POWER_OFF] = {EVENT_VIDEO_OFF, EVENT_VDD_FALL,
                                     "from the end of video to VDD off"},
    [PANELSIM_DELAY_OFF_TIME] = {EVENT_VDD_OFF, EVENT_VDD_RISE, "with VDD off"},
};

/* Intervals that follow one another. */
typedef struct limit_path {
    size_t count;
    const panelsim_limit *parts[PARTS_MAX];
    double least;
} limit_path;

/* The way with the greatest sum of minima, through the backlight's steps. */
static limit_path longest_path(const panelsim_spec *spec, sequence_event from, sequence_event to)
{
    limit_path paths[EVENT_COUNT] = {{0}};
    for (size_t step = 0; step < PARTS_MAX; step++) {
        const panelsim_limit *limit;
        for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
            if (!limit->from || limit->panel_duty) {
                continue;
            }
            sequence_event start = event_named(limit->from), end = event_named(limit->to);
            limit_path path = paths[start];
            bool of_backlight = end >= EVENT_VLED_RISE && end < EVENT_BL_ON;
            if (start == to || (start != from && path.count == 0) || path.count == PARTS_MAX ||
                (end != to && !of_backlight)) {
                continue;
            }
            path.parts[path.count++] = limit;
            path.least += fmax(limit->min, 0);
            if (paths[end].count == 0 || path.least > paths[end].least) {
                paths[end] = path;
            }
        }
    }
    return paths[to];
}

static void record(rule *entry, const panelsim_spec *spec, const panelsim_limit *limit,
                   judgement result, const panelsim_delay *delay, const char *detail)
{
    if (judge_record(entry, spec, limit, result, -1, delay->seconds,
                     "The driver waits %s %s (%.60s)%s", units_format(delay->seconds, "s").text,
                     kinds[delay->kind].purpose, delay->name, detail)) {
        rule_advise(entry, "Make that delay at %s %s.", result.too_low ? "least" : "most",
                    units_format(result.bound, "s").text);
    }
}

/* The sum is reported under the rule of its longest part, as in a run with those pins open. */
static void judge_sum(rule_ledger *ledger, const panelsim_spec *spec, const limit_path *path,
                      const panelsim_delay *delay)
{
    const panelsim_limit *longest = path->parts[0];
    char detail[200] = ", which must hold ";
    double tolerated = NAN;
    for (size_t i = 0; i < path->count; i++) {
        const panelsim_limit *part = path->parts[i];
        longest = part->min > fmax(longest->min, 0) ? part : longest;
        tolerated = part->group ? part->group_min : tolerated;
        text_append(detail, sizeof detail, "%s%s", i ? "+" : "", strchr(part->id, '.') + 1);
    }
    panelsim_limit sum = *longest;
    sum.min = path->least;
    sum.max = sum.warn_min = sum.warn_max = NAN;
    judgement result = judge_value(&sum, delay->seconds, 0);
    bool excused = result.status == PANELSIM_FAIL && delay->seconds > tolerated;
    result.status = excused ? PANELSIM_WARN : result.status;
    rule *entry = ledger_add_limit(ledger, longest, "");
    entry->result.min = sum.min;
    entry->result.max = sum.max;
    record(entry, spec, &sum, result, delay, detail);
    if (result.status != PANELSIM_PASS) {
        text_append(entry->advice, sizeof entry->advice,
                    " Delays in the backlight's own driver count towards it.");
    }
}

/* The driver must allow for all the time that the panel may take. */
static void judge_allowance(rule_ledger *ledger, const panelsim_spec *spec,
                            const panelsim_limit *limit, const panelsim_delay *delay)
{
    panelsim_limit wait = *limit;
    wait.min = limit->max;
    wait.max = wait.warn_min = wait.warn_max = NAN;
    rule *entry = ledger_add_limit(ledger, limit, "");
    entry->result.min = wait.min;
    entry->result.max = wait.max;
    record(entry, spec, &wait, judge_value(&wait, delay->seconds, 0), delay, "");
}

bool delay_judge(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_delay *delay)
{
    if ((size_t)delay->kind >= COUNT_OF(kinds) || !(delay->seconds >= 0)) {
        return false;
    }
    sequence_event from = kinds[delay->kind].from, to = kinds[delay->kind].to;
    bool judged = false;
    const panelsim_limit *limit;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
        if (!limit->from || event_named(limit->from) != from || event_named(limit->to) != to) {
            continue;
        }
        if (!limit->panel_duty) {
            record(ledger_add_limit(ledger, limit, ""), spec, limit,
                   judge_value(limit, delay->seconds, 0), delay, "");
        } else if (!isnan(limit->max)) {
            judge_allowance(ledger, spec, limit, delay);
        }
        judged |= !limit->panel_duty || !isnan(limit->max);
    }
    limit_path path = longest_path(spec, from, to);
    if (path.count > 1 && path.least > 0) {
        judge_sum(ledger, spec, &path, delay);
        judged = true;
    }
    return judged;
}
