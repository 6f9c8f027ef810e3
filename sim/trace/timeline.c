#include "trace/timeline.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Bounds the memory, at 24 bytes a change, when a design runs far ahead of the panel. */
enum { WAITING_MAX = 1 << 22 };

bool timeline_init(timeline *line, wavefile *file, panelsim_time from, panelsim_time to)
{
    *line = (timeline){.signals = signals_create(file, from),
                       .from = from,
                       .detail_from = from,
                       .to = to,
                       .detail_to = to};
    return line->signals != NULL;
}

bool timeline_covers(const timeline *line, panelsim_time start, panelsim_time end)
{
    return end >= line->detail_from && start <= line->detail_to &&
           signals_failure(line->signals) == 0;
}

static bool make_room(track *queue)
{
    if (queue->end < queue->capacity) {
        return true;
    }
    if (queue->first > queue->capacity / 4) {
        queue->end -= queue->first;
        memmove(queue->changes, queue->changes + queue->first, queue->end * sizeof *queue->changes);
        queue->first = 0;
        return true;
    }
    size_t capacity = queue->capacity + queue->capacity / 2 + 256;
    signal_change *changes = realloc(queue->changes, capacity * sizeof *changes);
    if (changes) {
        queue->changes = changes;
        queue->capacity = capacity;
    }
    return changes != NULL;
}

static panelsim_time first_time(const track *queue)
{
    return queue->first < queue->end ? queue->changes[queue->first].time : PANELSIM_NEVER;
}

void timeline_put(timeline *line, track_id which, signal_change change)
{
    track *queue = &line->tracks[which];
    bool wanted = change.signal >= 0 && change.time <= line->to;
    if (!wanted || !make_room(queue)) {
        line->out_of_memory |= wanted;
        signal_change_free(&change);
        return;
    }
    if (change.time < line->written) {
        change.time = line->written;
    }
    size_t at = queue->end++;
    for (; at > queue->first && queue->changes[at - 1].time > change.time; at--) {
        queue->changes[at] = queue->changes[at - 1];
    }
    queue->changes[at] = change;
    size_t queued = queue->end - queue->first;
    if (++line->waiting > WAITING_MAX && queued > WAITING_MAX / TRACK_COUNT) {
        timeline_write(line, queue->changes[queue->first + queued / 2].time + 1);
    }
}

void timeline_put_bits(timeline *line, track_id which, panelsim_time time, signal_id signal,
                       uint64_t bits)
{
    timeline_put(line, which, (signal_change){time, signal, VALUE_BITS, .bits = bits});
}

void timeline_put_real(timeline *line, track_id which, panelsim_time time, signal_id signal,
                       double real)
{
    timeline_put(line, which, (signal_change){time, signal, VALUE_REAL, .real = real});
}

void timeline_put_floating(timeline *line, track_id which, panelsim_time time, signal_id signal)
{
    timeline_put(line, which, (signal_change){time, signal, VALUE_FLOATING, {0}});
}

void timeline_put_unknown(timeline *line, track_id which, panelsim_time time, signal_id signal)
{
    timeline_put(line, which, (signal_change){time, signal, VALUE_UNKNOWN, {0}});
}

void timeline_put_block(timeline *line, track_id which, panelsim_time time, signal_id signal,
                        const void *block, size_t size)
{
    void *copy = malloc(size);
    if (!copy) {
        line->out_of_memory = true;
        return;
    }
    signal_change change = {.time = time, .signal = signal, .form = VALUE_BLOCK};
    change.block = memcpy(copy, block, size);
    timeline_put(line, which, change);
}

void timeline_put_text(timeline *line, panelsim_time time, signal_id signal, const char *text)
{
    timeline_put_block(line, TRACK_NOTES, time, signal, text, strlen(text) + 1);
}

void timeline_write(timeline *line, panelsim_time time)
{
    for (;;) {
        track *earliest = &line->tracks[0];
        for (track *queue = earliest + 1; queue < line->tracks + TRACK_COUNT; queue++) {
            earliest = first_time(queue) < first_time(earliest) ? queue : earliest;
        }
        panelsim_time next = first_time(earliest);
        if (next >= time) {
            break;
        }
        while (first_time(earliest) == next) {
            signals_apply(line->signals, &earliest->changes[earliest->first++]);
            line->waiting--;
        }
    }
    line->written = time > line->written ? time : line->written;
}

int timeline_close(timeline *line, panelsim_time end)
{
    end = end < line->to ? end : line->to;
    timeline_write(line, end + 1);
    for (track *queue = line->tracks; queue < line->tracks + TRACK_COUNT; queue++) {
        for (size_t i = queue->first; i < queue->end; i++) {
            signal_change_free(&queue->changes[i]);
        }
        free(queue->changes);
    }
    int failure = signals_close(line->signals, end);
    return failure == 0 && line->out_of_memory ? ENOMEM : failure;
}
