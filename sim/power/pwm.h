/* The PWM pin's edges as a start, a stop, a frequency and a duty. */
#ifndef POWER_PWM_H
#define POWER_PWM_H

#include "power/sequence.h"

typedef struct pulse_mark {
    panelsim_time rise; /* -1 for none */
    int64_t enables;
} pulse_mark;

typedef struct pwm_monitor {
    sequence_checker *checker;
    limit_gauge frequency, duty, low_duty;
    panelsim_time slowest; /* the longest period in range */
    bool connected, high, running;
    bool steady; /* this high phase is no pulse: it has outlasted a period, or its start is unknown
                  */
    bool judged; /* some period, since it started */
    int odd_periods; /* in a row, each unlike the one before */
    int64_t enables_at_start;
    panelsim_time rise, fall;
    panelsim_time period, width; /* the last whole ones; 0 while unknown */
    panelsim_time timeout;       /* when this phase will have lasted too long to be part of one */
    int64_t enables;             /* how often the backlight has been enabled */
    pulse_mark marks[2]; /* of the last two rising edges, if they began no measured period */
    double level;        /* the light's, 0 to 1 */
} pwm_monitor;

void pwm_init(pwm_monitor *monitor, const panelsim_spec *spec, rule_ledger *ledger,
              sequence_checker *checker);
void pwm_connect(pwm_monitor *monitor, panelsim_time time, bool high);
/* `before_run`: a start now may be no more than the first edge of a recording. */
void pwm_edge(pwm_monitor *monitor, panelsim_time time, bool high, bool before_run);
void pwm_advance(pwm_monitor *monitor, panelsim_time time);
/* A supply has gone, so a low pin that has shown no period has stopped. */
void pwm_lose_supply(pwm_monitor *monitor);
/* A stop may still come at this time; PANELSIM_NEVER if none is in the making. */
panelsim_time pwm_undecided_from(const pwm_monitor *monitor);
void pwm_finish(pwm_monitor *monitor, panelsim_time time, bool supplied);

#endif
