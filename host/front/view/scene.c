#include "view/scene.h"

const char *const scene_stage_names[SCENE_STAGES] = {"received", "driven", "seen", "difference"};

static uint32_t pixel_of(const picture *image, int x, int y)
{
    return image->pixels[y * image->width + x];
}

static bool make(scene *view, int width, int height)
{
    view->shown = &view->made;
    if (view->made.width == width && view->made.height == height) {
        return true;
    }
    picture_free(&view->made);
    return picture_create(&view->made, width, height, NULL);
}

static void make_field(scene *view, uint32_t colour)
{
    int width, height;
    panelsim_optics_size(view->optics, &width, &height);
    if (make(view, width, height)) {
        for (int i = 0; i < width * height; i++) {
            view->made.pixels[i] = colour;
        }
    }
}

static void make_seen(scene *view)
{
    int width, height;
    panelsim_optics_size(view->optics, &width, &height);
    if (make(view, width, height)) {
        panelsim_optics_render(view->optics, view->made.pixels, width);
    }
}

static bool expected_at(const scene *view, int x, int y, uint32_t *colour)
{
    const picture *expect = &view->snapshot->expected;
    bool inside = x < expect->width && y < expect->height;
    *colour = inside ? pixel_of(expect, x, y) : 0;
    return inside;
}

static bool differs(const scene *view, int x, int y)
{
    const view_snapshot *snapshot = view->snapshot;
    uint32_t expected, depth = snapshot->bpc == 6 ? 0xFCFCFC : 0xFFFFFF;
    if (!snapshot->expected.pixels || (snapshot->index < 0 && y >= snapshot->new_rows)) {
        return false;
    }
    return !expected_at(view, x, y, &expected) ||
           ((expected ^ pixel_of(&snapshot->received, x, y)) & depth) != 0;
}

/* What matches stays as a dim grey, by which to find one's way. */
static void make_difference(scene *view)
{
    const picture *received = &view->snapshot->received;
    if (!make(view, received->width, received->height)) {
        return;
    }
    for (int y = 0; y < received->height; y++) {
        for (int x = 0; x < received->width; x++) {
            uint32_t colour = pixel_of(received, x, y);
            uint32_t grey = ((colour >> 16) + 2 * (colour >> 8 & 0xFF) + (colour & 0xFF)) / 14;
            bool wrong = differs(view, x, y);
            view->made.pixels[y * received->width + x] =
                wrong ? DIFFERENCE_COLOUR : grey * 0x010101;
            if (wrong && view->differences < SCENE_RINGS_MAX) {
                view->rings[view->differences][0] = x;
                view->rings[view->differences][1] = y;
            }
            view->differences += wrong;
        }
    }
}

void scene_update(scene *view, const panelsim_state *glass)
{
    const view_snapshot *snapshot = view->snapshot;
    bool first_rows = snapshot->index < 0 && snapshot->new_rows > 0;
    bool filled = glass && glass->glass == PANELSIM_GLASS_FILLED && !first_rows;
    view->differences = 0;
    if (view->stage == SCENE_SEEN && !first_rows) {
        make_seen(view);
    } else if (view->stage == SCENE_DRIVEN && filled) {
        make_field(view, glass->fill);
    } else if (!snapshot->received.pixels) {
        make_field(view, 0);
    } else if (view->stage == SCENE_DIFFERENCE) {
        make_difference(view);
    } else {
        picture_free(&view->made);
        view->shown = view->stage == SCENE_RECEIVED ? &snapshot->received : &snapshot->driven;
    }
}

void scene_free(scene *view)
{
    picture_free(&view->made);
}

bool scene_next_difference(const scene *view, int *x, int *y)
{
    int width = view->snapshot->received.width, count = width * view->snapshot->received.height;
    for (int step = 1; step <= count; step++) {
        int index = (*y * width + *x + step) % count;
        if (differs(view, index % width, index / width)) {
            *x = index % width;
            *y = index / width;
            return true;
        }
    }
    return false;
}

static void split_channels(uint32_t colour, int bits, uint8_t codes[3])
{
    for (int channel = 0; channel < 3; channel++) {
        codes[channel] = (uint8_t)((colour >> (16 - 8 * channel) & 0xFF) >> (8 - bits));
    }
}

bool scene_read_pixel(const scene *view, int x, int y, pixel_readout *readout)
{
    const view_snapshot *snapshot = view->snapshot;
    *readout = (pixel_readout){.bpc = snapshot->bpc == 6 ? 6 : 8};
    if (!snapshot_place(snapshot, x, y, &readout->place)) {
        return false;
    }
    readout->time = readout->place.line_start + readout->place.pixel_time * x;
    if (x < view->shown->width && y < view->shown->height) {
        readout->shown = pixel_of(view->shown, x, y);
    }
    readout->received_colour = pixel_of(&snapshot->received, x, y);
    split_channels(readout->received_colour, readout->bpc, readout->received);
    uint32_t expected;
    readout->has_expected = expected_at(view, x, y, &expected);
    split_channels(expected, readout->bpc, readout->expected);
    if (y >= snapshot->new_rows && !view->is_past) {
        readout->cycle_length = panelsim_optics_cycle(view->optics, x, y, readout->cycle);
    }
    if (readout->cycle_length == 0 &&
        (y < snapshot->new_rows || snapshot->holds & SNAPSHOT_DRIVEN)) {
        readout->cycle_length = 1;
        split_channels(pixel_of(&snapshot->driven, x, y), 6, readout->cycle[0]);
    }
    return true;
}
