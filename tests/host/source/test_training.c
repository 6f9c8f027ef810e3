/* The source as an eDP driver, against a difficult panel. */
#include "playback.h"

#define ANY_RATE SMALL_EDP " --video-only --pattern noise --frames 3"
#define EDP ANY_RATE " --rate rbr"

Test(training, a_difficult_panel_is_coped_with)
{
    static const char *const settings[] = {
        "panel.lock_time=4ms",      "panel.min_swing=3",          "panel.min_pre_emphasis=2",
        "panel.aux_defers=7",       "panel.i2c_defers=3",         "panel.aux_nacks=3",
        "panel.i2c_read_limit=5",   "panel.hpd_delay=900ms",      "panel.tps3=off",
        "panel.aux_half_bit=600ns", "panel.enhanced_framing=off", "source.aux_half_bit=400ns",
        "source.training=fast",     "source.training=none",       "source.aux=off"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const playback *run = play(EDP " --set %s", settings[i]);
        assert_clean(run);
        cr_assert_str_empty(run->notes, "%s", run->notes);
    }
}

Test(training, the_link_is_the_widest_and_hbr2_only_when_needed)
{
    const panelsim_measured *link = &play(ANY_RATE)->report->measured;
    cr_assert(link->lanes == 4 && link->lane_rate_hz > 2.69e9 && link->lane_rate_hz < 2.71e9);
    link = &play(ANY_RATE " --mode '400 66 74 82 160 24 26 28 32'")->report->measured;
    cr_assert(link->lanes == 4 && link->lane_rate_hz > 5.39e9);
}

Test(training, a_corrupt_edid_gives_way_to_the_datasheets_mode)
{
    const playback *run = play("b154ew01-v9 --video-only --frames 1 --set panel.corrupt_edid=on");
    assert_contains(run->notes, "bad checksum in 3 tries; sending the datasheet's mode, 1280x800");
    cr_assert_str_eq(run->frames, "=");
    assert_contains(play(EDP " --set panel.corrupt_edid=on")->notes, "bad checksum");
}

/* The unlit frames that came without a gap just before the first lit one. */
static int dark_in_a_row;

static void note_light(driver *source, panelsim_panel *panel, const panelsim_frame *frame)
{
    (void)source, (void)panel;
    static panelsim_time last_start;
    static bool was_lit;
    was_lit = (was_lit && frame->index > 0) || frame->backlight > 0;
    if (!was_lit) {
        bool gap = frame->index == 0 || frame->start - last_start > PANELSIM_MS;
        dark_in_a_row = gap ? 1 : dark_in_a_row + 1;
    }
    last_start = frame->start;
}

Test(training, a_short_drop_of_hpd_costs_no_frame_and_an_unplug_is_recovered_from)
{
    static const char *const drops[] = {"100us", "1ms"};
    for (size_t i = 0; i < COUNT_OF(drops); i++) {
        const playback *run =
            play(EDP " --frames 80 --set panel.hpd_glitch_at=6ms --set panel.hpd_glitch_for=%s",
                 drops[i]);
        assert_clean(run);
        cr_assert(run->report->frames == 80 && !run->notes[0]);
    }
    /* In the EDID, in training, and in video. */
    static const char *const moments[] = {"1ms", "4ms", "7ms"};
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        const playback *run = play(
            EDP " --frames 200 --set panel.unplug_at=%s --set panel.unplug_for=1s", moments[i]);
        cr_assert(run->report->passed && run->report->frames > 150 && !strchr(run->frames, 'x'),
                  "%s", moments[i]);
        cr_assert_gt(run->report->end, PANELSIM_S);
    }
}

Test(training, the_backlight_waits_for_video_if_the_panel_goes_away_before_it_is_on)
{
    static const char *const drops[] = {"unplug_at=7ms --set panel.unplug_for=100ms",
                                        "hpd_glitch_at=7ms --set panel.hpd_glitch_for=1ms"};
    for (size_t i = 0; i < COUNT_OF(drops); i++) {
        const playback *run = play_with(
            note_light,
            scratch_format(SMALL_EDP " --rate rbr --frames 3 --set source.video_to_backlight=8ms "
                                     "--set source.pwm_frequency=10kHz --set panel.%s",
                           drops[i]));
        cr_assert(run->report->passed && run->lit_frames >= 3, "%s", drops[i]);
        cr_assert_geq(dark_in_a_row, 8e-3 / 64e-6 - 2, "%s", drops[i]);
    }
}

Test(training, a_panel_that_never_comes_back_is_given_up)
{
    const playback *run = play(SMALL_EDP " --frames 200 --set panel.unplug_at=7ms --set "
                                         "panel.unplug_for=20s --set source.hpd_timeout=1s");
    assert_contains(run->notes, "the source gave up: HPD did not rise");
    cr_assert_lt(run->report->end, 2 * PANELSIM_S);
}

Test(training, an_impatient_source_gives_up_before_the_lock)
{
    const playback *run = play(EDP " --set panel.lock_time=5ms --set source.training_patience=2ms");
    assert_contains(assert_rule(run, "link.training", PANELSIM_FAIL)->message, "before the panel");
    assert_rule(play(EDP " --set panel.min_swing=3 --set source.max_swing=2 --set "
                         "source.training_patience=2ms"),
                "link.training", PANELSIM_FAIL);
}

Test(training, a_lane_that_never_equalises_leads_to_fallback_where_the_mode_fits)
{
    const playback *run = play(ANY_RATE " --set panel.bad_lane=1");
    assert_contains(assert_rule(run, "link.training", PANELSIM_WARN)->message, "fell back to 1 x");
    cr_assert_str_eq(run->frames, "===");
    assert_rule(play(EDP " --set panel.bad_lane=1 --set source.fallback=off"), "link.training",
                PANELSIM_FAIL);
    run = play("b140han03.3 --video-only --frames 1 --set panel.bad_lane=1");
    assert_rule(run, "link.training", PANELSIM_FAIL);
    assert_contains(run->notes, "no link that carries the mode would train");
}

static void expect_message(const char *words, const char *id, const char *one, const char *other)
{
    const char *message = assert_rule(play("%s", words), id, PANELSIM_FAIL)->message;
    assert_contains(message, one);
    assert_contains(message, other);
}

#define WIDE "generic-edp --video-only --frames 2 --lanes 2 --mode '70 1366 1404 1426 1436 4 5 6 8'"

Test(training, failures_from_the_field_give_their_messages)
{
    expect_message(SMALL_EDP " --frames 1 --fault unpowered-aux", "aux.ready", "no reply",
                   "unpowered");
    expect_message("b140han03.3 --video-only --frames 1 --fault unoffered-rate=2.16Gb/s --set "
                   "source.training_patience=1ms",
                   "link.rate", "2.16 Gb/s", "1.62 and 2.7");
    expect_message(EDP " --fault wrong-seed", "link.scrambler", "other seed", "FFFE");
    expect_message(EDP " --fault wrong-seed --set source.assr=on", "link.scrambler", "other seed",
                   "FFFF");
    expect_message(ANY_RATE " --fault wrong-mvid=-50%", "link.mvid", "of 30.0", "60 MHz");
    expect_message(WIDE " --fault line-width=1364", "link.msa_timing", "1364", "1366");
    expect_message(WIDE " --fault line-width=+2", "link.msa_timing", "1368", "1366");
    expect_message(WIDE " --fault wrong-msa=bpc:6", "link.msa_timing", "says 6 bits",
                   "pixels at 8");
    expect_message(WIDE " --fault wrong-msa=bpc:8 --bpc 6", "link.msa_timing", "says 8 bits",
                   "pixels at 6");
    expect_message(WIDE " --fault line-width=1024", "link.msa_timing", "is 1024", "Hwidth is 1366");
    expect_message(WIDE " --fault line-width=+4 --bpc 6", "link.msa_timing", "1370", "1366");
    expect_message("b140han03.3 --video-only --frames 1 --lanes 1", "link.bandwidth", "3.38",
                   "2.16");
}

Test(training, lanes_of_18_bits_may_be_padded_to_groups_of_four_pixels)
{
    const playback *run = play(WIDE " --bpc 6 --fault line-width=+2");
    assert_contains(assert_rule(run, "link.msa_timing", PANELSIM_WARN)->message, "group of four");
    cr_assert(run->report->passed && strcmp(run->frames, "==") == 0);
}
