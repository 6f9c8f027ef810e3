/* Where the time of a run goes. The loop says what it is doing, and another thread looks in on it;
 * reading a clock around each evaluation would take longer than the evaluation. */
#ifndef ATTACH_PROFILE_H
#define ATTACH_PROFILE_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Shares of a run's time, which sum to 1. */
typedef struct attach_profile {
    double design;  /* evaluating the user's RTL */
    double harness; /* making clocks, and watching the outputs */
    double panel;   /* passing on changes, and all that the panel and its observers do */
} attach_profile;

typedef enum activity { IN_LOOP, IN_DESIGN, IN_PANEL, IN_HOST, ACTIVITY_COUNT } activity;

typedef struct profiler {
    atomic_int doing;
    atomic_bool running;
    pthread_t thread;
    int64_t samples[ACTIVITY_COUNT];
} profiler;

static inline void profiler_enter(profiler *self, activity doing)
{
    atomic_store_explicit(&self->doing, (int)doing, memory_order_relaxed);
}

void profiler_start(profiler *self);
/* All zero if it was not started, or the run was too short to sample. */
attach_profile profiler_stop(profiler *self);

#endif
