/* Ends a design whose time stands still while it keeps a processor busy. */
#ifndef ATTACH_WATCHDOG_H
#define ATTACH_WATCHDOG_H

#include <stdatomic.h>
#include <sys/types.h>
#include <time.h>

#include "attach/glue/model.h"

enum { WATCHED_THREADS_MAX = 2 };

/* Starts as zeros, but for the first three. */
typedef struct watchdog {
    const design_interface *functions;
    user_design *design;
    double patience;       /* in seconds of processor time */
    atomic_bool impatient; /* nobody wants more of the design, so a moment is enough */

    struct {
        pid_t thread;
        timer_t timer;
    } timers[WATCHED_THREADS_MAX];
    size_t timer_count;
    int64_t seen_time;
    int idle_ticks;
} watchdog;

/* The design's enter(), watched. */
void watchdog_enter(watchdog *self, void (*work)(void *context), void *context);
void watchdog_close(watchdog *self);

#endif
