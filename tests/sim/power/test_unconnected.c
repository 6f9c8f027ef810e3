/* What can still be judged when pins are not connected, or when a clock carries no pixels. */
#include "rig.h"

static void power_up(const char *panel)
{
    rig_open(load_panel(panel));
    rig_level(0, VDD, false);
    rig_level(0, BL_EN, false);
    rig_level(1, VDD, true);
}

static void start_video(double at)
{
    rig_notice(at, POWER_LANES_ON);
    rig_notice(at, POWER_VIDEO_ON);
}

static void stop_video(double at)
{
    rig_notice(at, POWER_VIDEO_OFF);
    rig_notice(at, POWER_LANES_OFF);
}

Test(unconnected, the_way_up_lasts_the_sum_of_its_steps)
{
    const struct {
        double wait;
        panelsim_status status;
    } cases[] = {{199, PANELSIM_FAIL},
                 {201, PANELSIM_WARN},
                 {320, PANELSIM_WARN},
                 {321, PANELSIM_UNCHECKED}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up("b140xw03-v1");
        start_video(10);
        rig_level(10 + cases[i].wait, BL_EN, true);
        rig_finish(400);
        assert_rule("power.T3", cases[i].status);
        assert_contains(rig_rule("power.T3")->message, "T3+T4+T5+T6");
    }
}

Test(unconnected, so_does_the_way_down)
{
    for (int wait = 209; wait <= 210; wait++) {
        power_up("b140xw03-v1");
        start_video(10);
        rig_level(340, BL_EN, true);
        rig_level(400, BL_EN, false);
        stop_video(400 + wait);
        rig_level(410 + wait, VDD, false);
        rig_finish(700);
        cr_assert_str_eq(rig_rules_with(PANELSIM_FAIL), wait < 210 ? "power.T10" : "");
    }
}

Test(unconnected, a_sum_covers_only_the_pins_that_are_missing)
{
    for (int wait = 9; wait <= 10; wait++) {
        power_up("b140han03.3");
        rig_level(0, VLED, false);
        rig_level(5, VLED, true);
        rig_level(5 + wait, BL_EN, true);
        rig_finish(100);
        assert_rule("power.T14", wait < 10 ? PANELSIM_FAIL : PANELSIM_UNCHECKED);
        assert_contains(rig_rule("power.T14")->message, "T14+T15");
    }
}

Test(unconnected, lanes_that_are_not_connected_are_not_missing_video)
{
    for (int enable = 100; enable <= 400; enable += 300) {
        power_up("b140xw03-v1");
        power_expect_no_lanes(rig_power);
        rig_level(enable, BL_EN, true);
        rig_finish(500);
        assert_rule("power.T2", PANELSIM_UNCHECKED);
        assert_contains(rig_rule("backlight.order")->message, "the video link is not connected");
        cr_assert_str_eq(rig_rules_with(PANELSIM_FAIL), enable < 200 ? "power.T3" : "");
    }
}

Test(bare_clock, does_not_count_towards_the_time_before_the_lamp)
{
    const struct {
        double first_de;
        panelsim_status status;
    } cases[] = {{29, PANELSIM_PASS}, {31, PANELSIM_FAIL}, {260, PANELSIM_FAIL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up("b154ew01-v9");
        start_video(10);
        rig_notice(cases[i].first_de, POWER_PIXELS_ON);
        rig_level(215, BL_EN, true);
        rig_finish(300);
        assert_rule("power.T5", cases[i].status);
        assert_rule("power.T2", PANELSIM_PASS);
    }
}

Test(bare_clock, nor_towards_the_time_after_it)
{
    power_up("b154ew01-v9");
    start_video(10);
    rig_level(215, BL_EN, true);
    rig_level(300, BL_EN, false);
    rig_notice_late(310, 199, POWER_PIXELS_OFF);
    stop_video(510);
    rig_level(520, VDD, false);
    rig_finish(600);
    assert_measured("power.T6", PANELSIM_FAIL, 0.010);
    assert_rule("power.T3", PANELSIM_PASS);
}

Test(uneven_pwm, is_judged_though_no_two_periods_are_alike)
{
    rig_open(load_panel("b140xw03-v1"));
    rig_level(0, PWM, false);
    for (int i = 0; i < 40; i++) {
        double rise = 1 + 0.025 * i + 0.001 * (i % 2);
        rig_level(rise, PWM, true);
        rig_level(rise + 0.01, PWM, false);
    }
    rig_pwm(3, 20, 600, 50);
    rig_finish(20);
    assert_rule("backlight.pwm_frequency", PANELSIM_FAIL);
}
