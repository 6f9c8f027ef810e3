#include "support/program.h"
#include "support/rig.h"

#define SMALL .width = 61, .height = 8, .h_total = 75, .v_total = 12

static rig *frames_of(rig *bench, int count, rig_lvds_frame frame)
{
    for (int i = 0; i < count; i++) {
        rig_send_lvds_frame(bench, frame);
    }
    rig_send_lvds_blank(bench, 3 * frame.h_total);
    return bench;
}

Test(lvds_rules, a_clock_lane_of_another_duty_warns_and_still_gives_the_picture)
{
    rig *bench = rig_open("generic-lvds", NULL);
    bench->clock_word = 0x61;
    rig_expect(frames_of(bench, 2, (rig_lvds_frame){SMALL}), "lvds.clock_pattern", PANELSIM_WARN,
               "high for 3 slots");
    cr_assert_eq(panelsim_last_frame(bench->panel)->received.pixels[1] & 0xFCFCFC,
                 rig_pixel(1, 0) & 0xFCFCFC);
}

Test(lvds_rules, blanking_may_be_as_short_as_three_clocks)
{
    rig_expect_clean(frames_of(rig_open("generic-lvds", NULL), 3, (rig_lvds_frame){62, 8, 65, 12}));
    rig_expect(frames_of(rig_open("generic-lvds", NULL), 3, (rig_lvds_frame){63, 8, 65, 12}),
               "lvds.de", PANELSIM_FAIL, "fewer than 3");
}

Test(lvds_rules, one_line_that_is_a_pixel_or_a_clock_short_is_located)
{
    rig *bench = rig_open("generic-lvds", NULL);
    rig_send_lvds_frame(bench, (rig_lvds_frame){SMALL});
    frames_of(bench, 1, (rig_lvds_frame){SMALL, .odd_line = 3, .odd_width = 60, .odd_total = 74});
    const panelsim_rule *entry =
        rig_expect(bench, "timing.h_active", PANELSIM_FAIL, "has 60 pixels");
    cr_assert(entry->frame == 1 && entry->line == 3 && entry->pixel == 60);
    cr_assert_float_eq((double)entry->time / PANELSIM_NS, ((12 + 4 + 3) * 75 + 60) * 20, 1);
    cr_assert_eq(rig_expect(bench, "timing.stability", PANELSIM_WARN, "lasts 74")->line, 3);
}

Test(lvds_rules, one_line_outside_the_datasheets_window_fails_it)
{
    for (int total = 1395; total <= 1396; total++) {
        rig *bench = rig_open("b140xw03-v1", NULL);
        bench->rate = 69.3e6;
        frames_of(bench, 1,
                  (rig_lvds_frame){1366, 768, 1436, 803, .odd_line = 500, .odd_total = total});
        const panelsim_rule *entry =
            rig_expect(bench, "timing.h_total", total < 1396 ? PANELSIM_FAIL : PANELSIM_PASS, "");
        cr_assert_eq(entry->measured, total);
    }
}

Test(lvds_rules, a_clock_that_stops_and_comes_back_fails_but_one_that_ends_does_not)
{
    for (int resumes = 0; resumes < 2; resumes++) {
        rig *bench = frames_of(rig_open("generic-lvds", NULL), 1, (rig_lvds_frame){SMALL});
        rig_wait(bench, 100 * PANELSIM_US);
        cr_assert_eq(panelsim_get_state(bench->panel)->glass, PANELSIM_GLASS_UNDRIVEN);
        if (resumes) {
            frames_of(bench, 1, (rig_lvds_frame){SMALL});
        }
        rig_expect(bench, "lvds.lock", resumes ? PANELSIM_FAIL : PANELSIM_PASS,
                   resumes ? "had it again" : "");
    }
}

Test(lvds_rules, skew_ends_at_the_receivers_margin_or_else_at_half_a_slot)
{
    const struct {
        const char *panel;
        int picoseconds;
        panelsim_status status;
    } cases[] = {{"b154ew01-v9", 490, PANELSIM_PASS},   {"b154ew01-v9", 491, PANELSIM_FAIL},
                 {"b140xw03-v1", -490, PANELSIM_PASS},  {"b140xw03-v1", -491, PANELSIM_FAIL},
                 {"generic-lvds", 1428, PANELSIM_PASS}, {"generic-lvds", 1429, PANELSIM_FAIL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig *bench = rig_open(cases[i].panel, NULL);
        panelsim_declare_skew(bench->panel, 0, 2, cases[i].picoseconds * PANELSIM_PS);
        rig_send_lvds_blank(bench, 100);
        const panelsim_rule *entry = rig_expect(bench, "lvds.skew", cases[i].status,
                                                cases[i].status == PANELSIM_FAIL ? "Lane d2" : "");
        cr_assert_float_eq(entry->measured, abs(cases[i].picoseconds) * 1e-12, 1e-15);
    }
}

Test(lvds_rules, b154ew01_needs_two_blank_lines_to_see_a_frame_end)
{
    for (int blank = 1; blank <= 2; blank++) {
        rig *bench = rig_open("b154ew01-v9", NULL);
        rig_send_lvds_blank(bench, 200);
        frames_of(bench, 3, (rig_lvds_frame){61, 8, 75, 8 + blank});
        cr_assert_eq(rig_expect(bench, "timing.tEF", blank < 2 ? PANELSIM_FAIL : PANELSIM_PASS, "")
                         ->measured,
                     blank);
        cr_assert_eq(rig_finish(bench)->measured.v_active, blank < 2 ? 24 : 8);
    }
}

Test(lvds_rules, b154ew01_takes_its_input_as_lost_after_6400_lines_without_de)
{
    for (int blank = 6400; blank <= 6401; blank++) {
        rig *bench = rig_open("b154ew01-v9", NULL);
        rig_send_lvds_frame(bench, (rig_lvds_frame){SMALL});
        rig_send_lvds_frame(bench, (rig_lvds_frame){SMALL});
        rig_send_lvds_blank(bench, (blank - 4) * 75);
        rig_flush(bench);
        cr_assert_eq(panelsim_get_state(bench->panel)->glass, PANELSIM_GLASS_VIDEO);
        frames_of(bench, 1, (rig_lvds_frame){SMALL});
        cr_assert_eq(
            rig_expect(bench, "timing.tDE", blank > 6400 ? PANELSIM_FAIL : PANELSIM_PASS, "")
                ->measured,
            blank);
    }
    rig *bench = frames_of(rig_open("b154ew01-v9", NULL), 2, (rig_lvds_frame){SMALL});
    rig_send_lvds_blank(bench, 6410 * 75);
    rig_flush(bench);
    cr_assert_eq(panelsim_get_state(bench->panel)->glass, PANELSIM_GLASS_UNDRIVEN);
}

Test(lvds_rules, no_picture_says_how_far_the_source_got)
{
    rig *bench = rig_open("generic-lvds", NULL);
    rig_wait(bench, PANELSIM_MS);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "no clock");

    bench = rig_open("generic-lvds", NULL);
    bench->clock_word = 0x55;
    rig_expect(frames_of(bench, 2, (rig_lvds_frame){SMALL}), "pixel.picture", PANELSIM_FAIL,
               "no lock");

    bench = rig_open("generic-lvds", NULL);
    rig_send_lvds_blank(bench, 5000);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "no DE");
}

Test(lvds_rules, the_clock_of_one_line_may_be_a_percent_from_the_frames)
{
    for (int permille = 10; permille <= 14; permille += 4) {
        rig *bench = rig_open("generic-lvds", NULL);
        rig_lvds_frame frame = {900, 40, 1000, 44};
        rig_send_lvds_frame(bench, frame);
        rig_send_lvds_frame(bench, (rig_lvds_frame){900, 20, 1000, 24});
        for (int part = 0; part < 2; part++) {
            rig_flush(bench);
            bench->sent = 0;
            bench->rate = part == 0 ? 50e6 * (1 + permille * 1e-3) : 50e6;
            int lines = part == 0 ? 1 : 19;
            rig_send_lvds_frame(bench, (rig_lvds_frame){900, lines, 1000, lines});
        }
        rig_send_lvds_blank(bench, 3000);
        bool steady = permille == 10;
        const panelsim_rule *entry =
            rig_expect(bench, "timing.stability", steady ? PANELSIM_PASS : PANELSIM_WARN,
                       steady ? "" : "50.7 MHz");
        cr_assert_eq(entry->line, steady ? -1 : 20);
    }
}
