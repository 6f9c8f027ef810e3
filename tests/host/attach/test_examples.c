/* The examples, by the commands that the manual gives for them. */
#include "support/examples.h"

TestSuite(examples, .init = enter_checkout);

#define SMALL_EDP SMALL_EDP_TX, "--png", "p.png", "--json", "r.json"

static json_t *run_quoted(const char *page, const char *part)
{
    outcome run =
        run_shell(scratch_format("%s --png p.png --json r.json", quoted_command(page, part)));
    assert_status(run, 0);
    json_t *report = read_json("r.json");
    cr_assert_str_eq(report_rules_with(report, "warn"), "");
    cr_assert_eq(json_integer_value(json_object_get(report, "frames")), 2);
    return report;
}

Test(examples, the_lvds_transmitter_passes_with_everything_guessed)
{
    json_t *report = run_quoted("docs/attach.md", "attach b140xw03-v1 docs/examples/lvds_tx.sv");
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 69.3e6, 1);
    cr_assert_eq(report_measured(report, "h_total"), 1436);
    assert_same_picture(read_png("p.png"), test_card(1366, 768, 1, 6));
}

Test(examples, the_parallel_design_passes)
{
    json_t *report = run_quoted("docs/attach.md", "attach b154ew01-v9 docs/examples/rgb_video.sv");
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 68.9e6, 1);
    assert_same_picture(read_png("p.png"), test_card(1280, 800, 1, 6));
}

Test(examples, the_parallel_design_reaches_an_edp_panel)
{
    outcome run = PANELSIM("attach", "b156han06.1", "docs/examples/rgb_video.sv", "-GH_ACTIVE=1920",
                           "-GH_TOTAL=2100", "-GV_ACTIVE=1080", "-GV_TOTAL=1126", "--frames", "1",
                           "--png", "p.png");
    assert_status(run, 0);
    assert_contains(run.out, "eDP bridge");
    assert_same_picture(read_png("p.png"), test_card(1920, 1080, 0, 6));
}

Test(examples, the_edp_transmitter_passes)
{
    json_t *report = run_quoted("docs/attach.md", "attach b140han03.3 docs/examples/edp_tx.sv");
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 144e6, 1e3);
    cr_assert_eq(report_measured(report, "lanes"), 2);
    assert_same_picture(read_png("p.png"), test_card(1920, 1080, 1, 8));
}

Test(examples, the_edp_transmitter_obeys_a_difficult_panel)
{
    outcome run = PANELSIM(SMALL_EDP, "--set", "panel.min_swing=2", "--set", "panel.aux_defers=2",
                           "--set", "panel.min_pre_emphasis=1", "--log", "-");
    assert_status(run, 0);
    assert_contains(run.out, "DEFER");
    assert_same_picture(read_png("p.png"), test_card(64, 48, 1, 8));
}

Test(examples, the_edp_transmitter_sends_no_video_if_training_fails)
{
    outcome run = PANELSIM(SMALL_EDP, "--set", "panel.bad_lane=1", "--max-time", "12ms");
    assert_status(run, 1);
    assert_contains(run.err, "Stopped at 12 ms");
    assert_contains(report_rule_text(read_json("r.json"), "pixel.picture", "message"), "train");
}

Test(examples, a_trace_holds_the_design_and_changes_nothing)
{
    assert_status(PANELSIM(SMALL_EDP), 0);
    const char *plain = scratch_read("r.json", NULL);
    assert_status(PANELSIM(SMALL_EDP, "--wave", "t.vcd", "--wave-time", "0..30us"), 0);
    cr_assert_str_eq(scratch_read("r.json", NULL), plain);
    const char *trace = scratch_read("t.vcd", NULL);
    const char *declared = strstr(trace, " half_q");
    cr_assert(declared, "the trace lacks the AUX module's counter");
    const char *code = declared;
    while (code[-1] != ' ') {
        code--;
    }
    assert_contains(trace, scratch_format("10100 %.*s\n", (int)(declared - code), code));
}
