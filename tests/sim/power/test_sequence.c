#include "rig.h"

static void assert_broken(const char *failing, const char *warning)
{
    cr_assert_str_eq(rig_rules_with(PANELSIM_FAIL), failing);
    cr_assert_str_eq(rig_rules_with(PANELSIM_WARN), warning);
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

/* A 0/1 pin that starts low and is high from `on` to `off`. */
static void switch_pin(panelsim_pin pin, double on, double off)
{
    rig_level(0, pin, false);
    rig_level(on, pin, true);
    rig_level(off, pin, false);
}

Test(sequence, a_warm_reboot_says_how_much_to_add)
{
    rig_finish(rig_cycle(load_panel("b140xw03-v1"), "power.T13", 0.3));
    assert_broken("power.T13", "");
    cr_assert_str_eq(rig_rule("power.T13")->message,
                     "VDD was off for 300 ms; B140XW03 V1 needs at least 400 ms (§6.5, meaning "
                     "inferred)");
    cr_assert_str_eq(rig_rule("power.T13")->advice,
                     "Wait 100 ms longer before switching VDD on again.");
}

Test(sequence, each_event_is_logged_by_name)
{
    rig_finish(rig_cycle(load_panel("b140han03.3"), NULL, 0));
    for (sequence_event event = 0; event < EVENT_AUX_REQUEST; event++) {
        if (event != EVENT_SELF_TEST_ON && event != EVENT_SELF_TEST_OFF) {
            assert_contains(rig_log, scratch_format("%s ", event_definitions[event].name));
        }
    }
}

Test(sequence, a_backlight_before_vdd_and_video_is_in_the_wrong_order)
{
    rig_open(load_panel("b154ew01-v9"));
    switch_pin(BL_EN, 5, 900);
    switch_pin(VDD, 20, 2000);
    start_video(40);
    rig_play(10);
    cr_assert_eq(power_backlight(rig_power), 1);
    cr_assert_not(power_logic_on(rig_power));
    rig_finish(100);
    assert_broken("power.T5 supply.inputs_off", "");
    assert_measured("power.T5", PANELSIM_FAIL, -0.035);
    assert_contains(rig_rule("power.T5")->message,
                    "The order is wrong: the backlight was enabled 35 ms before video started");
    assert_contains(rig_rule("power.T5")->advice, "flashes white");
}

Test(sequence, a_backlight_tied_on_is_wrong_only_if_the_run_shows_a_power_up)
{
    for (int vdd_on = 0; vdd_on < 2; vdd_on++) {
        rig_open(load_panel("b140xw03-v1"));
        rig_level(0, BL_EN, true);
        rig_level(0, VDD, vdd_on);
        rig_level(5, VDD, true);
        start_video(10);
        rig_finish(100);
        assert_rule("backlight.order", vdd_on ? PANELSIM_UNCHECKED : PANELSIM_FAIL);
    }
}

Test(sequence, a_recording_that_opens_in_mid_stream_is_not_blamed_for_its_past)
{
    rig_open(load_panel("b154ew01-v9"));
    rig_level(0, VDD, true);
    switch_pin(BL_EN, 10, 900);
    start_video(0.001);
    rig_finish(100);
    assert_broken("", "");
    cr_assert_str_eq(rig_rule("power.T5")->message, "video started before the run began");
}

Test(sequence, video_that_stops_just_after_the_backlight_is_measured)
{
    rig_finish(rig_cycle(load_panel("b154ew01-v9"), "power.T6", 0.001));
    assert_broken("power.T6", "");
    assert_contains(rig_rule("power.T6")->message,
                    "Lamp off to LVDS off took 1 ms; B154EW01 V9 needs at least 200 ms");
}

Test(sequence, an_aux_only_power_up_is_legal)
{
    rig_open(load_panel("b140han03.3"));
    rig_volts(0, VDD, 0, 0);
    rig_level(0, BL_EN, false);
    rig_volts(1, VDD, 3.3, 2);
    rig_notice(2, POWER_AUX_DRIVEN);
    rig_notice(43, POWER_HPD_HIGH);
    rig_volts(2000, VDD, 0, 2);
    rig_finish(3000);
    assert_broken("", "");
    assert_measured("power.T3", PANELSIM_PASS, 0.0402);
    assert_rule("power.T10", PANELSIM_UNCHECKED);
}

Test(sequence, any_input_driven_while_vdd_is_off_fails)
{
    static const char *const names[] = {"AUX", "The lanes", "BL_EN", "PWM", "The self-test pin"};
    static const panelsim_pin pins[] = {0, 0, BL_EN, PWM, PANELSIM_PIN_SELF_TEST};
    for (int i = 0; i < 10; i++) {
        int input = i / 2, inside = i % 2;
        rig_open(load_panel("b140han03.3"));
        switch_pin(VDD, 10, 50);
        double on = inside ? 10 : 9.9;
        if (input == 0) {
            rig_notice(on, POWER_AUX_DRIVEN);
        } else if (input == 1) {
            rig_notice(on, POWER_LANES_ON);
            rig_notice(50, POWER_LANES_OFF);
        } else {
            switch_pin(pins[input], on, 50);
        }
        rig_finish(100);
        assert_rule("supply.inputs_off", inside ? PANELSIM_PASS : PANELSIM_FAIL);
        assert_contains(rig_rule("supply.inputs_off")->message, inside ? "" : names[input]);
    }
}

Test(sequence, lvds_that_outlasts_vdd_on_either_side_is_out_of_order)
{
    rig_open(load_panel("b154ew01-v9"));
    switch_pin(VDD, 10, 50);
    rig_notice(7, POWER_LANES_ON);
    rig_notice(10.01, POWER_VIDEO_ON);
    rig_notice(50, POWER_VIDEO_OFF);
    rig_notice(54, POWER_LANES_OFF);
    rig_finish(100);
    assert_measured("power.T2", PANELSIM_FAIL, -0.003);
    assert_measured("power.T3", PANELSIM_FAIL, -0.004);
    cr_assert_eq(rig_rule("supply.inputs_off")->count, 2);
}

Test(sequence, a_maximum_is_broken_even_if_the_interval_never_ends)
{
    for (int late = 0; late < 2; late++) {
        rig_open(load_panel("b140xw03-v1"));
        switch_pin(VDD, 10, 1000);
        rig_finish(late ? 61 : 60);
        assert_rule("power.T2", late ? PANELSIM_FAIL : PANELSIM_UNCHECKED);
    }
}

Test(sequence, short_intervals_are_excused_only_if_their_total_exceeds_200_ms)
{
    const panelsim_spec *spec = load_panel("b140xw03-v1");
    rig_finish(rig_cycle(spec, "power.T3", 0.177));
    assert_broken("", "power.T3");
    assert_contains(rig_rule("power.T3")->advice, "T3+T5+T6 exceeds 200 ms, and that was 201 ms");
    rig_finish(rig_cycle(spec, "power.T3", 0.176));
    assert_broken("power.T3", "");
}

Test(sequence, video_that_comes_back_was_no_power_down)
{
    static const char *const cases[][2] = {{"b140han03.3", ""}, {"b154ew01-v9", "power.T6"}};
    for (int i = 0; i < 2; i++) {
        double end = rig_cycle(load_panel(cases[i][0]), NULL, 0);
        stop_video(400);
        start_video(405);
        rig_finish(end);
        assert_broken("", cases[i][1]);
    }
}

Test(sequence, the_result_does_not_depend_on_how_time_is_cut)
{
    const panelsim_spec *spec = load_panel("b133han04.2");
    const char *reports[2] = {"", ""};
    for (int fine = 0; fine < 2; fine++) {
        double end = rig_cycle(spec, "power.T16", -0.004);
        for (int i = 0; fine && i * 0.37 < end; i++) {
            rig_play(i * 0.37);
        }
        rig_finish(end);
        for (size_t i = 0; i < rig_book.count; i++) {
            const panelsim_rule *r = rig_book.results[i];
            reports[fine] = scratch_format("%s%d %a %lld %s\n", reports[fine], r->status,
                                           r->measured, (long long)r->time, r->message);
        }
    }
    cr_assert_str_eq(reports[0], reports[1]);
}

Test(sequence, a_long_power_off_needs_no_attention)
{
    double end = rig_cycle(load_panel("b140han03.3"), "power.T12", 10);
    rig_play(end - 9900);
    cr_assert_eq(power_next_change(rig_power), PANELSIM_NEVER);
}
