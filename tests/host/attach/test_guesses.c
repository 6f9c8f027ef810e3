/* What is guessed by trying the design. All these tests share one compiled design. */
#include "support/examples.h"

TestSuite(guesses, .init = enter_checkout);

#define HABITS(panel)                                                                       \
    "attach", panel, "tests/host/attach/designs/habits.sv", "--stage", "received", "--png", \
        "p.png", "--json", "r.json"

static void assert_ramps(outcome run, double pixel_hz)
{
    assert_status(run, 0);
    cr_assert_float_eq(report_measured(read_json("r.json"), "pixel_clock_hz"), pixel_hz, 100, "%s",
                       run.err);
    panelsim_picture got = read_png("p.png");
    cr_assert(got.width == 32 && got.height == 24, "%s", run.err);
    for (uint32_t y = 0; y < 24; y++) {
        for (uint32_t x = 0; x < 32; x++) {
            cr_assert_eq(got.pixels[y * (uint32_t)got.stride + x] & 0xFCFCFC,
                         x << 18 | y << 10 | 0xFC);
        }
    }
}

Test(guesses, the_resets_polarity_the_divider_and_the_first_line_need_no_options)
{
    outcome run = PANELSIM(HABITS("generic-lvds"), "--strict");
    assert_contains(run.err, "--clock xtal_in=144MHz --reset '~reset_button'");
    assert_contains(run.err, "held at 0: key, needs_key");
    assert_ramps(run, 72e6);
}

Test(guesses, a_reset_that_was_given_is_kept)
{
    outcome run =
        PANELSIM(HABITS("generic-lvds"), "--reset", "reset_button", "--max-time", "100us");
    assert_status(run, 1);
    cr_assert(!strstr(run.err, "is taken as active"), "%s", run.err);
}

Test(guesses, a_button_is_raised_only_if_the_design_needs_it)
{
    outcome run = PANELSIM(HABITS("generic-lvds"), "--reset", "~reset_button", "--set",
                           "attach.tie=needs_key=1");
    assert_contains(run.err, "--set attach.tie=key=3");
    assert_ramps(run, 72e6);
}

Test(guesses, constraints_give_the_frequency_and_the_pull_ups)
{
    scratch_write("board.xdc", "set_property PULLUP true [get_ports {key[1]}]\n"
                               "create_clock -period 20.000 [get_ports xtal_in]\n");
    outcome run = PANELSIM(HABITS("generic-lvds"), "board.xdc");
    assert_contains(run.err, "Clock xtal_in: 50 MHz, from board.xdc:2.");
    assert_contains(run.err, "attach.tie=key=2");
    assert_ramps(run, 25e6);
}

Test(guesses, syncs_alone_take_the_mode_and_its_clock)
{
    outcome run = PANELSIM(HABITS("generic-lvds"), "--map", "de=none", "--mode",
                           "10 32 36 40 44 24 26 28 32");
    assert_contains(run.err, "--clock xtal_in=20MHz");
    assert_contains(run.out, "DE from syncs: 32x24");
    assert_ramps(run, 10e6);
}

Test(guesses, a_frequency_of_ours_is_not_judged)
{
    PANELSIM(HABITS("b154ew01-v9"));
    assert_contains(report_rule_text(read_json("r.json"), "timing.pixel_clock", "status"),
                    "unchecked");
    PANELSIM(HABITS("b154ew01-v9"), "--clock", "xtal_in=400MHz");
    assert_contains(report_rule_text(read_json("r.json"), "timing.pixel_clock", "status"), "fail");
}
