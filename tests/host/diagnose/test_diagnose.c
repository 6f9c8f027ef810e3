/* --expect and the diagnosis, from the command line. */
#include "support/program.h"

#define SMALL "--mode", "60 66 74 82 160 24 26 28 32", "--video-only", "--frames", "2", "--headless"
#define RUN(panel, ...) PANELSIM("run", panel, SMALL, "--json", "r.json", __VA_ARGS__)

static const char *said(const char *id, const char *key)
{
    return report_rule_text(read_json("r.json"), id, key);
}

Test(expect, passes_at_the_depth_of_the_link_and_is_otherwise_unchecked)
{
    assert_status(RUN("generic-lvds", "--pattern", "ramp", "--set", "panel.mapping=vesa-24",
                      "--png", "8.png"),
                  0);
    cr_assert_str_eq(said("pixel.expect", "status"), "unchecked");
    assert_status(RUN("generic-lvds", "--pattern", "ramp", "--expect", "8.png", "--diff", "d.png"),
                  0);
    cr_assert_str_eq(said("pixel.expect", "status"), "pass");
    cr_assert_not(scratch_exists("d.png"));
    assert_status(RUN("generic-edp", "--pattern", "ramp", "--bpc", "8", "--expect", "8.png"), 0);
}

Test(expect, gives_both_sizes)
{
    assert_status(RUN("generic-lvds", "--png", "p.png", "--fault", "line-width=62"), 1);
    assert_status(RUN("generic-lvds", "--expect", "p.png"), 1);
    cr_assert_str_eq(said("pixel.expect", "message"),
                     "The frame is 66 x 24 pixels, but the expected picture is 62 x 24");
}

Test(expect, locates_and_draws_one_bad_pixel)
{
    outcome run = RUN("generic-lvds", "--pattern", "white", "--fault", "bad-pixel=65@1:7",
                      "--expect", "source");
    assert_status(run, 1);
    json_t *report = read_json("r.json");
    cr_assert_str_eq(said("pixel.expect", "message"),
                     "1 of 1584 pixels differs from the expected picture. That pixel, at x=65, y=7 "
                     "in frame 1, is R=0 G=0 B=0 and should be R=63 G=63 B=63 (6 bits a colour)");
    assert_contains(run.out, "frame 1, line 7, pixel 65");
    cr_assert_eq(report_rule_number(report, "pixel.expect", "count"), 1);
    assert_contains(run.out, "panelsim-generic-lvds-difference.png");
    panelsim_picture marks = read_png("panelsim-generic-lvds-difference.png");
    for (int i = 0; i < 66 * 24; i++) {
        cr_assert_eq(marks.pixels[i] == 0xFF00FF, i == 7 * 66 + 65);
    }
}

Test(expect, refuses_what_it_cannot_use)
{
    assert_status(RUN("generic-lvds", "--expect", "absent.png"), 2);
    assert_status(RUN("generic-lvds", "--expect", "source", "--diff", "r.json"), 2);
    outcome run =
        PANELSIM("replay", "generic-lvds", scratch_write("c.vcd", ""), "--expect", "source");
    assert_status(run, 2);
    assert_contains(run.err, "--expect source is for `run`");
}

#define ONE "panel.links=1"
#define TWO "panel.links=2"
#define VESA "panel.mapping=vesa-24"
#define NO_AUX "source.aux=off"

typedef struct fault_case {
    const char *setting, *fault, *rule, *words;
} fault_case;

static void expect_named(const char *panel, const fault_case *cases, size_t count)
{
    for (const fault_case *one = cases; one < cases + count; one++) {
        assert_status(
            RUN(panel, "--pattern", "noise", "--set", one->setting, "--fault", one->fault), 1);
        const char *message = said(one->rule, "message");
        cr_expect(strstr(message, one->words), "%s: %s", one->fault, message);
    }
}

Test(faults, of_the_lvds_picture_are_named)
{
    static const fault_case cases[] = {
        {ONE, "swapped-lanes", "pixel.expect", "Cause: lanes d0 and d1 are swapped"},
        {VESA, "swapped-lanes=1:3", "pixel.expect", "Cause: lanes d1 and d3 are swapped"},
        {TWO, "swapped-links", "pixel.expect", "Cause: the odd and even links are swapped"},
        {TWO, "swapped-lanes=d0:d0_b", "pixel.expect", "Cause: lanes d0 and d0_b are swapped"},
        {ONE, "inverted-pair", "pixel.expect", "Cause: the polarity of lane d1 is inverted"},
        {TWO, "dead-lane=d1_b:1", "pixel.expect", "lane d1_b is stuck at 1"},
        {ONE, "lane-skew", "pixel.expect", "Cause: lane d1 is 1 bit slot late"},
        {ONE, "stuck-bit", "pixel.expect", "Cause: G4 is stuck at 0"},
        {ONE, "crossed-bit=G0:B5", "pixel.expect", "Cause: G0 carries B5"},
        {ONE, "late-bit=R0", "pixel.expect", "Cause: R0 is one pixel late"},
        {ONE, "late-colour", "pixel.expect",
         "Cause: the picture is shifted by one pixel to the right"},
        {ONE, "wrong-mapping", "pixel.expect", "Cause: the source sends the mapping vesa-24"},
        {VESA, "wrong-mapping", "pixel.expect", "Cause: the source sends the mapping jeida-24"},
    };
    expect_named("generic-lvds", cases, COUNT_OF(cases));
}

Test(faults, that_leave_no_lvds_picture_are_named)
{
    static const fault_case cases[] = {
        {ONE, "swapped-lanes=0:2", "pixel.picture", "Cause: lanes d0 and d2 are swapped"},
        {ONE, "swapped-lanes=clk:1", "pixel.picture", "Cause: the clock is on lane d1."},
        {ONE, "inverted-pair=d2", "pixel.picture", "Cause: the polarity of lane d2 is inverted"},
        {ONE, "inverted-pair=clk", "pixel.picture", "Cause: the polarity of clk is inverted."},
        {ONE, "lane-skew=d2:2.4ns", "pixel.picture", "Cause: DE comes 1 bit slot late"},
        {ONE, "dead-lane=d2", "pixel.picture", "lane d2 is idle"},
    };
    expect_named("generic-lvds", cases, COUNT_OF(cases));
    assert_status(
        RUN("generic-lvds", "--pattern", "noise", "--serial", "--set", "source.mirror=on"), 1);
    assert_contains(said("pixel.picture", "message"), "Cause: the slots are mirrored.");
    assert_contains(said("pixel.picture", "advice"), "--set panel.mirror=on");
}

Test(faults, of_edp_are_named)
{
    static const fault_case cases[] = {
        {"source.aux=on", "swapped-lanes", "pixel.picture", "Cause: lanes 0 and 1 are swapped."},
        {NO_AUX, "swapped-lanes=2:3", "link.msa_timing", "Cause: lanes 2 and 3 are swapped."},
        {NO_AUX, "inverted-pair", "link.msa", "Cause: the polarity of lane 1 is inverted."},
        {NO_AUX, "late-bit", "pixel.expect", "Cause: G4 is one pixel late"},
    };
    expect_named("generic-edp", cases, COUNT_OF(cases));
}

Test(faults, that_no_rewiring_mends_get_no_cause)
{
    const char *const cases[][3] = {{"generic-lvds", "bars", "dead-lane=d2"},
                                    {"generic-lvds", "mosaic", "dead-lane=d2:1"},
                                    {"generic-lvds", "noise", "bit-errors=1e-3"},
                                    {"generic-lvds", "bars", "line-width"},
                                    {"generic-lvds", "sunset", "short-line"},
                                    {"generic-edp", "noise", "no-msa"},
                                    {"generic-edp", "noise", "wrong-msa=h_active:64"},
                                    {"generic-edp", "noise", "bit-errors=1e-4@1-"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome run = RUN(cases[i][0], "--pattern", cases[i][1], "--fault", cases[i][2]);
        assert_status(run, 1);
        cr_expect(!strstr(run.out, "Cause") && !strstr(run.out, "ambiguous"), "%s", run.out);
    }
}

/* Mirrored, the sky's blue makes some lines of the right width. */
Test(faults, are_named_though_a_colour_bit_passes_for_de)
{
    outcome run = PANELSIM("run", "b140xw03-v1", "--video-only", "--frames", "2", "--headless",
                           "--set", "source.mirror=on");
    assert_status(run, 1);
    assert_contains(run.out, "Cause: the slots are mirrored.");
}

Test(faults, a_wrong_pixel_clock_is_the_cause_of_the_frame_rate)
{
    outcome run =
        PANELSIM("run", "b154ew01-v9", "--video-only", "--frames", "2", "--headless", "--json",
                 "r.json", "--mode", "34.45 1280 1301 1333 1408 800 804 808 816");
    assert_status(run, 1);
    assert_contains(said("timing.pixel_clock", "message"),
                    "68.9 MHz mode, and the clock is 0.5 times");
    assert_contains(said("timing.pixel_clock", "advice"), "PLL");
    cr_assert_str_eq(said("timing.frame_rate", "follows"), "timing.pixel_clock");
}
