#include "source/canvas.h"

#include <stdlib.h>
#include <string.h>

#include "source/vector.h"
#include "base/error.h"

static bool add_choice(canvas *art, int64_t frame, size_t index)
{
    canvas_choice *choices = realloc(art->choices, (art->choice_count + 1) * sizeof *choices);
    if (!choices) {
        return false;
    }
    choices[art->choice_count++] = (canvas_choice){frame, index};
    art->choices = choices;
    return true;
}

bool canvas_open(canvas *art, const request *wish, int bpc, bool dither, panelsim_error *error)
{
    *art = (canvas){.seed = wish->seed, .bpc = bpc, .dither = dither};
    size_t index = wish->image ? pattern_count() : 0;
    if (wish->pattern && wish->image) {
        return error_set(error, "--pattern and --image both name the picture; give only one");
    }
    if ((wish->pattern && !pattern_find(wish->pattern, &index, error)) ||
        (wish->image && !picture_load(&art->image, wish->image, error))) {
        return false;
    }
    return add_choice(art, 0, index) || error_set(error, "out of memory");
}

void canvas_close(canvas *art)
{
    picture_free(&art->image);
    for (size_t i = 0; i < CANVAS_SIZES_MAX; i++) {
        picture_free(&art->fitted[i]);
    }
    free(art->choices);
    art->choices = NULL;
}

static bool has_size(const picture *image, const panelsim_mode *mode)
{
    return image->width == mode->h_active && image->height == mode->v_active;
}

static const picture *image_for(const canvas *art, const panelsim_mode *mode)
{
    for (size_t i = 0; i < CANVAS_SIZES_MAX; i++) {
        if (has_size(&art->fitted[i], mode)) {
            return &art->fitted[i];
        }
    }
    return has_size(&art->image, mode) ? &art->image : NULL;
}

bool canvas_prepare(canvas *art, const panelsim_mode *mode, bool *fitted, panelsim_error *error)
{
    *fitted = art->image.pixels && !image_for(art, mode);
    if (!*fitted) {
        return true;
    }
    picture_free(&art->fitted[CANVAS_SIZES_MAX - 1]);
    memmove(art->fitted + 1, art->fitted, (CANVAS_SIZES_MAX - 1) * sizeof *art->fitted);
    art->fitted[0] = (picture){NULL, 0, 0};
    panelsim_picture original = picture_view(&art->image);
    return picture_fit(&art->fitted[0], &original, mode->h_active, mode->v_active, error);
}

static size_t choice_at(const canvas *art, int64_t frame)
{
    size_t i = art->choice_count - 1;
    while (i > 0 && art->choices[i].frame > frame) {
        i--;
    }
    return art->choices[i].index;
}

void canvas_turn(canvas *art, int64_t frame, int step)
{
    int count = (int)pattern_count() + (art->image.pixels != NULL);
    int index = ((int)choice_at(art, frame) + step % count + count) % count;
    add_choice(art, frame, (size_t)index); /* out of memory, the picture just stays */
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

void canvas_draw(const canvas *art, const panelsim_mode *mode, int64_t frame, int y,
                 uint32_t *pixels)
{
    int width = mode->h_active;
    const pattern *drawn = pattern_at(choice_at(art, frame));
    if (drawn) {
        drawn->draw(&(pattern_row){width, mode->v_active, y, frame, art->seed}, pixels);
    } else {
        memcpy(pixels, image_for(art, mode)->pixels + (size_t)y * (size_t)width,
               (size_t)width * sizeof *pixels);
    }
    if (art->dither) {
        add_dither(pixels, width, art->bpc, frame, y);
    }
    if (art->bpc == 6) {
        truncate_to_six_bits(pixels, width);
    }
}
