#include "frame/buffer.h"

#include "base/units.h"

#include <stdlib.h>
#include <string.h>

/* calloc() leaves untouched rows unmapped, so room that is never used costs nothing. */
static bool regrow(uint32_t **pixels, const frame_buffer *buffer, int stride, int capacity)
{
    uint32_t *larger = calloc((size_t)stride * (size_t)capacity, sizeof *larger);
    if (!larger) {
        return false;
    }
    for (int row = 0; row <= buffer->rows && row < buffer->capacity; row++) {
        memcpy(larger + (size_t)row * (size_t)stride,
               *pixels + (size_t)row * (size_t)buffer->stride,
               (size_t)buffer->stride * sizeof *larger);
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

bool frame_buffer_reserve(frame_buffer *buffer, int width, int rows)
{
    int stride = grown(buffer->stride, width + BEAT_PIXELS, PANELSIM_SIZE_MAX + BEAT_PIXELS);
    int capacity = grown(buffer->capacity, rows, PANELSIM_SIZE_MAX);
    if (stride == buffer->stride && capacity == buffer->capacity) {
        return true;
    }
    line_record *lines = realloc(buffer->lines, (size_t)capacity * sizeof *lines);
    buffer->lines = lines ? lines : buffer->lines;
    panelsim_time *starts = realloc(buffer->line_starts, (size_t)capacity * sizeof *starts);
    buffer->line_starts = starts ? starts : buffer->line_starts;
    if (!lines || !starts || !regrow(&buffer->received, buffer, stride, capacity) ||
        !regrow(&buffer->driven, buffer, stride, capacity)) {
        return false;
    }
    buffer->stride = stride;
    buffer->capacity = capacity;
    return true;
}

void frame_buffer_free(frame_buffer *buffer)
{
    free(buffer->received);
    free(buffer->driven);
    free(buffer->lines);
    free(buffer->line_starts);
}

void frame_buffer_drop_first_row(frame_buffer *buffer)
{
    size_t rows = (size_t)--buffer->rows;
    size_t bytes = rows * (size_t)buffer->stride * sizeof(uint32_t);
    memmove(buffer->received, buffer->received + buffer->stride, bytes);
    memmove(buffer->driven, buffer->driven + buffer->stride, bytes);
    memmove(buffer->lines, buffer->lines + 1, rows * sizeof *buffer->lines);
    memmove(buffer->line_starts, buffer->line_starts + 1, rows * sizeof *buffer->line_starts);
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

void frame_buffer_show(frame_buffer *buffer, int width)
{
    buffer->view.received =
        (panelsim_picture){buffer->received, width, buffer->rows, buffer->stride};
    buffer->view.driven = (panelsim_picture){buffer->driven, width, buffer->rows, buffer->stride};
    buffer->view.line_starts = buffer->line_starts;
    buffer->view.start = buffer->line_starts[0];
}

int frame_buffer_settle(frame_buffer *buffer)
{
    vote width = {0, 0}, sent = {0, 0}, period = {0, 0};
    for (int row = 0; row < buffer->rows; row++) {
        cast(&width, buffer->lines[row].width);
        cast(&sent, buffer->lines[row].sent);
        if (row > 0) {
            cast(&period, buffer->lines[row].period);
        }
    }
    buffer->sent = (int)sent.value;
    buffer->line_period = (uint32_t)period.value;
    frame_buffer_show(buffer, (int)width.value);

    int agreeing = 0;
    for (int row = 0; row < buffer->rows; row++) {
        int have = buffer->lines[row].width;
        agreeing += have == width.value;
        if (have < width.value) {
            size_t at = (size_t)row * (size_t)buffer->stride + (size_t)have;
            size_t bytes = (size_t)(width.value - have) * sizeof(uint32_t);
            memset(buffer->received + at, 0, bytes);
            memset(buffer->driven + at, 0, bytes);
        }
    }
    return agreeing;
}

double frame_buffer_unit_rate(const frame_buffer *frame)
{
    /* The tick before the first line may belong to the idle pattern. */
    const line_record *first = &frame->lines[frame->rows > 2];
    const line_record *last = &frame->lines[frame->rows - 1];
    panelsim_time duration = last->tick_time - first->tick_time;
    return duration > 0 ? (double)(last->tick - first->tick) / seconds_of(duration) : 0;
}
