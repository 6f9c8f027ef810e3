#include "sampler/line_store.h"

#include <stdlib.h>
#include <string.h>

void store_free(line_store *store)
{
    free(store->lines);
    free(store->pixels);
}

static bool reserve(line_store *store, size_t pixel_count)
{
    if (store->rows == store->row_capacity) {
        int capacity = 2 * store->rows + 64;
        stored_line *lines = realloc(store->lines, (size_t)capacity * sizeof *lines);
        if (!lines) {
            return false;
        }
        store->lines = lines;
        store->row_capacity = capacity;
    }
    if (pixel_count > store->pixel_capacity) {
        size_t capacity = pixel_count + pixel_count / 2;
        uint32_t *pixels = realloc(store->pixels, capacity * sizeof *pixels);
        if (!pixels) {
            return false;
        }
        store->pixels = pixels;
        store->pixel_capacity = capacity;
    }
    return true;
}

uint32_t *store_begin_line(line_store *store, panelsim_time start, int64_t clock)
{
    size_t offset = 0;
    if (store->rows > 0) {
        const stored_line *last = &store->lines[store->rows - 1];
        offset = last->offset + (size_t)last->width + STORE_PADDING;
    }
    if (!reserve(store, offset + PANELSIM_SIZE_MAX + STORE_PADDING)) {
        return NULL;
    }
    store->lines[store->rows] = (stored_line){start, clock, offset, 0};
    return store->pixels + offset;
}

void store_end_line(line_store *store, int width)
{
    stored_line *line = &store->lines[store->rows++];
    line->width = width;
    memset(store->pixels + line->offset + width, 0, STORE_PADDING * sizeof *store->pixels);
}

void store_drop_first_line(line_store *store)
{
    store->lead_in = store->lines[1].clock - store->lines[0].clock - store->lines[0].width;
    memmove(store->lines, store->lines + 1, (size_t)--store->rows * sizeof *store->lines);
}

/* Ends with the value that over half of the votes are for, if there is one. */
typedef struct majority {
    int64_t value;
    int lead;
} majority;

static void vote(majority *poll, int64_t value)
{
    poll->value = poll->lead == 0 ? value : poll->value;
    poll->lead += value == poll->value ? 1 : -1;
}

usual_line store_measure(const line_store *store)
{
    const stored_line *first = store->lines, *last = first + store->rows - 1;
    majority width = {first->width, 1}, total = {0, 0};
    for (const stored_line *line = first + 1; line <= last; line++) {
        vote(&width, line->width);
        vote(&total, line->clock - line[-1].clock);
    }
    return (usual_line){(int)width.value, total.value,
                        (double)(last->start - first->start) /
                            (double)(last->clock - first->clock)};
}
