#include "panelsim/optics.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"
#include "optics/colour.h"

enum { FRAMES = PANELSIM_FRC_FRAMES, CHUNK = 2048 };

struct panelsim_optics {
    const cell_loops *loops;
    bool normally_white;
    double to_white, to_black;
    panelsim_glass glass;
    uint32_t fill;

    int width, height;
    uint8_t *codes; /* a ring of frames, whose rows are all red, then all green, then all blue */
    int count, newest;
    panelsim_time ends[FRAMES];
    colour_tables colours;
};

panelsim_optics *panelsim_optics_create(const panelsim_spec *spec, panelsim_error *error)
{
    panelsim_optics *optics = calloc(1, sizeof *optics);
    if (!optics) {
        error_set(error, "out of memory");
        return NULL;
    }
    const panelsim_info *info = panelsim_spec_info(spec);
    const panelsim_optical *optical = panelsim_spec_optical(spec);
    optics->loops = cell_loops_fastest();
    optics->normally_white = info->normally_white;
    optics->to_white = optical->to_white;
    optics->to_black = optical->to_black;
    optics->width = info->width;
    optics->height = info->height;
    colour_init(&optics->colours, optical);
    return optics;
}

void panelsim_optics_destroy(panelsim_optics *optics)
{
    if (optics) {
        free(optics->codes);
        free(optics);
    }
}

static uint8_t *row_of(const panelsim_optics *optics, int slot, int y)
{
    return optics->codes +
           ((size_t)slot * (size_t)optics->height + (size_t)y) * 3 * (size_t)optics->width;
}

/* Before the first frame the cells are taken to have rested on it, so that it is not half faded. */
static int slot_of(const panelsim_optics *optics, int age)
{
    return (optics->newest + FRAMES - (age < optics->count ? age : optics->count - 1)) % FRAMES;
}

static bool fit(panelsim_optics *optics, const panelsim_picture *picture, panelsim_error *error)
{
    if (optics->codes && picture->width == optics->width && picture->height == optics->height) {
        return true;
    }
    uint8_t *codes = malloc((size_t)picture->width * (size_t)picture->height * 3 * FRAMES);
    if (!codes) {
        return error_set(error, "out of memory");
    }
    free(optics->codes);
    optics->codes = codes;
    optics->width = picture->width;
    optics->height = picture->height;
    optics->count = 0;
    return true;
}

bool panelsim_optics_feed(panelsim_optics *optics, const panelsim_frame *frame,
                          panelsim_error *error)
{
    const panelsim_picture *driven = &frame->driven;
    if (driven->width < 1 || driven->height < 1) {
        return true;
    }
    if (!fit(optics, driven, error)) {
        return false;
    }
    optics->glass = PANELSIM_GLASS_VIDEO;
    optics->newest = (optics->newest + 1) % FRAMES;
    optics->count += optics->count < FRAMES;
    optics->ends[optics->newest] = frame->end;
    for (int y = 0; y < driven->height; y++) {
        optics->loops->split(driven->pixels + (ptrdiff_t)y * driven->stride,
                             row_of(optics, optics->newest, y), (size_t)driven->width);
    }
    colour_set_backlight(&optics->colours, frame->backlight);
    return true;
}

void panelsim_optics_set_glass(panelsim_optics *optics, const panelsim_state *state)
{
    /* Video shows from its first whole frame. */
    if (state->glass != PANELSIM_GLASS_VIDEO) {
        optics->glass = state->glass;
        optics->fill = state->fill;
        optics->count = 0;
    }
    colour_set_backlight(&optics->colours, state->backlight);
}

void panelsim_optics_size(const panelsim_optics *optics, int *width, int *height)
{
    *width = optics->width;
    *height = optics->height;
}

/* A first-order response goes from 10 to 90 % in ln 9 time constants. */
static int16_t lag_after(panelsim_time elapsed, double response)
{
    double left = response > 0 && elapsed > 0 ? pow(9, -seconds_of(elapsed) / response) : 0;
    return (int16_t)lround(left * INT16_MAX);
}

static cell_lag find_lag(const panelsim_optics *optics)
{
    cell_lag lag = {0};
    for (int i = 1; i < FRAMES; i++) {
        int age = FRAMES - 1 - i;
        panelsim_time elapsed =
            optics->ends[slot_of(optics, age)] - optics->ends[slot_of(optics, age + 1)];
        lag.to_white[i] = lag_after(elapsed, optics->to_white);
        lag.to_black[i] = lag_after(elapsed, optics->to_black);
    }
    return lag;
}

static void render_row(const panelsim_optics *optics, const cell_lag *lag, int y,
                       uint32_t *restrict pixels)
{
    size_t width = (size_t)optics->width;
    for (size_t left = 0; left < width; left += CHUNK) {
        size_t count = width - left < CHUNK ? width - left : CHUNK;
        uint16_t shades[3][CHUNK];
        for (size_t colour = 0; colour < 3; colour++) {
            const uint8_t *codes[FRAMES];
            for (int i = 0; i < FRAMES; i++) {
                codes[i] =
                    row_of(optics, slot_of(optics, FRAMES - 1 - i), y) + colour * width + left;
            }
            optics->loops->shade(codes, lag, shades[colour], count);
        }
#pragma GCC unroll 4
        for (size_t x = 0; x < count; x++) {
            pixels[left + x] =
                colour_of(&optics->colours, shades[0][x], shades[1][x], shades[2][x]);
        }
    }
}

static uint32_t colour_without_video(const panelsim_optics *optics)
{
    uint32_t driven = optics->normally_white ? 0xFFFFFF : 0;
    driven = optics->glass == PANELSIM_GLASS_FILLED ? optics->fill : driven;
    uint16_t shades[3];
    for (int i = 0; i < 3; i++) {
        shades[i] = (uint16_t)(SHADE_STILL + (driven >> (16 - 8 * i) & 4 * CODE_MAX));
    }
    return colour_of(&optics->colours, shades[0], shades[1], shades[2]);
}

void panelsim_optics_render(const panelsim_optics *optics, uint32_t *pixels, int stride)
{
    if (optics->count) {
        cell_lag lag = find_lag(optics);
        for (int y = 0; y < optics->height; y++) {
            render_row(optics, &lag, y, pixels + (ptrdiff_t)y * stride);
        }
        return;
    }
    uint32_t colour = colour_without_video(optics);
    for (int y = 0, width = optics->width; y < optics->height; y++) {
        for (int x = 0; x < width; x++) {
            pixels[(ptrdiff_t)y * stride + x] = colour;
        }
    }
}

int panelsim_optics_cycle(const panelsim_optics *optics, int x, int y,
                          uint8_t codes[PANELSIM_FRC_FRAMES][3])
{
    if (x < 0 || y < 0 || x >= optics->width || y >= optics->height) {
        return 0;
    }
    for (int i = 0; i < optics->count; i++) {
        const uint8_t *row = row_of(optics, slot_of(optics, optics->count - 1 - i), y);
        for (int colour = 0; colour < 3; colour++) {
            codes[i][colour] = row[colour * optics->width + x];
        }
    }
    return optics->count;
}
