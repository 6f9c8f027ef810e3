/* --set RULE.min and its like. */
#include "panelsim.h"
#include "support/program.h"

#define CHECK(...) PANELSIM("check", "b140xw03-v1", "--json", "r.json", __VA_ARGS__)
#define EDID_MODE "--mode", "69.3 1366 1404 1426 1436 768 771 777 803"
#define SMALL "run", "generic-lvds", "--headless", "--mode", "0.5376 64 72 80 96 48 50 52 56"

static const char *status_of(const char *id)
{
    return report_rule_text(read_json("r.json"), id, "status");
}

Test(changed_limits, an_interval_is_judged_by_the_new_figure_and_the_report_says_so)
{
/* On a slow clock, so that the power sequence takes no time. */
#define OFF_FOR_300_MS                                                                           \
    "run", "b140xw03-v1", "--headless", "--frames", "1", "--mode",                               \
        "1 32 40 44 100 150 152 154 166", "--waive", "timing.pixel_clock", "--waive",            \
        "timing.h_active", "--waive", "timing.h_total", "--waive", "timing.v_active", "--waive", \
        "timing.v_total", "--set", "source.T13=300ms", "--json", "r.json", "--set"
    outcome run = PANELSIM(OFF_FOR_300_MS, "power.t13.MIN=300ms");
    assert_status(run, 0);
    assert_contains(run.out, "Changed    the limits of power.T13\n");
    cr_assert_str_eq(report_rule_text(read_json("r.json"), "power.T13", "cites"),
                     "changed by a setting");
    run = PANELSIM(OFF_FOR_300_MS, "power.T13.min=301ms");
    assert_status(run, 1);
    assert_contains(run.out, "needs at least 301 ms (changed by a setting)");
}

Test(changed_limits, the_edids_own_mode_is_not_excused)
{
    assert_status(CHECK(EDID_MODE, "--set", "timing.pixel_clock.max=69.3MHz"), 0);
    assert_status(CHECK(EDID_MODE, "--set", "timing.pixel_clock.max=69.2MHz"), 1);
    cr_assert_str_eq(status_of("timing.pixel_clock"), "fail");
}

Test(changed_limits, a_new_bound_replaces_the_margin_on_its_side_only)
{
    CHECK("--mode", "90 1366 1404 1426 1800 768 771 777 803", "--set",
          "timing.pixel_clock.max=90MHz");
    cr_assert_str_eq(status_of("timing.pixel_clock"), "pass");
    CHECK("--mode", "60 1366 1404 1426 1436 768 771 777 803", "--set",
          "timing.pixel_clock.max=90MHz");
    cr_assert_str_eq(status_of("timing.pixel_clock"), "warn");
}

Test(changed_limits, a_generic_panel_gains_one)
{
    assert_status(PANELSIM(SMALL, "--set", "timing.frame_rate.min=100Hz", "--json", "r.json"), 0);
    cr_assert_str_eq(status_of("timing.frame_rate"), "pass");
    assert_status(PANELSIM(SMALL, "--set", "timing.frame_rate.min=101Hz"), 1);
}

Test(changed_limits, they_go_into_a_panel_file_in_any_order)
{
    assert_status(PANELSIM("show", "b140xw03-v1", "--set", "timing.h_total.min=3000", "--set",
                           "timing.h_total.max=4000", "--set", "timing.frame_rate.min=none",
                           "--set", "timing.pixel_clock.max=60MHz", "--panel-out", "p.ini"),
                  0);
    panelsim_error error;
    panelsim_spec *spec = panelsim_spec_load(scratch_path("p.ini"), &error);
    cr_assert(spec, "%s", error.message);
    static const char *const figures[][2] = {{"timing.h_total.min", "3000 pixels"},
                                             {"timing.frame_rate.min", "none"},
                                             {"timing.frame_rate.warn_max", "66 Hz"},
                                             {"timing.pixel_clock.max", "60 MHz"}};
    cr_assert_not(panelsim_spec_set(spec, "timing.h_total.min", "4001", NULL));
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        char value[64];
        cr_assert(panelsim_spec_get(spec, figures[i][0], value, sizeof value));
        cr_assert_str_eq(value, figures[i][1]);
    }
    panelsim_spec_free(spec);
}

Test(changed_limits, mistakes_are_named)
{
    static const char *const mistakes[][2] = {
        {"power.T13=300ms", "set power.T13.min or power.T13.max"},
        {"power.T31.min=1ms", "unknown limit"},
        {"timing.htotal.min=1", "timing.h_total"},
        {"power.T13.mim=1ms", "did you mean 'min'"},
        {"power.T13.min=3V", "power.T13.min: "},
        {"timing.h_total.min=9000", "is above max"},
        {"supply.aux_swing.min=1V", "link = edp"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        outcome run = PANELSIM("show", "b140xw03-v1", "--set", mistakes[i][0]);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i][1]);
    }
}
