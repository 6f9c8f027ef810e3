#include "power/power.h"

#include <stdlib.h>

#include "power/logic_pin.h"
#include "power/pwm.h"
#include "power/rail.h"
#include "base/units.h"

/* How late the link's events can be told, beyond the panel's own timeouts. */
#define LINK_DELAY (2 * PANELSIM_MS)
/* A recording that opens in mid-stream shows its first eDP video within this time. */
#define FIRST_FRAMES (50 * PANELSIM_MS)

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

/* What the panel has been told of the link. */
typedef struct link_state {
    bool lanes, video, training;
    bool fresh; /* it has neither trained nor carried video yet */
    panelsim_time lanes_since;
} link_state;

struct power {
    const panelsim_info *info;
    panelsim_time now;
    panelsim_time start; /* when the first pin was connected */
    panelsim_time unpowered_since;
    bool vled_was_working;
    sequence engine;
    rail vdd, vled;
    logic_pin enable_pin, pwm_pin, self_test_pin;
    pwm dimmer;
    gauge declared[PANELSIM_QUANTITY_COUNT];
    double lamp_level;
    link_state link;

    bool enable_known, enabled;
    int aux_enable;
    double aux_level;
    bool aux_times_pwm;
};

power *power_create(const panelsim_spec *spec, ledger *book, const event_log *log)
{
    power *supply = calloc(1, sizeof *supply);
    if (!supply) {
        return NULL;
    }
    supply->info = panelsim_spec_info(spec);
    supply->start = supply->unpowered_since = PANELSIM_NEVER;
    supply->vled_was_working = supply->enabled = supply->link.fresh = true;
    supply->lamp_level = 1;
    supply->aux_enable = -1;
    supply->aux_level = -1;

    sequence_init(&supply->engine, spec, book, log);
    rail_init(&supply->vdd, RAIL_VDD, spec, book, &supply->engine);
    rail_init(&supply->vled, RAIL_VLED, spec, book, &supply->engine);
    for (int i = 0; i < PANELSIM_QUANTITY_COUNT; i++) {
        supply->declared[i] = gauge_open(spec, book, quantities[i].id, "the source declared none");
    }
    static const char *const levels[] = {"backlight.enable_high", "backlight.enable_low",
                                         "backlight.pwm_high", "backlight.pwm_low"};
    gauge gauges[COUNT_OF(levels)];
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        gauges[i] = gauge_open(spec, book, levels[i], "");
    }
    logic_pin_init(&supply->enable_pin, "BL_EN", gauges[0], gauges[1]);
    logic_pin_init(&supply->pwm_pin, "PWM", gauges[2], gauges[3]);
    logic_pin_init(&supply->self_test_pin, "SELF_TEST", (gauge){0}, (gauge){0});
    pwm_init(&supply->dimmer, spec, book, &supply->engine);
    return supply;
}

void power_destroy(power *supply)
{
    free(supply);
}

static void add_event(power *supply, sequence_event event, panelsim_time time)
{
    sequence_add(&supply->engine, (occurrence){.event = event, .time = time});
}

/* Whether what is first seen at `time` could have been going on before the run. */
static bool may_predate_run(const power *supply, panelsim_time time, panelsim_time within)
{
    return !supply->engine.saw_vdd_off && supply->unpowered_since == PANELSIM_NEVER &&
           time - (supply->start == PANELSIM_NEVER ? 0 : supply->start) <= within;
}

static void update_enable(power *supply, panelsim_time time)
{
    bool by_aux = supply->aux_enable >= 0;
    bool enabled = by_aux ? supply->aux_enable : supply->enable_pin.high;
    if (!by_aux && !supply->enable_pin.connected) {
        return;
    }
    if (!supply->enable_known) {
        supply->enable_known = true;
        supply->enabled = enabled && !by_aux;
        sequence_preset(&supply->engine, supply->enabled ? EVENT_BL_ON : EVENT_BL_OFF);
    }
    if (enabled != supply->enabled) {
        supply->enabled = enabled;
        supply->dimmer.enables += enabled;
        sequence_add(&supply->engine,
                     (occurrence){.event = enabled ? EVENT_BL_ON : EVENT_BL_OFF,
                                  .time = time,
                                  .without_pwm = supply->aux_level >= 0 && !supply->aux_times_pwm});
    }
}

static void update_pwm(power *supply, panelsim_time time)
{
    pwm *dimmer = &supply->dimmer;
    if (!dimmer->connected) {
        pwm_connect(dimmer, time, supply->pwm_pin.high);
    } else if (dimmer->high != supply->pwm_pin.high) {
        bool old = may_predate_run(supply, time, dimmer->slowest) &&
                   !supply->engine.states[EVENT_VLED_OFF].holds;
        pwm_edge(dimmer, time, supply->pwm_pin.high, old);
    }
}

/* Tells the rest of the model that a logic pin may have changed. */
static void pass_on(power *supply, const logic_pin *pin, panelsim_time time, bool was_high)
{
    if (pin == &supply->enable_pin) {
        update_enable(supply, time);
    } else if (pin == &supply->pwm_pin) {
        update_pwm(supply, time);
    } else if (!supply->engine.states[EVENT_SELF_TEST_ON].known) {
        sequence_preset(&supply->engine, pin->high ? EVENT_SELF_TEST_ON : EVENT_SELF_TEST_OFF);
    } else if (pin->high != was_high) {
        add_event(supply, pin->high ? EVENT_SELF_TEST_ON : EVENT_SELF_TEST_OFF, time);
    }
}

static void watch_rails(power *supply, panelsim_time time)
{
    bool logic_dies = !supply->vdd.working && supply->unpowered_since == PANELSIM_NEVER;
    if (logic_dies || (supply->vled_was_working && !supply->vled.working)) {
        pwm_lose_supply(&supply->dimmer);
    }
    if (logic_dies) {
        supply->unpowered_since = time;
        supply->link.training = supply->link.fresh = false;
    } else if (supply->vdd.working) {
        supply->unpowered_since = PANELSIM_NEVER;
    }
    supply->vled_was_working = supply->vled.working;
}

static panelsim_time next_pin_change(const power *supply)
{
    panelsim_time edge = earlier(earlier(supply->enable_pin.edge, supply->pwm_pin.edge),
                                 earlier(supply->self_test_pin.edge, supply->dimmer.timeout));
    return earlier(edge, earlier(rail_next_change(&supply->vdd), rail_next_change(&supply->vled)));
}

static panelsim_time link_delay(const power *supply)
{
    const panelsim_info *info = supply->info;
    bool active = supply->link.video || supply->link.lanes;
    return LINK_DELAY + time_of(info->lock_time) + (active ? time_of(info->video_timeout) : 0);
}

/* No pin has an event in the making before this time. */
static panelsim_time pins_decided_until(const power *supply)
{
    return earlier(pwm_undecided_from(&supply->dimmer),
                   earlier(rail_undecided_from(&supply->vdd), rail_undecided_from(&supply->vled)));
}

panelsim_time power_next_change(const power *supply)
{
    panelsim_time first = sequence_next(&supply->engine);
    bool ready = first < pins_decided_until(supply);
    return earlier(next_pin_change(supply),
                   ready ? later(first + link_delay(supply), supply->now + 1) : PANELSIM_NEVER);
}

void power_advance(power *supply, panelsim_time time)
{
    supply->now = later(supply->now, time);
    for (panelsim_time next; (next = next_pin_change(supply)) <= supply->now;) {
        rail_advance(&supply->vdd, next);
        rail_advance(&supply->vled, next);
        watch_rails(supply, next);
        logic_pin *pins[] = {&supply->enable_pin, &supply->pwm_pin, &supply->self_test_pin};
        for (size_t i = 0; i < COUNT_OF(pins); i++) {
            if (pins[i]->edge <= next) {
                logic_pin_take_edge(pins[i]);
                pass_on(supply, pins[i], next, !pins[i]->high);
            }
        }
        pwm_advance(&supply->dimmer, next);
    }
    if (supply->engine.queued || supply->engine.states[EVENT_VDD_OFF].holds) {
        sequence_commit(&supply->engine,
                        earlier(supply->now - link_delay(supply), pins_decided_until(supply) - 1));
    }
}

static rail *rail_of(power *supply, panelsim_pin pin)
{
    return pin == PANELSIM_PIN_VDD ? &supply->vdd : pin == PANELSIM_PIN_VLED ? &supply->vled : NULL;
}

static logic_pin *logic_pin_of(power *supply, panelsim_pin pin)
{
    switch (pin) {
    case PANELSIM_PIN_BL_EN:
        return &supply->enable_pin;
    case PANELSIM_PIN_PWM:
        return &supply->pwm_pin;
    case PANELSIM_PIN_SELF_TEST:
        return &supply->self_test_pin;
    default:
        return NULL;
    }
}

/* `volts` is NAN for a 0/1 pin. */
static void set_pin(power *supply, panelsim_time time, panelsim_pin pin, bool level, double volts,
                    panelsim_time ramp)
{
    supply->start = earlier(supply->start, time);
    power_advance(supply, time);
    rail *line = rail_of(supply, pin);
    logic_pin *input = logic_pin_of(supply, pin);
    if (line) {
        isnan(volts) ? rail_set_level(line, time, level)
                     : rail_set_voltage(line, time, volts, ramp);
        watch_rails(supply, time);
    } else if (input) {
        bool was_high = input->high;
        isnan(volts) ? logic_pin_set_level(input, level)
                     : logic_pin_set_voltage(input, time, volts, ramp);
        pass_on(supply, input, time, was_high);
    }
    power_advance(supply, time);
}

void power_set_level(power *supply, panelsim_time time, panelsim_pin pin, bool level)
{
    set_pin(supply, time, pin, level, NAN, 0);
}

void power_set_voltage(power *supply, panelsim_time time, panelsim_pin pin, double volts,
                       panelsim_time ramp)
{
    /* A simulator's unknown value is a floating pin. */
    double bounded = isnan(volts) ? 0 : fmax(-1e6, fmin(1e6, volts));
    set_pin(supply, time, pin, false, bounded, later(earlier(ramp, PANELSIM_TIME_MAX - time), 0));
}

void power_declare(power *supply, panelsim_time time, panelsim_quantity quantity, double value)
{
    if ((unsigned)quantity >= PANELSIM_QUANTITY_COUNT || isnan(value)) {
        return;
    }
    const gauge *meter = &supply->declared[quantity];
    if (quantity == PANELSIM_LAMP_CURRENT) {
        supply->lamp_level = fmin(fmax(value / gauge_typical(meter, value), 0), 1);
    }
    /* An inverter that is switched off declares nothing but that. */
    if (quantity < PANELSIM_LAMP_CURRENT || value != 0) {
        gauge_read(meter, time, value, quantities[quantity].subject);
    }
}

static void start_video(power *supply, panelsim_time time)
{
    link_state *link = &supply->link;
    if (link->video) {
        return;
    }
    panelsim_time within = supply->info->link == PANELSIM_EDP
                               ? FIRST_FRAMES
                               : LINK_TOLERANCE + time_of(supply->info->lock_time);
    bool old = link->fresh && may_predate_run(supply, link->lanes_since, LINK_TOLERANCE) &&
               may_predate_run(supply, time, within);
    link->video = true;
    link->fresh = false;
    sequence_add(&supply->engine,
                 (occurrence){.event = EVENT_VIDEO_ON, .time = time, .before_run = old});
}

/* Adds `event` if it changes `state`. */
static void switch_state(power *supply, bool *state, bool on, sequence_event event,
                         panelsim_time time)
{
    if (*state != on) {
        *state = on;
        add_event(supply, event, time);
    }
}

void power_notice(power *supply, panelsim_time time, power_signal signal)
{
    power_advance(supply, time);
    link_state *link = &supply->link;
    bool unpowered = time >= supply->unpowered_since;
    switch (signal) {
    case POWER_LANES_ON:
        link->lanes_since = link->lanes ? link->lanes_since : time;
        switch_state(supply, &link->lanes, true, EVENT_LANES_ON, time);
        /* A receiver without power sees no clock, but the source's LVDS has begun. */
        if (unpowered && supply->info->link == PANELSIM_LVDS) {
            start_video(supply, time);
        }
        break;
    case POWER_LANES_OFF:
        switch_state(supply, &link->video, false, EVENT_VIDEO_OFF, time);
        switch_state(supply, &link->lanes, false, EVENT_LANES_OFF, time);
        break;
    case POWER_VIDEO_ON:
        start_video(supply, time);
        break;
    case POWER_VIDEO_OFF:
        /* Likewise, the source's video ends with its lanes, not with the receiver's power. */
        if (!unpowered || !link->lanes) {
            switch_state(supply, &link->video, false, EVENT_VIDEO_OFF, time);
        }
        break;
    case POWER_TRAINING_START:
        link->fresh = false;
        switch_state(supply, &link->training, true, EVENT_TRAINING_START, time);
        break;
    case POWER_TRAINING_END:
        switch_state(supply, &link->training, false, EVENT_TRAINING_END, time);
        break;
    case POWER_AUX_DRIVEN:
        if (unpowered) {
            add_event(supply, EVENT_AUX_REQUEST, time);
        }
        break;
    case POWER_HPD_HIGH:
        sequence_add(&supply->engine, (occurrence){.event = EVENT_HPD_HIGH,
                                                   .time = time,
                                                   .before_run = may_predate_run(supply, time, 0)});
        break;
    case POWER_BLACK_VIDEO:
        add_event(supply, EVENT_BLACK_VIDEO, time);
        break;
    case POWER_VIDEO_SHOWN:
        add_event(supply, EVENT_VIDEO_SHOWN, time);
        break;
    }
}

void power_set_aux_backlight(power *supply, panelsim_time time, int enable, double level,
                             bool times_pwm)
{
    power_advance(supply, time);
    /* The DPCD's reset switches off a light that only the DPCD had on. */
    if (enable < 0 && supply->aux_enable > 0 && !supply->enable_pin.connected) {
        supply->aux_enable = 0;
        update_enable(supply, time);
    }
    supply->aux_enable = enable < 0 ? -1 : enable != 0;
    supply->aux_level = fmin(level, 1);
    supply->aux_times_pwm = times_pwm;
    update_enable(supply, time);
}

bool power_logic_on(const power *supply)
{
    return supply->vdd.working;
}

double power_backlight(const power *supply)
{
    bool led = supply->info->backlight == PANELSIM_LED;
    if (!supply->enabled || (led && !supply->vled.working)) {
        return 0;
    }
    bool by_aux = supply->aux_level >= 0;
    double duty = !by_aux || supply->aux_times_pwm ? supply->dimmer.level : 1;
    return duty * (by_aux ? supply->aux_level : 1) * (led ? 1 : supply->lamp_level);
}

void power_finish(power *supply, panelsim_time time)
{
    power_advance(supply, time);
    rail_finish(&supply->vdd, time);
    rail_finish(&supply->vled, time);
    logic_pin_finish(&supply->enable_pin, time);
    logic_pin_finish(&supply->pwm_pin, time);
    pwm_finish(&supply->dimmer, time, supply->vdd.working && supply->vled.working);
    sequence_finish(&supply->engine, time);
}
