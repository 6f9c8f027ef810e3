/* Every limit of every panel file, at its bound and just beyond. */
#include "rig.h"

static void read_vdd(double volts)
{
    rig_volts(0, VDD, 0, 0);
    rig_volts(1, VDD, volts, 2);
}

static void read_vled(double volts)
{
    rig_volts(0, VLED, 0, 0);
    rig_volts(1, VLED, volts, 2);
}

static void read_ripple(double volts)
{
    rig_volts(0, VDD, 3.3, 0);
    for (int i = 1; i <= 10; i++) {
        rig_volts(i, VDD, 3.3 + (i % 2 ? volts : -volts) / 2, 0.5);
    }
}

static void pulse(panelsim_pin pin, double low, double high)
{
    for (int i = 0; i < 7; i++) {
        rig_volts(i, pin, i % 2 ? high : low, i ? 0.001 : 0);
    }
}

static void read_enable_high(double volts)
{
    pulse(BL_EN, 0, volts);
}

static void read_enable_low(double volts)
{
    pulse(BL_EN, volts, 3.3);
}

static void read_pwm_high(double volts)
{
    pulse(PWM, 0, volts);
}

static void read_pwm_low(double volts)
{
    pulse(PWM, volts, 3.3);
}

static void dim(double hertz, double percent)
{
    rig_volts(0, PWM, 0, 0);
    if (percent == 100) {
        rig_volts(1, PWM, 3.3, 0);
    } else {
        rig_pwm(1, 1 + 4500 / hertz, hertz, percent);
    }
}

static void read_frequency(double hertz)
{
    dim(hertz, 50);
}

static void read_duty(double percent)
{
    dim(500, percent);
}

static const struct {
    const char *id;
    void (*drive)(double value);
    panelsim_quantity declared; /* where there is no function */
} drivers[] = {
    {"supply.vdd", read_vdd, 0},
    {"supply.vdd_absolute", read_vdd, 0},
    {"supply.vdd_ripple", read_ripple, 0},
    {"supply.vled", read_vled, 0},
    {"backlight.enable_high", read_enable_high, 0},
    {"backlight.enable_low", read_enable_low, 0},
    {"backlight.pwm_high", read_pwm_high, 0},
    {"backlight.pwm_low", read_pwm_low, 0},
    {"backlight.pwm_frequency", read_frequency, 0},
    {"backlight.pwm_duty", read_duty, 0},
    {"supply.lane_swing", NULL, PANELSIM_LANE_SWING},
    {"supply.lane_common_mode", NULL, PANELSIM_LANE_COMMON_MODE},
    {"supply.aux_swing", NULL, PANELSIM_AUX_SWING},
    {"supply.aux_common_mode", NULL, PANELSIM_AUX_COMMON_MODE},
    {"backlight.lamp_current", NULL, PANELSIM_LAMP_CURRENT},
    {"backlight.lamp_frequency", NULL, PANELSIM_LAMP_FREQUENCY},
    {"backlight.lamp_ignition", NULL, PANELSIM_LAMP_IGNITION},
};

static void drive(const panelsim_spec *spec, const panelsim_limit *limit, double value)
{
    if (limit->from) {
        rig_finish(rig_cycle(spec, limit->id, value));
        return;
    }
    size_t i = 0;
    while (i < COUNT_OF(drivers) && strcmp(drivers[i].id, limit->id) != 0) {
        i++;
    }
    cr_assert_lt(i, COUNT_OF(drivers), "nothing here drives %s", limit->id);
    rig_open(spec);
    if (drivers[i].drive) {
        drivers[i].drive(value);
    } else {
        power_declare(rig_power, 0, drivers[i].declared, value);
    }
    rig_finish(100);
}

static bool possible(const panelsim_limit *limit, double value)
{
    if (!limit->from) {
        return strcmp(limit->unit, "%") != 0 || value <= 100;
    }
    /* A ramp, a training and the panel's own replies cannot end before they begin. */
    bool one_signal = strncmp(limit->from, limit->to, 3) == 0;
    return value >= 0 || !(one_signal || limit->panel_duty);
}

/* What the sheet makes of a value, worked out apart from the code under test. */
static panelsim_status deserved(const panelsim_limit *limit, double value)
{
    if (value < limit->min || value > limit->max) {
        /* One member of a group just short leaves the group's total ample. */
        return limit->group ? PANELSIM_WARN : PANELSIM_FAIL;
    }
    bool seam = value < limit->warn_pwm_periods * 1e-3;
    return seam || value < limit->warn_min || value > limit->warn_max ? PANELSIM_WARN
                                                                      : PANELSIM_PASS;
}

static int walk(const panelsim_spec *spec, const panelsim_limit *limit)
{
    const double bounds[] = {limit->min, limit->max, limit->warn_min, limit->warn_max,
                             limit->warn_pwm_periods * 1e-3};
    int beyond = 0;
    for (size_t b = 0; b < COUNT_OF(bounds); b++) {
        if (isnan(bounds[b])) {
            continue;
        }
        bool on_link = limit->from && (event_named(limit->from) >= EVENT_LANES_ON ||
                                       event_named(limit->to) >= EVENT_LANES_ON);
        double step = on_link ? 60e-6 : fmax(fabs(bounds[b]) * 1e-4, 1e-7);
        double outside = bounds[b] + (b % 2 ? step : -step);
        drive(spec, limit, bounds[b]);
        assert_rule(limit->id, deserved(limit, bounds[b]));
        if (possible(limit, outside)) {
            drive(spec, limit, outside);
            cr_assert_neq(deserved(limit, outside), PANELSIM_PASS);
            assert_measured(limit->id, deserved(limit, outside), outside);
            cr_assert_str_not_empty(rig_rule(limit->id)->advice);
            beyond++;
        }
    }
    return beyond;
}

static bool tested_elsewhere(const char *id)
{
    return strncmp(id, "timing.", 7) == 0 || strcmp(id, "lvds.skew") == 0 ||
           strcmp(id, "supply.inputs_off") == 0 || strcmp(id, "backlight.pwm_low_duty") == 0;
}

Test(limits, each_holds_at_its_bound_and_trips_just_beyond)
{
    int beyond = 0;
    for (int p = 0; p < DATASHEET_PANEL_COUNT; p++) {
        const panelsim_spec *spec = load_panel(panel_ids[p]);
        const panelsim_limit *limit;
        for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
            beyond += tested_elsewhere(limit->id) ? 0 : walk(spec, limit);
        }
    }
    cr_assert_gt(beyond, 200);
}

Test(limits, a_whole_cycle_leaves_only_declared_figures_unchecked)
{
    for (int p = 0; p < DATASHEET_PANEL_COUNT; p++) {
        rig_finish(rig_cycle(load_panel(panel_ids[p]), NULL, 0));
        cr_assert_str_empty(rig_rules_with(PANELSIM_FAIL), "%s", rig_rules_with(PANELSIM_FAIL));
        cr_assert_str_empty(rig_rules_with(PANELSIM_WARN), "%s", rig_rules_with(PANELSIM_WARN));
        for (size_t i = 0; i < rig_book.count; i++) {
            const panelsim_rule *result = rig_book.results[i];
            cr_assert(result->status == PANELSIM_PASS || strstr(result->message, "declared"),
                      "%s: %s", result->id, result->message);
        }
    }
}

Test(limits, with_nothing_connected_nothing_passes)
{
    for (int p = 0; p < DATASHEET_PANEL_COUNT; p++) {
        rig_open(load_panel(panel_ids[p]));
        rig_finish(1000);
        cr_assert(power_logic_on(rig_power));
        cr_assert_eq(power_backlight(rig_power), 1);
        for (size_t i = 0; i < rig_book.count; i++) {
            assert_rule(rig_book.results[i]->id, PANELSIM_UNCHECKED);
            cr_assert_str_not_empty(rig_book.results[i]->message);
        }
    }
}
