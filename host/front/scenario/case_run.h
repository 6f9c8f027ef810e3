/* One case on its way: a child process, its judgement, and the files that a failure leaves. */
#ifndef SCENARIO_CASE_RUN_H
#define SCENARIO_CASE_RUN_H

#include <sys/types.h>

#include "base/junit.h"
#include "scenario/scenario.h"

typedef enum case_run_phase { CASE_WAITING, CASE_RUNNING, CASE_TRACING, CASE_OVER } case_run_phase;

typedef struct case_run {
    /* Set by the caller, with the rest zeroed. */
    const scenario_case *scenario;
    const char *program; /* absolute, like the folder */
    const char *folder;  /* its own, for what it writes */
    double timeout;
    bool one_thread;
    bool accepts; /* it is not judged, but makes its frames the reference */

    /* Once it is over. */
    junit_result result;
    const char *summary, *details; /* NULL for a pass, but for the summary of what was accepted */
    double seconds;

    case_run_phase phase;
    pool memory;
    pid_t child;
    double started, deadline;
    bool stopped, abandoned;
    string_list complaints;
} case_run;

/* It may be over at once, if it could not be started. */
void case_run_start(case_run *self);
/* Moves it on, without waiting. */
void case_run_poll(case_run *self);
/* Asks it to end now. It must still be polled until it is over. */
void case_run_abandon(case_run *self);
void case_run_free(case_run *self);

#endif
