#include "power/sequence.h"

#include <string.h>

#include "base/units.h"
#include "power/chain.h"
#include "power/slope.h"
#include "power/verdicts.h"

static sequence_event undoer(sequence_event event)
{
    return event_definitions[event].undoer;
}

static bool of_adapter(sequence_event event)
{
    return event >= EVENT_ADAPTER_IN_START && event <= EVENT_ADAPTER_OUT_END;
}

static void explain_unchecked(const sequence_checker *checker, const interval *span)
{
    rule *entry = span->gauge.entry;
    sequence_event unknown = checker->states[span->from].known ? span->to : span->from;
    if (!checker->states[unknown].known) {
        rule_unchecked(entry, "%s is not connected", event_pin_name(unknown));
    } else if (span->from == EVENT_VDD_OFF) {
        rule_unchecked(entry, "VDD was not switched off and on again");
    } else if (of_adapter(span->from)) {
        rule_unchecked(entry, "VLED did not move between battery and adapter level");
    } else {
        rule_unchecked(entry, "the step from when %s to when %s never happened",
                       event_definitions[span->from].happened,
                       event_definitions[span->to].happened);
    }
}

void sequence_init(sequence_checker *checker, const panelsim_spec *spec, rule_ledger *ledger,
                   const event_log *log)
{
    checker->log = log;
    for (sequence_event event = 0; event < EVENT_COUNT; event++) {
        checker->states[event].known = !event_definitions[event].pin;
    }
    checker->states[EVENT_LANES_OFF].holds = true;
    checker->states[EVENT_VIDEO_OFF].holds = true;
    checker->states[EVENT_TRAINING_END].holds = true;
    /* Until VDD turns out to be off. */
    checker->states[EVENT_HPD_HIGH] =
        (event_state){.known = true, .holds = true, .before_run = true};

    const panelsim_limit *limit;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
        if (limit->from) {
            interval *span = &checker->intervals[checker->interval_count++];
            *span = (interval){.gauge = gauge_open(spec, ledger, limit->id, ""),
                               .from = event_named(limit->from),
                               .to = event_named(limit->to),
                               .seconds = NAN};
            explain_unchecked(checker, span);
        }
    }
    checker->stated_count = checker->interval_count;
    checker->inputs_off = gauge_open(spec, ledger, "supply.inputs_off", "VDD is not connected");
}

static void follow_connections(sequence_checker *checker)
{
    chains_build(checker);
    for (size_t i = 0; i < checker->stated_count; i++) {
        explain_unchecked(checker, &checker->intervals[i]);
    }
}

void sequence_connect_lanes(sequence_checker *checker, bool connected)
{
    static const sequence_event events[] = {EVENT_LANES_ON, EVENT_LANES_OFF, EVENT_VIDEO_ON,
                                            EVENT_VIDEO_OFF, EVENT_VIDEO_SHOWN};
    if (checker->states[EVENT_LANES_ON].known == connected) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        checker->states[events[i]].known = connected;
    }
    for (size_t i = 0; i < checker->stated_count; i++) {
        interval *span = &checker->intervals[i];
        span->open &= checker->states[span->to].known;
        span->early &= checker->states[span->from].known;
    }
    follow_connections(checker);
}

void sequence_preset(sequence_checker *checker, sequence_event event)
{
    const char *pin = event_definitions[event].pin;
    for (sequence_event other = 0; other < EVENT_COUNT; other++) {
        const char *its_pin = event_definitions[other].pin;
        checker->states[other].known |= its_pin && strcmp(its_pin, pin) == 0;
        checker->states[other].holds &= undoer(other) != event;
    }
    checker->states[event] = (event_state){.known = true, .holds = true, .before_run = true};
    checker->saw_vdd_off |= event == EVENT_VDD_OFF;
    if (event == EVENT_VDD_ON || event == EVENT_VDD_OFF) {
        gauge_unchecked(&checker->inputs_off, "VDD", "was never off");
    }
    follow_connections(checker);
}

static bool same_group(const interval *a, const interval *b)
{
    const char *group = a->gauge.limit->group, *other = b->gauge.limit->group;
    return !b->chained && group && other && strcmp(group, other) == 0;
}

static void settle_group(sequence_checker *checker, const interval *member)
{
    double total = 0;
    for (size_t i = 0; i < checker->interval_count; i++) {
        total += same_group(member, &checker->intervals[i]) ? checker->intervals[i].seconds : 0;
    }
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        if (same_group(member, span) && span->deferred && span->seconds >= 0) {
            span->deferred = false;
            verdict_in_group(span, total);
        }
    }
}

static bool completes_group(const sequence_checker *checker, const interval *member)
{
    bool last = member->gauge.limit->group != NULL;
    for (size_t i = 0; i < checker->interval_count; i++) {
        const interval *other = &checker->intervals[i];
        last &= !same_group(member, other) || !isnan(other->seconds);
    }
    return last;
}

static void measure(sequence_checker *checker, interval *span)
{
    const panelsim_limit *limit = span->gauge.limit;
    const char *pin = event_definitions[span->from].pin;
    span->open = span->early = false;
    if (span->start.no_ramp && span->end.no_ramp && span->to == span->from + 1) {
        rule_unchecked(span->gauge.entry, "%s is a 0/1 pin, with no ramp", pin);
        return;
    }
    span->seconds = interval_seconds(span);
    span->deferred = span->seconds < 0 ? span->to == EVENT_VIDEO_OFF
                                       : limit->group && span->seconds < limit->min * (1 - 1e-9);
    if (!span->deferred) {
        verdict_measured(span, checker->states[EVENT_PWM_START].holds ? checker->pwm_period : 0);
    }
    if (completes_group(checker, span)) {
        settle_group(checker, span);
    }
}

/* Nothing more will happen in this power cycle. */
static void settle_deferred(sequence_checker *checker)
{
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        if (span->deferred && span->seconds >= 0) {
            settle_group(checker, span);
        } else if (span->deferred) {
            span->deferred = false;
            verdict_measured(span, 0);
        }
    }
}

static void leave_unchecked(const interval *span, sequence_event old)
{
    rule_unchecked(span->gauge.entry, "%s before the run began", event_definitions[old].happened);
}

static void reach_end(sequence_checker *checker, interval *span, const occurrence *end)
{
    const event_state *from = &checker->states[span->from];
    if (span->early || (end->without_pwm && (event_of_pwm(span->from) || span->crosses_pwm))) {
        return;
    }
    if (span->open) {
        span->end = *end;
        span->end.time = end->pixels_until ? end->pixels_until : end->time;
        measure(checker, span);
    } else if (from->holds && from->before_run && span->from != EVENT_VDD_OFF) {
        leave_unchecked(span, span->from);
    } else if (from->known && !from->holds && !end->before_run) {
        span->end = *end;
        span->end.time = end->pixels_until ? end->pixels_until : end->time;
        span->early = true;
        /* The start can no longer come, as when VDD rises again before it was ever off. */
        if (span->to == undoer(span->from)) {
            span->start = (occurrence){.time = end->time};
            measure(checker, span);
        }
    }
}

static void reach_start(sequence_checker *checker, interval *span, const occurrence *start)
{
    const event_state *to = &checker->states[span->to];
    if (!to->known || (start->without_pwm && (event_of_pwm(span->to) || span->crosses_pwm))) {
        return;
    }
    if (start->before_run) {
        span->early = false;
        leave_unchecked(span, span->from);
    } else if (span->early) {
        span->start = *start;
        measure(checker, span);
    } else if (!to->holds || span->to == undoer(span->from)) {
        span->start = *start;
        span->open = true;
    } else if (to->before_run && event_definitions[span->to].powers_up) {
        /* A run that opens on a lit panel has no order to judge, unless it shows a power-up. */
        leave_unchecked(span, span->to);
        if (checker->saw_vdd_off) {
            span->end = (occurrence){.time = 0};
            verdict_without_start(span);
        }
    }
}

/* What came before was only a clock, so the intervals that wait for video begin again. */
static void restart_video(sequence_checker *checker, const occurrence *start)
{
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        const event_state *to = &checker->states[span->to];
        if (span->from != EVENT_VIDEO_ON || !to->known || span->seconds < 0) {
            continue;
        }
        span->start = *start;
        span->open = !to->holds;
        if (to->holds && !to->before_run) {
            span->end = (occurrence){.time = to->time};
            measure(checker, span);
        }
    }
}

static void undo(interval *span, const occurrence *now)
{
    bool video_returns = now->event == EVENT_VIDEO_ON;
    if (span->open && undoer(span->from) == now->event) {
        span->open = false;
        if (!video_returns) {
            verdict_without_end(span, now->time);
        }
    }
    if ((span->early || (span->deferred && span->seconds < 0)) && undoer(span->to) == now->event) {
        span->early = span->deferred = false;
        (video_returns ? verdict_interrupted : verdict_without_start)(span);
    }
}

static void blame_input(sequence_checker *checker, const char *input, panelsim_time time)
{
    const limit_gauge *gauge = &checker->inputs_off;
    if (gauge->entry &&
        rule_breach(gauge->entry, PANELSIM_FAIL, time,
                    "%s driven while VDD was off; %s needs its inputs low or floating then", input,
                    panelsim_spec_info(gauge->spec)->name)) {
        judge_cite(gauge->entry, gauge->limit);
        rule_advise(gauge->entry, "The order is wrong: switch VDD on before any signal, and off "
                                  "after the last.");
    }
}

/* The states have been as they are until `time`. */
static void watch_inputs(sequence_checker *checker, panelsim_time time)
{
    static const struct {
        sequence_event event;
        const char *name;
        panelsim_time tolerance;
    } inputs[] = {{EVENT_BL_ON, "BL_EN was", 0},
                  {EVENT_PWM_START, "PWM was", 0},
                  {EVENT_SELF_TEST_ON, "The self-test pin was", 0},
                  {EVENT_LANES_ON, "The lanes were", LINK_TOLERANCE}};
    const event_state *off = &checker->states[EVENT_VDD_OFF];
    if (!off->holds || !checker->inputs_off.entry) {
        return;
    }
    rule_pass(checker->inputs_off.entry);
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        event_state *input = &checker->states[inputs[i].event];
        panelsim_time since = time_max(off->time, input->time);
        if (input->holds && !input->blamed && time - since > inputs[i].tolerance) {
            input->blamed = true;
            blame_input(checker, inputs[i].name, since);
        }
    }
}

/* The panel forgets its training with its power. */
static void lose_power(sequence_checker *checker)
{
    checker->saw_vdd_off = true;
    checker->states[EVENT_TRAINING_START].holds = false;
    checker->states[EVENT_TRAINING_END].holds = true;
    settle_deferred(checker);
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        span->open &= span->from != EVENT_TRAINING_START && span->from != EVENT_TRAINING_END;
        span->seconds = NAN;
    }
    for (sequence_event event = 0; event < EVENT_COUNT; event++) {
        checker->states[event].blamed = false;
    }
}

static void apply(sequence_checker *checker, const occurrence *now)
{
    watch_inputs(checker, now->time);
    if (now->event == EVENT_AUX_REQUEST && checker->states[EVENT_VDD_OFF].holds) {
        blame_input(checker, "AUX was", now->time);
    }
    if (now->late_pixels) {
        restart_video(checker, now);
        return;
    }
    event_state *state = &checker->states[now->event];
    if (now->event >= EVENT_HPD_HIGH && state->holds && !state->before_run) {
        return;
    }
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        if (span->to == now->event) {
            reach_end(checker, span, now);
        }
        undo(span, now);
        if (span->from == now->event) {
            reach_start(checker, span, now);
        }
    }
    for (sequence_event other = 0; other < EVENT_COUNT; other++) {
        checker->states[other].holds &= undoer(other) != now->event;
    }
    *state = (event_state){
        .known = true, .holds = true, .before_run = now->before_run, .time = now->time};
    if (now->event == EVENT_VDD_OFF) {
        lose_power(checker);
    }
}

static void apply_first(sequence_checker *checker)
{
    occurrence first = checker->queue[0];
    memmove(checker->queue, checker->queue + 1, --checker->queued * sizeof first);
    apply(checker, &first);
}

void sequence_add(sequence_checker *checker, occurrence happened)
{
    const event_definition *definition = &event_definitions[happened.event];
    if (happened.late_pixels) {
        event_log_add(checker->log, happened.time, "power", NULL,
                      "the first DE followed the clock");
    } else if (happened.event != EVENT_AUX_REQUEST) {
        event_log_add(checker->log, happened.time, "power", definition->name, "%s",
                      definition->happened);
    }
    if (checker->queued == SEQUENCE_QUEUE_MAX) {
        apply_first(checker);
    }
    size_t place = checker->queued++;
    for (; place > 0 && checker->queue[place - 1].time > happened.time; place--) {
        checker->queue[place] = checker->queue[place - 1];
    }
    checker->queue[place] = happened;
}

panelsim_time sequence_next(const sequence_checker *checker)
{
    return checker->queued ? checker->queue[0].time : PANELSIM_NEVER;
}

void sequence_commit(sequence_checker *checker, panelsim_time time)
{
    while (checker->queued && checker->queue[0].time <= time) {
        apply_first(checker);
    }
    watch_inputs(checker, time);
}

void sequence_finish(sequence_checker *checker, panelsim_time time)
{
    while (checker->queued) {
        apply_first(checker);
    }
    watch_inputs(checker, time);
    settle_deferred(checker);
    for (size_t i = 0; i < checker->interval_count; i++) {
        interval *span = &checker->intervals[i];
        bool run_ends_with_video =
            span->to == EVENT_VIDEO_OFF && time - span->end.time <= END_OF_RUN_GRACE;
        if (span->early && !run_ends_with_video) {
            verdict_without_start(span);
        } else if (span->open) {
            verdict_without_end(span, time);
        }
        span->open = span->early = false;
    }
}
