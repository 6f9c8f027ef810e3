#include "power/chain.h"

#include <math.h>
#include <string.h>

enum { CHAIN_PARTS_MAX = 8 };

typedef struct interval_path {
    size_t count;
    interval *parts[CHAIN_PARTS_MAX];
} interval_path;

static double least(const interval *span)
{
    return fmax(span->gauge.limit->min, 0);
}

/* VDD may have been on all the time, so nothing follows from the steps that it would take. */
static bool can_be_crossed(const sequence_checker *checker, sequence_event event)
{
    return !checker->states[event].known && event > EVENT_VDD_OFF;
}

static void add_chain(sequence_checker *checker, const interval_path *path)
{
    const interval *longest = path->parts[0], *last = path->parts[path->count - 1];
    for (size_t i = 1; i < path->count; i++) {
        longest = least(path->parts[i]) > least(longest) ? path->parts[i] : longest;
    }
    size_t index = checker->interval_count - checker->stated_count;
    if (least(longest) == 0 || longest->chained || index == SEQUENCE_CHAINS_MAX) {
        return;
    }
    chain_limit *sum = &checker->chains[index];
    interval *chain = &checker->intervals[checker->interval_count++];
    *chain = (interval){
        .gauge = longest->gauge, .from = path->parts[0]->from, .to = last->to, .seconds = NAN};
    *sum = (chain_limit){.limit = *longest->gauge.limit};
    panelsim_limit *limit = &sum->limit;
    chain->gauge.limit = limit;
    limit->label = sum->label;
    limit->min = limit->max = 0;
    limit->warn_min = limit->warn_max = limit->warn_pwm_periods = NAN;
    for (size_t i = 0; i < path->count; i++) {
        interval *part = path->parts[i];
        const panelsim_limit *stated = part->gauge.limit;
        part->chained = true;
        limit->min += least(part);
        limit->max += stated->max;
        limit->inferred |= stated->inferred;
        if (stated->group) {
            limit->group = stated->group;
            limit->group_min = stated->group_min;
        }
        chain->crosses_pwm |= i > 0 && event_of_pwm(part->from);
        text_append(sum->label, sizeof sum->label, "%s%s", i ? "+" : "",
                    strchr(stated->id, '.') + 1);
    }
    rule *entry = chain->gauge.entry;
    rule_skip(entry, "%s is not connected, so only the sum %s can be judged",
              event_pin_name(path->parts[0]->to), sum->label);
    entry->result.min = limit->min;
    entry->result.max = limit->max;
    text_append(sum->label, sizeof sum->label, ", from when %s to when %s,",
                event_definitions[chain->from].happened, event_definitions[chain->to].happened);
    for (size_t i = 0; i < checker->stated_count; i++) {
        const interval *same = &checker->intervals[i];
        if (same->from == chain->from && same->to == chain->to) {
            rule_follow(entry, same->gauge.entry);
        }
    }
}

static interval *next_part(sequence_checker *checker, const interval *after, sequence_event from)
{
    size_t i = after ? (size_t)(after - checker->intervals) + 1 : 0;
    for (; i < checker->stated_count; i++) {
        interval *span = &checker->intervals[i];
        if (span->from == from && !span->gauge.limit->panel_duty) {
            return span;
        }
    }
    return NULL;
}

/* Tries every way on from `first`, depth first, until it comes to a connected pin. */
static void follow_chains(sequence_checker *checker, interval *first)
{
    interval_path path = {2, {first, next_part(checker, NULL, first->to)}};
    while (path.count > 1) {
        interval *part = path.parts[path.count - 1];
        if (part && can_be_crossed(checker, part->to) && path.count < CHAIN_PARTS_MAX) {
            path.parts[path.count++] = next_part(checker, NULL, part->to);
            continue;
        }
        if (part && checker->states[part->to].known && part->to != first->from) {
            add_chain(checker, &path);
        }
        path.count -= part == NULL;
        part = path.parts[path.count - 1];
        if (path.count > 1) {
            path.parts[path.count - 1] = next_part(checker, part, part->from);
        }
    }
}

void chains_build(sequence_checker *checker)
{
    checker->interval_count = checker->stated_count;
    for (size_t i = 0; i < checker->stated_count; i++) {
        interval *span = &checker->intervals[i];
        rule *entry = span->gauge.entry;
        if (span->chained && !rule_is_broken(entry)) {
            entry->skipped = false;
            entry->result.min = span->gauge.limit->min;
            entry->result.max = span->gauge.limit->max;
            rule_follow(entry, NULL);
        }
        span->chained = false;
    }
    for (size_t i = 0; i < checker->stated_count; i++) {
        interval *span = &checker->intervals[i];
        if (checker->states[span->from].known && can_be_crossed(checker, span->to) &&
            !span->gauge.limit->panel_duty) {
            follow_chains(checker, span);
        }
    }
}

double chain_least_time(const sequence_checker *checker, sequence_event from, sequence_event to)
{
    double reached[EVENT_COUNT];
    for (sequence_event event = 0; event < EVENT_COUNT; event++) {
        reached[event] = event == from ? 0 : NAN;
    }
    for (int step = 0; step < CHAIN_PARTS_MAX; step++) {
        for (size_t i = 0; i < checker->stated_count; i++) {
            const interval *span = &checker->intervals[i];
            if (span->to != from) {
                reached[span->to] = fmax(reached[span->to], reached[span->from] + least(span));
            }
        }
    }
    return fmax(reached[to], 0);
}
