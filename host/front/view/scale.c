#include "view/scale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pool/memory.h"

enum { WHOLE_WEIGHT = 256, MATRIX_COLOUR = 0x000000 };

/* For rounding errors at the edge of a pixel. */
static const double slack = 1e-9;

/* For each screen pixel along one axis, `taps` weights that begin at a pixel of the picture. */
typedef struct scale_axis {
    int begin, end; /* on the screen */
    int taps;
    int *firsts;
    uint16_t *weights;
} scale_axis;

static void visible_part(int offset, double scale, int size, int area, int *begin, int *end)
{
    long last = offset + lround(size * scale);
    *begin = offset > 0 ? offset : 0;
    *end = last < area ? (int)last : area;
}

static void weigh_pixel(scale_axis *along, int index, double from, double to)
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

/* The most pixels of the picture that one on the screen touches. */
static int count_taps(const scale_axis *along, int offset, double scale, int size)
{
    double most = 1;
    for (int at = along->begin - offset; at < along->end - offset; at++) {
        most = fmax(most, ceil((at + 1) / scale - slack) - floor(at / scale + slack));
    }
    return (int)fmin(most, size);
}

static bool plan_axis(scale_axis *along, int offset, double scale, int size, int area)
{
    visible_part(offset, scale, size, area, &along->begin, &along->end);
    int count = along->end - along->begin;
    along->taps = count_taps(along, offset, scale, size);
    if (count <= 0) {
        return false;
    }
    along->firsts = memory_alloc((size_t)count, sizeof *along->firsts);
    along->weights = memory_alloc((size_t)count * (size_t)along->taps, sizeof *along->weights);
    for (int i = 0; i < count; i++) {
        double from = (along->begin + i - offset) / scale;
        along->firsts[i] = (int)fmin(floor(from + slack), size - along->taps);
        weigh_pixel(along, i, from, from + 1 / scale);
    }
    return true;
}

/* Leaves each pixel as four 16-bit channels, so that one multiplication weighs them all. */
static inline void blend_rows(uint16_t *restrict channels, const uint8_t *restrict bytes,
                              size_t stride, size_t count, const uint16_t *restrict weights,
                              int taps)
{
    for (size_t i = 0; i < count; i++) {
        uint16_t sum = WHOLE_WEIGHT / 2;
        for (int tap = 0; tap < taps; tap++) {
            sum = (uint16_t)(sum + bytes[(size_t)tap * stride + i] * weights[tap]);
        }
        channels[i] = sum / WHOLE_WEIGHT;
    }
}

static inline void blend_columns(uint16_t *restrict sums, const uint16_t *restrict channels,
                                 const scale_axis *across, int taps)
{
    const uint16_t *weights = across->weights;
    const int *firsts = across->firsts;
    int count = across->end - across->begin, first = firsts[0];
    for (int i = 0; i < count; i++, weights += taps) {
        uint64_t sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            uint64_t pixel;
            memcpy(&pixel, channels + 4 * (firsts[i] - first + tap), sizeof pixel);
            sum += pixel * weights[tap];
        }
        memcpy(sums + 4 * i, &sum, sizeof sum);
    }
}

static void narrow(uint8_t *restrict bytes, const uint16_t *restrict sums, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)((uint16_t)(sums[i] + WHOLE_WEIGHT / 2) / WHOLE_WEIGHT);
    }
}

/* A constant count of taps lets the compiler unroll and vectorise the usual cases. */
#define WITH_TAPS(taps, function, ...)        \
    ((taps) == 2   ? function(__VA_ARGS__, 2) \
     : (taps) == 3 ? function(__VA_ARGS__, 3) \
                   : function(__VA_ARGS__, taps))

static void draw_blended(picture *area, const picture *image, const scale_axis *across,
                         const scale_axis *down)
{
    int first = across->firsts[0], width = across->end - across->begin;
    size_t count_in = 4 * (size_t)(across->firsts[width - 1] + across->taps - first);
    size_t count_out = 4 * (size_t)width, stride = 4 * (size_t)image->width;
    uint16_t *channels = memory_alloc(count_in + count_out, sizeof *channels);
    for (int i = 0; i < down->end - down->begin; i++) {
        const uint32_t *from = image->pixels + down->firsts[i] * image->width + first;
        uint32_t *to = area->pixels + (down->begin + i) * area->width + across->begin;
        WITH_TAPS(down->taps, blend_rows, channels, (const uint8_t *)from, stride, count_in,
                  down->weights + i * down->taps);
        WITH_TAPS(across->taps, blend_columns, channels + count_in, channels, across);
        narrow((uint8_t *)to, channels + count_in, count_out);
    }
    free(channels);
}

static void draw_whole_pixels(picture *area, const picture *image, const scale_axis *across,
                              const scale_axis *down)
{
    for (int i = 0; i < down->end - down->begin; i++) {
        const uint32_t *row = image->pixels + down->firsts[i] * image->width;
        uint32_t *out = area->pixels + (down->begin + i) * area->width + across->begin;
        for (int x = 0; x < across->end - across->begin; x++) {
            out[x] = row[across->firsts[x]];
        }
    }
}

static void mask_subpixels(picture *area, const picture_viewport *viewport,
                           const scale_axis *across, const scale_axis *down)
{
    int size = (int)viewport->scale, stripe = size / 3, gap = (size + SUBPIXEL_SCALE) / 48;
    for (int y = down->begin; y < down->end; y++) {
        bool between_rows = (y - viewport->top) % size >= size - 2 * gap;
        uint32_t *row = area->pixels + y * area->width;
        for (int x = across->begin; x < across->end; x++) {
            int within = (x - viewport->left) % size;
            bool dark = between_rows || within % stripe >= stripe - gap || within >= 3 * stripe;
            row[x] = dark ? MATRIX_COLOUR : row[x] & 0xFF0000U >> 8 * (within / stripe);
        }
    }
}

static void fill_around(picture *area, const scale_axis *across, const scale_axis *down,
                        uint32_t colour)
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

void scale_picture(picture *area, const picture *image, const picture_viewport *viewport,
                   uint32_t background)
{
    scale_axis across = {0}, down = {0};
    if (plan_axis(&across, viewport->left, viewport->scale, image->width, area->width) &&
        plan_axis(&down, viewport->top, viewport->scale, image->height, area->height)) {
        if (across.taps == 1 && down.taps == 1) {
            draw_whole_pixels(area, image, &across, &down);
        } else {
            draw_blended(area, image, &across, &down);
        }
        if (viewport->zoomed && viewport->scale >= SUBPIXEL_SCALE) {
            mask_subpixels(area, viewport, &across, &down);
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
