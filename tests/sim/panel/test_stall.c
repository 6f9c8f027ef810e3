/* Video that stops, periods that do not end, and pictures that nobody could see. */
#include "support/program.h"
#include "support/rig.h"

enum { H_TOTAL = 75, V_TOTAL = 12, CLOCKS_PER_MS = 50000 };

static const rig_lvds_frame small = {61, 8, H_TOTAL, V_TOTAL};

static void set_now(rig *bench, panelsim_pin pin, bool level)
{
    rig_flush(bench);
    panelsim_set_level(bench->panel, panelsim_now(bench->panel), pin, level);
}

/* `enable` is the level of BL_EN, or -1 to leave it unconnected. */
static rig *after_three_frames(int enable)
{
    rig *bench = RIG_OPEN("generic-lvds", "panel.video_timeout", "2ms");
    if (enable >= 0) {
        set_now(bench, PANELSIM_PIN_BL_EN, enable);
    }
    for (int i = 0; i < 3; i++) {
        rig_send_lvds_frame(bench, small);
    }
    return bench;
}

static panelsim_status status_so_far(rig *bench, const char *id)
{
    rig_flush(bench);
    return panelsim_find_rule(panelsim_get_report(bench->panel), id)->status;
}

Test(stall, no_de_for_the_video_timeout_fails_before_the_run_ends)
{
    rig *bench = after_three_frames(-1);
    panelsim_ask_frames(bench->panel, 10);
    rig_send_lvds_blank(bench, 19 * CLOCKS_PER_MS / 10);
    cr_assert_eq(status_so_far(bench, "timing.stall"), PANELSIM_PASS);
    rig_send_lvds_blank(bench, 2 * CLOCKS_PER_MS / 10);
    cr_assert_eq(status_so_far(bench, "timing.stall"), PANELSIM_FAIL);
    const panelsim_rule *stall = rig_expect(bench, "timing.stall", PANELSIM_FAIL, "DE has stopped");
    cr_assert_eq(stall->time, panelsim_last_frame(bench->panel)->end);
    cr_assert_eq(panelsim_rule_follows(rig_expect(bench, "run.complete", PANELSIM_FAIL, "")),
                 stall);
}

Test(stall, is_none_in_the_dark_or_if_video_returns_or_vdd_follows)
{
    rig *dark = after_three_frames(0), *back = after_three_frames(1), *off = after_three_frames(-1);
    set_now(off, PANELSIM_PIN_VDD, true);
    rig *benches[] = {dark, back, off};
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        rig_send_lvds_blank(benches[i], 3 * (int64_t)CLOCKS_PER_MS);
    }
    rig_send_lvds_frame(back, small);
    rig_send_lvds_frame(back, small);
    set_now(off, PANELSIM_PIN_VDD, false);
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        rig_expect(benches[i], "timing.stall", PANELSIM_PASS, "");
    }
}

Test(stall, a_clock_that_dies_fails_but_a_run_may_outlast_its_lanes_a_little)
{
    const struct {
        int enable, microseconds;
        panelsim_status status;
    } cases[] = {{1, 950, PANELSIM_PASS},
                 {1, 1050, PANELSIM_FAIL},
                 {-1, 1950, PANELSIM_PASS},
                 {-1, 2050, PANELSIM_FAIL},
                 {0, 9000, PANELSIM_PASS}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig *bench = after_three_frames(cases[i].enable);
        rig_wait(bench, cases[i].microseconds * PANELSIM_US);
        bool fails = cases[i].status == PANELSIM_FAIL;
        const panelsim_rule *lock =
            rig_expect(bench, "lvds.lock", cases[i].status, fails ? "when the run ended" : "");
        cr_assert_eq(lock->count, fails);
    }
}

Test(stall, a_clock_that_comes_back_late_is_one_breach)
{
    rig *bench = after_three_frames(1);
    rig_wait(bench, 5 * PANELSIM_MS);
    rig_send_lvds_frame(bench, small);
    cr_assert_eq(rig_expect(bench, "lvds.lock", PANELSIM_FAIL, "had it again")->count, 1);
}

Test(stall, an_edp_link_that_idles_for_good_fails_unless_the_panel_sleeps)
{
    for (int sleeps = 0; sleeps < 2; sleeps++) {
        rig *bench = RIG_OPEN("generic-edp", "panel.video_timeout", "500us");
        rig_train(bench);
        for (int i = 0; i < 3; i++) {
            rig_send_frame(bench, (rig_frame){32, 8, 12, 400});
        }
        rig_wait(bench, 200 * PANELSIM_US);
        if (sleeps) {
            rig_write(bench, 0x600, 0x02);
        }
        rig_wait(bench, 600 * PANELSIM_US);
        rig_expect(bench, "timing.stall", sleeps ? PANELSIM_PASS : PANELSIM_FAIL,
                   sleeps ? "" : "idle");
    }
}

/* B154EW01 takes at most 832 lines a frame. */
static rig *after_one_frame(int blank_lines, bool lit)
{
    rig *bench = rig_open("b154ew01-v9", NULL);
    bench->rate = 70e6;
    set_now(bench, PANELSIM_PIN_BL_EN, lit);
    rig_send_lvds_frame(bench, (rig_lvds_frame){16, 800, 40, 804});
    rig_send_lvds_blank(bench, (int64_t)blank_lines * 40);
    return bench;
}

Test(open_period, fails_once_it_has_passed_its_maximum_with_the_light_on)
{
    rig_expect(after_one_frame(32, true), "timing.v_total", PANELSIM_UNCHECKED, "only one frame");
    rig_expect(after_one_frame(33, true), "timing.v_total", PANELSIM_FAIL, "at least 833 lines");
    rig_expect(after_one_frame(99, false), "timing.v_total", PANELSIM_UNCHECKED, "only one frame");
}

Test(open_period, the_active_lines_alone_can_show_that_the_rate_is_too_low)
{
    rig *bench = rig_open("b154ew01-v9", NULL);
    bench->rate = 1e6;
    rig_send_lvds_frame(bench, (rig_lvds_frame){16, 800, 40, 804});
    rig_expect(bench, "timing.frame_rate", PANELSIM_FAIL, "was at most 31.25 Hz");
}

Test(open_period, so_does_a_frame_that_never_ends)
{
    rig *bench = after_one_frame(0, true);
    rig_send_lvds_frame(bench, (rig_lvds_frame){16, 900, 40, 904});
    rig_expect(bench, "timing.v_active", PANELSIM_FAIL, "at least 900 lines");
}

Test(visibility, a_backlight_that_never_comes_on_warns)
{
    rig_expect(after_three_frames(1), "pixel.visible", PANELSIM_PASS, "");
    rig_expect(after_three_frames(0), "pixel.visible", PANELSIM_WARN, "BL_EN is connected");
    rig *unsupplied = rig_open("generic-lvds", NULL);
    set_now(unsupplied, PANELSIM_PIN_PWM, false);
    rig_send_lvds_frame(unsupplied, small);
    rig_send_lvds_frame(unsupplied, small);
    rig_expect(unsupplied, "pixel.visible", PANELSIM_WARN, "PWM is connected");
}

Test(visibility, but_not_while_the_datasheet_wants_it_off)
{
    rig_expect(after_one_frame(9, false), "pixel.visible", PANELSIM_UNCHECKED, "200 ms of video");
}

Test(visibility, black_video_hides_the_picture)
{
    rig *bench = RIG_OPEN("generic-edp", "panel.aux_backlight", "on");
    rig_train(bench);
    rig_write(bench, 0x720, 0x03);
    for (int i = 0; i < 3; i++) {
        rig_send_frame(bench, (rig_frame){32, 8, 12, 400});
    }
    rig_expect(bench, "pixel.visible", PANELSIM_WARN, "black video");
}

Test(stand_ins, what_only_they_could_break_is_unchecked)
{
    rig *bench = rig_open("generic-lvds", NULL);
    panelsim_set_connection(bench->panel, PANELSIM_AT_PIXELS);
    cr_assert(panelsim_assume(bench->panel, "timing.stability", "we made the timing"));
    rig_send_lvds_frame(bench, small);
    rig_send_lvds_frame(bench, (rig_lvds_frame){61, 8, H_TOTAL, V_TOTAL, 3, 0, H_TOTAL + 4});
    rig_expect(bench, "lvds.clock_pattern", PANELSIM_UNCHECKED, "a stand-in");
    rig_expect(bench, "lvds.de", PANELSIM_PASS, "");
    rig_expect(bench, "timing.stability", PANELSIM_UNCHECKED, "we made the timing");
}

Test(half_width, is_two_links_only_if_the_doubled_mode_keeps_every_limit)
{
    for (int fits = 0; fits < 2; fits++) {
        rig *bench = rig_open("b154ew01-v9", NULL);
        bench->rate = fits ? 35e6 : 70e6;
        rig_send_lvds_frame(bench, (rig_lvds_frame){640, 800, 704, 816});
        const panelsim_rule *width = rig_expect(bench, "timing.h_active", PANELSIM_FAIL, "640");
        cr_assert_eq(strstr(width->message, "two links") != NULL, fits);
        cr_assert_eq(panelsim_rule_follows(rig_expect(bench, "timing.h_total", PANELSIM_FAIL, "")),
                     fits ? width : NULL);
    }
}
