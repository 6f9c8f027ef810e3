#include <math.h>
#include <stdlib.h>

#include "pixel/levels.h"
#include "support/panels.h"
#include "support/program.h"

enum { WIDTH = 256, HEIGHT = 24, FRAMES = 12 };

typedef int shader(int x, int y, int frame);

static rule_ledger ledger;

/* Returns the levels that reach the glass. */
static int show(const char *id, int bpc, shader *shade, int frames)
{
    static uint32_t pixels[WIDTH * HEIGHT];
    ledger.count = 0;
    level_counter *counter = levels_create(load_panel(id), &ledger);
    cr_assert_eq(levels_reaching_glass(counter), 0);
    for (int frame = 0; frame < frames; frame++) {
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            pixels[i] = (uint32_t)(shade(i % WIDTH, i / WIDTH, frame) & 0xFF) * 0x010101;
        }
        levels_add_frame(counter, &(panelsim_frame){.index = frame,
                                                    .bpc = bpc,
                                                    .received = {pixels, WIDTH, HEIGHT, WIDTH}});
    }
    int reaching = levels_reaching_glass(counter);
    levels_destroy(counter);
    return reaching;
}

static const panelsim_rule *result(const char *id)
{
    return &ledger_find(&ledger, id)->result;
}

#define SHADER(name, value)                  \
    static int name(int x, int y, int frame) \
    {                                        \
        (void)x, (void)y, (void)frame;       \
        return value;                        \
    }

SHADER(ramp, x)
SHADER(bars, x / 32 % 2 * 255)
SHADER(black, 0)
SHADER(noise, (int)lrand48())
SHADER(sliding_ramp, x + frame)
SHADER(sliding_bars, (x + 3 * frame) / 4 % 2 * 255)
SHADER(waves, (int)(128 + 100 * sin((x + 2 * frame) / 30.0) * cos((y + frame) / 9.0)))
SHADER(fade, 100 + frame / 3)
SHADER(two_frame_dither, x / 2 + (x + y + frame) % 2)
SHADER(four_frame_dither, x / 2 + ((x + frame) % 4 == 0))
SHADER(random_dither, 10 + x / 2 + (int)(lrand48() % 3))
SHADER(dither_to_six_bits, (x / 2 + (x + y + frame) % 4) & 0xFC)

Test(levels, eight_bits_truncated_to_six_are_a_warning)
{
    shader *const undithered[] = {ramp, bars, noise};
    for (size_t i = 0; i < COUNT_OF(undithered); i++) {
        cr_assert_eq(show("b156han06.1", 8, undithered[i], 1), 64);
        cr_assert_eq(result("pixel.levels")->status, PANELSIM_WARN);
        assert_contains(result("pixel.levels")->message, "64 of 256 levels are shown");
    }
    show("b156han06.1", 8, black, 1);
    cr_assert_eq(result("pixel.levels")->status, PANELSIM_UNCHECKED);
}

Test(levels, nothing_is_lost_with_frc_at_six_bits_or_after_the_sources_dither)
{
    cr_assert_eq(show("b140han03.3", 8, ramp, 1), 253);
    cr_assert_eq(result("pixel.levels")->status, PANELSIM_PASS);
    cr_assert_eq(show("b140han03.3", 6, ramp, 1), 64);
    cr_assert_eq(result("pixel.levels")->status, PANELSIM_PASS);
    cr_assert_eq(show("b156han06.1", 8, dither_to_six_bits, FRAMES), 64);
    cr_assert_eq(result("pixel.levels")->status, PANELSIM_PASS);
    cr_assert_eq(result("pixel.dither")->status, PANELSIM_UNCHECKED);
}

Test(levels, temporal_dither_on_top_of_frc_is_a_warning_from_the_fifth_frame)
{
    shader *const dithers[] = {two_frame_dither, four_frame_dither, random_dither};
    for (size_t i = 0; i < COUNT_OF(dithers); i++) {
        show("b140han03.3", 8, dithers[i], 4);
        cr_assert_eq(result("pixel.dither")->status, PANELSIM_UNCHECKED);
        show("b140han03.3", 8, dithers[i], 5);
        cr_assert_eq(result("pixel.dither")->status, PANELSIM_WARN, "dither %zu", i);
    }
}

Test(levels, still_and_moving_pictures_and_noise_are_not_dither)
{
    shader *const pictures[] = {ramp,  noise, sliding_ramp,      sliding_bars,
                                waves, fade,  dither_to_six_bits};
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        show("b140han03.3", 8, pictures[i], FRAMES);
        cr_assert_eq(result("pixel.dither")->status, PANELSIM_PASS, "picture %zu", i);
    }
}
