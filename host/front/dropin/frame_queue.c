#include "dropin/frame_queue.h"

#include <stdlib.h>

#include "pool/memory.h"

enum { BYTES_MAX = 256 << 20 };

static size_t size_of(const queued_frame *frame)
{
    return sizeof *frame +
           (size_t)frame->received.width * (size_t)frame->received.height * sizeof(uint32_t);
}

const queued_frame *frame_queue_take(frame_queue *queue)
{
    if (queue->taken) {
        picture_free(&queue->taken->received);
        free(queue->taken);
    }
    queue->taken = queue->first;
    if (queue->taken) {
        queue->first = queue->taken->next;
        queue->bytes -= size_of(queue->taken);
    }
    return queue->taken;
}

void frame_queue_add(frame_queue *queue, const panelsim_frame *frame)
{
    while (queue->bytes > BYTES_MAX) {
        frame_queue_take(queue);
    }
    queued_frame *entry = memory_alloc(1, sizeof *entry);
    entry->index = frame->index;
    entry->start = frame->start;
    picture_copy(&entry->received, &frame->received, NULL);
    *(queue->first ? &queue->last->next : &queue->first) = entry;
    queue->last = entry;
    queue->bytes += size_of(entry);
    queue->added++;
}

void frame_queue_free(frame_queue *queue)
{
    while (frame_queue_take(queue)) {
        /* each call frees the frame before */
    }
}
