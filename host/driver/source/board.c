#include "source/board.h"

#include "base/units.h"

#define RIPPLE_HALF_PERIOD (50 * PANELSIM_US)

static double level_of(const board *pins, setting id)
{
    return pins->config->set.value[id];
}

static void set_pin(const board *pins, panelsim_pin pin, double volts, panelsim_time ramp)
{
    panelsim_set_voltage(pins->panel, pins->reached, pin, volts, ramp);
}

static void set_enable(const board *pins, bool on)
{
    if (pins->config->info->backlight == PANELSIM_CCFL) {
        panelsim_set_level(pins->panel, pins->reached, PANELSIM_PIN_BL_EN, on);
    } else {
        set_pin(pins, PANELSIM_PIN_BL_EN,
                level_of(pins, on ? SETTING_ENABLE_HIGH : SETTING_ENABLE_LOW), 0);
    }
}

static void set_pwm(const board *pins, bool high)
{
    set_pin(pins, PANELSIM_PIN_PWM, level_of(pins, high ? SETTING_PWM_HIGH : SETTING_PWM_LOW), 0);
}

static void set_self_test(const board *pins, bool on)
{
    if (pins->config->info->link == PANELSIM_EDP) {
        panelsim_set_level(pins->panel, pins->reached, PANELSIM_PIN_SELF_TEST, on);
    }
}

static void declare(const board *pins, panelsim_quantity quantity, setting id)
{
    panelsim_declare(pins->panel, pins->reached, quantity, level_of(pins, id));
}

void board_open(board *pins, panelsim_panel *panel, const source_config *config)
{
    *pins = (board){.panel = panel, .config = config, .reached = panelsim_now(panel)};
    for (board_step step = 0; step < BOARD_STEPS; step++) {
        pins->due[step] = PANELSIM_NEVER;
    }
    declare(pins, PANELSIM_LANE_SWING, SETTING_LANE_SWING);
    declare(pins, PANELSIM_LANE_COMMON_MODE, SETTING_LANE_COMMON_MODE);
    if (config->info->link == PANELSIM_LVDS) {
        for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
            panelsim_declare_skew(panel, pins->reached, lane, 0);
        }
    } else if (level_of(pins, SETTING_AUX) != 0) {
        declare(pins, PANELSIM_AUX_SWING, SETTING_AUX_SWING);
        declare(pins, PANELSIM_AUX_COMMON_MODE, SETTING_AUX_COMMON_MODE);
    }
    if (config->request->video_only) {
        return;
    }
    set_pin(pins, PANELSIM_PIN_VDD, 0, 0);
    set_enable(pins, false);
    set_self_test(pins, false);
    if (config->info->backlight == PANELSIM_CCFL) {
        declare(pins, PANELSIM_LAMP_CURRENT, SETTING_LAMP_CURRENT);
        declare(pins, PANELSIM_LAMP_FREQUENCY, SETTING_LAMP_FREQUENCY);
        declare(pins, PANELSIM_LAMP_IGNITION, SETTING_LAMP_IGNITION);
    } else {
        set_pin(pins, PANELSIM_PIN_VLED, 0, 0);
        set_pwm(pins, false);
    }
}

void board_schedule(board *pins, board_step step, panelsim_time time)
{
    panelsim_time now = panelsim_now(pins->panel);
    pins->due[step] = time > now ? time : now;
}

void board_keep_light(board *pins, unsigned steps)
{
    for (board_step step = BOARD_VLED_UP; step <= BOARD_ADAPTER_OUT; step++) {
        pins->due[step] = steps >> step & 1 ? pins->due[step] : PANELSIM_NEVER;
    }
}

unsigned board_cancel_light(board *pins)
{
    unsigned steps = 0;
    for (board_step step = BOARD_VLED_UP; step <= BOARD_ADAPTER_OUT; step++) {
        steps |= (unsigned)(pins->due[step] != PANELSIM_NEVER) << step;
    }
    board_keep_light(pins, 0);
    return steps;
}

panelsim_time board_ramp_tail(const board *pins, setting id)
{
    return settings_time(&pins->config->set, id) / 8;
}

panelsim_time board_ramp(const board *pins, setting id)
{
    return settings_time(&pins->config->set, id) + 2 * board_ramp_tail(pins, id);
}

panelsim_time board_last_due(const board *pins)
{
    panelsim_time last = 0;
    for (board_step step = 0; step < BOARD_PWM_EDGE; step++) {
        last = pins->due[step] != PANELSIM_NEVER && pins->due[step] > last ? pins->due[step] : last;
    }
    return last;
}

static panelsim_time pwm_edge_time(const board *pins, int64_t edge)
{
    int64_t period = edge / 2;
    double periods = (double)period + (edge % 2 ? level_of(pins, SETTING_PWM_DUTY) / 100 : 0);
    return pins->pwm_origin + time_of(periods / level_of(pins, SETTING_PWM_FREQUENCY));
}

static void make_pwm_edge(board *pins)
{
    bool rising = pins->pwm_edges % 2 == 0;
    panelsim_time next = pwm_edge_time(pins, ++pins->pwm_edges);
    /* The last pulse is stretched to the scheduled stop, so that this is a falling edge. */
    if (rising || next < pins->due[BOARD_PWM_OFF]) {
        set_pwm(pins, rising);
        pins->due[BOARD_PWM_EDGE] = level_of(pins, SETTING_PWM_DUTY) < 100 ? next : PANELSIM_NEVER;
    }
}

static void turn_ripple(board *pins)
{
    pins->ripple_high = !pins->ripple_high;
    double swing = level_of(pins, SETTING_RIPPLE) / (pins->ripple_high ? 2 : -2);
    panelsim_time next = pins->reached + RIPPLE_HALF_PERIOD;
    /* It settles before the supply falls, so as not to move the fall's thresholds. */
    bool last = next + 2 * RIPPLE_HALF_PERIOD > pins->due[BOARD_VDD_DOWN];
    set_pin(pins, PANELSIM_PIN_VDD, level_of(pins, SETTING_VDD) + (last ? 0 : swing),
            RIPPLE_HALF_PERIOD);
    pins->due[BOARD_RIPPLE_TURN] = last ? PANELSIM_NEVER : next;
}

static void ramp_to(const board *pins, panelsim_pin pin, double volts, setting ramp)
{
    set_pin(pins, pin, volts, board_ramp(pins, ramp));
}

static void make_step(board *pins, board_step step)
{
    switch (step) {
    case BOARD_VDD_UP:
        ramp_to(pins, PANELSIM_PIN_VDD, level_of(pins, SETTING_VDD), SETTING_VDD_RISE);
        break;
    case BOARD_VDD_DOWN:
        pins->due[BOARD_RIPPLE_ON] = pins->due[BOARD_RIPPLE_TURN] = PANELSIM_NEVER;
        set_self_test(pins, false);
        ramp_to(pins, PANELSIM_PIN_VDD, 0, SETTING_VDD_FALL);
        break;
    case BOARD_RIPPLE_ON:
    case BOARD_RIPPLE_TURN:
        turn_ripple(pins);
        break;
    case BOARD_SELF_TEST_ON:
        set_self_test(pins, true);
        break;
    case BOARD_VLED_UP:
    case BOARD_ADAPTER_OUT:
        ramp_to(pins, PANELSIM_PIN_VLED, level_of(pins, SETTING_VLED),
                step == BOARD_VLED_UP ? SETTING_VLED_RISE : SETTING_ADAPTER_OUT);
        break;
    case BOARD_ADAPTER_IN:
        ramp_to(pins, PANELSIM_PIN_VLED, level_of(pins, SETTING_VLED_ADAPTER), SETTING_ADAPTER_IN);
        break;
    case BOARD_VLED_DOWN:
        ramp_to(pins, PANELSIM_PIN_VLED, 0, SETTING_VLED_FALL);
        break;
    case BOARD_ENABLE_ON:
    case BOARD_ENABLE_OFF:
        set_enable(pins, step == BOARD_ENABLE_ON);
        break;
    case BOARD_PWM_ON:
        pins->pwm_origin = pins->reached;
        pins->pwm_edges = 0;
        if (level_of(pins, SETTING_PWM_DUTY) > 0) {
            make_pwm_edge(pins);
        }
        break;
    case BOARD_PWM_OFF:
        pins->due[BOARD_PWM_EDGE] = PANELSIM_NEVER;
        set_pwm(pins, false);
        break;
    default:
        make_pwm_edge(pins);
    }
}

void board_run(board *pins, lane_sender *sender, panelsim_time until)
{
    while (!panelsim_stopped(pins->panel)) {
        board_step next = 0;
        for (board_step step = 1; step < BOARD_STEPS; step++) {
            next = pins->due[step] < pins->due[next] ? step : next;
        }
        if (pins->due[next] > until) {
            break;
        }
        pins->reached = pins->due[next];
        pins->due[next] = PANELSIM_NEVER;
        sender_run(sender, pins->reached);
        make_step(pins, next);
    }
    sender_run(sender, until);
}
