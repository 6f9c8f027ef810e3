/* Where the time of the design's thread goes. The loop says what it is doing, and another thread
 * looks in on it; reading a clock around each evaluation would take longer than the evaluation. */
#ifndef ATTACH_PROFILE_H
#define ATTACH_PROFILE_H

#include <pthread.h>
#include <stdatomic.h>

#include "attach/glue/model.h"

/* Shares of a run's wall time, which sum to 1. */
typedef struct attach_profile {
    double design;  /* evaluating the user's RTL */
    double harness; /* making clocks, and recording the outputs */
    double panel;   /* waiting for the panel and its observers */
} attach_profile;

typedef struct profiler {
    const design_burst *burst;
    atomic_bool running;
    pthread_t thread;
    int64_t samples[ACTIVITY_COUNT];
} profiler;

void profiler_start(profiler *self, const design_burst *burst);
/* All zero if it was not started, or the run was too short to sample. */
attach_profile profiler_stop(profiler *self);

#endif
