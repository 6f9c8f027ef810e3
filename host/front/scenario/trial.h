/* One case on its way: a child process, its judgement, and the files that a failure leaves. */
#ifndef SCENARIO_TRIAL_H
#define SCENARIO_TRIAL_H

#include <sys/types.h>

#include "scenario/scenario.h"
#include "base/junit.h"

typedef enum trial_phase { TRIAL_WAITING, TRIAL_RUNNING, TRIAL_TRACING, TRIAL_OVER } trial_phase;

typedef struct trial {
    /* Set by the caller, with the rest zeroed. */
    const scenario_case *scenario;
    const char *program; /* absolute, like the folder */
    const char *folder;  /* its own, for what it writes */
    double timeout;
    bool one_thread;

    /* Once it is over. */
    junit_result result;
    const char *summary, *details; /* NULL for a pass */
    double seconds;

    trial_phase phase;
    pool memory;
    pid_t child;
    double started, deadline;
    bool stopped, abandoned;
    string_list complaints;
} trial;

/* It may be over at once, if it could not be started. */
void trial_start(trial *self);
/* Moves it on, without waiting. */
void trial_poll(trial *self);
/* Asks it to end now. It must still be polled until it is over. */
void trial_abandon(trial *self);
void trial_free(trial *self);

#endif
