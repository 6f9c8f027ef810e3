#include "power/pwm.h"

#include "power/slope.h"
#include "base/units.h"

/* Until a period is known, a phase may last this long. A longer one counts as a steady level. */
#define FIRST_TIMEOUT (250 * PANELSIM_MS)

enum { TIMEOUT_PERIODS = 3, LEVEL_STEPS = 10000 };

static void explain_unchecked(const pwm *meter, const char *reason)
{
    gauge_unchecked(&meter->frequency, "PWM", reason);
    gauge_unchecked(&meter->duty, "PWM", reason);
    gauge_unchecked(&meter->low_duty, "PWM", reason);
}

void pwm_init(pwm *meter, const panelsim_spec *spec, ledger *book, sequence *engine)
{
    *meter =
        (pwm){.engine = engine, .timeout = PANELSIM_NEVER, .marks = {{-1, 0}, {-1, 0}}, .level = 1};
    meter->frequency = gauge_open(spec, book, "backlight.pwm_frequency", "");
    meter->duty = gauge_open(spec, book, "backlight.pwm_duty", "");
    meter->low_duty = gauge_open(spec, book, "backlight.pwm_low_duty", "");
    meter->slowest = time_of(1 / fmax(gauge_min(&meter->frequency, 100), 1));
    explain_unchecked(meter, "is not connected");
}

static void judge_low_duty(const gauge *meter, panelsim_time time, double hertz, double percent)
{
    if (!meter->entry) {
        return;
    }
    const panelsim_limit *limit = meter->limit;
    if (percent * (1 + 1e-9) >= limit->below_duty) {
        rule_pass(meter->entry);
        return;
    }
    /* The sheets ask for less than the figure, so the figure itself is a warning. */
    judgement result = judge_value(limit, hertz, 0);
    if (result.status == PANELSIM_PASS && hertz * (1 + 1e-9) < limit->max) {
        rule_pass_with(meter->entry, time, hertz);
        return;
    }
    if (rule_breach(meter->entry, result.status == PANELSIM_FAIL ? PANELSIM_FAIL : PANELSIM_WARN,
                    time, "PWM ran at %s with a duty of %s; under %s duty, %s needs less than %s",
                    units_format(hertz, "Hz").text, units_format(percent, "%").text,
                    units_format(limit->below_duty, "%").text,
                    panelsim_spec_info(meter->spec)->name, units_format(limit->max, "Hz").text)) {
        judge_cite(meter->entry, limit);
        meter->entry->result.measured = hertz;
        rule_advise(meter->entry, "Lower the frequency or raise the duty.");
    }
}

static void judge_period(pwm *meter, panelsim_time time, panelsim_time period, panelsim_time width)
{
    double hertz = 1 / seconds_of(period);
    double percent = 100 * (double)width / (double)period;
    meter->judged = true;
    const gauge *gauges[] = {&meter->frequency, &meter->duty};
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
    judge_low_duty(&meter->low_duty, time, hertz, percent);
}

static void judge_steady(pwm *meter)
{
    gauge_unchecked(&meter->frequency, "PWM", "was held high, so it has no frequency");
    gauge_read(&meter->duty, meter->rise, 100, "The PWM duty");
    judge_low_duty(&meter->low_duty, meter->rise, 0, 100);
}

/* What a burst leaves unjudged when it ends. Two spells of light at full duty look like one slow
 * period, but for the enable between them. */
static void judge_remainder(pwm *meter, panelsim_time time)
{
    if (meter->period && !meter->judged && meter->enables - meter->enables_at_start < 2) {
        judge_period(meter, meter->rise - meter->period, meter->period, meter->width);
    } else if (!meter->judged &&
               (meter->high ? time : meter->fall) - meter->rise > meter->slowest) {
        judge_steady(meter);
    }
}

static bool alike(panelsim_time a, panelsim_time b)
{
    return (a > b ? a - b : b - a) <= b / 50;
}

static void stop(pwm *meter)
{
    judge_remainder(meter, meter->fall);
    /* After a whole pulse, nothing shows where in the low phase the source stopped. */
    bool whole = meter->period && alike(meter->fall - meter->rise, meter->width);
    sequence_add(meter->engine, (occurrence){.event = EVENT_PWM_STOP,
                                             .time = meter->fall,
                                             .slack = whole ? meter->period - meter->width : 0});
    meter->running = meter->steady = meter->judged = false;

    meter->period = 0;
    meter->timeout = PANELSIM_NEVER;
    meter->level = 0;
}

void pwm_connect(pwm *meter, panelsim_time time, bool high)
{
    meter->connected = true;
    meter->high = meter->running = meter->steady = high;
    meter->rise = time;
    meter->level = high;
    sequence_preset(meter->engine, high ? EVENT_PWM_START : EVENT_PWM_STOP);
    explain_unchecked(meter, "did not run for a whole period");
}

/* One odd period, as when the frequency changes or a burst begins, is not judged. */
static void complete_period(pwm *meter, panelsim_time time)
{
    panelsim_time period = time - meter->rise;
    bool repeated = meter->period && alike(period, meter->period);
    meter->width = meter->fall - meter->rise;
    meter->period = meter->engine->pwm_period = period;
    meter->rise = time;
    meter->level = round(LEVEL_STEPS * (double)meter->width / (double)period) / LEVEL_STEPS;
    meter->marks[0].rise = meter->marks[1].rise = -1;
    if (repeated) {
        judge_period(meter, time - period, period, meter->width);
    }
}

/* Pulses so slow that each timed out are PWM after all if they come evenly, unless each has its own
 * enable. */
static void watch_slow_pulses(pwm *meter, panelsim_time time)
{
    pulse_mark first = meter->marks[0], second = meter->marks[1];
    panelsim_time period = time - second.rise;
    if (first.rise >= 0 && period > FIRST_TIMEOUT && alike(period, second.rise - first.rise) &&
        meter->enables - first.enables < 2) {
        judge_period(meter, second.rise, period, meter->fall - second.rise);
    }
    meter->marks[0] = second;
    meter->marks[1] = (pulse_mark){time, meter->enables};
}

void pwm_edge(pwm *meter, panelsim_time time, bool high, bool before_run)
{
    meter->high = high;
    if (!high) {
        meter->fall = time;
    } else if (meter->running && !meter->steady && time > meter->rise) {
        complete_period(meter, time);
    } else {
        watch_slow_pulses(meter, time);
        if (!meter->running) {
            meter->enables_at_start = meter->enables;
            sequence_add(
                meter->engine,
                (occurrence){.event = EVENT_PWM_START, .time = time, .before_run = before_run});
        }
        meter->running = true;
        meter->steady = false;
        meter->rise = time;
    }
    if (!meter->period) {
        meter->level = high;
    }
    panelsim_time patience = later(TIMEOUT_PERIODS * meter->period, 2 * meter->slowest);
    meter->timeout = time + (meter->period ? earlier(patience, 4 * FIRST_TIMEOUT) : FIRST_TIMEOUT);
}

void pwm_advance(pwm *meter, panelsim_time time)
{
    if (meter->timeout > time) {
        return;
    }
    if (!meter->high) {
        stop(meter);
        return;
    }
    judge_steady(meter);
    meter->steady = true;
    meter->period = meter->engine->pwm_period = 0;
    meter->timeout = PANELSIM_NEVER;
    meter->level = 1;
}

void pwm_lose_supply(pwm *meter)
{
    meter->marks[0].rise = meter->marks[1].rise = -1;
    if (meter->running && !meter->high && !meter->period) {
        stop(meter);
    }
}

panelsim_time pwm_undecided_from(const pwm *meter)
{
    return meter->running && !meter->high ? meter->fall : PANELSIM_NEVER;
}

void pwm_finish(pwm *meter, panelsim_time time, bool supplied)
{
    /* A run that ends within a low phase shows no stop, unless a supply has gone by then. */
    panelsim_time low_phase = meter->period ? meter->period + meter->period / 50 : FIRST_TIMEOUT;
    if (meter->running && !meter->high && (time - meter->fall > low_phase || !supplied)) {
        stop(meter);
    } else if (meter->running) {
        judge_remainder(meter, time);
    }
}
