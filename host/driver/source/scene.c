#include "source/scene.h"

#include <math.h>
#include <stdio.h>

#include "base/error.h"
#include "sender/vector.h"

/* Lengths are in picture heights, from the top left corner. */
static const float strip_top = 0.90F;
static const float sun_radius = 0.13F;

typedef struct colour {
    float r, g, b;
} colour;

static const struct sky_stop {
    float y;
    colour tint;
} sky[] = {{0.00F, {16, 22, 66}},   {0.22F, {74, 44, 118}},   {0.42F, {206, 84, 112}},
           {0.58F, {252, 150, 88}}, {0.70F, {255, 200, 120}}, {1.00F, {255, 200, 120}}};

/* Far to near. Each lies within `relief` of `level`, and moves `speed` in a frame. */
static const struct ridge {
    float level, relief, frequency, speed;
    colour crest, foot;
} ridges[] = {{0.55F, 0.085F, 1.1F, 0.0010F, {176, 84, 124}, {232, 130, 116}},
              {0.65F, 0.075F, 1.4F, 0.0025F, {104, 56, 118}, {170, 84, 120}},
              {0.75F, 0.060F, 0.9F, 0.0055F, {50, 36, 92}, {98, 54, 112}},
              {0.85F, 0.045F, 0.6F, 0.0110F, {14, 16, 46}, {28, 24, 66}}};

/* Five rows of three dots for each digit, one row to an octal digit. */
static const unsigned digit_dots[10] = {075557, 026227, 071747, 071717, 055711,
                                        074717, 074757, 071111, 075757, 075717};

static inline colour blend(colour from, colour to, float part)
{
    return (colour){from.r + (to.r - from.r) * part, from.g + (to.g - from.g) * part,
                    from.b + (to.b - from.b) * part};
}

static inline uint32_t pixel_of(colour tint)
{
    return (uint32_t)((int)tint.r << 16 | (int)tint.g << 8 | (int)tint.b);
}

static void fill(uint32_t *pixels, int from, int to, uint32_t value)
{
    for (int x = from; x < to; x++) {
        pixels[x] = value;
    }
}

static int column_at(const pattern_row *row, float x)
{
    return (int)fmaxf(0, fminf((float)row->width, x * (float)row->height + 0.5F));
}

VECTORISED static void draw_sky(const pattern_row *row, float y, uint32_t *pixels)
{
    const struct sky_stop *above = sky;
    while (above[1].y < y) {
        above++;
    }
    colour base = blend(above->tint, above[1].tint, (y - above->y) / (above[1].y - above->y));
    float scale = 1.0F / (float)row->height;
    float sun_x = 0.66F * (float)row->width * scale;
    float dy = y - 0.43F - 0.04F * (float)sin((double)row->frame * 0.01);
    int width = row->width;
    for (int x = 0; x < width; x++) {
        float dx = (float)x * scale - sun_x;
        float glow = 0.022F / (0.022F + dx * dx + dy * dy);
        pixels[x] = pixel_of(blend(base, (colour){255, 206, 140}, glow));
    }
    if (fabsf(dy) < sun_radius) {
        float half = sqrtf(sun_radius * sun_radius - dy * dy);
        colour disc =
            blend((colour){255, 250, 224}, (colour){255, 214, 140}, 0.5F + 0.5F * dy / sun_radius);
        fill(pixels, column_at(row, sun_x - half), column_at(row, sun_x + half), pixel_of(disc));
    }
}

/* From -2^14 to 2^14 and back, in one turn of the phase. */
static inline int triangle(uint32_t phase)
{
    int saw = (int)(phase >> 16) - 32768;
    return (saw < 0 ? -saw : saw) - 16384;
}

VECTORISED static void draw_ridge(const pattern_row *row, const struct ridge *hill, float y,
                                  uint32_t *pixels)
{
    float depth = (y - hill->level) / hill->relief;
    uint32_t tint = pixel_of(blend(hill->crest, hill->foot, fminf(1, (depth + 1) / 3)));
    /* The outline repeats after eight of its longest waves, which is one turn of the phase. */
    double turn = 0x1p32 / 8 * hill->frequency;
    uint32_t step = (uint32_t)(turn / row->height);
    uint32_t phase = (uint32_t)(turn * hill->speed) * (uint32_t)row->frame +
                     (uint32_t)(hill - ridges + 1) * 0x9E3779B9U;
    int limit = (int)(fminf(depth, 2) * 16384 * 16);
    int width = row->width;
    for (int x = 0; x < width; x++) {
        int outline = 9 * triangle(phase * 8) + 4 * triangle(phase * 19) +
                      2 * triangle(phase * 45) + triangle(phase * 101);
        pixels[x] = outline <= limit ? tint : pixels[x];
        phase += step;
    }
}

static void draw_landscape(const pattern_row *row, float y, uint32_t *pixels)
{
    size_t first = COUNT_OF(ridges);
    while (first > 0 && y < ridges[first - 1].level + ridges[first - 1].relief * 1.01F) {
        first--;
    }
    if (first == 0) {
        draw_sky(row, y, pixels);
    } else {
        first--; /* this ridge hides all behind it */
        fill(pixels, 0, row->width, 0);
    }
    for (size_t i = first; i < COUNT_OF(ridges) && y > ridges[i].level - ridges[i].relief; i++) {
        draw_ridge(row, &ridges[i], y, pixels);
    }
}

static void draw_frame_number(const pattern_row *row, uint32_t *pixels)
{
    int dot = row->height / 90 + 1;
    int dot_row = row->y / dot - 4;
    if (dot_row < 0 || dot_row >= 5) {
        return;
    }
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%04lld", (long long)row->frame);
    for (int i = 0; i < count * 4 && (i + 5) * dot <= row->width; i++) {
        if (i % 4 < 3 && digit_dots[digits[i / 4] - '0'] >> (14 - dot_row * 3 - i % 4) & 1) {
            fill(pixels, (i + 4) * dot, (i + 5) * dot, 0xFFFFFF);
        }
    }
}

void scene_draw(const pattern_row *row, uint32_t *pixels)
{
    float y = (float)row->y / (float)row->height;
    if (y < strip_top) {
        draw_landscape(row, y, pixels);
        draw_frame_number(row, pixels);
    } else if (y < (1 + strip_top) / 2) {
        pattern_draw_bars(row, pixels);
    } else {
        pattern_draw_ramp(row->width, 0x010101, pixels);
    }
}
