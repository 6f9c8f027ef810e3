#include "sender/lookahead.h"

#include <pthread.h>
#include <stdlib.h>

enum { RING_CHUNKS = 12 };

struct lookahead {
    lane_stream stream;
    stream_position position; /* after the last chunk made */
    stream_chunk chunks[RING_CHUNKS];
    uint16_t *storage;

    pthread_t thread;
    bool threaded;
    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t wake_maker, wake_taker;
    size_t made, taken;
    bool running; /* the second thread owns the stream and the position */
    bool busy;    /* and is using them now */
    bool closing;
};

/* The chunk last taken is still in use. */
static size_t free_chunks(const lookahead *ring)
{
    return RING_CHUNKS - 1 - (ring->made - ring->taken);
}

static void *keep_filled(void *context)
{
    lookahead *ring = context;
    pthread_mutex_lock(&ring->lock);
    while (!ring->closing) {
        if (!ring->running || free_chunks(ring) == 0) {
            pthread_cond_wait(&ring->wake_maker, &ring->lock);
            continue;
        }
        stream_chunk *chunk = &ring->chunks[ring->made % RING_CHUNKS];
        ring->busy = true;
        pthread_mutex_unlock(&ring->lock);
        stream_make(&ring->stream, &ring->position, chunk);
        pthread_mutex_lock(&ring->lock);
        ring->busy = false;
        ring->made++;
        ring->running = ring->running && ring->position.phase == STREAM_VIDEO;
        pthread_cond_signal(&ring->wake_taker);
    }
    pthread_mutex_unlock(&ring->lock);
    return NULL;
}

lookahead *lookahead_create(row_source rows, const fault_set *faults, bool threaded)
{
    lookahead *ring = calloc(1, sizeof *ring);
    if (!ring) {
        return NULL;
    }
    ring->stream.rows = rows;
    ring->stream.faults = faults;
    pthread_mutex_init(&ring->lock, NULL);
    pthread_cond_init(&ring->wake_maker, NULL);
    pthread_cond_init(&ring->wake_taker, NULL);
    /* If no thread can be had, the caller's does the work. */
    ring->threaded = threaded && pthread_create(&ring->thread, NULL, keep_filled, ring) == 0;
    return ring;
}

void lookahead_destroy(lookahead *ring)
{
    if (!ring) {
        return;
    }
    if (ring->threaded) {
        pthread_mutex_lock(&ring->lock);
        ring->closing = true;
        pthread_cond_signal(&ring->wake_maker);
        pthread_mutex_unlock(&ring->lock);
        pthread_join(ring->thread, NULL);
    }
    pthread_cond_destroy(&ring->wake_maker);
    pthread_cond_destroy(&ring->wake_taker);
    pthread_mutex_destroy(&ring->lock);
    stream_release(&ring->stream);
    free(ring->storage);
    free(ring);
}

void lookahead_pause(lookahead *ring)
{
    pthread_mutex_lock(&ring->lock);
    ring->running = false;
    while (ring->busy) {
        pthread_cond_wait(&ring->wake_taker, &ring->lock);
    }
    ring->made = ring->taken;
    pthread_mutex_unlock(&ring->lock);
}

bool lookahead_configure(lookahead *ring, const lane_plan *plan)
{
    if (!stream_configure(&ring->stream, plan)) {
        return false;
    }
    size_t words = stream_storage_words(&ring->stream);
    free(ring->storage);
    ring->storage = calloc(words * (ring->threaded ? RING_CHUNKS : 1), sizeof *ring->storage);
    for (size_t i = 0; ring->storage && i < RING_CHUNKS; i++) {
        ring->chunks[i].storage = ring->storage + (ring->threaded ? i * words : 0);
    }
    return ring->storage != NULL;
}

void lookahead_resume(lookahead *ring, const stream_position *from)
{
    pthread_mutex_lock(&ring->lock);
    ring->position = *from;
    ring->running = ring->threaded && from->phase == STREAM_VIDEO;
    if (ring->running) {
        pthread_cond_signal(&ring->wake_maker);
    }
    pthread_mutex_unlock(&ring->lock);
}

const stream_chunk *lookahead_take(lookahead *ring)
{
    pthread_mutex_lock(&ring->lock);
    while (ring->running && ring->made == ring->taken) {
        pthread_cond_wait(&ring->wake_taker, &ring->lock);
    }
    stream_chunk *chunk = &ring->chunks[ring->taken % RING_CHUNKS];
    if (ring->made == ring->taken) {
        stream_make(&ring->stream, &ring->position, chunk);
        ring->made++;
    }
    ring->taken++;
    /* Waking a thread is dear, so it is done for half a ring at a time. */
    bool wake = ring->running && free_chunks(ring) >= RING_CHUNKS / 2;
    pthread_mutex_unlock(&ring->lock);
    if (wake) {
        pthread_cond_signal(&ring->wake_maker);
    }
    return chunk;
}
