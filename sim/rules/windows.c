#include "rules/windows.h"

#include "base/units.h"
#include "rules/judge.h"
#include "spec/spec.h"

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
            const char *reason = spec->info.generic ? "a generic panel has no datasheet windows"
                                                    : "the panel file gives no such limit";
            ledger_add(ledger, windows[i].id, reason)->result.unit = windows[i].unit;
        }
    }
}

/* A measurement that is missing rules nothing out. */
static bool is_mode(const double values[WINDOW_COUNT], double uncertainty,
                    const panelsim_mode *mode)
{
    double pixels = (double)mode->h_total * mode->v_total;
    const double listed[WINDOW_COUNT] = {mode->pixel_clock_hz, mode->pixel_clock_hz / pixels,
                                         mode->h_active,       mode->h_total,
                                         mode->v_active,       mode->v_total};
    for (int i = 0; i < WINDOW_COUNT; i++) {
        double tolerance = i <= FRAME_RATE ? mode_tolerance + uncertainty : 0;
        if (values[i] != 0 && !(fabs(values[i] - listed[i]) <= listed[i] * tolerance)) {
            return false;
        }
    }
    return true;
}

static bool in_own_edid(const panelsim_spec *spec, const double values[WINDOW_COUNT],
                        double uncertainty)
{
    for (int i = 0; i < spec->own_edid.mode_count; i++) {
        if (is_mode(values, uncertainty, &spec->own_edid.modes[i])) {
            return true;
        }
    }
    return false;
}

static void advise(rule *entry, const panelsim_spec *spec, const timing_sample *sample, int window,
                   judgement result)
{
    const char *unit = windows[window].unit;
    units_text gap = units_format(fabs(entry->result.measured - result.bound), unit);
    bool low = result.too_low;
    if (window == H_ACTIVE || window == V_ACTIVE) {
        if (sample->line >= 0) {
            rule_advise(entry, "Send the same number of active pixels in every line.");
        } else {
            rule_advise(entry,
                        "The active size is wrong, and the panel has no scaler: send %dx%d.%s",
                        spec->info.width, spec->info.height,
                        sample->time >= 0 ? " The picture is still drawn, as it was sent." : "");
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

void windows_judge(rule_ledger *ledger, const panelsim_spec *spec, const timing_sample *sample)
{
    const double values[WINDOW_COUNT] = {sample->pixel_clock_hz, sample->frame_rate_hz,
                                         sample->h_active,       sample->h_total,
                                         sample->v_active,       sample->v_total};
    for (int i = 0; i < WINDOW_COUNT; i++) {
        const panelsim_limit *limit =
            values[i] != 0 ? panelsim_spec_find_limit(spec, windows[i].id) : NULL;
        rule *entry = limit ? ledger_find(ledger, windows[i].id) : NULL;
        if (!entry) {
            continue;
        }
        judgement result = judge_value(limit, values[i], i <= FRAME_RATE ? sample->uncertainty : 0);
        if (result.status != PANELSIM_PASS && in_own_edid(spec, values, sample->uncertainty)) {
            result.status = PANELSIM_PASS;
        }
        char place[32] = "";
        if (result.status != PANELSIM_PASS && sample->line >= 0) {
            text_append(place, sizeof place, " in line %d", sample->line);
        }
        if (judge_record(entry, spec, limit, result, sample->time, values[i], "%s%s %s %s",
                         windows[i].subject, place, sample->time < 0 ? "is" : "was",
                         units_format(values[i], limit->unit).text)) {
            rule_locate(entry, sample->frame, sample->line, -1);
            advise(entry, spec, sample, i, result);
        }
    }
}
