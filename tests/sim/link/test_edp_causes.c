/* The scrambler, control symbols and the MSA's fields, and reasons that must end with their cause.
 */
#include "support/program.h"
#include "support/rig.h"

#define SMALL .width = 64, .height = 8, .v_total = 12, .line_symbols = 512

static rig *send_frames(rig *bench, rig_frame frame)
{
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, frame);
    }
    return bench;
}

static rig *three_frames(rig_frame frame)
{
    return send_frames(rig_open("generic-edp", NULL), frame);
}

static void idle(rig *bench, panelsim_time duration)
{
    bench->pattern = RIG_IDLE;
    rig_wait(bench, duration);
}

Test(edp_scrambler, a_stream_may_be_unscrambled_only_if_the_dpcd_says_so)
{
    enum { NO_AUX, UNDECLARED, DECLARED };
    for (int way = NO_AUX; way <= DECLARED; way++) {
        rig *bench = rig_open("generic-edp", NULL);
        bench->unscrambled = true;
        if (way != NO_AUX) {
            rig_train(bench);
            rig_write(bench, 0x102, way == DECLARED ? 0x20 : 0);
        }
        idle(bench, 300 * PANELSIM_US);
        send_frames(bench, (rig_frame){SMALL});
        rig_expect(bench, "link.scrambler", way == DECLARED ? PANELSIM_PASS : PANELSIM_FAIL,
                   way == DECLARED ? "" : "is not scrambled");
    }
}

Test(edp_scrambler, a_seed_that_is_not_offered_is_the_only_thing_blamed)
{
    rig *bench = RIG_OPEN("generic-edp", "panel.assr", "off");
    bench->seed = 0xFFFE;
    idle(bench, 300 * PANELSIM_US);
    send_frames(bench, (rig_frame){SMALL});
    rig_expect(bench, "link.scrambler", PANELSIM_FAIL, "does not offer ASSR");
    rig_expect(bench, "link.msa_timing", PANELSIM_PASS, "");
}

Test(edp_scrambler, a_wrong_seed_counts_only_if_it_meets_video_and_ends_with_training)
{
    for (int in_video = 0; in_video < 2; in_video++) {
        rig *bench = rig_open("generic-edp", NULL);
        rig_train(bench);
        send_frames(bench, (rig_frame){SMALL});
        idle(bench, 100 * PANELSIM_US);
        rig_write(bench, 0x10A, 0x01);
        idle(bench, 500 * PANELSIM_US);
        if (in_video) {
            send_frames(bench, (rig_frame){SMALL});
        }
        bench->seed = 0xFFFE;
        rig_train(bench);
        send_frames(bench, (rig_frame){SMALL});
        rig_expect(bench, "link.scrambler", in_video ? PANELSIM_FAIL : PANELSIM_PASS, "");
        rig_expect(bench, "link.msa_timing", PANELSIM_PASS, "");
        cr_assert_eq(rig_finish(bench)->frames, 6);
    }
}

Test(edp_symbols, a_control_symbol_out_of_place_is_named)
{
    rig_expect(three_frames((rig_frame){SMALL, .stray = 0x1FD}), "link.framing", PANELSIM_WARN,
               "does not belong: SE (K29.7)");
    rig_expect(three_frames((rig_frame){SMALL, .stray = 0x19C}), "link.framing", PANELSIM_WARN,
               "K28.4 (9C), which DisplayPort does not use");
    rig_expect(three_frames((rig_frame){SMALL, .stray = 0x15C}), "link.framing", PANELSIM_WARN,
               "has no SE");
    rig_expect(three_frames((rig_frame){SMALL, .stray = 0x141}), "link.symbols", PANELSIM_FAIL,
               "K1.2 (41), which does not exist");
}

Test(edp_symbols, a_false_sr_is_named_where_no_picture_comes)
{
    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    bench->pattern = RIG_TPS2;
    rig_wait(bench, 10 * PANELSIM_US);
    bench->false_sr = 0x11D;
    send_frames(bench, (rig_frame){SMALL});
    rig_expect(bench, "link.symbols", PANELSIM_FAIL, "K29.0");
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL,
               "no SR has come to start the descrambler; lane 0 has K29.0");
}

Test(edp_symbols, what_a_design_sends_in_reset_is_no_fault)
{
    rig *bench = rig_open("generic-edp", NULL);
    for (int i = 0; i < 100; i++) {
        rig_symbol(bench, PANELSIM_K);
    }
    idle(bench, 40 * PANELSIM_US);
    rig_expect(send_frames(bench, (rig_frame){SMALL}), "link.symbols", PANELSIM_PASS, "");
}

Test(edp_symbols, filler_that_is_never_closed_is_the_cause_of_short_lines)
{
    rig *bench = three_frames((rig_frame){SMALL, .open_filler = true});
    const panelsim_rule *root = rig_expect(bench, "link.framing", PANELSIM_FAIL, "no FE");
    cr_assert_eq(panelsim_rule_follows(rig_expect(bench, "link.msa_timing", PANELSIM_FAIL, "")),
                 root);
}

Test(edp_lanes, a_spare_byte_lane_that_is_tied_low_is_left_out_and_a_needed_one_is_named)
{
    for (int lanes = 1; lanes <= 2; lanes++) {
        rig *bench = rig_open("generic-edp", NULL);
        bench->lanes = lanes;
        bench->tied_lanes = 0xE;
        idle(bench, 40 * PANELSIM_US);
        send_frames(bench, (rig_frame){SMALL});
        rig_expect(bench, "link.lanes", lanes == 1 ? PANELSIM_PASS : PANELSIM_FAIL,
                   lanes == 1 ? "" : "lane 1 is idle");
    }
}

Test(edp_msa, every_field_is_read)
{
    static const struct {
        rig_msa_patch patch;
        panelsim_status status;
        const char *words;
    } cases[] = {
        {{12, 2, 64}, PANELSIM_PASS, ""},
        {{12, 2, 65}, PANELSIM_WARN, "Hstart of 65 plus its Hwidth of 64 is more than its Htotal"},
        {{14, 2, 4}, PANELSIM_PASS, ""},
        {{14, 2, 5}, PANELSIM_WARN, "Vstart of 5"},
        {{7, 2, 0x8002}, PANELSIM_PASS, ""},
        {{7, 2, 3}, PANELSIM_WARN, "HSW of 3 is more than its Hstart of 2"},
        {{16, 2, 0x8000}, PANELSIM_WARN, "VSW is 0"},
        {{33, 1, 0x31}, PANELSIM_PASS, ""},
        {{33, 1, 0x28}, PANELSIM_WARN, "limited range"},
        {{33, 1, 0x38}, PANELSIM_WARN, "opRGB"},
        {{33, 1, 0x22}, PANELSIM_FAIL, "YCbCr 4:2:2"},
        {{33, 1, 0x2E}, PANELSIM_FAIL, "wide-gamut RGB"},
        {{33, 1, 0xE0}, PANELSIM_FAIL, "reserved depth"},
        {{34, 1, 0x01}, PANELSIM_WARN, "interlaced"},
        {{34, 1, 0x04}, PANELSIM_FAIL, "stereo"},
        {{34, 1, 0x40}, PANELSIM_WARN, "VSC"},
        {{34, 1, 0x80}, PANELSIM_FAIL, "luma-only"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_expect(three_frames((rig_frame){SMALL, .msa_patch = cases[i].patch}), "link.msa",
                   cases[i].status, cases[i].words);
    }
}

Test(edp_msa, a_zero_in_mvid_over_nvid_is_named_with_the_right_value)
{
    rig *bench = three_frames((rig_frame){SMALL, .msa_patch = {30, 3, 0}});
    const panelsim_rule *entry = rig_expect(bench, "link.mvid", PANELSIM_FAIL, "Nvid is 0");
    assert_contains(entry->advice, "131072/524288");
    cr_assert_null(strstr(entry->advice, "Htotal"));
    cr_assert_float_eq(rig_expect(bench, "link.bandwidth", PANELSIM_PASS, "")->measured, 1.62e9,
                       1e5);
}

Test(edp_msa, an_mvid_that_is_too_high_is_no_lack_of_bandwidth)
{
    rig *bench = three_frames((rig_frame){SMALL, .mvid = 0x40000});
    rig_expect(bench, "link.mvid", PANELSIM_FAIL, "100 % too high");
    rig_expect(bench, "link.bandwidth", PANELSIM_PASS, "");
}

Test(edp_msa, unusable_ones_count_though_a_later_stream_is_good)
{
    rig *bench = three_frames((rig_frame){SMALL, .misc0 = 0x40});
    idle(bench, 100 * PANELSIM_US);
    rig_expect(send_frames(bench, (rig_frame){SMALL}), "link.msa", PANELSIM_FAIL, "10 bits");
}

Test(edp_msa, pixels_ahead_of_the_first_one_warn_only_if_the_stream_was_seen_to_begin)
{
    for (int trained = 0; trained < 2; trained++) {
        rig *bench = rig_open("generic-edp", NULL);
        bench->pattern = trained ? RIG_TPS2 : RIG_IDLE;
        rig_wait(bench, 30 * PANELSIM_US);
        rig_send_frame(bench, (rig_frame){SMALL, .no_msa = true});
        rig_expect(send_frames(bench, (rig_frame){SMALL}), "link.msa",
                   trained ? PANELSIM_WARN : PANELSIM_PASS, "");
    }
}

Test(edp_msa, the_first_frame_that_has_one_is_shown)
{
    rig *bench = rig_open("generic-edp", NULL);
    rig_send_frame(bench, (rig_frame){SMALL, .no_msa = true});
    rig_send_frame(bench, (rig_frame){SMALL});
    rig_expect(bench, "pixel.visible", PANELSIM_PASS, "");
}

Test(edp_reasons, a_sleep_is_the_reason_unless_it_only_ends_a_failed_run)
{
    for (int state = 2; state <= 5; state += 3) {
        rig *bench = rig_open("generic-edp", NULL);
        rig_train(bench);
        idle(bench, 1500 * PANELSIM_US);
        rig_write(bench, 0x600, state);
        idle(bench, 3 * PANELSIM_MS);
        rig_expect(bench, "pixel.picture", PANELSIM_FAIL,
                   scratch_format("wrote %02X to DPCD 600 after training", state));
    }
    rig *bench = rig_open("generic-edp", NULL);
    rig_train(bench);
    for (int i = 0; i < 20; i++) {
        send_frames(bench, (rig_frame){SMALL, .no_msa = true});
    }
    rig_write(bench, 0x600, 2);
    idle(bench, 3 * PANELSIM_MS);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "no MSA");
}

Test(edp_reasons, what_came_before_training_is_not_blamed_for_its_failure)
{
    rig *bench = RIG_OPEN("generic-edp", "panel.bad_lane", "0");
    idle(bench, 1200 * PANELSIM_US);
    rig_train(bench);
    const panelsim_rule *root =
        rig_expect(bench, "link.training", PANELSIM_FAIL, "never equalised");
    cr_assert_eq(
        panelsim_rule_follows(rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "training failed")),
        root);
}

Test(edp_reasons, a_training_pattern_that_never_ends_is_named)
{
    rig *bench = rig_open("generic-edp", NULL);
    bench->pattern = RIG_TPS2;
    rig_wait(bench, 100 * PANELSIM_US);
    rig_expect(bench, "pixel.picture", PANELSIM_FAIL, "still carry a training pattern");
}

Test(edp_reasons, the_register_that_hides_the_picture_is_named)
{
    static const uint16_t writes[][2] = {{0x10A, 0x80}, {0x720, 0x02}};
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        rig *bench = RIG_OPEN("generic-edp", "panel.aux_backlight", "on");
        rig_train(bench);
        rig_write(bench, writes[i][0], writes[i][1]);
        rig_expect(send_frames(bench, (rig_frame){SMALL}), "pixel.visible", PANELSIM_WARN,
                   scratch_format("DPCD %03X bit %d", writes[i][0], __builtin_ctz(writes[i][1])));
    }
}
