#include <math.h>
#include <stdlib.h>

#include "optics/cells.h"
#include "support/panels.h"
#include "support/program.h"

enum { WIDTH = 2100, HEIGHT = 2, STRIDE = WIDTH + 3 };

static panelsim_optics *optics;
static panelsim_time now;
static uint32_t seen[HEIGHT * STRIDE];

static void open_optics(const char *id)
{
    panelsim_optics_destroy(optics);
    optics = panelsim_optics_create(load_panel(id), NULL);
}

static void feed(uint32_t red, uint32_t green, uint32_t blue, double backlight)
{
    static uint32_t pixels[HEIGHT * STRIDE];
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        pixels[i] = (red << 18 | green << 10 | blue << 2) | (red >> 4) << 16 | (green >> 4) << 8 |
                    blue >> 4;
    }
    now += PANELSIM_S / 60;
    panelsim_frame frame = {
        .end = now, .driven = {pixels, WIDTH, HEIGHT, STRIDE}, .backlight = backlight};
    cr_assert(panelsim_optics_feed(optics, &frame, NULL));
}

static void feed_grey(uint32_t code)
{
    feed(code, code, code, 1);
}

static uint32_t look(void)
{
    int width, height;
    panelsim_optics_size(optics, &width, &height);
    uint32_t *pixels = scratch_keep(calloc((size_t)width * (size_t)height, sizeof *pixels));
    panelsim_optics_render(optics, pixels, width);
    cr_assert_eq(pixels[0], pixels[width * height - 1]);
    return pixels[0];
}

static double light_of(uint32_t pixel, int shift)
{
    double value = (pixel >> shift & 0xFF) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* To within the step of eight-bit sRGB. */
static void assert_light(double expected)
{
    double light = light_of(look(), 8);
    cr_assert(fabs(light - expected) <= 0.006 * sqrt(expected) + 0.0001, "%g, not %g", light,
              expected);
}

Test(optics, the_first_frame_is_settled_and_follows_gamma_and_contrast)
{
    static const uint32_t codes[] = {0, 1, 8, 32, 62, 63};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        open_optics("b140xw03-v1");
        feed_grey(codes[i]);
        assert_light(1 / 400.0 + 399 / 400.0 * pow(codes[i] / 63.0, 2.2));
    }
    cr_assert_eq(look(), 0xFFFFFF);
}

Test(optics, the_backlight_scales_the_light)
{
    open_optics("b140han03.3");
    feed(63, 63, 63, 0.25);
    assert_light(0.25);
    panelsim_optics_set_glass(optics, &(panelsim_state){.glass = PANELSIM_GLASS_VIDEO});
    cr_assert_eq(look(), 0);
}

Test(optics, frc_is_averaged_in_every_phase)
{
    open_optics("generic-edp");
    double low = pow(40 / 63.0, 2.2), high = pow(41 / 63.0, 2.2);
    for (int frame = 0; frame < 8; frame++) {
        feed_grey(frame % 4 == 1 ? 41 : 40);
        if (frame >= 3) {
            assert_light(0.001 + 0.999 * (0.75 * low + 0.25 * high));
        }
    }
    uint8_t codes[PANELSIM_FRC_FRAMES][3];
    cr_assert_eq(panelsim_optics_cycle(optics, WIDTH - 1, 1, codes), 4);
    cr_assert_arr_eq(codes, ((uint8_t[]){40, 40, 40, 41, 41, 41, 40, 40, 40, 40, 40, 40}), 12);
    cr_assert_eq(panelsim_optics_cycle(optics, WIDTH, 1, codes), 0);
}

Test(optics, a_change_takes_the_response_time_of_its_direction)
{
    open_optics("b154ew01-v9");
    feed_grey(63);
    feed_grey(0);
    double left = exp(-log(9) / 60 / 0.012);
    double light = light_of(look(), 8);
    cr_assert(light > 0.7 * left && light < 1.1 * left, "%g against %g", light, left);
    for (int i = 0; i < 3; i++) {
        feed_grey(0);
    }
    assert_light(1 / 400.0);
    feed_grey(63);
    cr_assert_eq(look(), 0xFFFFFF);
}

Test(optics, a_primary_inside_srgb_has_the_sheets_chromaticity)
{
    open_optics("b140xw03-v1");
    feed(0, 63, 0, 1);
    double r = light_of(look(), 16), g = light_of(look(), 8), b = light_of(look(), 0);
    double x = 0.4124 * r + 0.3576 * g + 0.1805 * b, y = 0.2126 * r + 0.7152 * g + 0.0722 * b;
    double sum = x + y + 0.0193 * r + 0.1192 * g + 0.9505 * b;
    cr_assert_float_eq(x / sum, 0.327, 0.004);
    cr_assert_float_eq(y / sum, 0.542, 0.004);
}

Test(optics, a_primary_outside_srgb_is_clipped)
{
    open_optics("b140han03.3");
    feed(0, 63, 0, 1);
    cr_assert_eq(look() & 0xFF, 0);
    cr_assert_gt(look() >> 8 & 0xFF, 245);
}

Test(optics, a_lit_panel_without_video_shows_its_rest_state)
{
    open_optics("b140xw03-v1");
    cr_assert_eq(look(), 0xFFFFFF);
    feed_grey(0);
    panelsim_optics_set_glass(optics, &(panelsim_state){.backlight = 0.5});
    assert_light(0.5);

    open_optics("b140han03.3");
    assert_light(1 / 700.0);
    panelsim_optics_set_glass(
        optics,
        &(panelsim_state){.glass = PANELSIM_GLASS_FILLED, .fill = 0xFFFFFF, .backlight = 1});
    cr_assert_eq(look(), 0xFFFFFF);
}

Test(optics, a_render_keeps_to_its_stride)
{
    open_optics("generic-lvds");
    feed(63, 0, 0, 1);
    panelsim_optics_render(optics, seen, STRIDE);
    cr_assert_eq(seen[STRIDE + WIDTH - 1] >> 16, 0xFF);
    cr_assert_eq(seen[WIDTH], 0);
}

Test(optics, vector_and_portable_loops_agree)
{
    enum { COUNT = 1001 };
    const cell_loops *loops[] = {&cell_loops_portable, cell_loops_fastest()};
    static uint32_t pixels[PANELSIM_FRC_FRAMES][COUNT];
    static uint8_t codes[PANELSIM_FRC_FRAMES][3 * COUNT];
    static uint16_t shades[2][3 * COUNT];
    srand48(3);
    for (int i = 0; i < PANELSIM_FRC_FRAMES * COUNT; i++) {
        pixels[i / COUNT][i % COUNT] = (uint32_t)lrand48() & 0xFF04FF;
    }
    const cell_lag lag = {{0, 1, 9000, INT16_MAX}, {0, INT16_MAX, 0, 1700}};
    for (int i = 0; i < 2; i++) {
        for (int frame = 0; frame < PANELSIM_FRC_FRAMES; frame++) {
            loops[i]->split(pixels[frame], codes[frame], COUNT);
        }
        loops[i]->shade((const uint8_t *const[]){codes[0], codes[1], codes[2], codes[3]}, &lag,
                        shades[i], COUNT_OF(shades[i]));
    }
    cr_assert_arr_eq(shades[0], shades[1], sizeof shades[0]);
}
