/* The supplies and the backlight, from their pins. */
#include <stdlib.h>

#include "base/units.h"
#include "power/chain.h"
#include "power/monitor.h"

/* How late the link's events can be told, beyond the panel's own timeouts. */
#define LINK_DELAY (2 * PANELSIM_MS)

static const struct {
    const char *id, *subject;
} quantities[PANELSIM_QUANTITY_COUNT] = {
    [PANELSIM_LANE_SWING] = {"supply.lane_swing", "The lanes' declared swing"},
    [PANELSIM_LANE_COMMON_MODE] = {"supply.lane_common_mode", "The lanes' declared common mode"},
    [PANELSIM_AUX_SWING] = {"supply.aux_swing", "The declared AUX swing"},
    [PANELSIM_AUX_COMMON_MODE] = {"supply.aux_common_mode", "The declared AUX common mode"},
    [PANELSIM_LAMP_CURRENT] = {"backlight.lamp_current", "The lamp current"},
    [PANELSIM_LAMP_FREQUENCY] = {"backlight.lamp_frequency", "The lamp frequency"},
    [PANELSIM_LAMP_IGNITION] = {"backlight.lamp_ignition", "The lamp's ignition voltage"},
};

power_monitor *power_create(const panelsim_spec *spec, rule_ledger *ledger, const event_log *log)
{
    power_monitor *power = calloc(1, sizeof *power);
    if (!power) {
        return NULL;
    }
    power->info = panelsim_spec_info(spec);
    power->start = power->unpowered_since = PANELSIM_NEVER;
    power->vled_was_working = power->enabled = power->link.fresh = true;
    power->lamp_level = 1;
    power->aux_enable = -1;
    power->aux_level = -1;

    sequence_init(&power->checker, spec, ledger, log);
    rail_init(&power->vdd, RAIL_VDD, spec, ledger, &power->checker);
    rail_init(&power->vled, RAIL_VLED, spec, ledger, &power->checker);
    for (int i = 0; i < PANELSIM_QUANTITY_COUNT; i++) {
        power->declared[i] = gauge_open(spec, ledger, quantities[i].id, "the source declared none");
    }
    static const char *const levels[] = {"backlight.enable_high", "backlight.enable_low",
                                         "backlight.pwm_high", "backlight.pwm_low"};
    limit_gauge gauges[COUNT_OF(levels)];
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        gauges[i] = gauge_open(spec, ledger, levels[i], "");
    }
    logic_pin_init(&power->enable_pin, "BL_EN", gauges[0], gauges[1]);
    logic_pin_init(&power->pwm_pin, "PWM", gauges[2], gauges[3]);
    logic_pin_init(&power->self_test_pin, "SELF_TEST", (limit_gauge){0}, (limit_gauge){0});
    pwm_init(&power->dimmer, spec, ledger, &power->checker);
    return power;
}

void power_destroy(power_monitor *power)
{
    free(power);
}

static void update_enable(power_monitor *power, panelsim_time time)
{
    bool by_aux = power->aux_enable >= 0;
    bool enabled = by_aux ? power->aux_enable : power->enable_pin.high;
    if (!by_aux && !power->enable_pin.connected) {
        return;
    }
    if (!power->enable_known) {
        power->enable_known = true;
        power->enabled = enabled && !by_aux;
        sequence_preset(&power->checker, power->enabled ? EVENT_BL_ON : EVENT_BL_OFF);
    }
    if (enabled != power->enabled) {
        power->enabled = enabled;
        power->dimmer.enables += enabled;
        sequence_add(&power->checker,
                     (occurrence){.event = enabled ? EVENT_BL_ON : EVENT_BL_OFF,
                                  .time = time,
                                  .without_pwm = power->aux_level >= 0 && !power->aux_times_pwm});
    }
}

static void update_pwm(power_monitor *power, panelsim_time time)
{
    pwm_monitor *dimmer = &power->dimmer;
    if (!dimmer->connected) {
        pwm_connect(dimmer, time, power->pwm_pin.high);
    } else if (dimmer->high != power->pwm_pin.high) {
        bool old = may_predate_run(power, time, dimmer->slowest) &&
                   !power->checker.states[EVENT_VLED_OFF].holds;
        pwm_edge(dimmer, time, power->pwm_pin.high, old);
    }
}

/* Tells the rest of the model that a logic pin may have changed. */
static void pass_on(power_monitor *power, const logic_pin *pin, panelsim_time time, bool was_high)
{
    if (pin == &power->enable_pin) {
        update_enable(power, time);
    } else if (pin == &power->pwm_pin) {
        update_pwm(power, time);
    } else if (!power->checker.states[EVENT_SELF_TEST_ON].known) {
        sequence_preset(&power->checker, pin->high ? EVENT_SELF_TEST_ON : EVENT_SELF_TEST_OFF);
    } else if (pin->high != was_high) {
        add_event(power, pin->high ? EVENT_SELF_TEST_ON : EVENT_SELF_TEST_OFF, time);
    }
}

static void watch_rails(power_monitor *power, panelsim_time time)
{
    bool logic_dies = !power->vdd.working && power->unpowered_since == PANELSIM_NEVER;
    if (logic_dies || (power->vled_was_working && !power->vled.working)) {
        pwm_lose_supply(&power->dimmer);
    }
    if (logic_dies) {
        power->unpowered_since = time;
        power->link.training = power->link.fresh = false;
    } else if (power->vdd.working) {
        power->unpowered_since = PANELSIM_NEVER;
    }
    power->vled_was_working = power->vled.working;
}

static panelsim_time next_pin_change(const power_monitor *power)
{
    panelsim_time edge = time_min(time_min(power->enable_pin.edge, power->pwm_pin.edge),
                                  time_min(power->self_test_pin.edge, power->dimmer.timeout));
    return time_min(edge, time_min(rail_next_change(&power->vdd), rail_next_change(&power->vled)));
}

static panelsim_time link_delay(const power_monitor *power)
{
    const panelsim_info *info = power->info;
    bool active = power->link.video || power->link.lanes;
    return LINK_DELAY + time_of(info->lock_time) + (active ? time_of(info->video_timeout) : 0);
}

/* No pin has an event in the making before this time. */
static panelsim_time pins_decided_until(const power_monitor *power)
{
    return time_min(pwm_undecided_from(&power->dimmer),
                    time_min(rail_undecided_from(&power->vdd), rail_undecided_from(&power->vled)));
}

panelsim_time power_next_change(const power_monitor *power)
{
    panelsim_time first = sequence_next(&power->checker);
    bool ready = first < pins_decided_until(power);
    return time_min(next_pin_change(power),
                    ready ? time_max(first + link_delay(power), power->now + 1) : PANELSIM_NEVER);
}

void power_advance(power_monitor *power, panelsim_time time)
{
    power->now = time_max(power->now, time);
    for (panelsim_time next; (next = next_pin_change(power)) <= power->now;) {
        rail_advance(&power->vdd, next);
        rail_advance(&power->vled, next);
        watch_rails(power, next);
        logic_pin *pins[] = {&power->enable_pin, &power->pwm_pin, &power->self_test_pin};
        for (size_t i = 0; i < COUNT_OF(pins); i++) {
            if (pins[i]->edge <= next) {
                logic_pin_take_edge(pins[i]);
                pass_on(power, pins[i], next, !pins[i]->high);
            }
        }
        pwm_advance(&power->dimmer, next);
    }
    if (power->checker.queued || power->checker.states[EVENT_VDD_OFF].holds) {
        sequence_commit(&power->checker,
                        time_min(power->now - link_delay(power), pins_decided_until(power) - 1));
    }
}

static supply_rail *rail_of(power_monitor *power, panelsim_pin pin)
{
    return pin == PANELSIM_PIN_VDD ? &power->vdd : pin == PANELSIM_PIN_VLED ? &power->vled : NULL;
}

static logic_pin *logic_pin_of(power_monitor *power, panelsim_pin pin)
{
    switch (pin) {
    case PANELSIM_PIN_BL_EN:
        return &power->enable_pin;
    case PANELSIM_PIN_PWM:
        return &power->pwm_pin;
    case PANELSIM_PIN_SELF_TEST:
        return &power->self_test_pin;
    default:
        return NULL;
    }
}

/* `volts` is NAN for a 0/1 pin. */
static void set_pin(power_monitor *power, panelsim_time time, panelsim_pin pin, bool level,
                    double volts, panelsim_time ramp)
{
    power->start = time_min(power->start, time);
    power_advance(power, time);
    supply_rail *line = rail_of(power, pin);
    logic_pin *input = logic_pin_of(power, pin);
    if (line) {
        isnan(volts) ? rail_set_level(line, time, level)
                     : rail_set_voltage(line, time, volts, ramp);
        watch_rails(power, time);
    } else if (input) {
        bool was_high = input->high;
        isnan(volts) ? logic_pin_set_level(input, level)
                     : logic_pin_set_voltage(input, time, volts, ramp);
        pass_on(power, input, time, was_high);
    }
    power_advance(power, time);
}

void power_set_level(power_monitor *power, panelsim_time time, panelsim_pin pin, bool level)
{
    set_pin(power, time, pin, level, NAN, 0);
}

void power_set_voltage(power_monitor *power, panelsim_time time, panelsim_pin pin, double volts,
                       panelsim_time ramp)
{
    /* A simulator's unknown value is a floating pin. */
    double bounded = isnan(volts) ? 0 : fmax(-1e6, fmin(1e6, volts));
    set_pin(power, time, pin, false, bounded,
            time_max(time_min(ramp, PANELSIM_TIME_MAX - time), 0));
}

void power_declare(power_monitor *power, panelsim_time time, panelsim_quantity quantity,
                   double value)
{
    if ((unsigned)quantity >= PANELSIM_QUANTITY_COUNT || isnan(value)) {
        return;
    }
    const limit_gauge *gauge = &power->declared[quantity];
    if (quantity == PANELSIM_LAMP_CURRENT) {
        power->lamp_level = fmin(fmax(value / gauge_typical(gauge, value), 0), 1);
    }
    /* An inverter that is switched off declares nothing but that. */
    if (quantity < PANELSIM_LAMP_CURRENT || value != 0) {
        gauge_read(gauge, time, value, quantities[quantity].subject);
    }
}

void power_set_aux_backlight(power_monitor *power, panelsim_time time, int enable, double level,
                             bool times_pwm)
{
    power_advance(power, time);
    /* The DPCD's reset switches off a light that only the DPCD had on. */
    if (enable < 0 && power->aux_enable > 0 && !power->enable_pin.connected) {
        power->aux_enable = 0;
        update_enable(power, time);
    }
    power->aux_enable = enable < 0 ? -1 : enable != 0;
    power->aux_level = fmin(level, 1);
    power->aux_times_pwm = times_pwm;
    update_enable(power, time);
}

bool power_logic_on(const power_monitor *power)
{
    return power->vdd.working;
}

double power_backlight(const power_monitor *power)
{
    bool led = power->info->backlight == PANELSIM_LED;
    if (!power->enabled || (led && !power->vled.working)) {
        return 0;
    }
    bool by_aux = power->aux_level >= 0;
    double duty = !by_aux || power->aux_times_pwm ? power->dimmer.level : 1;
    return duty * (by_aux ? power->aux_level : 1) * (led ? 1 : power->lamp_level);
}

bool power_light_enabled(const power_monitor *power)
{
    return power->enabled;
}

const char *power_why_dark(const power_monitor *power)
{
    bool led = power->info->backlight == PANELSIM_LED;
    if (power_backlight(power) > 0) {
        return NULL;
    }
    return !power->enabled && power->aux_enable >= 0 ? "DPCD 720 had the backlight disabled"
           : !power->enabled                         ? "BL_EN is connected, and was low"
           : led && !power->vled.working             ? "VLED is connected, and was off"
           : power->aux_level == 0                   ? "the brightness in DPCD 722 was 0"
           : power->dimmer.level == 0                ? "PWM is connected, and was low"
                                                     : "the lamp current was 0";
}

double power_light_delay(const power_monitor *power)
{
    return chain_least_time(&power->checker, EVENT_VIDEO_ON, EVENT_BL_ON);
}

void power_finish(power_monitor *power, panelsim_time time)
{
    power_advance(power, time);
    rail_finish(&power->vdd, time);
    rail_finish(&power->vled, time);
    logic_pin_finish(&power->enable_pin, time);
    logic_pin_finish(&power->pwm_pin, time);
    pwm_finish(&power->dimmer, time, power->vdd.working && power->vled.working);
    sequence_finish(&power->checker, time);
}
