/* The power sequence, as the panel measures it. */
#include "playback.h"

#include "support/panels.h"

/* Power rules do not care about the picture, and a slow small one is quick to simulate. */
#define CRAWL " --mode '2 16 18 20 40 4 5 6 10' --frames 2 "
#define XW03 "b140xw03-v1" CRAWL
#define EW01 "b154ew01-v9" CRAWL
#define HAN03 "b140han03.3 --lanes 1 --rate rbr" CRAWL

typedef struct interval {
    int number;
    double ms;
} interval;

Test(sequence, a_whole_run_is_clean_on_each_datasheet_panel_and_lights_the_frames_asked_for)
{
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        const playback *run = play("%s --frames 2", panel_ids[i]);
        assert_clean(run);
        cr_assert_eq(run->lit_frames, 2, "%s lit %d", panel_ids[i], run->lit_frames);
        cr_assert_str_empty(run->notes);
    }
}

/* Every rule of the sequence must have been judged, and kept. */
static void expect_intervals(const char *words, const interval *set, size_t count, double slack_ms)
{
    char text[1024] = "";
    for (size_t i = 0; i < count; i++) {
        text_append(text, sizeof text, " --set source.T%d=%gms", set[i].number, set[i].ms);
    }
    const playback *run = play("%s%s", words, text);
    for (size_t i = 0; i < count; i++) {
        const char *id = scratch_format("power.T%d", set[i].number);
        double measured = assert_rule(run, id, PANELSIM_PASS)->measured * 1e3;
        double slack = set[i].number >= 4 && set[i].number <= 6 ? slack_ms : 0.03;
        cr_expect_float_eq(measured, set[i].ms, slack, "%s is %g ms", id, measured);
    }
    for (size_t i = 0; i < run->report->rule_count; i++) {
        const char *id = run->report->rules[i]->id;
        if (strstr(id, "power.") || strstr(id, "backlight.") || strstr(id, "supply.")) {
            assert_rule(run, id, PANELSIM_PASS);
        }
    }
}

Test(sequence, each_lvds_interval_is_as_set)
{
    static const interval led[] = {{1, 3},  {2, 17}, {3, 321},  {4, 4},   {5, 15}, {6, 16},  {7, 7},
                                   {8, 18}, {9, 9},  {10, 210}, {11, 11}, {12, 5}, {13, 413}};
    static const interval lamp[] = {{1, 1}, {2, 2}, {3, 3}, {4, 404}, {5, 205}, {6, 206}, {7, 7}};
    expect_intervals(XW03, led, COUNT_OF(led), 0.03);
    expect_intervals(EW01, lamp, COUNT_OF(lamp), 0.03);
}

/* T4 to T6 end with an AUX request, which takes its own time. */
Test(sequence, each_edp_interval_is_as_set)
{
    static const interval set[] = {{1, 3},    {4, 6},   {5, 4},    {6, 2},    {8, 18},  {9, 19},
                                   {10, 3},   {11, 4},  {12, 512}, {13, 1.3}, {14, 11}, {15, 1.5},
                                   {16, 1.6}, {17, 12}, {18, 1.8}, {19, 5.9}, {20, 5.2}};
    expect_intervals(HAN03, set, COUNT_OF(set), 0.2);
}

static const panelsim_rule *expect_failure(const char *words, const char *id, double measured)
{
    const panelsim_rule *rule = assert_rule(play("%s", words), id, PANELSIM_FAIL);
    cr_expect_float_eq(rule->measured, measured, 1e-3 * (measured < 0 ? -measured : measured),
                       "%s: %g", words, rule->measured);
    return rule;
}

Test(sequence, failures_from_the_field_can_be_reproduced)
{
    expect_failure(XW03 "--set source.T13=300ms", "power.T13", 0.3);
    expect_failure(XW03 "--set source.video_to_backlight=-100ms", "backlight.order", -0.1);
    expect_failure(HAN03 "--set source.T8=-300ms", "power.T8", -0.3);
    expect_failure(EW01 "--set source.T6=1ms --mode '20 16 18 20 40 4 5 6 10'", "power.T6", 1e-3);
    expect_failure(XW03 "--set source.pwm_frequency=25Hz", "backlight.pwm_frequency", 25);
    expect_failure(XW03 "--set source.pwm_frequency=10kHz", "backlight.pwm_frequency", 10e3);
}

Test(sequence, each_level_reaches_its_rule)
{
    static const struct {
        const char *words, *id;
        double value;
    } levels[] = {
        {XW03 "--set source.vdd=3.7V", "supply.vdd", 3.7},
        {XW03 "--set source.ripple=110mV", "supply.vdd_ripple", 0.11},
        {XW03 "--set source.vled=6V", "supply.vled", 6},
        {XW03 "--set source.vled_adapter=22V", "supply.vled", 22},
        {XW03 "--set source.enable_high=2V", "backlight.enable_high", 2},
        {XW03 "--set source.enable_low=0.9V", "backlight.enable_low", 0.9},
        {XW03 "--set source.pwm_high=5.2V", "backlight.pwm_high", 5.2},
        {XW03 "--set source.pwm_low=0.9V", "backlight.pwm_low", 0.9},
        {XW03 "--set source.pwm_duty=4%", "backlight.pwm_duty", 4},
        {XW03 "--set source.lane_swing=90mV", "supply.lane_swing", 0.09},
        {XW03 "--set source.lane_common_mode=1V", "supply.lane_common_mode", 1},
        {EW01 "--set source.lamp_current=7mA", "backlight.lamp_current", 7e-3},
        {EW01 "--set source.lamp_frequency=45kHz", "backlight.lamp_frequency", 45e3},
        {EW01 "--set source.lamp_ignition=1400V", "backlight.lamp_ignition", 1400},
        {HAN03 "--set source.aux_only=on --set source.aux_swing=0.9V", "supply.aux_swing", 0.9}};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        expect_failure(levels[i].words, levels[i].id, levels[i].value);
    }
}

Test(sequence, an_aux_only_power_up_passes_with_no_picture)
{
    const playback *run = play("b156han06.1 --set source.aux_only=on --set source.power_cycles=2");
    cr_assert(run->report->passed && run->report->frames == 0);
    assert_rule(run, "power.T12", PANELSIM_PASS);
}

Test(sequence, video_only_leaves_the_power_pins_unconnected)
{
    const playback *run = play(XW03 "--video-only --set source.T1=1ms");
    assert_rule(run, "power.T1", PANELSIM_UNCHECKED);
    assert_rule(run, "backlight.pwm_frequency", PANELSIM_UNCHECKED);
    assert_contains(run->notes, "source.vdd_rise has no effect with --video-only");
}

#define NEXT_MODE " --set 'source.next_mode=80 100 104 108 200 20 22 24 30'"

Test(sequence, sleep_retraining_and_a_mode_change_are_clean)
{
    const char *breaks = "--frames 5 --pattern noise --set source.sleep_after=1 --set "
                         "source.mode_change_after=3" NEXT_MODE;
    const playback *run = play(SMALL_EDP " %s --set source.retrain_after=2", breaks);
    assert_clean(run);
    cr_assert_eq(run->report->measured.h_active, 100);
    run = play(SMALL_LVDS " %s", breaks);
    assert_clean(run);
    cr_assert_eq(run->report->measured.h_active, 100);
    cr_assert_gt(run->report->end, PANELSIM_S, "LVDS is powered down for each break");
    cr_assert_str_eq(play(SMALL_EDP " %s --video-only", breaks)->frames, "=====");
}

Test(sequence, the_second_mode_of_an_edid_passes)
{
    const playback *run = play("b133han04.2 --video-only --frames 1 --set source.edid_mode=2");
    assert_clean(run);
    cr_assert_float_eq(run->report->measured.pixel_clock_hz, 94e6, 1e4);
}

static double brightest;
static panelsim_glass last_glass;

static void watch_glass(driver *source, panelsim_panel *panel, const panelsim_frame *frame)
{
    (void)source;
    brightest = frame->backlight > brightest ? frame->backlight : brightest;
    last_glass = panelsim_get_state(panel)->glass;
}

Test(sequence, the_backlight_is_set_over_aux_where_that_is_offered)
{
    const playback *run =
        play_with(watch_glass, SMALL_EDP " --frames 9 --set panel.aux_backlight=on"
                                         " --set source.pwm_duty=40%");
    assert_clean(run);
    assert_contains(run->log, "722");
    cr_assert_float_eq(brightest, 0.4, 0.01);
    cr_assert_eq(last_glass, PANELSIM_GLASS_VIDEO);
}

Test(sequence, the_self_test_pin_takes_over_the_glass)
{
    play_with(watch_glass, SMALL_EDP " --frames 1 --set source.self_test=on");
    cr_assert_eq(last_glass, PANELSIM_GLASS_FILLED);
}
