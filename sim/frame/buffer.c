#include "frame/buffer.h"

#include "base/units.h"

#include <stdlib.h>
#include <string.h>

/* calloc() leaves untouched rows unmapped, so room that is never used costs nothing. */
static bool regrow(uint32_t **pixels, const frame_store *store, int stride, int capacity)
{
    uint32_t *larger = calloc((size_t)stride * (size_t)capacity, sizeof *larger);
    if (!larger) {
        return false;
    }
    for (int row = 0; row <= store->rows && row < store->capacity; row++) {
        memcpy(larger + (size_t)row * (size_t)stride, *pixels + (size_t)row * (size_t)store->stride,
               (size_t)store->stride * sizeof *larger);
    }
    free(*pixels);
    *pixels = larger;
    return true;
}

static int grown(int have, int need, int most)
{
    if (need <= have) {
        return have;
    }
    int doubled = 2 * have < most ? 2 * have : most;
    return doubled > need ? doubled : need;
}

bool frame_store_reserve(frame_store *store, int width, int rows)
{
    int stride = grown(store->stride, width + BEAT_PIXELS, PANELSIM_SIZE_MAX + BEAT_PIXELS);
    int capacity = grown(store->capacity, rows, PANELSIM_SIZE_MAX);
    if (stride == store->stride && capacity == store->capacity) {
        return true;
    }
    line_record *lines = realloc(store->lines, (size_t)capacity * sizeof *lines);
    store->lines = lines ? lines : store->lines;
    panelsim_time *starts = realloc(store->line_starts, (size_t)capacity * sizeof *starts);
    store->line_starts = starts ? starts : store->line_starts;
    if (!lines || !starts || !regrow(&store->received, store, stride, capacity) ||
        !regrow(&store->driven, store, stride, capacity)) {
        return false;
    }
    store->stride = stride;
    store->capacity = capacity;
    return true;
}

void frame_store_free(frame_store *store)
{
    free(store->received);
    free(store->driven);
    free(store->lines);
    free(store->line_starts);
}

void frame_store_drop_first_row(frame_store *store)
{
    size_t rows = (size_t)--store->rows;
    size_t bytes = rows * (size_t)store->stride * sizeof(uint32_t);
    memmove(store->received, store->received + store->stride, bytes);
    memmove(store->driven, store->driven + store->stride, bytes);
    memmove(store->lines, store->lines + 1, rows * sizeof *store->lines);
    memmove(store->line_starts, store->line_starts + 1, rows * sizeof *store->line_starts);
}

/* A running vote, which ends on the value that most lines have if there is one. */
typedef struct vote {
    int64_t value;
    int lead;
} vote;

static void cast(vote *tally, int64_t value)
{
    if (tally->lead == 0) {
        tally->value = value;
    }
    tally->lead += tally->value == value ? 1 : -1;
}

void frame_store_show(frame_store *store, int width)
{
    store->view.received = (panelsim_picture){store->received, width, store->rows, store->stride};
    store->view.driven = (panelsim_picture){store->driven, width, store->rows, store->stride};
    store->view.line_starts = store->line_starts;
    store->view.start = store->line_starts[0];
}

int frame_store_settle(frame_store *store)
{
    vote width = {0, 0}, sent = {0, 0}, period = {0, 0};
    for (int row = 0; row < store->rows; row++) {
        cast(&width, store->lines[row].width);
        cast(&sent, store->lines[row].sent);
        if (row > 0) {
            cast(&period, store->lines[row].period);
        }
    }
    store->sent = (int)sent.value;
    store->line_period = (uint32_t)period.value;
    frame_store_show(store, (int)width.value);

    int agreeing = 0;
    for (int row = 0; row < store->rows; row++) {
        int have = store->lines[row].width;
        agreeing += have == width.value;
        if (have < width.value) {
            size_t at = (size_t)row * (size_t)store->stride + (size_t)have;
            size_t bytes = (size_t)(width.value - have) * sizeof(uint32_t);
            memset(store->received + at, 0, bytes);
            memset(store->driven + at, 0, bytes);
        }
    }
    return agreeing;
}

double frame_store_unit_rate(const frame_store *frame)
{
    /* The tick before the first line may belong to the idle pattern. */
    const line_record *first = &frame->lines[frame->rows > 2];
    const line_record *last = &frame->lines[frame->rows - 1];
    panelsim_time duration = last->tick_time - first->tick_time;
    return duration > 0 ? (double)(last->tick - first->tick) / seconds_of(duration) : 0;
}
