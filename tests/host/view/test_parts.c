#include <criterion/criterion.h>
#include <math.h>

#include "support/panels.h"
#include "support/scratch.h"
#include "view/scale.h"
#include "view/window.h"

Test(pace, a_lit_panel_never_runs_ahead_of_the_wall_clock)
{
    pace clock = {.wall = 100};
    cr_assert_float_eq(pace_due(&clock, 100.001, 0.5, true), 100.5, 1e-9);
    cr_assert_float_eq(pace_due(&clock, 100.501, 10.5, true), 110.5, 1e-9);
}

Test(pace, time_lost_is_not_made_up)
{
    pace clock = {.wall = 100};
    cr_assert_lt(pace_due(&clock, 105, 0.1, true), 105);
    cr_assert_gt(pace_due(&clock, 105, 1.1, true), 105.9);
}

Test(pace, each_dark_stretch_is_cut_short)
{
    pace clock = {.wall = 100};
    cr_assert_float_eq(pace_due(&clock, 100, 0.2, false), 100.2, 1e-9);
    cr_assert_float_eq(pace_due(&clock, 100.2, 10, false), 100.3, 1e-9);
    cr_assert_float_eq(pace_due(&clock, 100.3, 11, true), 101.3, 1e-9);
    cr_assert_float_eq(pace_due(&clock, 101.3, 21, false), 101.6, 1e-9);
}

Test(viewport, zooming_keeps_the_pixel_under_the_pointer_and_ends_fitted)
{
    picture_viewport viewport = {0};
    viewport_resize(&viewport, 1280, 720, 1920, 1080);
    int x, y, x_after, y_after;
    cr_assert(viewport_pixel_at(&viewport, 900, 201, &x, &y));
    for (int step = 0; step < 12; step++) {
        viewport_zoom(&viewport, 1, 900, 201);
        cr_assert(viewport_pixel_at(&viewport, 900, 201, &x_after, &y_after));
        cr_assert(x_after == x && y_after == y, "at scale %g", viewport.scale);
    }
    viewport_zoom(&viewport, -20, 900, 201);
    cr_assert(!viewport.zoomed && viewport.left == 0 && viewport.top == 0);
}

static picture make_picture(int width, int height, uint32_t even, uint32_t odd)
{
    picture result = {scratch_keep(calloc((size_t)width * height, sizeof even)), width, height};
    for (int i = 0; i < width * height; i++) {
        result.pixels[i] = (i % width + i / width) % 2 ? odd : even;
    }
    return result;
}

Test(scale, a_flat_colour_survives_any_size)
{
    for (int size = 1; size < 90; size += 4) {
        picture image = make_picture(size, 1 + size * 7 % 50, 0xFF8001, 0xFF8001);
        picture area = make_picture(37, 23, 1, 1);
        picture_viewport viewport = {0};
        viewport_resize(&viewport, area.width, area.height, image.width, image.height);
        scale_picture(&area, &image, &viewport, 0x101010);
        for (int i = 0; i < area.width * area.height; i++) {
            cr_assert(area.pixels[i] == 0xFF8001 || area.pixels[i] == 0x101010, "size %d", size);
        }
        cr_assert(image.height < 4 || size < 4 || area.pixels[11 * 37 + 18] == 0xFF8001);
    }
}

Test(scale, shrinking_averages_rather_than_drops_pixels)
{
    picture image = make_picture(64, 64, 0x000000, 0xFE8040), area = make_picture(32, 32, 1, 1);
    picture_viewport viewport = {0};
    viewport_resize(&viewport, 32, 32, 64, 64);
    scale_picture(&area, &image, &viewport, 0);
    for (int i = 0; i < 32 * 32; i++) {
        cr_assert_eq(area.pixels[i], 0x7F4020);
    }
}

Test(scene, the_readout_gives_codes_time_and_the_frc_cycle)
{
    panelsim_optics *optics = panelsim_optics_create(load_panel("b140han03.3"), NULL);
    view_snapshot *snapshot = scratch_keep(calloc(1, sizeof *snapshot));
    const uint32_t received[2] = {0, 0x810203}, expected[2] = {0, 0x810204};
    const panelsim_time start = 5000;
    for (int64_t index = 0; index < 4; index++) {
        const uint32_t driven[2] = {0, index == 1 ? 0x860000 : 0x820000};
        panelsim_frame frame = {.index = index,
                                .start = index * 16 * PANELSIM_MS,
                                .end = (index + 1) * 16 * PANELSIM_MS,
                                .bpc = 8,
                                .received = {received, 2, 1, 2},
                                .driven = {driven, 2, 1, 2},
                                .backlight = 1,
                                .line_starts = &start,
                                .pixel_time = 7};
        panelsim_optics_set_glass(optics,
                                  &(panelsim_state){.glass = PANELSIM_GLASS_VIDEO, .backlight = 1});
        cr_assert(panelsim_optics_feed(optics, &frame, NULL));
        snapshot_frame(snapshot, &frame, &(panelsim_picture){expected, 2, 1, 2}, SNAPSHOT_BOTH);
    }
    scene shown = {.snapshot = snapshot, .optics = optics, .stage = SCENE_DIFFERENCE};
    scene_update(&shown, NULL);
    cr_assert_eq(shown.differences, 1);
    pixel_readout pixel;
    cr_assert_not(scene_read_pixel(&shown, 2, 0, &pixel));
    cr_assert(scene_read_pixel(&shown, 1, 0, &pixel));
    cr_assert(pixel.time == 5007 && pixel.place.frame == 3);
    cr_assert_arr_eq(pixel.received, ((uint8_t[]){129, 2, 3}), 3);
    cr_assert_arr_eq(pixel.expected, ((uint8_t[]){129, 2, 4}), 3);
    cr_assert_eq(pixel.cycle_length, 4);
    cr_assert_arr_eq(pixel.cycle, ((uint8_t[]){32, 0, 0, 33, 0, 0, 32, 0, 0, 32, 0, 0}), 12);
    scene_free(&shown);
    snapshot_free(snapshot);
    panelsim_optics_destroy(optics);
}

Test(controls, the_manual_lists_every_one)
{
    const char *manual = scratch_read(SOURCE_DIR "/docs/window.md", NULL);
    for (size_t i = 0; i < window_control_count; i++) {
        const window_control *control = &window_controls[i];
        cr_assert(!control->summary || strstr(manual, scratch_format("| `%s` | %s |", control->keys,
                                                                     control->summary)),
                  "%s", control->keys);
    }
}

Test(status, an_interrupted_run_is_shown_as_incomplete)
{
    panelsim_panel *panel = panelsim_open(load_panel("generic-lvds"), NULL);
    panelsim_set_ending(panel, PANELSIM_INTERRUPTED, NULL);
    const panelsim_report *report = panelsim_finish(panel, NULL);
    run_status status = {0};
    status_take(&status, panelsim_get_state(panel), report);
    cr_assert(status.incomplete && status.failures == 1);
    cr_assert_str_eq(status.rules[0].id, "run.complete");
    panelsim_close(panel);
}
