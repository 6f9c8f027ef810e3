#include "power/sequence.h"

#include <string.h>

#include "power/slope.h"
#include "power/verdicts.h"
#include "base/units.h"

static sequence_event undoer(sequence_event event)
{
    return event_definitions[event].undoer;
}

static bool of_pwm(sequence_event event)
{
    return event == EVENT_PWM_START || event == EVENT_PWM_STOP;
}

static bool of_adapter(sequence_event event)
{
    return event >= EVENT_ADAPTER_IN_START && event <= EVENT_ADAPTER_OUT_END;
}

static void explain_unchecked(const sequence *engine, const interval *span)
{
    rule *entry = span->meter.entry;
    sequence_event unknown = engine->states[span->from].known ? span->to : span->from;
    if (!engine->states[unknown].known) {
        rule_unchecked(entry, "%s is not connected", event_definitions[unknown].pin);
    } else if (span->from == EVENT_VDD_OFF) {
        rule_unchecked(entry, "VDD was not switched off and on again");
    } else if (of_adapter(span->from)) {
        rule_unchecked(entry, "VLED did not move between battery and adapter level");
    } else {
        rule_unchecked(entry, "the run holds no stretch from when %s to when %s",
                       event_definitions[span->from].happened,
                       event_definitions[span->to].happened);
    }
}

void sequence_init(sequence *engine, const panelsim_spec *spec, ledger *book, const event_log *log)
{
    engine->log = log;
    for (sequence_event event = 0; event < EVENT_COUNT; event++) {
        engine->states[event].known = !event_definitions[event].pin;
    }
    engine->states[EVENT_LANES_OFF].holds = true;
    engine->states[EVENT_VIDEO_OFF].holds = true;
    engine->states[EVENT_TRAINING_END].holds = true;
    /* Until VDD turns out to be off. */
    engine->states[EVENT_HPD_HIGH] =
        (event_state){.known = true, .holds = true, .before_run = true};

    const panelsim_limit *limit;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
        if (limit->from) {
            interval *span = &engine->intervals[engine->interval_count++];
            *span = (interval){.meter = gauge_open(spec, book, limit->id, ""),
                               .from = event_named(limit->from),
                               .to = event_named(limit->to),
                               .seconds = NAN};
            explain_unchecked(engine, span);
        }
    }
    engine->inputs_off = gauge_open(spec, book, "supply.inputs_off", "VDD is not connected");
}

void sequence_preset(sequence *engine, sequence_event event)
{
    const char *pin = event_definitions[event].pin;
    for (sequence_event other = 0; other < EVENT_COUNT; other++) {
        const char *its_pin = event_definitions[other].pin;
        engine->states[other].known |= its_pin && strcmp(its_pin, pin) == 0;
        engine->states[other].holds &= undoer(other) != event;
    }
    engine->states[event] = (event_state){.known = true, .holds = true, .before_run = true};
    engine->saw_vdd_off |= event == EVENT_VDD_OFF;
    if (event == EVENT_VDD_ON || event == EVENT_VDD_OFF) {
        gauge_unchecked(&engine->inputs_off, "VDD", "was never off");
    }
    for (size_t i = 0; i < engine->interval_count; i++) {
        explain_unchecked(engine, &engine->intervals[i]);
    }
}

static bool same_group(const interval *a, const interval *b)
{
    const char *group = a->meter.limit->group, *other = b->meter.limit->group;
    return group && other && strcmp(group, other) == 0;
}

static void settle_group(sequence *engine, const interval *member)
{
    double total = 0;
    for (size_t i = 0; i < engine->interval_count; i++) {
        total += same_group(member, &engine->intervals[i]) ? engine->intervals[i].seconds : 0;
    }
    for (size_t i = 0; i < engine->interval_count; i++) {
        interval *span = &engine->intervals[i];
        if (same_group(member, span) && span->deferred && span->seconds >= 0) {
            span->deferred = false;
            verdict_in_group(span, total);
        }
    }
}

static bool last_of_group(const sequence *engine, const interval *member)
{
    const interval *other = member + 1, *end = engine->intervals + engine->interval_count;
    while (other < end && !same_group(member, other)) {
        other++;
    }
    return member->meter.limit->group && other == end;
}

static void measure(sequence *engine, interval *span)
{
    const panelsim_limit *limit = span->meter.limit;
    const char *pin = event_definitions[span->from].pin;
    span->open = span->early = false;
    if (span->start.no_ramp && span->end.no_ramp && span->to == span->from + 1) {
        rule_unchecked(span->meter.entry, "%s is a 0/1 pin, with no ramp", pin);
        return;
    }
    span->seconds = interval_seconds(span);
    span->deferred = span->seconds < 0 ? span->to == EVENT_VIDEO_OFF
                                       : limit->group && span->seconds < limit->min * (1 - 1e-9);
    if (!span->deferred) {
        verdict_measured(span, engine->states[EVENT_PWM_START].holds ? engine->pwm_period : 0);
    }
    if (last_of_group(engine, span)) {
        settle_group(engine, span);
    }
}

/* Nothing more will happen in this power cycle. */
static void settle_deferred(sequence *engine)
{
    for (size_t i = 0; i < engine->interval_count; i++) {
        interval *span = &engine->intervals[i];
        if (span->deferred && span->seconds >= 0) {
            settle_group(engine, span);
        } else if (span->deferred) {
            span->deferred = false;
            verdict_measured(span, 0);
        }
    }
}

static void leave_unchecked(const interval *span, sequence_event old)
{
    rule_unchecked(span->meter.entry, "%s before the run began", event_definitions[old].happened);
}

static void reach_end(sequence *engine, interval *span, const occurrence *end)
{
    const event_state *from = &engine->states[span->from];
    if (span->early || (end->without_pwm && of_pwm(span->from))) {
        return;
    }
    if (span->open) {
        span->end = *end;
        measure(engine, span);
    } else if (from->holds && from->before_run && span->from != EVENT_VDD_OFF) {
        leave_unchecked(span, span->from);
    } else if (from->known && !from->holds && !end->before_run) {
        span->end = *end;
        span->early = true;
        /* The start can no longer come, as when VDD rises again before it was ever off. */
        if (span->to == undoer(span->from)) {
            span->start = (occurrence){.time = end->time};
            measure(engine, span);
        }
    }
}

static void reach_start(sequence *engine, interval *span, const occurrence *start)
{
    const event_state *to = &engine->states[span->to];
    if (!to->known || (start->without_pwm && of_pwm(span->to))) {
        return;
    }
    if (start->before_run) {
        span->early = false;
        leave_unchecked(span, span->from);
    } else if (span->early) {
        span->start = *start;
        measure(engine, span);
    } else if (!to->holds || span->to == undoer(span->from)) {
        span->start = *start;
        span->open = true;
    } else if (to->before_run && event_definitions[span->to].powers_up) {
        /* A run that opens on a lit panel has no order to judge, unless it shows a power-up. */
        leave_unchecked(span, span->to);
        if (engine->saw_vdd_off) {
            span->end = (occurrence){.time = 0};
            verdict_without_start(span);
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

static void blame_input(sequence *engine, const char *input, panelsim_time time)
{
    const gauge *meter = &engine->inputs_off;
    if (meter->entry &&
        rule_breach(meter->entry, PANELSIM_FAIL, time,
                    "%s driven while VDD was off; %s needs its inputs low or floating then", input,
                    panelsim_spec_info(meter->spec)->name)) {
        judge_cite(meter->entry, meter->limit);
        rule_advise(meter->entry, "The order is wrong: switch VDD on before any signal, and off "
                                  "after the last.");
    }
}

/* The states have been as they are until `time`. */
static void watch_inputs(sequence *engine, panelsim_time time)
{
    static const struct {
        sequence_event event;
        const char *name;
        panelsim_time tolerance;
    } inputs[] = {{EVENT_BL_ON, "BL_EN was", 0},
                  {EVENT_PWM_START, "PWM was", 0},
                  {EVENT_SELF_TEST_ON, "The self-test pin was", 0},
                  {EVENT_LANES_ON, "The lanes were", LINK_TOLERANCE}};
    const event_state *off = &engine->states[EVENT_VDD_OFF];
    if (!off->holds || !engine->inputs_off.entry) {
        return;
    }
    rule_pass(engine->inputs_off.entry);
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        event_state *input = &engine->states[inputs[i].event];
        panelsim_time since = later(off->time, input->time);
        if (input->holds && !input->blamed && time - since > inputs[i].tolerance) {
            input->blamed = true;
            blame_input(engine, inputs[i].name, since);
        }
    }
}

/* The panel forgets its training with its power. */
static void lose_power(sequence *engine)
{
    engine->saw_vdd_off = true;
    engine->states[EVENT_TRAINING_START].holds = false;
    engine->states[EVENT_TRAINING_END].holds = true;
    settle_deferred(engine);
    for (size_t i = 0; i < engine->interval_count; i++) {
        interval *span = &engine->intervals[i];
        span->open &= span->from != EVENT_TRAINING_START && span->from != EVENT_TRAINING_END;
        span->seconds = NAN;
    }
    for (sequence_event event = 0; event < EVENT_COUNT; event++) {
        engine->states[event].blamed = false;
    }
}

static void apply(sequence *engine, const occurrence *now)
{
    watch_inputs(engine, now->time);
    if (now->event == EVENT_AUX_REQUEST && engine->states[EVENT_VDD_OFF].holds) {
        blame_input(engine, "AUX was", now->time);
    }
    event_state *state = &engine->states[now->event];
    if (now->event >= EVENT_HPD_HIGH && state->holds && !state->before_run) {
        return;
    }
    for (size_t i = 0; i < engine->interval_count; i++) {
        interval *span = &engine->intervals[i];
        if (span->to == now->event) {
            reach_end(engine, span, now);
        }
        undo(span, now);
        if (span->from == now->event) {
            reach_start(engine, span, now);
        }
    }
    for (sequence_event other = 0; other < EVENT_COUNT; other++) {
        engine->states[other].holds &= undoer(other) != now->event;
    }
    *state = (event_state){
        .known = true, .holds = true, .before_run = now->before_run, .time = now->time};
    if (now->event == EVENT_VDD_OFF) {
        lose_power(engine);
    }
}

static void apply_first(sequence *engine)
{
    occurrence first = engine->queue[0];
    memmove(engine->queue, engine->queue + 1, --engine->queued * sizeof first);
    apply(engine, &first);
}

void sequence_add(sequence *engine, occurrence happened)
{
    const event_definition *definition = &event_definitions[happened.event];
    if (happened.event != EVENT_AUX_REQUEST) {
        event_log_add(engine->log, happened.time, "power", definition->name, "%s",
                      definition->happened);
    }
    if (engine->queued == SEQUENCE_QUEUE_MAX) {
        apply_first(engine);
    }
    size_t place = engine->queued++;
    for (; place > 0 && engine->queue[place - 1].time > happened.time; place--) {
        engine->queue[place] = engine->queue[place - 1];
    }
    engine->queue[place] = happened;
}

panelsim_time sequence_next(const sequence *engine)
{
    return engine->queued ? engine->queue[0].time : PANELSIM_NEVER;
}

void sequence_commit(sequence *engine, panelsim_time time)
{
    while (engine->queued && engine->queue[0].time <= time) {
        apply_first(engine);
    }
    watch_inputs(engine, time);
}

void sequence_finish(sequence *engine, panelsim_time time)
{
    while (engine->queued) {
        apply_first(engine);
    }
    watch_inputs(engine, time);
    settle_deferred(engine);
    for (size_t i = 0; i < engine->interval_count; i++) {
        interval *span = &engine->intervals[i];
        if (span->early) {
            verdict_without_start(span);
        } else if (span->open) {
            verdict_without_end(span, time);
        }
        span->open = span->early = false;
    }
}
