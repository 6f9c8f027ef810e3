/* Supplies, backlight and the power sequence: the `power.*`, `supply.*` and `backlight.*` rules,
 * and the declared electrical levels. */
#ifndef POWER_POWER_H
#define POWER_POWER_H

#include "base/event_log.h"
#include "rules/ledger.h"

/* A recording or a test bench may run on for this long after its lanes have stopped. */
#define END_OF_RUN_GRACE PANELSIM_MS

typedef struct power_monitor power_monitor;

/* What the rest of the panel sees happen. Each comes with the time at which it happened at the
 * connector, which can lie before the last power_advance(): the start of video is known some
 * microseconds late, and its end up to a video_timeout late. */
typedef enum power_signal {
    POWER_LANES_ON, /* the lanes toggle; seen with VDD off too */
    POWER_LANES_OFF,
    POWER_VIDEO_ON, /* LVDS: the clock lane is valid. eDP: the no-video flag is clear */
    POWER_VIDEO_OFF,
    POWER_PIXELS_ON,  /* LVDS: the first DE since POWER_VIDEO_ON */
    POWER_PIXELS_OFF, /* LVDS: the last DE; told just before POWER_VIDEO_OFF */
    POWER_AUX_DRIVEN, /* the source begins an AUX request; seen with VDD off too */
    POWER_HPD_HIGH,
    POWER_TRAINING_START,
    POWER_TRAINING_END,
    POWER_BLACK_VIDEO, /* the panel makes its own black */
    POWER_VIDEO_SHOWN  /* the source's picture is on the screen */
} power_signal;

/* The spec, the ledger and the log must outlast the result. NULL when out of memory. */
power_monitor *power_create(const panelsim_spec *spec, rule_ledger *ledger, const event_log *log);
void power_destroy(power_monitor *power);

/* VDD, VLED, BL_EN, PWM and SELF_TEST, as in panelsim/panel.h. */
void power_set_level(power_monitor *power, panelsim_time time, panelsim_pin pin, bool level);
void power_set_voltage(power_monitor *power, panelsim_time time, panelsim_pin pin, double volts,
                       panelsim_time ramp);
void power_declare(power_monitor *power, panelsim_time time, panelsim_quantity quantity,
                   double value);
void power_notice(power_monitor *power, panelsim_time time, power_signal signal);

/* Until the lanes first toggle, they count as not connected. */
void power_expect_no_lanes(power_monitor *power);

/* The backlight as the DPCD sets it. `enable` and `level` (0 to 1) stand in for BL_EN and the PWM
 * duty; a negative one leaves that pin in charge. With `times_pwm` the duty still multiplies. */
void power_set_aux_backlight(power_monitor *power, panelsim_time time, int enable, double level,
                             bool times_pwm);

/* When a ramp next crosses a threshold or a timeout ends, or PANELSIM_NEVER. After
 * power_advance(t) it is later than t. */
panelsim_time power_next_change(const power_monitor *power);
void power_advance(power_monitor *power, panelsim_time time);

/* Whether VDD keeps the logic out of reset. */
bool power_logic_on(const power_monitor *power);
/* 0 to 1, with PWM averaged. */
double power_backlight(const power_monitor *power);
/* By BL_EN or the DPCD; true if neither is in use. */
bool power_light_enabled(const power_monitor *power);
/* A clause for a message; NULL while the backlight is on. */
const char *power_why_dark(const power_monitor *power);
/* How long video must run before the backlight may be enabled, in seconds. */
double power_light_delay(const power_monitor *power);
/* Whether an interval that can be measured says what must precede the end of video. */
bool power_orders_video_end(const power_monitor *power);
/* Video has stopped by this fault, not for a power-down, which explains the intervals around it. */
void power_explain_video_end(power_monitor *power, const rule *fault);

/* Judges what is still open when the run ends. */
void power_finish(power_monitor *power, panelsim_time time);

#endif
