/* The source against what recent laptops' panels offer, and against awkward ones. */
#include "playback.h"

#define BRIEF SMALL_EDP " --video-only --pattern noise --frames 3 --set source.edid=off"
#define TABLE " --set panel.edp_revision=3 --set panel.link_rates=1.62,2.16,2.43,2.7,3.24,4.32,5.4"
#define HBR3                                                           \
    " --set panel.max_rate=hbr3 --set panel.dpcd_revision=0x14 --set " \
    "panel.extended_capabilities=on"
#define CLOCK(megahertz) "'" #megahertz " 66 74 82 120 24 26 28 32'"
#define REFRESH                                                                                   \
    BRIEF " --lanes 1 --frames 6 --set source.refresh_change_after=2 --set 'source.next_mode=40 " \
          "66 74 82 120 24 26 28 32'"

static double gigabits(const playback *run)
{
    assert_clean(run);
    return run->report->measured.lane_rate_hz / 1e9;
}

Test(edp14, the_lowest_rate_of_the_table_that_carries_the_mode_is_picked)
{
    static const double cases[][2] = {{53, 1.62}, {55, 2.16}, {80, 2.43}, {107, 3.24}, {109, 4.32}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const playback *run =
            play(BRIEF TABLE " --lanes 1 --mode '%g 66 74 82 120 24 26 28 32'", cases[i][0]);
        cr_assert_float_eq(gigabits(run), cases[i][1], 0.005);
    }
    cr_assert_float_eq(gigabits(play(BRIEF TABLE " --rate 2.43")), 2.43, 0.005);
    cr_assert_float_eq(gigabits(play(BRIEF TABLE " --set source.rate_table=off")), 2.7, 0.005);
    assert_rule(play(BRIEF " --rate 2.16 --lanes 1 --set source.training_patience=0"), "link.rate",
                PANELSIM_FAIL);
}

Test(edp14, hbr3_and_tps4_are_found_at_2200)
{
    cr_assert_float_eq(gigabits(play(BRIEF HBR3 " --lanes 1 --mode " CLOCK(200))), 8.1, 0.01);
    const playback *run = play(BRIEF HBR3 " --rate rbr --set panel.tps4=on --set "
                                          "source.training_attempts=1 --set source.fallback=off");
    assert_contains(run->log, "TPS4");
    assert_rule(run, "link.training", PANELSIM_PASS);
}

#define POWERED                                                                                 \
    SMALL_EDP " --frames 2 --rate rbr --lanes 2 --set source.video_to_backlight=1ms --pattern " \
              "noise"
#define SPIKE \
    " --set panel.hpd_delay=20ms --set panel.hpd_spike_at=1ms --set panel.hpd_spike_for=3ms"
#define SLOW_WAKE " --set panel.wake_time=15ms --set source.sleep_after=1"

Test(edp14, awkward_panels_are_trained_without_a_breach)
{
    static const char *const panels[] = {
        BRIEF " --rate rbr --set panel.training_interval=4ms --set panel.min_swing=1",
        BRIEF " --set panel.final_swing=2 --set panel.final_pre_emphasis=1 --set panel.min_swing=2",
        BRIEF " --set panel.only_nvid=54000",
        BRIEF SLOW_WAKE,
        POWERED SPIKE,
        POWERED " --set panel.aux_backlight=on --set panel.aux_brightness_only=on"};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const playback *run = play("%s", panels[i]);
        assert_clean(run);
        cr_assert_str_empty(run->notes, "%s", run->notes);
    }
}

Test(edp14, a_source_without_the_quirks_meets_them)
{
    assert_rule(play(BRIEF " --set panel.only_nvid=54000 --set source.nvid=32768"), "link.mvid",
                PANELSIM_FAIL);
    assert_contains(play(BRIEF SLOW_WAKE " --set source.wake_time=1ms")->notes,
                    "could not be read");
    const playback *run = play(POWERED SPIKE " --set source.hpd_reliable=0");
    assert_rule(run, "aux.ready", PANELSIM_WARN);
    cr_assert_geq(run->lit_frames, 2);
}

Test(edp14, packets_leave_the_picture_alone)
{
    for (int lanes = 1; lanes <= 4; lanes *= 2) {
        assert_clean(play(
            BRIEF " --lanes %d --set source.packets=on --set 'source.packet=00 04 00 00 BC FB'",
            lanes));
    }
}

Test(edp14, the_msa_may_be_one_frame_late_but_not_two)
{
    for (int delay = 0; delay < 2; delay++) {
        const playback *run = play(REFRESH " --set source.msa_delay=%d", delay);
        assert_clean(run);
        cr_assert_eq(run->report->frames, 6);
        cr_assert_float_eq(run->report->measured.pixel_clock_hz, 40e6, 4e4);
        cr_assert_eq(strstr(run->log, "the MSA still states") != NULL, delay);
    }
    const panelsim_rule *rule =
        assert_rule(play(REFRESH " --set source.msa_delay=2"), "link.mvid", PANELSIM_FAIL);
    cr_assert_eq(rule->count, 1);
    assert_rule(play(BRIEF " --fault wrong-mvid=-33%%@1"), "link.mvid", PANELSIM_FAIL);
}

Test(edp14, the_link_is_chosen_for_the_faster_rate_and_keeps_it_after_a_break)
{
    const playback *run =
        play(REFRESH
             " --set 'source.next_mode=100 66 74 82 120 24 26 28 32' --set source.retrain_after=4");
    cr_assert_float_eq(gigabits(run), 5.4, 0.01);
    cr_assert_float_eq(run->report->measured.pixel_clock_hz, 100e6, 1e5);
}

Test(edp14, a_real_panel_goes_up_from_its_second_mode_after_one_frame)
{
    assert_clean(play(
        "b133han04.2 --video-only --pattern black --frames 2 --rate rbr --set source.edid_mode=2 "
        "--set source.next_mode=1 --set source.msa_delay=1"));
}

/* With an EDID whose range is as given. */
static const playback *play_adaptive(int min_hz, int max_hz, const char *more)
{
    panelsim_spec *spec = panelsim_spec_load("generic-edp", NULL);
    uint8_t edid[128];
    memcpy(edid, panelsim_spec_info(spec)->edid, sizeof edid);
    panelsim_spec_free(spec);
    edid[93] = 0xFD;
    edid[94] = min_hz > 255 ? 3 : 0;
    edid[95] = (uint8_t)(min_hz > 255 ? min_hz - 255 : min_hz);
    edid[96] = (uint8_t)(min_hz > 255 ? max_hz - 255 : max_hz);
    char text[400] = "";
    edid[127] = 0;
    for (int i = 0; i < 128; i++) {
        text_append(text, sizeof text, "%02x ", edid[i]);
        edid[127] = (uint8_t)(edid[127] - edid[i]);
    }
    scratch_write("range.hex", text);
    return play("generic-edp --edid %s --mode '1.92 66 74 82 120 24 26 28 32' --video-only "
                "--frames 5 --rate rbr --lanes 1 "
                "--set panel.adaptive_sync=on --set source.adaptive_sync=on %s",
                scratch_path("range.hex"), more);
}

/* The mode has 16000 lines a second: 500 Hz in 32 lines, 400 Hz in 40, and 390.2 Hz in 41. */
Test(edp14, adaptive_sync_keeps_to_the_edids_range)
{
    const playback *run = play_adaptive(400, 500, "--set source.slowest_refresh=399Hz");
    assert_clean(run);
    cr_assert_float_eq(assert_rule(run, "timing.frame_rate", PANELSIM_PASS)->min, 400, 0);
    assert_clean(play_adaptive(300, 500, ""));
    run = play_adaptive(391, 500, "--set source.slowest_refresh=390Hz");
    assert_contains(assert_rule(run, "timing.frame_rate", PANELSIM_FAIL)->advice,
                    "at most 40 lines; this took 41");
    run = play_adaptive(400, 499, "");
    assert_contains(assert_rule(run, "timing.frame_rate", PANELSIM_FAIL)->advice,
                    "at least 33 lines");
}

Test(edp14, a_blanking_varies_only_where_that_is_offered)
{
    assert_rule(play_adaptive(400, 500, "--set panel.adaptive_sync=off"), "link.msa_timing",
                PANELSIM_FAIL);
    assert_rule(play_adaptive(400, 500, "--set source.aux=off"), "link.msa_timing", PANELSIM_FAIL);
    const playback *run = play_adaptive(490, 500, "--set source.slowest_refresh=400Hz");
    assert_contains(assert_rule(run, "timing.stability", PANELSIM_WARN)->advice, "more than 10 Hz");
    assert_rule(play_adaptive(400, 500, "--fault short-blanking@2:5"), "timing.stability",
                PANELSIM_WARN);
    assert_clean(
        play_adaptive(400, 500, "--fault wrong-msa=h_total:200 --fault wrong-msa=v_sync:0"));
}

Test(edp14, the_adaptive_sync_packet_goes_only_to_a_panel_that_offers_it)
{
    for (int offered = 0; offered < 2; offered++) {
        const char *dump = scratch_write(
            "dpcd.hex",
            scratch_format("0000: 14 0a 84 41 00 00 01 40 00 00 00 00 00 0b 80\n2214: 0%d\n",
                           offered));
        const playback *run = play_adaptive(400, 500, scratch_format("--dpcd %s", dump));
        assert_clean(run);
        assert_rule(run, "link.packets", offered ? PANELSIM_PASS : PANELSIM_UNCHECKED);
    }
}

Test(edp14, settings_that_cannot_be_met_are_refused)
{
    static const char *const cases[][2] = {
        {"--set source.packet=000702", "four bytes of header"},
        {"--set 'source.packet=00 07 2 08'", "byte 3, at '2 08'"},
        {"--set source.packet=00070208"
         "0000000000000000000000000000000000000000000000000000000000000000"
         "00",
         "at most 32 bytes"},
        {"--fault bad-packet", "needs packets"},
        {"--set source.adaptive_sync=on", "gives no range"},
        {"--set source.slowest_refresh=20kHz", "no room to slow down"},
        {"--set source.msa_delay=1 --set source.next_mode=1", "in its pixel clock alone"},
        {"--set source.msa_delay=1 --set source.next_mode=1 --set source.mode_change_after=2",
         "cannot be combined"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(refusal_of(scratch_format(BRIEF " %s", cases[i][0])), cases[i][1]);
    }
}
