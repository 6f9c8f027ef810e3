/* `pixel.mapping` and `lvds.lanes`: they speak of wrong pictures, and never of right ones. */
#include <math.h>
#include <stdlib.h>

#include "diagnose/idle_lanes.h"
#include "diagnose/mapping_hint.h"
#include "diagnose/theory.h"
#include "source/patterns.h"
#include "support/program.h"

enum { WIDTH = 640, HEIGHT = 96, FRAMES = 3 };
enum { GREY = 0x010101, MAPPING_WARNS = 1, LANES_WARN = 2 };

typedef uint32_t painter(int x, int y, int frame);

static uint32_t pixels[WIDTH * HEIGHT];
static bool has_d3 = true;

/* With no painter, one of the source's patterns. */
static int warnings(panelsim_mapping mapping, painter *colour, const pattern *drawn)
{
    rule_ledger *ledger = scratch_keep(calloc(1, sizeof *ledger));
    const panelsim_info info = {.mapping = mapping, .links = 1};
    mapping_hint hint;
    idle_lanes lanes;
    mapping_hint_init(&hint, ledger, mapping);
    idle_lanes_init(&lanes, ledger, &info);
    /* A fourth lane that changes less often than the first, as top bits do. */
    const uint16_t busy[] = {1, 2, 3}, slow[] = {0, 0, 1};
    mapping_hint_take_words(
        &hint, &(panelsim_batch){.count = 3, .lanes = {busy, [3] = has_d3 ? slow : NULL}});
    for (int index = 0; index < FRAMES; index++) {
        for (int y = 0; y < HEIGHT; y++) {
            uint32_t *row = pixels + (size_t)y * WIDTH;
            for (int x = 0; colour && x < WIDTH; x++) {
                row[x] = colour(x, y, index) & 0xFFFFFF;
            }
            if (!colour) {
                drawn->draw(&(pattern_row){WIDTH, HEIGHT, y, index, 1}, row);
            }
        }
        const panelsim_frame frame = {.index = index, .received = {pixels, WIDTH, HEIGHT, WIDTH}};
        mapping_hint_take_frame(&hint, &frame);
        idle_lanes_take_frame(&lanes, &frame);
    }
    idle_lanes_conclude(&lanes);
    return (hint.entry->result.status == PANELSIM_WARN ? MAPPING_WARNS : 0) |
           (lanes.entry->result.status == PANELSIM_WARN ? LANES_WARN : 0);
}

#define PAINTER(name, colour)                     \
    static uint32_t name(int x, int y, int frame) \
    {                                             \
        (void)x, (void)y, (void)frame;            \
        return (uint32_t)(colour);                \
    }

static uint32_t shade(int x, int y, double phase)
{
    uint64_t grain = scatter((uint64_t)y * WIDTH + (uint64_t)x + (uint64_t)(phase * 1e6)) % 5;
    double level = 128 + 150 * sin(x / 70.0 + phase) * cos(y / 40.0) + (x / 50 % 2) * 30;
    return (uint32_t)fmax(0, fmin(255, level + (double)grain));
}

PAINTER(photo, shade(x, y, 0) << 16 | shade(x, y, 1) << 8 | shade(x, y, 2))
PAINTER(ramp, x * 256 / WIDTH * GREY)
PAINTER(red, 0xFF0000)
PAINTER(red_ramp, ramp(x, y, 0) & 0xFF0000)
PAINTER(cyan_photo, photo(x, y, 0) & 0x00FFFF)
PAINTER(cyan_565, photo(x, y, 0) & 0x00FCF8)
PAINTER(dark_photo, shade(x, y, 0) / 5 * GREY)
PAINTER(fade_in, photo(x, y, 0) >> (2 - frame) & (0xFFU >> (2 - frame)) * GREY)
PAINTER(sawtooth, (x * 4 & 0xFF) * GREY)
PAINTER(counter, (x & 0xFF) << 16 | ((x ^ y) & 0xFF) << 8 | ((x + y) * 2 & 0xFF))
PAINTER(blue_444, photo(x, y, 0) & 0x0000F0)
PAINTER(photo_332, photo(x, y, 0) & 0xE0E0C0)
PAINTER(slow_counter, (x >> 2 & 0xFF) << 16 | (y & 0xFF) << 8 | (x * y >> 4 & 0xFF))
PAINTER(fast_counter, (x * 64 & 0xFF) << 16 | (x * 16 & 0xFF) << 8 | (x * y & 0xFF))
PAINTER(text_mode, y < 8 ? ramp(x, y, 0) : (uint32_t)(x / 3 % 4 * 64 * GREY))

Test(hints, right_pictures_raise_none)
{
    painter *const right[] = {photo,      red,       red_ramp,     cyan_photo,  cyan_565,
                              dark_photo, fade_in,   sawtooth,     counter,     text_mode,
                              blue_444,   photo_332, slow_counter, fast_counter};
    for (panelsim_mapping mapping = PANELSIM_JEIDA_18; mapping <= PANELSIM_VESA_24; mapping++) {
        for (size_t i = 0; i < COUNT_OF(right); i++) {
            cr_expect_eq(warnings(mapping, right[i], NULL), 0, "mapping %d, picture %zu", mapping,
                         i);
        }
        for (size_t i = 0; i < pattern_count(); i++) {
            cr_expect_eq(warnings(mapping, NULL, pattern_at(i)), 0, "mapping %d, %s", mapping,
                         pattern_at(i)->help.name);
        }
    }
}

PAINTER(ramp_low_six, ramp(x, y, 0) << 2 & 0xFCFCFC)
PAINTER(ramp_as_jeida, ramp_low_six(x, y, 0) | (ramp(x, y, 0) >> 6 & 0x030303))
PAINTER(photo_as_jeida, (photo(x, y, 0) << 2 & 0xFCFCFC) | (photo(x, y, 0) >> 6 & 0x030303))
PAINTER(three_lanes, photo(x, y, 0) >> 2 & 0x3F3F3F)
PAINTER(photo_as_vesa, three_lanes(x, y, 0) | (photo(x, y, 0) << 6 & 0xC0C0C0))
PAINTER(d0_low, photo(x, y, 0) & 0x00F8FF)
PAINTER(d0_d3_low, photo(x, y, 0) & 0x003E3F)
PAINTER(d1_high, photo(x, y, 0) | 0x00F80C)

Test(hints, a_wrong_mapping_shows)
{
    cr_expect_eq(warnings(PANELSIM_JEIDA_18, ramp_low_six, NULL), MAPPING_WARNS);
    cr_expect_eq(warnings(PANELSIM_JEIDA_24, ramp_as_jeida, NULL), MAPPING_WARNS);
    cr_expect_eq(warnings(PANELSIM_JEIDA_24, photo_as_jeida, NULL), MAPPING_WARNS);
    cr_expect_eq(warnings(PANELSIM_VESA_24, photo_as_vesa, NULL), MAPPING_WARNS);
}

Test(hints, a_sawtooth_on_three_lanes_is_no_wrong_mapping)
{
    has_d3 = false;
    cr_expect_eq(warnings(PANELSIM_JEIDA_18, ramp_low_six, NULL), 0);
}

Test(hints, a_stuck_lane_shows)
{
    cr_expect_eq(warnings(PANELSIM_VESA_24, d0_d3_low, NULL), LANES_WARN);
    cr_expect_eq(warnings(PANELSIM_VESA_24, three_lanes, NULL), LANES_WARN);
    cr_expect_eq(warnings(PANELSIM_JEIDA_18, d0_low, NULL), LANES_WARN);
    cr_expect_eq(warnings(PANELSIM_JEIDA_18, d1_high, NULL), LANES_WARN);
}
