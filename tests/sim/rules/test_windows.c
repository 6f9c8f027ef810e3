#include <math.h>

#include "panelsim.h"
#include "rules/windows.h"
#include "support/panels.h"
#include "support/program.h"

static rule_ledger ledger;

static timing_sample sample_of(const panelsim_mode *mode)
{
    return (timing_sample){.pixel_clock_hz = mode->pixel_clock_hz,
                           .frame_rate_hz = mode->pixel_clock_hz / mode->h_total / mode->v_total,
                           .h_active = mode->h_active,
                           .h_total = mode->h_total,
                           .v_active = mode->v_active,
                           .v_total = mode->v_total,
                           .line = -1};
}

static void judge(const panelsim_spec *spec, timing_sample sample)
{
    ledger.count = 0;
    windows_add_rules(&ledger, spec);
    windows_judge(&ledger, spec, &sample);
}

static void judge_mode(const char *id, double clock, int width, int h_total, int height,
                       int v_total)
{
    judge(load_panel(id), sample_of(&(panelsim_mode){.pixel_clock_hz = clock,
                                                     .h_active = width,
                                                     .h_total = h_total,
                                                     .v_active = height,
                                                     .v_total = v_total}));
}

static const panelsim_rule *result(const char *id)
{
    return &ledger_find(&ledger, id)->result;
}

static void assert_all_pass(void)
{
    cr_assert_eq(ledger.count, 6);
    for (size_t i = 0; i < ledger.count; i++) {
        cr_assert_eq(ledger.results[i]->status, PANELSIM_PASS, "%s", ledger.results[i]->message);
    }
}

Test(windows, each_mode_of_each_edid_passes)
{
    int modes = 0;
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        const panelsim_spec *spec = load_panel(panel_ids[i]);
        panelsim_edid edid;
        cr_assert(panelsim_edid_decode(panelsim_spec_info(spec)->edid, 128, &edid, NULL));
        for (int m = 0; m < edid.mode_count; m++, modes++) {
            judge(spec, sample_of(&edid.modes[m]));
            assert_all_pass();
        }
    }
    cr_assert_eq(modes, 7);
}

Test(windows, a_slow_clock_passes_only_in_the_edids_own_mode)
{
    judge_mode("b140han03.3", 112.5e6, 1920, 2104, 1080, 1116);
    assert_all_pass();
    judge_mode("b140han03.3", 112.8e6, 1920, 2106, 1080, 1116);
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_FAIL);
    judge_mode("b140han03.3", 120e6, 1920, 2104, 1080, 1116);
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_FAIL);
}

Test(windows, a_lone_typical_figure_warns_and_says_whose_margin_it_is)
{
    judge_mode("b140xw03-v1", 72e6, 1366, 1606, 768, 808);
    assert_all_pass();
    judge_mode("b140xw03-v1", 80e6, 1366, 1606, 768, 808);
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_WARN);
    cr_assert_str_eq(result("timing.pixel_clock")->message,
                     "The pixel clock was 80 MHz; B140XW03 V1 gives only a typical 72 MHz, and "
                     "panelsim warns beyond 10 % of that (§6.4.1)");
}

Test(windows, a_lone_typical_figure_fails_beyond_half_or_double)
{
    const double clocks[] = {35.9e6, 36e6, 144e6, 144.1e6};
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        judge_mode("b140xw03-v1", clocks[i], 1366, 1606, 768, 808);
        cr_assert_eq(result("timing.pixel_clock")->status, i % 3 ? PANELSIM_WARN : PANELSIM_FAIL);
    }
    assert_contains(result("timing.pixel_clock")->message, "panelsim's own limit is twice that");
}

Test(windows, the_wrong_active_size_is_named)
{
    judge_mode("b154ew01-v9", 65e6, 1024, 1344, 768, 806);
    cr_assert_str_eq(result("timing.h_active")->message,
                     "The active width was 1024 pixels; B154EW01 V9 has 1280 pixels (§6.4.1)");
    assert_contains(result("timing.v_active")->advice, "send 1280x800.");
    cr_assert_eq(result("timing.h_total")->status, PANELSIM_PASS);
}

Test(windows, one_odd_line_is_located)
{
    judge(load_panel("b154ew01-v9"), (timing_sample){.h_total = 1301, .frame = 3, .line = 77});
    cr_assert_eq(result("timing.h_total")->frame, 3);
    cr_assert_eq(result("timing.h_total")->line, 77);
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_UNCHECKED);
}

Test(windows, a_limit_is_broken_only_by_more_than_the_uncertainty)
{
    const panelsim_spec *spec = load_panel("b154ew01-v9");
    judge(spec, (timing_sample){.pixel_clock_hz = 85.008e6, .uncertainty = 1e-4});
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_PASS);
    judge(spec, (timing_sample){.pixel_clock_hz = 85.009e6, .uncertainty = 1e-4});
    cr_assert_eq(result("timing.pixel_clock")->status, PANELSIM_FAIL);
}

Test(windows, a_generic_panel_leaves_them_unchecked)
{
    judge_mode("generic-edp", 1e6, 64, 80, 48, 50);
    for (size_t i = 0; i < ledger.count; i++) {
        cr_assert_eq(ledger.results[i]->status, PANELSIM_UNCHECKED);
        assert_contains(ledger.results[i]->message, "no datasheet limits");
    }
}

static void drive(const panelsim_spec *spec, const char *id, double value, panelsim_status status)
{
    timing_sample sample = {.line = -1};
    sample.pixel_clock_hz = strcmp(id, "timing.pixel_clock") == 0 ? value : 0;
    sample.frame_rate_hz = strcmp(id, "timing.frame_rate") == 0 ? value : 0;
    sample.h_active = strcmp(id, "timing.h_active") == 0 ? (int)value : 0;
    sample.h_total = strcmp(id, "timing.h_total") == 0 ? (int)value : 0;
    sample.v_active = strcmp(id, "timing.v_active") == 0 ? (int)value : 0;
    sample.v_total = strcmp(id, "timing.v_total") == 0 ? (int)value : 0;
    judge(spec, sample);
    cr_assert_eq(result(id)->status, status, "%s at %g", id, value);
    cr_assert_eq(result(id)->measured, value);
}

Test(windows, every_bound_passes_at_its_value_and_trips_just_beyond)
{
    static const char *const ids[] = {"timing.pixel_clock", "timing.frame_rate", "timing.h_active",
                                      "timing.h_total",     "timing.v_active",   "timing.v_total"};
    for (int p = 0; p < DATASHEET_PANEL_COUNT; p++) {
        const panelsim_spec *spec = load_panel(panel_ids[p]);
        for (size_t i = 0; i < COUNT_OF(ids); i++) {
            const panelsim_limit *limit = panelsim_spec_find_limit(spec, ids[i]);
            const double bounds[] = {limit->min, limit->max, limit->warn_min, limit->warn_max};
            for (int b = 0; b < 4; b++) {
                if (isnan(bounds[b])) {
                    continue;
                }
                double step = (i < 2 ? bounds[b] * 1e-6 : 1) * (b % 2 ? 1 : -1);
                bool in_warn_band = b < 2 && !isnan(bounds[b + 2]);
                drive(spec, ids[i], bounds[b], in_warn_band ? PANELSIM_WARN : PANELSIM_PASS);
                drive(spec, ids[i], bounds[b] + step, b < 2 ? PANELSIM_FAIL : PANELSIM_WARN);
            }
        }
    }
}
