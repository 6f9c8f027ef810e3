/* The named events between which a power sequence's intervals run. */
#ifndef SPEC_EVENTS_H
#define SPEC_EVENTS_H

#include <stdbool.h>

/* The start and end of each ramp are neighbours, and events on the link come last. */
typedef enum sequence_event {
    EVENT_VDD_RISE,
    EVENT_VDD_ON,
    EVENT_VDD_FALL,
    EVENT_VDD_OFF,
    EVENT_VLED_RISE,
    EVENT_VLED_ON,
    EVENT_VLED_FALL,
    EVENT_VLED_OFF,
    EVENT_ADAPTER_IN_START,
    EVENT_ADAPTER_IN_END,
    EVENT_ADAPTER_OUT_START,
    EVENT_ADAPTER_OUT_END,
    EVENT_PWM_START,
    EVENT_PWM_STOP,
    EVENT_BL_ON,
    EVENT_BL_OFF,
    EVENT_SELF_TEST_ON,
    EVENT_SELF_TEST_OFF,
    EVENT_LANES_ON,
    EVENT_LANES_OFF,
    EVENT_VIDEO_ON,
    EVENT_VIDEO_OFF,
    EVENT_TRAINING_START,
    EVENT_TRAINING_END,
    EVENT_HPD_HIGH,
    EVENT_BLACK_VIDEO,
    EVENT_VIDEO_SHOWN,
    EVENT_AUX_REQUEST, /* only while VDD is off; no interval can name it */
    EVENT_COUNT
} sequence_event;

typedef struct event_definition {
    const char *name;      /* as panel files spell it */
    const char *pin;       /* NULL for an event on the link */
    sequence_event undoer; /* the event after which this one no longer holds */
    bool powers_up;        /* a step towards a lit picture */
    const char *happened;  /* a clause for messages and the log */
    const char *done;      /* completes "Wait until ..." */
    const char *action;    /* completes "Wait longer before ..." */
} event_definition;

extern const event_definition event_definitions[EVENT_COUNT];

static inline bool event_of_pwm(sequence_event event)
{
    return event == EVENT_PWM_START || event == EVENT_PWM_STOP;
}

/* What must be connected for the event to be seen. */
const char *event_pin_name(sequence_event event);

/* EVENT_COUNT if there is no such event. */
sequence_event event_named(const char *name);

#endif
