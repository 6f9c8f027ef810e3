#include "attach/relay.h"

#include <pthread.h>
#include <stdlib.h>

enum { RING_BLOCKS = 6, WAIT_NS = 20000000 };

/* Of a design that is compiled into one function, the stack can be large. */
#define STACK_BYTES ((size_t)64 << 20)

struct relay {
    recorder *source;
    pin_block *blocks;
    bool threaded;
    pthread_t thread;

    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t wake_maker, wake_taker;
    size_t made, taken, released;
    bool running; /* the second thread owns the recorder */
    bool closing;
};

static void *keep_filling(void *context)
{
    relay *self = context;
    pthread_mutex_lock(&self->lock);
    while (!self->closing) {
        if (!self->running || self->made - self->released == RING_BLOCKS ||
            !recorder_can_fill(self->source)) {
            pthread_cond_wait(&self->wake_maker, &self->lock);
            continue;
        }
        pin_block *block = &self->blocks[self->made % RING_BLOCKS];
        pthread_mutex_unlock(&self->lock);
        recorder_fill(self->source, block);
        pthread_mutex_lock(&self->lock);
        self->made++;
        self->running = !block_waits(block);
        pthread_mutex_unlock(&self->lock);
        pthread_cond_signal(&self->wake_taker);
        pthread_mutex_lock(&self->lock);
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

/* If no thread can be had, the caller's does the work. */
static bool start_thread(relay *self)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(&self->thread, &attributes, keep_filling, self) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

relay *relay_open(recorder *source, bool threaded)
{
    relay *self = memory_alloc(1, sizeof *self);
    self->source = source;
    self->blocks = memory_alloc(RING_BLOCKS, sizeof *self->blocks);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->wake_maker, NULL);
    pthread_cond_init(&self->wake_taker, NULL);
    self->threaded = threaded && start_thread(self);
    return self;
}

void relay_close(relay *self)
{
    if (self->threaded) {
        atomic_store(&self->source->instance.dog.impatient, true);
        pthread_mutex_lock(&self->lock);
        self->closing = true;
        pthread_cond_signal(&self->wake_maker);
        pthread_mutex_unlock(&self->lock);
        pthread_join(self->thread, NULL);
        atomic_store(&self->source->instance.dog.impatient, false);
    }
    for (size_t i = 0; i < RING_BLOCKS; i++) {
        pool_free(&self->blocks[i].memory);
    }
    pthread_cond_destroy(&self->wake_maker);
    pthread_cond_destroy(&self->wake_taker);
    pthread_mutex_destroy(&self->lock);
    free(self->blocks);
    free(self);
}

static void wait_for_block(relay *self)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += WAIT_NS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_clockwait(&self->wake_taker, &self->lock, CLOCK_MONOTONIC, &until);
}

/* The ring is empty, so its first block will do, which is the likeliest to be in the cache. */
static void fill_here(relay *self)
{
    self->taken = self->released = 0;
    recorder_fill(self->source, self->blocks);
    self->made = 1;
    self->running = self->threaded && !block_waits(self->blocks);
    if (self->running) {
        pthread_cond_signal(&self->wake_maker);
    }
}

const pin_block *relay_take(relay *self)
{
    pthread_mutex_lock(&self->lock);
    self->released = self->taken;
    /* Waking a thread is dear, so it is done for half a ring at a time. */
    if (self->running && self->made - self->released <= RING_BLOCKS / 2) {
        pthread_cond_signal(&self->wake_maker);
    }
    if (self->made == self->taken) {
        (self->running ? wait_for_block : fill_here)(self);
    }
    const pin_block *block =
        self->taken < self->made ? &self->blocks[self->taken++ % RING_BLOCKS] : NULL;
    pthread_mutex_unlock(&self->lock);
    return block;
}
