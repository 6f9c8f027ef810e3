#include "attach/watchdog.h"

#include <signal.h>
#include <unistd.h>

#include "console/interrupt.h"

enum { TICKS_PER_SECOND = 20, IMPATIENT_TICKS = 10 };

/* The design that this thread is running. */
static _Thread_local watchdog *volatile entered;
static _Thread_local pid_t own_thread;

static const void *interrupted_address(const ucontext_t *state)
{
    const void *address = NULL;
#if defined(__x86_64__)
    __builtin_memcpy(&address, &state->uc_mcontext.gregs[REG_RIP], sizeof address);
#elif defined(__aarch64__)
    __builtin_memcpy(&address, &state->uc_mcontext.pc, sizeof address);
#else
    (void)state;
#endif
    return address;
}

static void on_tick(int number, siginfo_t *details, void *state)
{
    (void)number, (void)details;
    watchdog *self = entered;
    if (!self) {
        return;
    }
    int64_t now = self->design->burst.now;
    self->idle_ticks = now == self->seen_time ? self->idle_ticks + 1 : 0;
    self->seen_time = now;
    bool impatient = atomic_load(&self->impatient) || interrupt_signal();
    if (self->idle_ticks >= self->patience * TICKS_PER_SECOND ||
        (impatient && self->idle_ticks >= IMPATIENT_TICKS)) {
        self->functions->abandon(self->design, interrupted_address(state));
    }
}

/* If no timer can be had, the design runs unwatched. */
static void watch_this_thread(watchdog *self)
{
    own_thread = own_thread ? own_thread : gettid();
    for (size_t i = 0; i < self->timer_count; i++) {
        if (self->timers[i].thread == own_thread) {
            return;
        }
    }
    /* The handler may be left by longjmp, which would leave the signal blocked. */
    struct sigaction action = {.sa_sigaction = on_tick,
                               .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGVTALRM};
    event._sigev_un._tid = own_thread;
    struct timespec tick = {.tv_nsec = 1000000000 / TICKS_PER_SECOND};
    timer_t timer;
    if (self->timer_count < WATCHED_THREADS_MAX && sigaction(SIGVTALRM, &action, NULL) == 0 &&
        timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) == 0) {
        timer_settime(timer, 0, &(struct itimerspec){tick, tick}, NULL);
        self->timers[self->timer_count].thread = own_thread;
        self->timers[self->timer_count++].timer = timer;
    }
}

typedef struct watched_work {
    watchdog *dog;
    void (*work)(void *context);
    void *context;
} watched_work;

static void do_watched_work(void *context)
{
    const watched_work *job = context;
    entered = job->dog;
    job->work(job->context);
    entered = NULL;
}

void watchdog_enter(watchdog *self, void (*work)(void *context), void *context)
{
    watch_this_thread(self);
    self->functions->enter(self->design, do_watched_work, &(watched_work){self, work, context});
    entered = NULL;
}

void watchdog_close(watchdog *self)
{
    for (size_t i = 0; i < self->timer_count; i++) {
        timer_delete(self->timers[i].timer);
    }
    self->timer_count = 0;
}
