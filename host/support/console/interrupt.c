#include "console/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static atomic_int caught;
static atomic_llong caught_ms;

double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* timeout(1) and CI runners send one request twice, to the process and to its group. */
static void on_signal(int number)
{
    long long now_ms = (long long)(wall_seconds() * 1e3);
    if (!caught) {
        caught_ms = now_ms;
        caught = number;
    } else if (now_ms - caught_ms > 1000) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void interrupt_catch(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);

    struct sigaction hangup;
    sigaction(SIGHUP, NULL, &hangup);
    if (hangup.sa_handler != SIG_IGN) { /* as under nohup */
        sigaction(SIGHUP, &action, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

int interrupt_signal(void)
{
    return caught;
}
