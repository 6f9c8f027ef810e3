#include "support/program.h"
#include "support/rig.h"

#define SMALL .width = 64, .height = 8, .v_total = 12, .line_symbols = 512

static rig *three_frames(rig_frame frame)
{
    rig *bench = rig_open("generic-edp", NULL);
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, frame);
    }
    return bench;
}

Test(edp_stream, without_aux_the_lanes_framing_and_seed_come_from_the_stream)
{
    for (int variant = 0; variant < 8; variant++) {
        rig *bench = rig_open("generic-edp", NULL);
        bench->lanes = 1 + (variant & 1);
        bench->enhanced = variant & 2;
        bench->seed = variant & 4 ? 0xFFFE : 0xFFFF;
        /* The other seed takes a few markers to find. */
        bench->pattern = RIG_IDLE;
        rig_wait(bench, variant & 4 ? 100 * PANELSIM_US : 0);
        rig_send_frame(bench, (rig_frame){SMALL});
        rig_send_frame(bench, (rig_frame){SMALL});
        rig_expect_clean(bench);
        const panelsim_report *report = rig_finish(bench);
        cr_assert_eq(report->frames, 2, "variant %d", variant);
        cr_assert_eq(report->measured.lanes, bench->lanes);
        cr_assert_float_eq(report->measured.pixel_clock_hz, 67.5e6, 1);
        cr_assert(report->measured.h_total == 128 && report->measured.v_total == 12);
        panelsim_picture picture = panelsim_last_frame(bench->panel)->received;
        for (int i = 0; i < 64 * 8; i++) {
            cr_assert_eq(picture.pixels[i / 64 * picture.stride + i % 64],
                         rig_pixel(i % 64, i / 64));
        }
    }
}

Test(edp_stream, the_msa_must_match_the_stream_to_the_pixel_and_the_line)
{
    const struct {
        rig_frame frame;
        const char *words;
    } cases[] = {{{SMALL, .msa_width = 63}, "is 64, but the MSA's Hwidth is 63"},
                 {{SMALL, .msa_width = 65}, "is 64, but the MSA's Hwidth is 65"},
                 {{SMALL, .msa_height = 9}, "is 8, but the MSA's Vheight is 9"},
                 {{SMALL, .msa_height = 7}, "is 8, but the MSA's Vheight is 7"},
                 {{SMALL, .msa_v_total = 13}, "is 12, but the MSA's Vtotal is 13"},
                 {{SMALL, .msa_h_total = 200}, "is 128, but the MSA's Htotal is 200"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_expect(three_frames(cases[i].frame), "link.msa_timing", PANELSIM_FAIL, cases[i].words);
    }
}

Test(edp_stream, mvid_warns_beyond_a_twentieth_of_a_percent_and_fails_beyond_two)
{
    const struct {
        double off;
        panelsim_status status;
    } cases[] = {{0.0005, PANELSIM_PASS},  {-0.0005, PANELSIM_PASS}, {0.0006, PANELSIM_WARN},
                 {-0.0006, PANELSIM_WARN}, {0.0199, PANELSIM_WARN},  {0.0202, PANELSIM_FAIL},
                 {-0.0202, PANELSIM_FAIL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_frame frame = {.width = 64,
                           .height = 400,
                           .v_total = 404,
                           .line_symbols = 512,
                           .mvid = (int)(0x20000 * (1 + cases[i].off))};
        rig *bench = three_frames(frame);
        rig_expect(bench, "link.mvid", cases[i].status,
                   cases[i].status == PANELSIM_PASS ? "" : "67.5 MHz");
    }
}

Test(edp_stream, bandwidth_ends_where_the_lanes_are_full)
{
    rig_expect(three_frames((rig_frame){SMALL, .msa_h_total = 171, .mvid = 0x80000 / 3 + 1}),
               "link.bandwidth", PANELSIM_PASS, "");
    rig_expect(three_frames((rig_frame){SMALL, .msa_h_total = 171, .mvid = 0x80000 / 3 + 2}),
               "link.bandwidth", PANELSIM_FAIL, "2.16 Gb/s");
}

Test(edp_stream, one_short_line_is_located)
{
    rig *bench = rig_open("generic-edp", NULL);
    rig_send_frame(bench, (rig_frame){SMALL});
    rig_send_frame(bench, (rig_frame){SMALL, .odd_line = 5, .odd_width = 63});
    const panelsim_rule *entry =
        rig_expect(bench, "timing.h_active", PANELSIM_FAIL, "has 63 pixels");
    cr_assert(entry->frame == 1 && entry->line == 5 && entry->pixel == 63 && entry->count == 1);
}

Test(edp_stream, markers_may_wander_by_16_symbols)
{
    for (int late = 16; late <= 17; late++) {
        rig *bench = rig_open("generic-edp", NULL);
        rig_send_frame(bench, (rig_frame){SMALL, .odd_line = 4, .odd_symbols = 512 + late});
        const panelsim_rule *entry =
            rig_expect(bench, "timing.stability", late > 16 ? PANELSIM_WARN : PANELSIM_PASS, "");
        cr_assert_eq(entry->line, late > 16 ? 4 : -1);
    }
}

Test(edp_stream, departures_that_sinks_accept_are_warnings)
{
    rig_expect(three_frames((rig_frame){SMALL, .one_vbid = true}), "link.vbid", PANELSIM_WARN,
               "not repeated");

    rig *bench = three_frames((rig_frame){SMALL});
    rig_send_frame(bench, (rig_frame){SMALL, .no_msa = true});
    rig_expect(bench, "link.msa", PANELSIM_WARN, "no MSA");
    cr_assert(rig_finish(bench)->passed && rig_finish(bench)->frames == 4);

    bench = rig_open("generic-edp", NULL);
    bench->never_reseed = true;
    rig_send_frame(bench,
                   (rig_frame){.width = 64, .height = 600, .v_total = 604, .line_symbols = 512});
    rig_expect(bench, "link.scrambler", PANELSIM_WARN, "512 markers");
}

Test(edp_stream, no_picture_says_how_far_the_stream_got)
{
    rig_expect(three_frames((rig_frame){SMALL, .no_msa = true}), "pixel.picture", PANELSIM_FAIL,
               "no MSA");
    rig_expect(three_frames((rig_frame){SMALL, .misc0 = 0x40}), "link.msa", PANELSIM_FAIL,
               "10 bits");
    rig_expect(three_frames((rig_frame){SMALL, .msa_width = 200}), "link.msa", PANELSIM_FAIL,
               "makes no sense");

    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "idle");
}

Test(edp_stream, the_framing_and_the_seed_must_be_those_of_the_dpcd)
{
    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    bench->enhanced = true;
    rig_send_frame(bench, (rig_frame){SMALL});
    rig_expect(bench, "link.framing", PANELSIM_FAIL, "uses enhanced framing");

    bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    rig_write(bench, 0x10A, 0x01);
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, (rig_frame){SMALL});
    }
    rig_expect(bench, "link.scrambler", PANELSIM_FAIL, "decodes with the other seed, FFFF");
}

static panelsim_glass glass_after(rig *bench, panelsim_time dummies)
{
    for (int64_t i = 0; i < dummies / PANELSIM_US * 270; i++) {
        rig_symbol(bench, 0);
    }
    rig_flush(bench);
    return panelsim_get_state(bench->panel)->glass;
}

Test(black_video, stands_in_at_power_on_on_the_flag_and_within_64_ms_of_lost_video)
{
    rig *bench = rig_open("b140han03.3", NULL);
    cr_assert_eq(glass_after(bench, 0), PANELSIM_GLASS_FILLED);
    cr_assert_eq(panelsim_get_state(bench->panel)->fill, 0);
    rig_send_frame(bench, (rig_frame){SMALL});
    cr_assert_eq(glass_after(bench, 0), PANELSIM_GLASS_VIDEO);
    rig_wait(bench, 50 * PANELSIM_US);
    cr_assert_eq(glass_after(bench, 0), PANELSIM_GLASS_FILLED);

    rig_send_frame(bench, (rig_frame){SMALL});
    cr_assert_eq(glass_after(bench, 49 * PANELSIM_MS), PANELSIM_GLASS_VIDEO);
    cr_assert_eq(glass_after(bench, 2 * PANELSIM_MS), PANELSIM_GLASS_FILLED);

    rig_send_frame(bench, (rig_frame){SMALL});
    bench->pattern = RIG_QUIET;
    rig_wait(bench, 20 * PANELSIM_US);
    cr_assert_eq(glass_after(bench, 0), PANELSIM_GLASS_FILLED);
}

Test(black_video, replaces_video_that_contradicts_its_msa_unless_it_is_switched_off)
{
    for (int on = 0; on < 2; on++) {
        rig *bench =
            RIG_OPEN("generic-edp", "panel.black_video", on ? "on" : "off", "panel.frc", "off");
        cr_assert_eq(glass_after(bench, 0), on ? PANELSIM_GLASS_FILLED : PANELSIM_GLASS_UNDRIVEN);
        rig_send_frame(bench, (rig_frame){SMALL, .msa_width = 72});
        rig_send_frame(bench, (rig_frame){SMALL, .msa_width = 72});
        rig_finish(bench);
        const panelsim_frame *frame = panelsim_last_frame(bench->panel);
        cr_assert_eq(frame->received.pixels[0], rig_pixel(0, 0));
        cr_assert_eq(frame->driven.pixels[0] & 0xFCFCFC, on ? 0 : rig_pixel(0, 0) & 0xFCFCFC);
    }
}

Test(black_video, the_self_test_pin_shows_the_panels_own_colours)
{
    static const uint32_t colours[] = {0xFFFFFF, 0xFF0000, 0x00FF00, 0x0000FF, 0, 0xFFFFFF};
    rig *bench = rig_open("b140han03.3", NULL);
    panelsim_set_level(bench->panel, 0, PANELSIM_PIN_SELF_TEST, true);
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        panelsim_advance(bench->panel, (250 + 500 * (panelsim_time)i) * PANELSIM_MS);
        cr_assert_eq(panelsim_get_state(bench->panel)->fill, colours[i]);
    }
    rig_send_frame(bench, (rig_frame){SMALL});
    rig_finish(bench);
    cr_assert_eq(panelsim_last_frame(bench->panel)->driven.pixels[0], 0xFFFFFF);
}
