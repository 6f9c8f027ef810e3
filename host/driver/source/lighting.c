#include "source/lighting.h"

#include "base/units.h"
#include "mode/mode.h"

#define ADAPTER_PAUSE (2 * PANELSIM_MS)
enum { PWM_PERIODS_MIN = 3, SETTLING_FRAMES = 2 };

static bool has_leds(const source_run *run)
{
    return run->config->info->backlight == PANELSIM_LED;
}

/* A CCFL has only its enable. */
static panelsim_time led_time(const source_run *run, setting id)
{
    return has_leds(run) ? settings_time(run->set, id) : 0;
}

light_chain lighting_up_chain(const source_run *run)
{
    const bool *given = run->set->given;
    light_chain chain = {.pwm = -led_time(run, SETTING_PWM_TO_BACKLIGHT),
                         .exact =
                             given[SETTING_VIDEO_TO_VLED] || given[SETTING_VIDEO_TO_BACKLIGHT]};
    panelsim_time vled_rise =
        chain.pwm - led_time(run, SETTING_VLED_TO_PWM) - led_time(run, SETTING_VLED_RISE);
    chain.vled = has_leds(run) ? vled_rise - board_ramp_tail(&run->pins, SETTING_VLED_RISE) : 0;
    chain.earliest = time_min(0, time_min(chain.vled, chain.pwm));
    panelsim_time by_vled = vled_rise - led_time(run, SETTING_VIDEO_TO_VLED);
    panelsim_time by_enable = -settings_time(run->set, SETTING_VIDEO_TO_BACKLIGHT);
    if (chain.exact) {
        chain.video = given[SETTING_VIDEO_TO_VLED] ? by_vled : by_enable;
    } else {
        double settling = SETTLING_FRAMES / mode_frame_rate(&run->modes[run->mode_index]);
        panelsim_time by_frames = -time_of(fmin(settling + run->config->info->lock_time, 60));
        chain.video = time_min(time_min(by_vled, by_enable), time_min(by_frames, chain.earliest));
    }
    return chain;
}

light_chain lighting_down_chain(const source_run *run)
{
    const bool *given = run->set->given;
    light_chain chain = {.pwm = led_time(run, SETTING_BACKLIGHT_TO_PWM),
                         .exact =
                             given[SETTING_VLED_TO_VIDEO] || given[SETTING_BACKLIGHT_TO_VIDEO]};
    panelsim_time vled_fall = chain.pwm + led_time(run, SETTING_PWM_TO_VLED);
    chain.vled = has_leds(run) ? vled_fall - board_ramp_tail(&run->pins, SETTING_VLED_FALL) : 0;
    chain.earliest = time_min(0, time_min(chain.vled, chain.pwm));
    panelsim_time by_vled =
        vled_fall + led_time(run, SETTING_VLED_FALL) + led_time(run, SETTING_VLED_TO_VIDEO);
    panelsim_time by_enable = settings_time(run->set, SETTING_BACKLIGHT_TO_VIDEO);
    chain.video = !chain.exact                   ? time_max(by_vled, by_enable)
                  : given[SETTING_VLED_TO_VIDEO] ? by_vled
                                                 : by_enable;
    return chain;
}

panelsim_time lighting_schedule_up(source_run *run, const light_chain *chain, panelsim_time enable)
{
    board *pins = &run->pins;
    board_schedule(pins, BOARD_ENABLE_ON, enable);
    if (!has_leds(run)) {
        return enable;
    }
    board_schedule(pins, BOARD_VLED_UP, enable + chain->vled);
    board_schedule(pins, BOARD_PWM_ON, enable + chain->pwm);
    panelsim_time settled =
        time_max(enable, enable + chain->vled + board_ramp(pins, SETTING_VLED_RISE));
    if (settings_int(run->set, SETTING_ADAPTER)) {
        board_schedule(pins, BOARD_ADAPTER_IN, settled + ADAPTER_PAUSE);
        settled += 2 * ADAPTER_PAUSE + board_ramp(pins, SETTING_ADAPTER_IN);
        board_schedule(pins, BOARD_ADAPTER_OUT, settled);
        settled += ADAPTER_PAUSE + board_ramp(pins, SETTING_ADAPTER_OUT);
    }
    bool judged = panelsim_spec_find_limit(panelsim_panel_spec(run->panel), "backlight.pwm_duty");
    double periods = judged ? PWM_PERIODS_MIN : 0;
    return time_max(settled, enable + time_max(0, chain->pwm) +
                                 time_of(periods / run->set->value[SETTING_PWM_FREQUENCY]));
}

panelsim_time lighting_schedule_down(source_run *run, const light_chain *chain,
                                     panelsim_time enable)
{
    board_schedule(&run->pins, BOARD_ENABLE_OFF, enable);
    if (!has_leds(run)) {
        return enable;
    }
    board_schedule(&run->pins, BOARD_PWM_OFF, enable + chain->pwm);
    board_schedule(&run->pins, BOARD_VLED_DOWN, enable + chain->vled);
    return enable + chain->vled + board_ramp(&run->pins, SETTING_VLED_FALL);
}
