/* The power model on its own, driven by a script whose steps may be written in any order. Times are
 * in milliseconds. */
#ifndef POWER_RIG_H
#define POWER_RIG_H

#include <math.h>

#include "power/power.h"
#include "spec/events.h"
#include "support/panels.h"
#include "support/program.h"

#define VDD PANELSIM_PIN_VDD
#define VLED PANELSIM_PIN_VLED
#define BL_EN PANELSIM_PIN_BL_EN
#define PWM PANELSIM_PIN_PWM

extern rule_ledger rig_book;
extern power_monitor *rig_power;
/* The names of the logged events, each followed by a space. */
extern char rig_log[4096];

panelsim_time ms(double milliseconds);

/* Begins a new script, with no pin connected. */
void rig_open(const panelsim_spec *spec);
void rig_level(double at, panelsim_pin pin, bool level);
void rig_volts(double at, panelsim_pin pin, double volts, double ramp);
void rig_notice(double at, power_signal signal);
/* Told only `delay` after it happened. */
void rig_notice_late(double at, double delay, power_signal signal);
/* Pulses from `start`, the last of which is cut or stretched to fall at `stop`. */
void rig_pwm(double start, double stop, double hertz, double percent);

/* Plays the script up to a time; rig_finish() also ends the run. */
void rig_play(double until);
void rig_finish(double at);

/* Writes a whole power cycle with a hot-plug and the start of the next, keeping every limit but
 * `id` (which may be NULL), whose interval lasts `seconds`. Returns when it ends. */
double rig_cycle(const panelsim_spec *spec, const char *id, double seconds);

const panelsim_rule *rig_rule(const char *id);
/* The ids with this status, between spaces. */
const char *rig_rules_with(panelsim_status status);
void assert_rule(const char *id, panelsim_status status);
void assert_measured(const char *id, panelsim_status status, double measured);

#endif
