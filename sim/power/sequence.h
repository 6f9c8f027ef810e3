/* The engine behind every panel's power sequence: it takes named events, puts them in time order
 * and judges the intervals that the panel file states between them. */
#ifndef POWER_SEQUENCE_H
#define POWER_SEQUENCE_H

#include "base/event_log.h"
#include "power/gauge.h"
#include "power/power.h"
#include "spec/events.h"
#include "spec/spec.h"

enum { SEQUENCE_QUEUE_MAX = 256, SEQUENCE_CHAINS_MAX = 8 };

/* The link is seen a word or a marker at a time, so its events are only this exact. */
#define LINK_TOLERANCE (50 * PANELSIM_US)

typedef struct occurrence {
    sequence_event event;
    panelsim_time time;
    panelsim_time slack; /* it may have been meant to happen up to this much later */
    bool no_ramp;        /* from a 0/1 pin */
    bool before_run;     /* first seen now, but it may have been so for any time */
    bool without_pwm;    /* the brightness comes over AUX */
    /* LVDS, where a bare clock counts as video for as long as a blanking could last: */
    bool late_pixels;           /* this video_on is the first DE, long after the clock began */
    panelsim_time pixels_until; /* this video_off came long after the last DE; else 0 */
} occurrence;

typedef struct interval {
    limit_gauge gauge;
    sequence_event from, to;
    bool open;  /* `start` has happened, and the end is awaited */
    bool early; /* `end` has happened, out of order */
    occurrence start, end;
    double seconds;   /* the last measurement, or NAN */
    bool deferred;    /* that is short, and what follows decides how bad it is */
    bool chained;     /* it cannot be measured, and is part of a chain */
    bool crosses_pwm; /* it is a chain through the PWM pin */
} interval;

typedef struct chain_limit {
    panelsim_limit limit;
    char label[200];
} chain_limit;

typedef struct event_state {
    bool known; /* its pin is connected */
    bool holds; /* it has happened and has not been undone */
    bool before_run;
    bool blamed; /* for being driven while VDD is off */
    panelsim_time time;
} event_state;

typedef struct sequence_checker {
    const event_log *log;
    event_state states[EVENT_COUNT];
    bool saw_vdd_off;
    panelsim_time pwm_period; /* the last one measured, or 0 */
    limit_gauge inputs_off;
    size_t stated_count, interval_count; /* the panel file's intervals come first, then chains */
    interval intervals[SPEC_LIMITS_MAX + SEQUENCE_CHAINS_MAX];
    chain_limit chains[SEQUENCE_CHAINS_MAX];
    size_t queued;
    occurrence queue[SEQUENCE_QUEUE_MAX];
} sequence_checker;

void sequence_init(sequence_checker *checker, const panelsim_spec *spec, rule_ledger *ledger,
                   const event_log *log);

/* The event's pin is connected, and the event has held since before the run. */
void sequence_preset(sequence_checker *checker, sequence_event event);
/* The lanes count as connected unless this says otherwise. */
void sequence_connect_lanes(sequence_checker *checker, bool connected);
/* Logs an event and queues it, because events become known out of order. */
void sequence_add(sequence_checker *checker, occurrence happened);
/* The time of the first queued event, or PANELSIM_NEVER. */
panelsim_time sequence_next(const sequence_checker *checker);
/* Judges the events up to `time`, before which no more will come. */
void sequence_commit(sequence_checker *checker, panelsim_time time);
void sequence_finish(sequence_checker *checker, panelsim_time time);

#endif
