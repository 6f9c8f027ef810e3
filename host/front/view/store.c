#include "view/store.h"

#include <string.h>

void store_free(frame_store *store)
{
    picture_free(&store->received);
    picture_free(&store->driven);
    picture_free(&store->expected);
    store->holds = 0;
    store->index = -1;
    store->new_rows = 0;
}

static bool resize(frame_store *store, int width, int height)
{
    if (store->received.width == width && store->received.height == height) {
        return true;
    }
    store_free(store);
    if (picture_create(&store->received, width, height, NULL) &&
        picture_create(&store->driven, width, height, NULL)) {
        return true;
    }
    store_free(store);
    return false;
}

static void copy_rows(picture *copy, const panelsim_picture *original, int first)
{
    int width = original->width < copy->width ? original->width : copy->width;
    for (int y = first; copy->pixels && y < original->height && y < copy->height; y++) {
        memcpy(copy->pixels + (size_t)y * (size_t)copy->width,
               original->pixels + (size_t)y * (size_t)original->stride,
               (size_t)width * sizeof *copy->pixels);
    }
}

static void copy_frame(frame_store *store, const panelsim_frame *frame, unsigned parts, int first)
{
    if (parts & STORE_RECEIVED) {
        copy_rows(&store->received, &frame->received, first);
    }
    if (parts & STORE_DRIVEN) {
        copy_rows(&store->driven, &frame->driven, first);
    }
    memcpy(store->line_starts, frame->line_starts,
           (size_t)frame->received.height * sizeof *frame->line_starts);
    store->bpc = frame->bpc;
    store->pixel_time = frame->pixel_time;
}

static void copy_expected(picture *copy, const panelsim_picture *expected)
{
    if (expected && copy->width == expected->width && copy->height == expected->height) {
        copy_rows(copy, expected, 0);
        return;
    }
    picture_free(copy);
    if (expected) {
        picture_copy(copy, expected, NULL);
    }
}

void store_frame(frame_store *store, const panelsim_frame *frame, const panelsim_picture *expected,
                 unsigned parts)
{
    if (resize(store, frame->received.width, frame->received.height)) {
        copy_frame(store, frame, parts, 0);
        if (parts & STORE_RECEIVED) {
            copy_expected(&store->expected, expected);
        }
        store->holds = parts;
        store->index = frame->index;
        store->new_rows = 0;
    }
}

void store_rows(frame_store *store, const panelsim_frame *partial, const panelsim_picture *expected,
                int height)
{
    int width = partial->received.width, rows = partial->received.height;
    if (width == store->received.width) {
        height = store->received.height;
    }
    if (rows > height) {
        height = 2 * rows < PANELSIM_SIZE_MAX ? 2 * rows : PANELSIM_SIZE_MAX;
    }
    if (rows < 1 || !resize(store, width, height)) {
        return;
    }
    if (!store->expected.pixels) {
        copy_expected(&store->expected, expected);
    }
    bool same_frame = store->new_start == partial->line_starts[0];
    copy_frame(store, partial, STORE_BOTH, same_frame ? store->new_rows : 0);
    store->new_rows = rows;
    store->new_index = partial->index;
    store->new_start = partial->line_starts[0];
}

bool store_place(const frame_store *store, int x, int y, pixel_place *place)
{
    if (x < 0 || y < 0 || x >= store->received.width || y >= store->received.height ||
        (y >= store->new_rows && store->index < 0)) {
        return false;
    }
    *place = (pixel_place){.frame = y < store->new_rows ? store->new_index : store->index,
                           .x = x,
                           .y = y,
                           .width = store->received.width,
                           .line_start = store->line_starts[y],
                           .pixel_time = store->pixel_time};
    return true;
}
