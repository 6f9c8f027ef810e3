#include "source/patterns.h"

#include <strings.h>

#include "base/error.h"
#include "base/suggest.h"
#include "sender/chance.h"
#include "sender/vector.h"
#include "source/scene.h"
#include "source/source.h"

enum { WHITE = 0xFFFFFF, GRID_PITCH = 32, MOSAIC_COLUMNS = 8, MOSAIC_ROWS = 6 };

/* Fills the index-th of `parts` equal spans. */
static void fill_part(uint32_t *pixels, int width, int index, int parts, uint32_t value)
{
    int end = ((index + 1) * width + parts - 1) / parts;
    for (int x = (index * width + parts - 1) / parts; x < end; x++) {
        pixels[x] = value;
    }
}

void pattern_draw_bars(const pattern_row *row, uint32_t *pixels)
{
    static const uint32_t bars[] = {WHITE,    0xFFFF00, 0x00FFFF, 0x00FF00,
                                    0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
    for (int i = 0; i < (int)COUNT_OF(bars); i++) {
        fill_part(pixels, row->width, i, (int)COUNT_OF(bars), bars[i]);
    }
}

void pattern_draw_ramp(int width, uint32_t step, uint32_t *pixels)
{
    for (int level = 0; level < 256; level++) {
        fill_part(pixels, width, level, 256, (uint32_t)level * step);
    }
}

static void draw_ramp(const pattern_row *row, uint32_t *pixels)
{
    static const uint32_t steps[] = {0x010101, 0x010000, 0x000100, 0x000001};
    pattern_draw_ramp(row->width, steps[row->y * 4 / row->height], pixels);
}

static void draw_grid(const pattern_row *row, uint32_t *pixels)
{
    bool rule = row->y % GRID_PITCH == 0 || row->y == row->height - 1;
    fill_part(pixels, row->width, 0, 1, rule ? WHITE : 0);
    for (int x = 0; x < row->width; x += GRID_PITCH) {
        pixels[x] = WHITE;
    }
    pixels[row->width - 1] = WHITE;
}

static void draw_mosaic(const pattern_row *row, uint32_t *pixels)
{
    int band = row->y * MOSAIC_ROWS / row->height;
    for (int i = 0; i < MOSAIC_COLUMNS; i++) {
        fill_part(pixels, row->width, i, MOSAIC_COLUMNS, (i + band) % 2 ? 0 : WHITE);
    }
}

/* A hash of each pixel's place, so that no pixel waits for the one before. */
VECTORISED static void draw_noise(const pattern_row *row, uint32_t *pixels)
{
    uint64_t key = chance_of(row->seed, (uint64_t)row->frame << 16 | (uint64_t)row->y);
    uint32_t counter = (uint32_t)key;
    uint32_t salt = (uint32_t)(key >> 32);
    int width = row->width;
    for (int x = 0; x < width; x++) {
        uint32_t bits = (counter ^ counter >> 16 ^ salt) * 0x7FEB352DU;
        bits = (bits ^ bits >> 15) * 0x846CA68BU;
        pixels[x] = (bits ^ bits >> 16) & WHITE;
        counter += 0x9E3779B9U;
    }
}

static void draw_checker(const pattern_row *row, uint32_t *pixels)
{
    for (int x = 0; x < row->width; x++) {
        pixels[x] = (x ^ row->y) & 1 ? 0 : WHITE;
    }
}

static void draw_levels(const pattern_row *row, uint32_t *pixels)
{
    int first = row->y * 16 / row->height * 16;
    for (int i = 0; i < 16; i++) {
        fill_part(pixels, row->width, i, 16, (uint32_t)(first + i) * 0x010101);
    }
}

static void draw_bits(const pattern_row *row, uint32_t *pixels)
{
    for (int i = 0; i < 24; i++) {
        fill_part(pixels, row->width, i, 24, 0x800000U >> i);
    }
}

static void draw_sweep(const pattern_row *row, uint32_t *pixels)
{
    fill_part(pixels, row->width, 0, 1, 0);
    fill_part(pixels, row->width, (int)(row->frame % 32), 32, WHITE);
}

static void draw_white(const pattern_row *row, uint32_t *pixels)
{
    fill_part(pixels, row->width, 0, 1, WHITE);
}

static void draw_grey(const pattern_row *row, uint32_t *pixels)
{
    fill_part(pixels, row->width, 0, 1, 0x818181);
}

static void draw_black(const pattern_row *row, uint32_t *pixels)
{
    fill_part(pixels, row->width, 0, 1, 0);
}

static const pattern patterns[] = {
    {{"sunset", NULL, "A moving landscape, with the frame's number, bars and a ramp"}, scene_draw},
    {{"bars", NULL, "Eight saturated colour bars"}, pattern_draw_bars},
    {{"ramp", NULL, "All 256 levels of grey, red, green and blue"}, draw_ramp},
    {{"grid", NULL, "White lines every 32 pixels and around the edge"}, draw_grid},
    {{"mosaic", NULL, "Black and white tiles, 8 by 6"}, draw_mosaic},
    {{"noise", NULL, "Random pixels from the seed, new in each frame"}, draw_noise},
    {{"checker", NULL, "Black and white on alternate pixels"}, draw_checker},
    {{"levels", NULL, "A flat patch of each of the 256 greys"}, draw_levels},
    {{"bits", NULL, "One bar for each colour bit, from R7 to B0"}, draw_bits},
    {{"sweep", NULL, "A white bar that moves by its own width in each frame"}, draw_sweep},
    {{"white", NULL, "Flat white"}, draw_white},
    {{"grey", NULL, "Flat grey 129, which lies between two six-bit codes"}, draw_grey},
    {{"black", NULL, "Flat black"}, draw_black},
};

size_t pattern_count(void)
{
    return COUNT_OF(patterns);
}

const pattern *pattern_at(size_t index)
{
    return index < COUNT_OF(patterns) ? &patterns[index] : NULL;
}

bool pattern_find(const char *name, size_t *index, panelsim_error *error)
{
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (strcasecmp(name, patterns[i].help.name) == 0) {
            *index = i;
            return true;
        }
    }
    return suggest_unknown_in(error, "pattern", name, patterns, COUNT_OF(patterns),
                              sizeof *patterns);
}

const help_entry *source_pattern_help(size_t index)
{
    return index < COUNT_OF(patterns) ? &patterns[index].help : NULL;
}
