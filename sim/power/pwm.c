#include "power/pwm.h"

#include "base/units.h"
#include "power/slope.h"

/* Until a period is known, a phase may last this long. A longer one counts as a steady level. */
#define FIRST_TIMEOUT (250 * PANELSIM_MS)

enum { TIMEOUT_PERIODS = 3, ODD_PERIODS_MAX = 2, LEVEL_STEPS = 10000 };

static void explain_unchecked(const pwm_monitor *monitor, const char *reason)
{
    gauge_unchecked(&monitor->frequency, "PWM", reason);
    gauge_unchecked(&monitor->duty, "PWM", reason);
    gauge_unchecked(&monitor->low_duty, "PWM", reason);
}

void pwm_init(pwm_monitor *monitor, const panelsim_spec *spec, rule_ledger *ledger,
              sequence_checker *checker)
{
    *monitor = (pwm_monitor){
        .checker = checker, .timeout = PANELSIM_NEVER, .marks = {{-1, 0}, {-1, 0}}, .level = 1};
    monitor->frequency = gauge_open(spec, ledger, "backlight.pwm_frequency", "");
    monitor->duty = gauge_open(spec, ledger, "backlight.pwm_duty", "");
    monitor->low_duty = gauge_open(spec, ledger, "backlight.pwm_low_duty", "");
    monitor->slowest = time_of(1 / fmax(gauge_min(&monitor->frequency, 100), 1));
    explain_unchecked(monitor, "is not connected");
}

static void judge_low_duty(const limit_gauge *gauge, panelsim_time time, double hertz,
                           double percent)
{
    if (!gauge->entry) {
        return;
    }
    const panelsim_limit *limit = gauge->limit;
    if (percent * (1 + 1e-9) >= limit->below_duty) {
        rule_pass(gauge->entry);
        return;
    }
    /* The sheets ask for less than the figure, so the figure itself is a warning. */
    judgement result = judge_value(limit, hertz, 0);
    if (result.status == PANELSIM_PASS && hertz * (1 + 1e-9) < limit->max) {
        rule_pass_with(gauge->entry, time, hertz);
        return;
    }
    if (rule_breach(gauge->entry, result.status == PANELSIM_FAIL ? PANELSIM_FAIL : PANELSIM_WARN,
                    time, "PWM ran at %s with a duty of %s; under %s duty, %s needs less than %s",
                    units_format(hertz, "Hz").text, units_format(percent, "%").text,
                    units_format(limit->below_duty, "%").text,
                    panelsim_spec_info(gauge->spec)->name, units_format(limit->max, "Hz").text)) {
        judge_cite(gauge->entry, limit);
        gauge->entry->result.measured = hertz;
        rule_advise(gauge->entry, "Lower the frequency or raise the duty.");
    }
}

static void judge_period(pwm_monitor *monitor, panelsim_time time, panelsim_time period,
                         panelsim_time width)
{
    double hertz = 1 / seconds_of(period);
    double percent = 100 * (double)width / (double)period;
    monitor->judged = true;
    const limit_gauge *gauges[] = {&monitor->frequency, &monitor->duty};
    for (int i = 0; i < 2; i++) {
        if (!gauges[i]->entry) {
            continue;
        }
        double value = i == 0 ? hertz : percent;
        judgement result = judge_value(gauges[i]->limit, value, 0);
        bool kept =
            result.status > PANELSIM_PASS && result.status > gauges[i]->entry->result.status;
        if (judge_record(gauges[i]->entry, gauges[i]->spec, gauges[i]->limit, result, time, value,
                         "PWM ran at %s with a duty of %s",
                         kept ? units_format(hertz, "Hz").text : "",
                         kept ? units_format(percent, "%").text : "")) {
            rule_advise(gauges[i]->entry, "%s the %s to %s or %s.",
                        result.too_low ? "Raise" : "Lower", i == 0 ? "frequency" : "duty",
                        units_format(result.bound, gauges[i]->limit->unit).text,
                        result.too_low ? "more" : "less");
        }
    }
    judge_low_duty(&monitor->low_duty, time, hertz, percent);
}

static void judge_steady(pwm_monitor *monitor)
{
    gauge_unchecked(&monitor->frequency, "PWM", "was held high, so it has no frequency");
    gauge_read(&monitor->duty, monitor->rise, 100, "The PWM duty");
    judge_low_duty(&monitor->low_duty, monitor->rise, 0, 100);
}

/* What a burst leaves unjudged when it ends. Two spells of light at full duty look like one slow
 * period, but for the enable between them. */
static void judge_remainder(pwm_monitor *monitor, panelsim_time time)
{
    if (monitor->period && !monitor->judged && monitor->enables - monitor->enables_at_start < 2) {
        judge_period(monitor, monitor->rise - monitor->period, monitor->period, monitor->width);
    } else if (!monitor->judged &&
               (monitor->high ? time : monitor->fall) - monitor->rise > monitor->slowest) {
        judge_steady(monitor);
    }
}

static bool alike(panelsim_time a, panelsim_time b)
{
    return (a > b ? a - b : b - a) <= b / 50;
}

static void stop(pwm_monitor *monitor)
{
    judge_remainder(monitor, monitor->fall);
    /* After a whole pulse, nothing shows where in the low phase the source stopped. */
    bool whole = monitor->period && alike(monitor->fall - monitor->rise, monitor->width);
    sequence_add(monitor->checker,
                 (occurrence){.event = EVENT_PWM_STOP,
                              .time = monitor->fall,
                              .slack = whole ? monitor->period - monitor->width : 0});
    monitor->running = monitor->steady = monitor->judged = false;

    monitor->period = 0;
    monitor->timeout = PANELSIM_NEVER;
    monitor->level = 0;
}

void pwm_connect(pwm_monitor *monitor, panelsim_time time, bool high)
{
    monitor->connected = true;
    monitor->high = monitor->running = monitor->steady = high;
    monitor->rise = time;
    monitor->level = high;
    sequence_preset(monitor->checker, high ? EVENT_PWM_START : EVENT_PWM_STOP);
    explain_unchecked(monitor, "did not run for a whole period");
}

/* A change of frequency, or the start of a burst, makes up to two periods that are unlike the one
 * before. Those are not judged; more of them in a row are what the source means to send. */
static void complete_period(pwm_monitor *monitor, panelsim_time time)
{
    panelsim_time period = time - monitor->rise;
    bool repeated = monitor->period && alike(period, monitor->period);
    monitor->odd_periods = monitor->period ? monitor->odd_periods : 0;
    monitor->width = monitor->fall - monitor->rise;
    monitor->period = monitor->checker->pwm_period = period;
    monitor->rise = time;
    monitor->level = round(LEVEL_STEPS * (double)monitor->width / (double)period) / LEVEL_STEPS;
    monitor->marks[0].rise = monitor->marks[1].rise = -1;
    monitor->odd_periods = repeated ? 0 : monitor->odd_periods + 1;
    if (repeated || monitor->odd_periods > ODD_PERIODS_MAX) {
        judge_period(monitor, time - period, period, monitor->width);
    }
}

/* Pulses so slow that each timed out are PWM after all if they come evenly, unless each has its own
 * enable. */
static void watch_slow_pulses(pwm_monitor *monitor, panelsim_time time)
{
    pulse_mark first = monitor->marks[0], second = monitor->marks[1];
    panelsim_time period = time - second.rise;
    if (first.rise >= 0 && period > FIRST_TIMEOUT && alike(period, second.rise - first.rise) &&
        monitor->enables - first.enables < 2) {
        judge_period(monitor, second.rise, period, monitor->fall - second.rise);
    }
    monitor->marks[0] = second;
    monitor->marks[1] = (pulse_mark){time, monitor->enables};
}

void pwm_edge(pwm_monitor *monitor, panelsim_time time, bool high, bool before_run)
{
    monitor->high = high;
    if (!high) {
        monitor->fall = time;
    } else if (monitor->running && !monitor->steady && time > monitor->rise) {
        complete_period(monitor, time);
    } else {
        watch_slow_pulses(monitor, time);
        if (!monitor->running) {
            monitor->enables_at_start = monitor->enables;
            sequence_add(
                monitor->checker,
                (occurrence){.event = EVENT_PWM_START, .time = time, .before_run = before_run});
        }
        monitor->running = true;
        monitor->steady = false;
        monitor->rise = time;
    }
    if (!monitor->period) {
        monitor->level = high;
    }
    panelsim_time patience = time_max(TIMEOUT_PERIODS * monitor->period, 2 * monitor->slowest);
    monitor->timeout =
        time + (monitor->period ? time_min(patience, 4 * FIRST_TIMEOUT) : FIRST_TIMEOUT);
}

void pwm_advance(pwm_monitor *monitor, panelsim_time time)
{
    if (monitor->timeout > time) {
        return;
    }
    if (!monitor->high) {
        stop(monitor);
        return;
    }
    judge_steady(monitor);
    monitor->steady = true;
    monitor->period = monitor->checker->pwm_period = 0;
    monitor->timeout = PANELSIM_NEVER;
    monitor->level = 1;
}

void pwm_lose_supply(pwm_monitor *monitor)
{
    monitor->marks[0].rise = monitor->marks[1].rise = -1;
    if (monitor->running && !monitor->high && !monitor->period) {
        stop(monitor);
    }
}

panelsim_time pwm_undecided_from(const pwm_monitor *monitor)
{
    return monitor->running && !monitor->high ? monitor->fall : PANELSIM_NEVER;
}

void pwm_finish(pwm_monitor *monitor, panelsim_time time, bool supplied)
{
    /* A run that ends within a low phase shows no stop, unless a supply has gone by then. */
    panelsim_time low_phase =
        monitor->period ? monitor->period + monitor->period / 50 : FIRST_TIMEOUT;
    if (monitor->running && !monitor->high && (time - monitor->fall > low_phase || !supplied)) {
        stop(monitor);
    } else if (monitor->running) {
        judge_remainder(monitor, time);
    }
}
