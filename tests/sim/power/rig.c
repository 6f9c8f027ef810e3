#include "rig.h"

#include <stdlib.h>

typedef enum action { SET_LEVEL, SET_VOLTS, NOTICE } action;

typedef struct step {
    panelsim_time time, span;
    size_t order;
    action what;
    int target;
    double value;
} step;

rule_ledger rig_book;
power_monitor *rig_power;
char rig_log[4096];

static step script[20000];
static size_t step_count, played;

static void log_name(void *context, const panelsim_event *event)
{
    text_append(context, sizeof rig_log, "%s ", event->name);
}

static const event_log sink = {log_name, rig_log};

panelsim_time ms(double milliseconds)
{
    return llround(milliseconds * (double)PANELSIM_MS);
}

void rig_open(const panelsim_spec *spec)
{
    power_destroy(rig_power);
    rig_book.count = step_count = played = 0;
    rig_log[0] = '\0';
    rig_power = power_create(spec, &rig_book, &sink);
}

static void add(double at, double span, action what, int target, double value)
{
    if (step_count == COUNT_OF(script)) {
        cr_assert_fail("the script is too long");
    }
    script[step_count] = (step){ms(at), ms(span), step_count, what, target, value};
    step_count++;
}

void rig_level(double at, panelsim_pin pin, bool level)
{
    add(at, 0, SET_LEVEL, pin, level);
}

void rig_volts(double at, panelsim_pin pin, double volts, double ramp)
{
    add(at, ramp, SET_VOLTS, pin, volts);
}

void rig_notice_late(double at, double delay, power_signal signal)
{
    add(at + delay, delay, NOTICE, signal, 0);
}

void rig_notice(double at, power_signal signal)
{
    rig_notice_late(at, 0, signal);
}

void rig_pwm(double start, double stop, double hertz, double percent)
{
    double period = 1000 / hertz;
    for (int i = 0; start + i * period < stop - 1e-6; i++) {
        double rise = start + i * period;
        rig_volts(rise, PWM, 3.3, 0);
        rig_volts(rise + period < stop - 1e-6 ? rise + period * percent / 100 : stop, PWM, 0, 0);
    }
}

static int by_time(const void *left, const void *right)
{
    const step *a = left, *b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->order < b->order ? -1 : 1;
}

void rig_play(double until)
{
    qsort(script + played, step_count - played, sizeof *script, by_time);
    for (; played < step_count && script[played].time <= ms(until); played++) {
        const step *next = &script[played];
        power_advance(rig_power, next->time);
        if (power_next_change(rig_power) <= next->time) {
            cr_assert_fail("the next change is not in the future");
        }
        if (next->what == SET_LEVEL) {
            power_set_level(rig_power, next->time, next->target, next->value != 0);
        } else if (next->what == SET_VOLTS) {
            power_set_voltage(rig_power, next->time, next->target, next->value, next->span);
        } else {
            power_notice(rig_power, next->time - next->span, next->target);
        }
    }
    power_advance(rig_power, ms(until));
}

void rig_finish(double at)
{
    rig_play(at);
    power_finish(rig_power, ms(at));
}

/* The order of a power cycle, with gaps in ms that every panel accepts. */
static const struct {
    sequence_event event;
    double gap;
} cycle[] = {
    {EVENT_VDD_RISE, 10},         {EVENT_VDD_ON, 2},         {EVENT_BLACK_VIDEO, 1},
    {EVENT_HPD_HIGH, 10},         {EVENT_TRAINING_START, 2}, {EVENT_TRAINING_END, 2},
    {EVENT_VIDEO_ON, 2},          {EVENT_VIDEO_SHOWN, 17},   {EVENT_VLED_RISE, 300},
    {EVENT_VLED_ON, 2},           {EVENT_PWM_START, 12},     {EVENT_BL_ON, 12},
    {EVENT_ADAPTER_IN_START, 30}, {EVENT_ADAPTER_IN_END, 6}, {EVENT_ADAPTER_OUT_START, 30},
    {EVENT_ADAPTER_OUT_END, 6},   {EVENT_BL_OFF, 30.123},    {EVENT_PWM_STOP, 12},
    {EVENT_VLED_FALL, 12},        {EVENT_VLED_OFF, 2},       {EVENT_VIDEO_OFF, 220},
    {EVENT_VDD_FALL, 10},         {EVENT_VDD_OFF, 2},
};

static void ramp_between(panelsim_pin pin, double volts, const double *at, sequence_event start)
{
    double length = at[start + 1] - at[start];
    rig_volts(at[start] - length / 8, pin, volts, length / 0.8);
}

static void write_link(const panelsim_info *info, const double *at)
{
    bool edp = info->link == PANELSIM_EDP;
    rig_notice(at[edp ? EVENT_TRAINING_START : EVENT_VIDEO_ON], POWER_LANES_ON);
    if (edp) {
        rig_notice(at[EVENT_HPD_HIGH], POWER_HPD_HIGH);
        rig_notice(at[EVENT_TRAINING_START], POWER_TRAINING_START);
        rig_notice(at[EVENT_TRAINING_END], POWER_TRAINING_END);
    }
    rig_notice(at[EVENT_BLACK_VIDEO], POWER_BLACK_VIDEO);
    rig_notice_late(at[EVENT_VIDEO_ON], 0.01, POWER_VIDEO_ON);
    rig_notice(at[EVENT_VIDEO_SHOWN], POWER_VIDEO_SHOWN);
    rig_notice_late(at[EVENT_VIDEO_OFF], 45, POWER_VIDEO_OFF);
    rig_notice_late(at[EVENT_VIDEO_OFF], 45, POWER_LANES_OFF);
}

double rig_cycle(const panelsim_spec *spec, const char *id, double seconds)
{
    const panelsim_limit *moved = id ? panelsim_spec_find_limit(spec, id) : NULL;
    sequence_event from = moved ? event_named(moved->from) : EVENT_COUNT;
    sequence_event to = moved ? event_named(moved->to) : EVENT_COUNT;
    double at[EVENT_COUNT], latest = 0;
    for (size_t i = 0; i < COUNT_OF(cycle); i++) {
        bool is_moved = cycle[i].event == to && i > 0;
        at[cycle[i].event] = is_moved ? at[from] + 1000 * seconds : latest + cycle[i].gap;
        latest = fmax(latest, at[cycle[i].event]);
    }
    rig_open(spec);
    rig_volts(0, VDD, 0, 0);
    rig_volts(0, BL_EN, 0, 0);
    ramp_between(VDD, 3.3, at, EVENT_VDD_RISE);
    ramp_between(VDD, 0, at, EVENT_VDD_FALL);
    rig_volts(at[EVENT_BL_ON], BL_EN, 3.3, 0);
    rig_volts(at[EVENT_BL_OFF], BL_EN, 0, 0);
    if (panelsim_spec_info(spec)->backlight == PANELSIM_LED) {
        rig_volts(0, VLED, 0, 0);
        rig_volts(0, PWM, 0, 0);
        ramp_between(VLED, 12, at, EVENT_VLED_RISE);
        ramp_between(VLED, 19, at, EVENT_ADAPTER_IN_START);
        ramp_between(VLED, 12, at, EVENT_ADAPTER_OUT_START);
        ramp_between(VLED, 0, at, EVENT_VLED_FALL);
        rig_pwm(at[EVENT_PWM_START], at[EVENT_PWM_STOP], 1000, 50);
    }
    write_link(panelsim_spec_info(spec), at);
    double again = latest + (to == EVENT_VDD_RISE ? 1000 * seconds : 600);
    rig_volts(again - 0.25, VDD, 3.3, 2.5);
    return again + 5;
}

const panelsim_rule *rig_rule(const char *id)
{
    const rule *entry = ledger_find(&rig_book, id);
    cr_assert_not_null(entry, "no rule %s", id);
    return &entry->result;
}

const char *rig_rules_with(panelsim_status status)
{
    char ids[2048] = "";
    for (size_t i = 0; i < rig_book.count; i++) {
        if (rig_book.results[i]->status == status) {
            text_append(ids, sizeof ids, "%s%s", *ids ? " " : "", rig_book.results[i]->id);
        }
    }
    return scratch_format("%s", ids);
}

void assert_rule(const char *id, panelsim_status status)
{
    const panelsim_rule *result = rig_rule(id);
    cr_assert_eq(result->status, status, "%s (%s) is %d, not %d, at %g: %s", id, result->cites,
                 result->status, status, result->measured, result->message);
}

void assert_measured(const char *id, panelsim_status status, double measured)
{
    assert_rule(id, status);
    const panelsim_rule *result = rig_rule(id);
    cr_assert(fabs(result->measured - measured) <= 1e-6 * fabs(measured) + 1e-12,
              "%s (%s) measured %.9g, not %.9g", id, result->cites, result->measured, measured);
}
