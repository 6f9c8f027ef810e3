#include "view/history.h"

#include <stdlib.h>
#include <string.h>

#include "pool/memory.h"

/* Frames that expect the same picture share it. */
typedef struct shared_picture {
    picture image;
    int users;
} shared_picture;

static size_t bytes_of(const picture *image)
{
    return (size_t)image->width * (size_t)image->height * sizeof *image->pixels;
}

static bool is_same(const picture *kept, const panelsim_picture *image)
{
    bool same = kept->width == image->width && kept->height == image->height;
    for (size_t y = 0; same && y < (size_t)image->height; y++) {
        same = memcmp(kept->pixels + y * (size_t)kept->width,
                      image->pixels + y * (size_t)image->stride,
                      (size_t)kept->width * sizeof *kept->pixels) == 0;
    }
    return same;
}

static shared_picture *share(shared_picture *last, const panelsim_picture *expected)
{
    if (!expected) {
        return NULL;
    }
    if (!last || !is_same(&last->image, expected)) {
        last = memory_alloc(1, sizeof *last);
        picture_copy(&last->image, expected, NULL);
    }
    last->users++;
    return last;
}

static void free_frame(past_frame *frame)
{
    if (frame->expected && --frame->expected->users == 0) {
        picture_free(&frame->expected->image);
        free(frame->expected);
    }
    picture_free(&frame->received);
    free(frame->line_starts);
}

void history_free(frame_history *history)
{
    picture_free(&history->spare);
    while (history->count) {
        free_frame(&history->frames[--history->count]);
    }
}

static void pin(frame_history *history, const run_status *status)
{
    for (size_t i = 0; i < history->count; i++) {
        history->frames[i].pinned = false;
    }
    for (int i = 0; i < status->listed; i++) {
        const past_frame *found = history_find(history, &status->rules[i]);
        if (found) {
            history->frames[found - history->frames].pinned = true;
        }
    }
}

/* The position of the oldest frame that may go, if they are too many. Else `count`. */
static size_t find_surplus(const frame_history *history, size_t bytes_max)
{
    size_t bytes = 0, count = 0, oldest = history->count;
    const shared_picture *counted = NULL;
    for (size_t i = history->count; i-- > 0;) {
        const past_frame *frame = &history->frames[i];
        if (!frame->pinned) {
            bytes += bytes_of(&frame->received);
            bytes += frame->expected && frame->expected != counted
                         ? bytes_of(&frame->expected->image)
                         : 0;
            counted = frame->expected;
            count++;
            oldest = i;
        }
    }
    return count > HISTORY_FRAMES || (bytes > bytes_max && count > 1) ? oldest : history->count;
}

/* The pixels of the last frame to go are used again, which spares the kernel clearing new ones. */
static void drop_surplus(frame_history *history, size_t bytes_max)
{
    for (size_t at; (at = find_surplus(history, bytes_max)) < history->count;) {
        past_frame *frame = &history->frames[at];
        picture_free(&history->spare);
        history->spare = frame->received;
        frame->received = (picture){0};
        free_frame(frame);
        memmove(frame, frame + 1, (--history->count - at) * sizeof *frame);
    }
}

static bool copy_received(frame_history *history, picture *copy, const panelsim_picture *image)
{
    if (history->spare.width != image->width || history->spare.height != image->height) {
        return picture_copy(copy, image, NULL);
    }
    *copy = history->spare;
    history->spare = (picture){0};
    for (size_t y = 0; y < (size_t)image->height; y++) {
        memcpy(copy->pixels + y * (size_t)copy->width, image->pixels + y * (size_t)image->stride,
               (size_t)copy->width * sizeof *copy->pixels);
    }
    return true;
}

void history_add(frame_history *history, const panelsim_frame *frame,
                 const panelsim_picture *expected, const run_status *status, size_t bytes_max)
{
    const past_frame *last = history->count ? &history->frames[history->count - 1] : NULL;
    past_frame next = {.index = frame->index,
                       .end = frame->end,
                       .end_before = last ? last->end : -1,
                       .pixel_time = frame->pixel_time,
                       .bpc = frame->bpc};
    if (!copy_received(history, &next.received, &frame->received)) {
        return;
    }
    size_t rows = (size_t)frame->received.height;
    next.line_starts = memory_alloc(rows, sizeof *next.line_starts);
    memcpy(next.line_starts, frame->line_starts, rows * sizeof *next.line_starts);
    next.expected = share(last ? last->expected : NULL, expected);
    history->frames[history->count++] = next;
    pin(history, status);
    drop_surplus(history, bytes_max);
}

const past_frame *history_step(const frame_history *history, int64_t index, int step)
{
    for (size_t i = 0; i < history->count; i++) {
        const past_frame *frame = &history->frames[step < 0 ? history->count - 1 - i : i];
        if (step < 0 ? frame->index < index : frame->index > index) {
            return frame;
        }
    }
    return NULL;
}

const past_frame *history_find(const frame_history *history, const broken_rule *rule)
{
    for (size_t i = 0; i < history->count; i++) {
        const past_frame *frame = &history->frames[i];
        bool is_last = i + 1 == history->count;
        if (rule->frame >= 0
                ? frame->index == rule->frame
                : rule->time > frame->end_before && (rule->time <= frame->end || is_last)) {
            return frame;
        }
    }
    return NULL;
}

void history_recall(const past_frame *frame, view_snapshot *snapshot)
{
    const panelsim_frame whole = {.index = frame->index,
                                  .bpc = frame->bpc,
                                  .received = picture_view(&frame->received),
                                  .line_starts = frame->line_starts,
                                  .pixel_time = frame->pixel_time};
    const panelsim_picture expected =
        frame->expected ? picture_view(&frame->expected->image) : (panelsim_picture){0};
    snapshot_frame(snapshot, &whole, expected.pixels ? &expected : NULL, SNAPSHOT_RECEIVED);
}
