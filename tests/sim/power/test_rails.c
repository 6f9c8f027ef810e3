#include "rig.h"

static void open_dark(void)
{
    rig_open(load_panel("b140han03.3"));
    rig_volts(0, VDD, 0, 0);
}

static void assert_near(const char *id, panelsim_status status, double measured, double part)
{
    assert_rule(id, status);
    cr_assert(fabs(rig_rule(id)->measured / measured - 1) <= part, "%s measured %g, not %g", id,
              rig_rule(id)->measured, measured);
}

static void sample_line(panelsim_pin pin, double at, double length, double from, double to, int n)
{
    for (int i = 1; i <= n; i++) {
        rig_volts(at + length * i / n, pin, from + (to - from) * i / n, 0);
    }
}

Test(rails, the_logic_wakes_at_90_percent_of_a_ramp)
{
    open_dark();
    rig_volts(1, VDD, 3.0, 10);
    rig_play(2);
    cr_assert_eq(power_next_change(rig_power), ms(10));
    rig_play(9.999);
    cr_assert_not(power_logic_on(rig_power));
    rig_play(10);
    cr_assert(power_logic_on(rig_power));
}

Test(rails, a_two_level_pin_leaves_ramps_and_voltages_unchecked)
{
    rig_open(load_panel("b140han03.3"));
    for (int i = 0; i < 4; i++) {
        rig_level(i * 300, VDD, i % 2);
    }
    rig_finish(1000);
    assert_measured("power.T12", PANELSIM_FAIL, 0.3);
    static const char *const ids[] = {"power.T1", "power.T11", "supply.vdd", "supply.vdd_ripple"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        assert_rule(ids[i], PANELSIM_UNCHECKED);
        assert_contains(rig_rule(ids[i])->message, "VDD is a 0/1 pin");
    }
}

Test(rails, a_sampled_ramp_measures_as_the_ramp_itself)
{
    static const int counts[] = {3, 7, 50, 3000};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        open_dark();
        rig_volts(0, VLED, 8, 0);
        sample_line(VDD, 10, 5, 0, 3.1, counts[i]);
        sample_line(VLED, 50, 8, 8, 19, counts[i]);
        sample_line(VDD, 100, 15, 3.1, 0, counts[i]);
        rig_finish(200);
        assert_near("power.T1", PANELSIM_PASS, 4e-3, 1e-3);
        assert_near("power.T19", PANELSIM_PASS, 6.4e-3, 1e-3);
        assert_near("power.T11", PANELSIM_FAIL, 12e-3, 1e-3);
        cr_assert_str_eq(rig_rules_with(PANELSIM_FAIL), "power.T11");
    }
}

Test(rails, a_noisy_rc_curve_measures_close_to_its_time_constant)
{
    open_dark();
    srand48(1);
    for (int i = 1; i < 10000; i++) {
        double t = i * 0.01;
        double volts = t < 5 ? 0 : t < 70 ? 3.3 * (1 - exp((5 - t) / 2)) : 3.3 * exp((70 - t) / 3);
        rig_volts(t, VDD, volts + 0.02 * (drand48() - 0.5), 0);
    }
    rig_finish(100);
    assert_near("power.T1", PANELSIM_PASS, 2e-3 * log(9), 0.03);
    assert_near("power.T11", PANELSIM_PASS, 3e-3 * log(9), 0.03);
    assert_near("supply.vdd_ripple", PANELSIM_PASS, 0.02, 0.1);
    cr_assert_str_empty(rig_rules_with(PANELSIM_FAIL), "%s", rig_rules_with(PANELSIM_FAIL));
}

Test(rails, a_real_voltage_that_jumps_rises_too_fast)
{
    open_dark();
    rig_volts(1, VDD, 0.03, 0);
    rig_volts(9, VDD, 3.3, 0);
    rig_finish(50);
    assert_rule("power.T1", PANELSIM_FAIL);
    cr_assert_lt(rig_rule("power.T1")->measured, 2e-4);
}

Test(rails, sampled_ripple_is_found_soon_after_power_up_and_later)
{
    for (int i = 0; i < 4; i++) {
        double start = i / 2 ? 50 : 4, swing = i % 2 ? 0.11 : 0.09;
        open_dark();
        rig_volts(1, VDD, 3.3, 2);
        for (int n = 0; n <= 160; n++) {
            rig_volts(start + n * 0.01, VDD, 3.3 + swing / 2 * sin(n * M_PI / 8), 0);
        }
        rig_finish(100);
        assert_near("supply.vdd_ripple", i % 2 ? PANELSIM_FAIL : PANELSIM_PASS, swing, 1e-6);
        assert_near("power.T1", PANELSIM_PASS, 1.6e-3, 0.01);
    }
}

Test(rails, a_lasting_change_of_level_is_not_ripple)
{
    open_dark();
    rig_volts(1, VDD, 3.1, 2);
    rig_volts(50, VDD, 3.3, 1);
    rig_volts(100, VDD, 3.6, 1);
    rig_volts(150, VDD, 0, 9);
    rig_finish(200);
    assert_measured("supply.vdd_ripple", PANELSIM_PASS, 0);
    assert_measured("supply.vdd", PANELSIM_PASS, 3.6);
}

Test(rails, a_brown_out_fails_the_range_and_resets_the_logic)
{
    open_dark();
    rig_volts(1, VDD, 3.3, 2);
    rig_volts(50, VDD, 2.0, 1);
    rig_volts(52, VDD, 3.3, 1);
    rig_play(51.5);
    cr_assert_not(power_logic_on(rig_power));
    rig_finish(100);
    cr_assert(power_logic_on(rig_power));
    assert_measured("supply.vdd", PANELSIM_FAIL, 2.0);
}

Test(rails, a_reboot_that_never_discharges_vdd_has_no_off_time)
{
    open_dark();
    rig_volts(1, VDD, 3.3, 2);
    rig_volts(50, VDD, 0.8, 2);
    rig_volts(700, VDD, 3.3, 2);
    rig_finish(800);
    assert_measured("power.T12", PANELSIM_FAIL, 0);
    assert_rule("power.T11", PANELSIM_FAIL);
}

Test(rails, an_overshoot_is_judged)
{
    open_dark();
    rig_volts(1, VDD, 4.2, 2);
    rig_volts(3, VDD, 3.3, 0.1);
    rig_finish(50);
    assert_measured("supply.vdd_absolute", PANELSIM_FAIL, 4.2);
    assert_measured("supply.vdd", PANELSIM_FAIL, 4.2);
}

Test(rails, a_recording_cut_off_in_mid_ramp_breaks_nothing)
{
    open_dark();
    sample_line(VDD, 1, 1, 0, 2, 20);
    rig_finish(2.01);
    cr_assert_str_empty(rig_rules_with(PANELSIM_FAIL));
    assert_rule("power.T1", PANELSIM_UNCHECKED);
}

Test(rails, a_hot_plug_followed_at_once_by_its_reverse_gives_both_times)
{
    rig_open(load_panel("b140han03.3"));
    rig_volts(0, VLED, 12, 0);
    rig_volts(1, VLED, 19, 5);
    rig_volts(7, VLED, 12, 1);
    rig_volts(9, VLED, 0, 2);
    rig_finish(20);
    assert_measured("power.T19", PANELSIM_PASS, 4e-3);
    assert_measured("power.T20", PANELSIM_FAIL, 0.8e-3);
    assert_measured("power.T18", PANELSIM_PASS, 1.6e-3);
}

Test(rails, random_input_ends_in_a_report)
{
    static const panelsim_pin pins[] = {VDD, VLED, BL_EN, PWM, PANELSIM_PIN_SELF_TEST};
    static const double volts[] = {0, 0, 3.3, 3.3, 12, 1, 3.25, -5, 1e300, NAN, INFINITY};
    const panelsim_spec *specs[] = {load_panel("b133han04.2"), load_panel("b140xw03-v1")};
    srand48(7);
    for (int run = 0; run < 60; run++) {
        rig_open(specs[run % 2]);
        double now = 0;
        for (int i = 0; i < 600; i++) {
            now += lrand48() % 3 ? drand48() * pow(10, run % 5 - 2) : 0;
            long kind = lrand48() % 4;
            if (kind == 0) {
                rig_notice(now, (power_signal)(lrand48() % (POWER_VIDEO_SHOWN + 1)));
            } else if (kind == 1 && run % 3 == 0) {
                rig_level(now, pins[lrand48() % 5], lrand48() % 2);
            } else {
                rig_volts(now, pins[lrand48() % 5], volts[lrand48() % 11],
                          kind == 2 ? drand48() : 0);
            }
        }
        rig_finish(now);
        cr_assert(power_backlight(rig_power) >= 0 && power_backlight(rig_power) <= 1);
        assert_rule("supply.vdd_absolute", PANELSIM_FAIL);
    }
}

Test(rails, a_supply_that_stays_far_under_its_range_fails_it)
{
    open_dark();
    rig_volts(1, VDD, 1, 2);
    rig_finish(50);
    cr_assert_not(power_logic_on(rig_power));
    assert_measured("supply.vdd", PANELSIM_FAIL, 1);
}

Test(rails, a_large_ripple_is_measured_over_its_whole_first_wave)
{
    rig_open(load_panel("b140han03.3"));
    rig_volts(0, VDD, 3.3, 0);
    for (int i = 1; i < 9; i++) {
        rig_volts(i, VDD, i % 2 ? 3.55 : 3.05, 1);
    }
    rig_finish(9);
    assert_measured("supply.vdd_ripple", PANELSIM_FAIL, 0.5);
}
