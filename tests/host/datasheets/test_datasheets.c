/* The datasheets' rules from end to end: the reference source, the RTL and the report. */
#include <math.h>

#include "support/panels.h"
#include "support/program.h"

/* The sequences take the same simulated time with a small picture, at a fraction of the cost. */
#define SMALL_LVDS "--mode", "2 64 68 72 80 48 50 52 56"
#define SMALL_EDP "--mode", "10 64 68 72 160 48 50 52 56", "--lanes", "1", "--rate", "rbr"

#define RUN(panel, ...) \
    report_of(PANELSIM("run", panel, "--headless", "--json", "r.json", "--frames", __VA_ARGS__))

static json_t *report_of(outcome run)
{
    cr_assert_lt(run.status, 2, "%s", run.err);
    return read_json("r.json");
}

/* Leaves out the timing windows, which a small picture breaks. */
static const char *rules_with(const json_t *report, const char *status)
{
    const char *kept = "";
    char *ids = scratch_keep(strdup(report_rules_with(report, status)));
    for (const char *id; (id = strsep(&ids, " "));) {
        if (*id && strncmp(id, "timing.", 7) != 0) {
            kept = scratch_format("%s%s%s", kept, *kept ? " " : "", id);
        }
    }
    return kept;
}

static void assert_fails_alone(const json_t *report, const char *id, double measured)
{
    cr_assert_str_eq(rules_with(report, "fail"), id);
    cr_assert_str_eq(rules_with(report, "warn"), "");
    cr_assert_float_eq(report_rule_number(report, id, "measured"), measured, 1e-3 * fabs(measured));
}

static void assert_all_exercised(const json_t *report)
{
    cr_assert_str_eq(rules_with(report, "fail"), "");
    cr_assert_str_eq(rules_with(report, "warn"), "");
    const char *unchecked = rules_with(report, "unchecked");
    cr_assert(!strstr(unchecked, "power.") && !strstr(unchecked, "backlight.") &&
                  !strstr(unchecked, "supply."),
              "%s", unchecked);
}

#define TWICE "1", "--set", "source.power_cycles=2"
#define HOT_PLUG "--set", "source.adapter=on"

Test(datasheets, two_cycles_and_a_hot_plug_exercise_every_power_rule)
{
    assert_all_exercised(RUN("b133han04.2", TWICE, HOT_PLUG, SMALL_EDP));
    assert_all_exercised(RUN("b156han06.1", TWICE, HOT_PLUG, SMALL_EDP));
    assert_all_exercised(RUN("b140xw03-v1", TWICE, HOT_PLUG, SMALL_LVDS));
    assert_all_exercised(RUN("b154ew01-v9", TWICE, SMALL_LVDS));

    const json_t *whole = RUN("b140han03.3", TWICE, HOT_PLUG);
    assert_all_exercised(whole);
    cr_assert_str_eq(report_rules_with(whole, "fail"), "");
    cr_assert_str_eq(report_rules_with(whole, "warn"), "");
    cr_assert_eq(report_measured(whole, "levels"), 253);
}

Test(datasheets, a_warm_reboot)
{
    const json_t *report = RUN("b140han03.3", TWICE, "--set", "source.T12=300ms", SMALL_EDP);
    assert_fails_alone(report, "power.T12", 0.3);
    assert_contains(report_rule_text(report, "power.T12", "message"),
                    "VDD was off for 300 ms; B140HAN03.3 needs at least 500 ms (§6.4)");
    assert_contains(report_rule_text(report, "power.T12", "advice"), "Wait 200 ms longer");
}

Test(datasheets, a_backlight_before_vdd_and_video)
{
    const json_t *report = RUN("b154ew01-v9", "1", "--set", "source.T5=-50ms", SMALL_LVDS);
    cr_assert_str_eq(rules_with(report, "fail"), "power.T5 supply.inputs_off");
    assert_contains(report_rule_text(report, "power.T5", "message"), "The order is wrong");
    assert_contains(report_rule_text(report, "power.T5", "advice"), "flashes white");
}

Test(datasheets, video_that_stops_1_ms_after_the_backlight)
{
    assert_fails_alone(RUN("b140xw03-v1", "1", "--set", "source.T10=1ms", SMALL_LVDS), "power.T10",
                       1e-3);
}

Test(datasheets, pwm_too_slow_and_too_fast)
{
    assert_fails_alone(RUN("b140han03.3", "1", "--set", "source.pwm_frequency=25Hz", SMALL_EDP),
                       "backlight.pwm_frequency", 25);
    assert_fails_alone(RUN("b140xw03-v1", "1", "--set", "source.pwm_frequency=10kHz", SMALL_LVDS),
                       "backlight.pwm_frequency", 10e3);
}

Test(datasheets, a_picture_of_the_wrong_size_is_still_drawn)
{
    const json_t *report = RUN("b154ew01-v9", "1", "--video-only", "--png", "p.png", "--mode",
                               "65 1024 1048 1184 1344 768 771 777 806");
    cr_assert_str_eq(report_rules_with(report, "fail"), "timing.h_active timing.v_active");
    cr_assert_eq(read_png("p.png").width, 1024);
}

Test(datasheets, eight_bits_to_a_six_bit_panel)
{
    const json_t *report = RUN("b156han06.1", "2", "--video-only", "--bpc", "8", SMALL_EDP);
    cr_assert_str_eq(rules_with(report, "warn"), "pixel.levels");
    cr_assert_eq(report_measured(report, "levels"), 64);
}

Test(datasheets, the_sources_dither_beats_against_frc_and_its_patterns_do_not)
{
    static const char *const patterns[] = {"bars", "ramp", "noise"};
    for (size_t i = 0; i < 2 * COUNT_OF(patterns) - 1; i++) {
        const json_t *report =
            RUN("generic-edp", "8", "--video-only", SMALL_EDP, "--pattern", patterns[i / 2],
                "--set", i % 2 ? "source.dither=on" : "source.dither=off");
        cr_assert_str_eq(report_rule_text(report, "pixel.dither", "status"),
                         i % 2 ? "warn" : "pass", "%s", patterns[i / 2]);
    }
}

Test(datasheets, a_lone_frame_is_seen_settled)
{
    RUN("generic-lvds", "1", "--video-only", SMALL_LVDS, "--pattern", "bars", "--stage", "seen",
        "--png", "seen.png");
    cr_assert_eq(read_png("seen.png").pixels[0], 0xFFFFFF);
}
