#include "rig.h"

static void open_dimmer(const char *id)
{
    rig_open(load_panel(id));
    rig_volts(0, PWM, 0, 0);
}

Test(backlight, pwm_out_of_range_gives_frequency_duty_and_window)
{
    open_dimmer("b140han03.3");
    rig_pwm(1, 61, 25, 30);
    rig_finish(70);
    cr_assert_str_eq(rig_rule("backlight.pwm_frequency")->message,
                     "PWM ran at 25 Hz with a duty of 30 %; B140HAN03.3 needs 200 Hz to 10 kHz "
                     "(§5.2.2)");
    open_dimmer("b140xw03-v1");
    rig_pwm(1, 5, 10e3, 50);
    rig_finish(70);
    assert_contains(rig_rule("backlight.pwm_frequency")->message,
                    "10 kHz with a duty of 50 %; B140XW03 V1 needs 100 Hz to 1 kHz");
}

Test(backlight, a_low_duty_needs_a_low_frequency)
{
    static const struct {
        double hertz, percent;
        panelsim_status status;
    } cases[] = {{2000, 5, PANELSIM_PASS},
                 {2000, 4.99, PANELSIM_FAIL},
                 {1001, 2, PANELSIM_FAIL},
                 {1000, 2, PANELSIM_WARN},
                 {999, 2, PANELSIM_PASS}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        open_dimmer(i % 2 ? "b133han04.2" : "b156han06.1");
        rig_pwm(1, 9, cases[i / 2].hertz, cases[i / 2].percent);
        rig_finish(20);
        assert_rule("backlight.pwm_low_duty", cases[i / 2].status);
    }
}

Test(backlight, changes_of_frequency_and_spells_of_full_duty_break_nothing)
{
    open_dimmer("b140han03.3");
    rig_level(0, BL_EN, true);
    rig_pwm(1, 5.05, 10e3, 50);
    rig_pwm(5.1, 50, 200, 10);
    rig_volts(50.1, PWM, 3.3, 0);
    rig_volts(150, PWM, 0, 0);
    rig_pwm(150.5, 160, 1000, 25);
    rig_play(149);
    cr_assert_eq(power_backlight(rig_power), 1);
    rig_play(158);
    cr_assert_eq(power_backlight(rig_power), 0.25);
    rig_finish(159);
    cr_assert_str_empty(rig_rules_with(PANELSIM_FAIL), "%s", rig_rules_with(PANELSIM_FAIL));
    assert_measured("backlight.pwm_frequency", PANELSIM_PASS, 10e3);
}

Test(backlight, pwm_switched_off_with_the_enable_may_stop_in_its_low_phase)
{
    for (int late = 0; late < 2; late++) {
        open_dimmer("b140han03.3");
        rig_level(0, BL_EN, true);
        rig_pwm(1, 10.5, 1000, 50);
        rig_level(late ? 11.01 : 10.99, BL_EN, false);
        rig_finish(100);
        assert_rule("power.T16", late ? PANELSIM_FAIL : PANELSIM_PASS);
    }
}

Test(backlight, light_needs_supply_enable_and_pwm)
{
    open_dimmer("b140han03.3");
    rig_volts(0, VLED, 0, 0);
    rig_level(0, BL_EN, true);
    rig_pwm(1, 60, 1000, 40);
    rig_volts(10, VLED, 12, 1);
    rig_level(20, BL_EN, false);
    rig_level(30, BL_EN, true);
    static const double expected[][2] = {{9, 0}, {15, 0.4}, {25, 0}, {35, 0.4}, {80, 0}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        rig_play(expected[i][0]);
        cr_assert_eq(power_backlight(rig_power), expected[i][1]);
    }
}

Test(backlight, the_dpcd_can_stand_in_for_both_pins)
{
    open_dimmer("b140han03.3");
    rig_level(0, BL_EN, false);
    rig_notice(60, POWER_VIDEO_ON);
    rig_play(90);
    power_set_aux_backlight(rig_power, ms(90), 1, 0.6, false);
    cr_assert_eq(power_backlight(rig_power), 0.6);
    power_set_aux_backlight(rig_power, ms(91), 1, 0.6, true);
    cr_assert_eq(power_backlight(rig_power), 0);
    rig_finish(100);
    assert_measured("power.T8", PANELSIM_PASS, 0.03);
    assert_rule("power.T15", PANELSIM_UNCHECKED);
}

Test(backlight, the_lamp_follows_its_current_and_may_be_switched_off)
{
    rig_open(load_panel("b154ew01-v9"));
    power_declare(rig_power, 0, PANELSIM_LAMP_CURRENT, 3e-3);
    cr_assert_eq(power_backlight(rig_power), 0.5);
    power_declare(rig_power, 1, PANELSIM_LAMP_CURRENT, 0);
    cr_assert_eq(power_backlight(rig_power), 0);
    assert_rule("backlight.lamp_current", PANELSIM_PASS);
}

Test(backlight, samples_of_an_edge_are_not_levels_but_runts_and_sags_are)
{
    open_dimmer("b140han03.3");
    for (int i = 1; i <= 64; i++) {
        rig_volts(i / 16.0, PWM, 1.65 - 1.65 * cos(i * M_PI / 8), 0);
    }
    rig_play(5);
    assert_rule("backlight.pwm_high", PANELSIM_PASS);
    assert_rule("backlight.pwm_low", PANELSIM_PASS);
    rig_volts(6, PWM, 1.2, 0);
    rig_volts(6.5, PWM, 0, 0);
    rig_volts(7, BL_EN, 3.3, 0);
    rig_volts(8, BL_EN, 2.0, 0);
    rig_finish(20);
    assert_measured("backlight.pwm_high", PANELSIM_FAIL, 1.2);
    assert_measured("backlight.enable_high", PANELSIM_FAIL, 2.0);
}

Test(backlight, even_pulses_of_any_slowness_are_pwm_unless_each_has_its_own_enable)
{
    for (int enabled_each = 0; enabled_each < 2; enabled_each++) {
        open_dimmer("b140han03.3");
        rig_level(0, BL_EN, !enabled_each);
        rig_pwm(1, 2600, 1, 60);
        for (int i = 0; enabled_each && i < 3; i++) {
            rig_level(100 + 1000 * i, BL_EN, true);
            rig_level(500 + 1000 * i, BL_EN, false);
        }
        rig_finish(3000);
        assert_rule("backlight.pwm_frequency", enabled_each ? PANELSIM_UNCHECKED : PANELSIM_FAIL);
    }
}
