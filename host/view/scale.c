#include "view/scale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WHOLE_WEIGHT = 256, MATRIX_COLOUR = 0x000000 };

/* For each screen pixel along one axis, `taps` weights that begin at a pixel of the picture. */
typedef struct axis {
    int begin, end; /* on the screen */
    int taps;
    int *firsts;
    uint16_t *weights;
} axis;

static void visible_part(int offset, double scale, int size, int area, int *begin, int *end)
{
    long last = offset + lround(size * scale);
    *begin = offset > 0 ? offset : 0;
    *end = last < area ? (int)last : area;
}

static void weigh_pixel(axis *along, int index, double from, double to)
{
    uint16_t *weights = along->weights + index * along->taps;
    int given = 0;
    for (int tap = 0; tap < along->taps; tap++) {
        double covered = (along->firsts[index] + tap + 1 - from) / (to - from);
        int total = tap == along->taps - 1 ? WHOLE_WEIGHT
                                           : (int)lround(fmin(fmax(covered, 0), 1) * WHOLE_WEIGHT);
        weights[tap] = (uint16_t)(total - given);
        given = total;
    }
}

static bool plan_axis(axis *along, int offset, double scale, int size, int area)
{
    visible_part(offset, scale, size, area, &along->begin, &along->end);
    int count = along->end - along->begin;
    along->taps = scale == floor(scale) ? 1 : (int)fmin(ceil(1 / scale) + 1, size);
    if (count <= 0) {
        return false;
    }
    along->firsts = calloc((size_t)count, sizeof *along->firsts);
    along->weights = calloc((size_t)count * (size_t)along->taps, sizeof *along->weights);
    for (int i = 0; along->firsts && along->weights && i < count; i++) {
        double from = (along->begin + i - offset) / scale;
        along->firsts[i] = (int)fmin(floor(from + 1e-9), size - along->taps);
        weigh_pixel(along, i, from, from + 1 / scale);
    }
    return along->firsts && along->weights;
}

/* Leaves each pixel as four 16-bit channels, so that one multiplication weighs them all. */
static void blend_rows(uint16_t *restrict sums, const uint32_t *pixels, size_t stride, size_t count,
                       const uint16_t *weights, int taps)
{
    for (size_t i = 0; i < 4 * count; i++) {
        sums[i] = WHOLE_WEIGHT / 2;
    }
    for (int tap = 0; tap < taps; tap++, pixels += stride) {
        const uint8_t *restrict bytes = (const uint8_t *)pixels;
        uint16_t weight = weights[tap];
        for (size_t i = 0; weight != 0 && i < 4 * count; i++) {
            sums[i] = (uint16_t)(sums[i] + bytes[i] * weight);
        }
    }
}

static inline void blend_columns_by(uint32_t *out, const uint16_t *sums, const axis *across,
                                    int taps)
{
    const uint64_t low_bytes = UINT64_C(0x00FF00FF00FF00FF);
    const uint16_t *weights = across->weights;
    int count = across->end - across->begin, first = across->firsts[0];
    for (int i = 0; i < count; i++, weights += taps) {
        uint64_t sum = UINT64_C(0x0080008000800080);
        for (int tap = 0; tap < taps; tap++) {
            uint64_t channels;
            memcpy(&channels, sums + 4 * (across->firsts[i] - first + tap), sizeof channels);
            sum += (channels >> 8 & low_bytes) * weights[tap];
        }
        out[i] = (uint32_t)((sum >> 8 & 0xFF) | (sum >> 16 & 0xFF00) | (sum >> 24 & 0xFF0000));
    }
}

/* A constant count of taps lets the compiler unroll the usual cases. */
static void blend_columns(uint32_t *out, const uint16_t *sums, const axis *across)
{
    if (across->taps == 2) {
        blend_columns_by(out, sums, across, 2);
    } else if (across->taps == 3) {
        blend_columns_by(out, sums, across, 3);
    } else {
        blend_columns_by(out, sums, across, across->taps);
    }
}

static void draw_blended(picture *area, const picture *image, const axis *across, const axis *down)
{
    int first = across->firsts[0];
    int count = across->firsts[across->end - across->begin - 1] + across->taps - first;
    uint16_t *sums = malloc((size_t)count * 4 * sizeof *sums);
    for (int i = 0; sums && i < down->end - down->begin; i++) {
        blend_rows(sums, image->pixels + down->firsts[i] * image->width + first,
                   (size_t)image->width, (size_t)count, down->weights + i * down->taps, down->taps);
        blend_columns(area->pixels + (down->begin + i) * area->width + across->begin, sums, across);
    }
    free(sums);
}

static void draw_whole_pixels(picture *area, const picture *image, const axis *across,
                              const axis *down)
{
    for (int i = 0; i < down->end - down->begin; i++) {
        const uint32_t *row = image->pixels + down->firsts[i] * image->width;
        uint32_t *out = area->pixels + (down->begin + i) * area->width + across->begin;
        for (int x = 0; x < across->end - across->begin; x++) {
            out[x] = row[across->firsts[x]];
        }
    }
}

static void mask_subpixels(picture *area, const camera *eye, const axis *across, const axis *down)
{
    int size = (int)eye->scale, stripe = size / 3, gap = (size + SUBPIXEL_SCALE) / 48;
    for (int y = down->begin; y < down->end; y++) {
        bool between_rows = (y - eye->top) % size >= size - 2 * gap;
        uint32_t *row = area->pixels + y * area->width;
        for (int x = across->begin; x < across->end; x++) {
            int within = (x - eye->left) % size;
            bool dark = between_rows || within % stripe >= stripe - gap || within >= 3 * stripe;
            row[x] = dark ? MATRIX_COLOUR : row[x] & 0xFF0000U >> 8 * (within / stripe);
        }
    }
}

static void fill_around(picture *area, const axis *across, const axis *down, uint32_t colour)
{
    for (int y = 0; y < area->height; y++) {
        uint32_t *row = area->pixels + y * area->width;
        bool beside = y >= down->begin && y < down->end;
        for (int x = 0; x < (beside ? across->begin : area->width); x++) {
            row[x] = colour;
        }
        for (int x = across->end; beside && x < area->width; x++) {
            row[x] = colour;
        }
    }
}

void scale_picture(picture *area, const picture *image, const camera *eye, uint32_t background)
{
    axis across = {0}, down = {0};
    if (plan_axis(&across, eye->left, eye->scale, image->width, area->width) &&
        plan_axis(&down, eye->top, eye->scale, image->height, area->height)) {
        if (across.taps == 1 && down.taps == 1) {
            draw_whole_pixels(area, image, &across, &down);
        } else {
            draw_blended(area, image, &across, &down);
        }
        if (eye->zoomed && eye->scale >= SUBPIXEL_SCALE) {
            mask_subpixels(area, eye, &across, &down);
        }
    } else {
        down.begin = down.end = 0;
    }
    fill_around(area, &across, &down, background);
    free(across.firsts);
    free(across.weights);
    free(down.firsts);
    free(down.weights);
}
