#include "view/snapshot.h"

#include <string.h>

void snapshot_free(view_snapshot *snapshot)
{
    picture_free(&snapshot->received);
    picture_free(&snapshot->driven);
    picture_free(&snapshot->expected);
    snapshot->holds = 0;
    snapshot->index = -1;
    snapshot->new_rows = 0;
}

static bool resize(view_snapshot *snapshot, int width, int height)
{
    if (snapshot->received.width == width && snapshot->received.height == height) {
        return true;
    }
    snapshot_free(snapshot);
    if (picture_create(&snapshot->received, width, height, NULL) &&
        picture_create(&snapshot->driven, width, height, NULL)) {
        return true;
    }
    snapshot_free(snapshot);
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

static void copy_frame(view_snapshot *snapshot, const panelsim_frame *frame, unsigned parts,
                       int first)
{
    if (parts & SNAPSHOT_RECEIVED) {
        copy_rows(&snapshot->received, &frame->received, first);
    }
    if (parts & SNAPSHOT_DRIVEN) {
        copy_rows(&snapshot->driven, &frame->driven, first);
    }
    memcpy(snapshot->line_starts, frame->line_starts,
           (size_t)frame->received.height * sizeof *frame->line_starts);
    snapshot->bpc = frame->bpc;
    snapshot->pixel_time = frame->pixel_time;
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

void snapshot_frame(view_snapshot *snapshot, const panelsim_frame *frame,
                    const panelsim_picture *expected, unsigned parts)
{
    if (resize(snapshot, frame->received.width, frame->received.height)) {
        copy_frame(snapshot, frame, parts, 0);
        if (parts & SNAPSHOT_RECEIVED) {
            copy_expected(&snapshot->expected, expected);
        }
        snapshot->holds = parts;
        snapshot->index = frame->index;
        snapshot->new_rows = 0;
    }
}

void snapshot_rows(view_snapshot *snapshot, const panelsim_frame *partial,
                   const panelsim_picture *expected, int height)
{
    int width = partial->received.width, rows = partial->received.height;
    if (width == snapshot->received.width) {
        height = snapshot->received.height;
    }
    if (rows > height) {
        height = 2 * rows < PANELSIM_SIZE_MAX ? 2 * rows : PANELSIM_SIZE_MAX;
    }
    if (rows < 1 || !resize(snapshot, width, height)) {
        return;
    }
    if (!snapshot->expected.pixels) {
        copy_expected(&snapshot->expected, expected);
    }
    bool same_frame = snapshot->new_start == partial->line_starts[0];
    copy_frame(snapshot, partial, SNAPSHOT_BOTH, same_frame ? snapshot->new_rows : 0);
    snapshot->new_rows = rows;
    snapshot->new_index = partial->index;
    snapshot->new_start = partial->line_starts[0];
}

bool snapshot_place(const view_snapshot *snapshot, int x, int y, pixel_place *place)
{
    if (x < 0 || y < 0 || x >= snapshot->received.width || y >= snapshot->received.height ||
        (y >= snapshot->new_rows && snapshot->index < 0)) {
        return false;
    }
    *place = (pixel_place){.frame = y < snapshot->new_rows ? snapshot->new_index : snapshot->index,
                           .x = x,
                           .y = y,
                           .width = snapshot->received.width,
                           .line_start = snapshot->line_starts[y],
                           .pixel_time = snapshot->pixel_time};
    return true;
}
