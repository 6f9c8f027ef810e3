#include "attach/profile.h"

#include <time.h>

static void *look_in(void *context)
{
    profiler *self = context;
    while (atomic_load(&self->running)) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        self->samples[__atomic_load_n(&self->burst->activity, __ATOMIC_RELAXED)]++;
    }
    return NULL;
}

void profiler_start(profiler *self, const design_burst *burst)
{
    self->burst = burst;
    atomic_store(&self->running, true);
    if (pthread_create(&self->thread, NULL, look_in, self) != 0) {
        atomic_store(&self->running, false);
    }
}

attach_profile profiler_stop(profiler *self)
{
    if (atomic_exchange(&self->running, false)) {
        pthread_join(self->thread, NULL);
    }
    const int64_t *samples = self->samples;
    double all = (double)(samples[IN_DESIGN] + samples[IN_LOOP] + samples[IN_PANEL]);
    if (all == 0) {
        return (attach_profile){0};
    }
    return (attach_profile){.design = (double)samples[IN_DESIGN] / all,
                            .harness = (double)samples[IN_LOOP] / all,
                            .panel = (double)samples[IN_PANEL] / all};
}
