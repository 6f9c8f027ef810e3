#include "source/canvas.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "pool/memory.h"
#include "sender/vector.h"

static void add_choice(source_canvas *canvas, int64_t frame, size_t index)
{
    canvas->choices =
        memory_resize(canvas->choices, canvas->choice_count + 1, sizeof *canvas->choices);
    canvas->choices[canvas->choice_count++] = (canvas_choice){frame, index};
}

bool canvas_open(source_canvas *canvas, const run_request *request, int bpc, bool dither,
                 panelsim_error *error)
{
    *canvas = (source_canvas){.seed = request->seed, .bpc = bpc, .dither = dither};
    size_t index = request->image ? pattern_count() : 0;
    if (request->pattern && request->image) {
        return error_set(error, "--pattern and --image both name the picture; give only one");
    }
    if ((request->pattern && !pattern_find(request->pattern, &index, error)) ||
        (request->image && !picture_load(&canvas->image, request->image, error))) {
        return false;
    }
    add_choice(canvas, 0, index);
    return true;
}

void canvas_close(source_canvas *canvas)
{
    picture_free(&canvas->image);
    for (size_t i = 0; i < CANVAS_SIZES_MAX; i++) {
        picture_free(&canvas->fitted[i]);
    }
    free(canvas->choices);
    canvas->choices = NULL;
}

static bool has_size(const picture *image, const panelsim_mode *mode)
{
    return image->width == mode->h_active && image->height == mode->v_active;
}

static const picture *image_for(const source_canvas *canvas, const panelsim_mode *mode)
{
    for (size_t i = 0; i < CANVAS_SIZES_MAX; i++) {
        if (has_size(&canvas->fitted[i], mode)) {
            return &canvas->fitted[i];
        }
    }
    return has_size(&canvas->image, mode) ? &canvas->image : NULL;
}

bool canvas_prepare(source_canvas *canvas, const panelsim_mode *mode, bool *fitted,
                    panelsim_error *error)
{
    *fitted = canvas->image.pixels && !image_for(canvas, mode);
    if (!*fitted) {
        return true;
    }
    picture_free(&canvas->fitted[CANVAS_SIZES_MAX - 1]);
    memmove(canvas->fitted + 1, canvas->fitted, (CANVAS_SIZES_MAX - 1) * sizeof *canvas->fitted);
    canvas->fitted[0] = (picture){NULL, 0, 0};
    panelsim_picture original = picture_view(&canvas->image);
    return picture_fit(&canvas->fitted[0], &original, mode->h_active, mode->v_active, error);
}

static size_t choice_at(const source_canvas *canvas, int64_t frame)
{
    size_t i = canvas->choice_count - 1;
    while (i > 0 && canvas->choices[i].frame > frame) {
        i--;
    }
    return canvas->choices[i].index;
}

void canvas_turn(source_canvas *canvas, int64_t frame, int step)
{
    int count = (int)pattern_count() + (canvas->image.pixels != NULL);
    int index = ((int)choice_at(canvas, frame) + step % count + count) % count;
    add_choice(canvas, frame, (size_t)index);
}

/* Adds up to one step of the link's depth, in a 2x2 pattern that turns with each frame. */
static void add_dither(uint32_t *pixels, int width, int bpc, int64_t frame, int y)
{
    static const int order[2][2] = {{0, 2}, {3, 1}};
    for (int x = 0; x < width; x++) {
        uint32_t phase = (uint32_t)((order[y & 1][x & 1] + frame) & 3);
        uint32_t raised = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            uint32_t level = (pixels[x] >> shift & 0xFF) + (bpc == 6 ? phase : phase & 1);
            raised |= (level > 0xFF ? 0xFF : level) << shift;
        }
        pixels[x] = raised;
    }
}

VECTORISED static void truncate_to_six_bits(uint32_t *pixels, int width)
{
    for (int x = 0; x < width; x++) {
        pixels[x] = (pixels[x] & 0xFCFCFC) | (pixels[x] >> 6 & 0x030303);
    }
}

void canvas_truncate(uint32_t *pixels, int width)
{
    truncate_to_six_bits(pixels, width);
}

void canvas_draw(const source_canvas *canvas, const panelsim_mode *mode, int64_t frame, int y,
                 uint32_t *pixels)
{
    int width = mode->h_active;
    const pattern *drawn = pattern_at(choice_at(canvas, frame));
    if (drawn) {
        drawn->draw(&(pattern_row){width, mode->v_active, y, frame, canvas->seed}, pixels);
    } else {
        memcpy(pixels, image_for(canvas, mode)->pixels + (size_t)y * (size_t)width,
               (size_t)width * sizeof *pixels);
    }
    if (canvas->dither) {
        add_dither(pixels, width, canvas->bpc, frame, y);
    }
    if (canvas->bpc == 6) {
        truncate_to_six_bits(pixels, width);
    }
}
