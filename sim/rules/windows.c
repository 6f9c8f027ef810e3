#include "rules/windows.h"

#include "base/units.h"
#include "rules/judge.h"
#include "spec/limit_settings.h"

enum { PIXEL_CLOCK, FRAME_RATE, H_ACTIVE, H_TOTAL, V_ACTIVE, V_TOTAL, WINDOW_COUNT };

/* How far a clock may be from an EDID mode's and still be that mode: a PLL rarely hits it exactly,
 * and spread spectrum lowers it by up to this much. */
static const double mode_tolerance = 0.005;

static const struct {
    const char *id, *unit, *subject;
} windows[WINDOW_COUNT] = {
    {"timing.pixel_clock", "Hz", "The pixel clock"},
    {"timing.frame_rate", "Hz", "The frame rate"},
    {"timing.h_active", "pixels", "The active width"},
    {"timing.h_total", "pixels", "The line period"},
    {"timing.v_active", "lines", "The active height"},
    {"timing.v_total", "lines", "The frame period"},
};

void windows_add_rules(rule_ledger *ledger, const panelsim_spec *spec)
{
    for (int i = 0; i < WINDOW_COUNT; i++) {
        const panelsim_limit *limit = panelsim_spec_find_limit(spec, windows[i].id);
        if (limit) {
            ledger_add_limit(ledger, limit, "no video was measured");
        } else {
            const char *reason = spec->info.generic ? "a generic panel has no datasheet limits"
                                                    : "the panel file gives no such limit";
            ledger_add(ledger, windows[i].id, reason)->result.unit = windows[i].unit;
        }
    }
}

/* A measurement that is missing rules nothing out. */
static bool is_mode(const double values[WINDOW_COUNT], const timing_sample *sample,
                    const panelsim_mode *mode)
{
    double pixels = (double)mode->h_total * mode->v_total;
    const double listed[WINDOW_COUNT] = {mode->pixel_clock_hz, mode->pixel_clock_hz / pixels,
                                         mode->h_active,       mode->h_total,
                                         mode->v_active,       mode->v_total};
    for (int i = 0; i < WINDOW_COUNT; i++) {
        double tolerance = i <= FRAME_RATE ? mode_tolerance + sample->uncertainty : 0;
        bool may_reach =
            sample->evidence == TIMING_OPEN &&
            (i == FRAME_RATE ? values[i] > listed[i] : i >= V_ACTIVE && values[i] < listed[i]);
        if (values[i] != 0 && !may_reach &&
            !(fabs(values[i] - listed[i]) <= listed[i] * tolerance)) {
            return false;
        }
    }
    return true;
}

static bool in_own_edid(const panelsim_spec *spec, const double values[WINDOW_COUNT],
                        const timing_sample *sample)
{
    for (int i = 0; i < spec->own_edid.mode_count; i++) {
        if (is_mode(values, sample, &spec->own_edid.modes[i])) {
            return true;
        }
    }
    return false;
}

static void advise(rule *entry, const panelsim_spec *spec, const timing_sample *sample, int window,
                   judgement result)
{
    const char *unit = windows[window].unit;
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, windows[window].id);
    bool low = result.too_low;
    double aim = !limit->own_margin ? result.bound : low ? limit->warn_min : limit->warn_max;
    units_text gap = units_format(fabs(entry->result.measured - aim), unit);
    if (window == H_ACTIVE || window == V_ACTIVE) {
        if (sample->line >= 0) {
            rule_advise(entry, "Send the same number of active pixels in every line.");
        } else {
            rule_advise(entry, "The active size is wrong, and the panel has no scaler: send %dx%d.",
                        spec->info.width, spec->info.height);
        }
    } else if (window == H_TOTAL || window == V_TOTAL) {
        rule_advise(entry, "%s the %s blanking by at least %s.", low ? "Lengthen" : "Shorten",
                    window == H_TOTAL ? "horizontal" : "vertical", gap.text);
    } else if (window == PIXEL_CLOCK) {
        rule_advise(entry, "%s the clock by at least %s, or use a mode from the panel's EDID.",
                    low ? "Raise" : "Lower", gap.text);
    } else {
        rule_advise(entry, "%s the pixel clock or %s the blanking.", low ? "Raise" : "Lower",
                    low ? "shorten" : "lengthen");
    }
}

static void list_values(const timing_sample *sample, double values[WINDOW_COUNT])
{
    values[PIXEL_CLOCK] = sample->pixel_clock_hz;
    values[FRAME_RATE] = sample->frame_rate_hz;
    values[H_ACTIVE] = sample->h_active;
    values[H_TOTAL] = sample->h_total;
    values[V_ACTIVE] = sample->v_active;
    values[V_TOTAL] = sample->v_total;
}

/* `limit` is NULL if the figure was not measured, or has none. */
static judgement judge_one(const panelsim_spec *spec, const timing_sample *sample, int window,
                           const panelsim_limit **limit)
{
    double values[WINDOW_COUNT];
    list_values(sample, values);
    *limit = values[window] != 0 ? panelsim_spec_find_limit(spec, windows[window].id) : NULL;
    if (!*limit) {
        return (judgement){PANELSIM_UNCHECKED, NAN, false};
    }
    judgement result =
        judge_value(*limit, values[window], window <= FRAME_RATE ? sample->uncertainty : 0);
    if (result.status != PANELSIM_PASS && !limit_is_changed(*limit) &&
        in_own_edid(spec, values, sample)) {
        result.status = PANELSIM_PASS;
    }
    /* The true count can only be greater, and the true rate only lower. */
    bool proven = result.status != PANELSIM_PASS &&
                  (sample->evidence != TIMING_OPEN || result.too_low == (window == FRAME_RATE));
    if (sample->evidence != TIMING_MEASURED && !proven) {
        *limit = NULL;
    }
    return result;
}

bool windows_hold(const panelsim_spec *spec, const timing_sample *sample)
{
    const panelsim_limit *limit;
    for (int i = 0; i < WINDOW_COUNT; i++) {
        if (judge_one(spec, sample, i, &limit).status > PANELSIM_PASS && limit) {
            return false;
        }
    }
    return true;
}

static const char *verb_for(const timing_sample *sample, int window)
{
    if (sample->evidence == TIMING_OPEN) {
        return window == FRAME_RATE ? "was at most" : "was at least";
    }
    return sample->evidence == TIMING_DECLARED ? "that the MSA declares is"
           : sample->time < 0                  ? "is"
                                               : "was";
}

void windows_judge(rule_ledger *ledger, const panelsim_spec *spec, const timing_sample *sample)
{
    double values[WINDOW_COUNT];
    list_values(sample, values);
    for (int i = 0; i < WINDOW_COUNT; i++) {
        const panelsim_limit *limit;
        judgement result = judge_one(spec, sample, i, &limit);
        rule *entry = limit ? ledger_find(ledger, windows[i].id) : NULL;
        bool judged_already =
            sample->evidence != TIMING_MEASURED && i != FRAME_RATE && i < V_ACTIVE;
        if (!entry || judged_already) {
            continue;
        }
        char place[32] = "";
        if (result.status != PANELSIM_PASS && sample->line >= 0) {
            text_append(place, sizeof place, " in line %d", sample->line);
        }
        if (judge_record(entry, spec, limit, result, sample->time, values[i], "%s%s %s %s",
                         windows[i].subject, place, verb_for(sample, i),
                         units_format(values[i], limit->unit).text)) {
            rule_locate(entry, sample->frame, sample->line, -1);
            advise(entry, spec, sample, i, result);
        }
    }
}
