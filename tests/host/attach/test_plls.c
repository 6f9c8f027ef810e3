/* Designs whose clocks come from the models of PLLs. */
#include "support/examples.h"

TestSuite(plls, .init = enter_checkout);

#define ATTACH(file)                                                                           \
    "attach", "generic-lvds", ("tests/host/attach/designs/" file), "-Idocs/examples", "--png", \
        "p.png", "--json", "r.json"
#define CASCADE(fault) ATTACH("cascade.sv"), "--set", ("attach.tie=fault=" #fault)

Test(plls, outputs_have_their_frequency_phase_and_duty)
{
    outcome run = PANELSIM(ATTACH("pll_outputs.sv"), "-Itests/vendor/benches");
    cr_assert_eq(occurrences(run.out, "ok pll_outputs"), 4, "%s%s", run.out, run.err);
}

Test(plls, the_words_of_transceivers_reach_the_lanes_that_their_pins_do)
{
    outcome run = PANELSIM("attach", "generic-edp", "tests/host/attach/designs/transceivers.sv",
                           "-Idocs/examples", "--clock", "link_clk=270MHz", "--png", "p.png");
    assert_status(run, 0);
    assert_same_picture(read_png("p.png"), test_card(64, 48, 1, 8));
}

Test(plls, a_cascade_takes_its_input_from_the_parameters_and_hides_its_start)
{
    outcome run = PANELSIM(CASCADE(0));
    assert_status(run, 0);
    assert_contains(run.out, "DCM_SP (2)");
    json_t *report = read_json("r.json");
    cr_assert_str_eq(report_rules_with(report, "warn"), "");
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 56e6, 0.1);
    assert_same_picture(read_png("p.png"), test_card(32, 24, 1, 6));
}

Test(plls, a_reference_may_come_from_logic)
{
    assert_status(PANELSIM(CASCADE(1)), 0);
    cr_assert_float_eq(report_measured(read_json("r.json"), "pixel_clock_hz"), 56e6, 0.1);
    assert_same_picture(read_png("p.png"), test_card(32, 24, 1, 6));
}

Test(plls, an_input_at_another_frequency_than_stated_is_a_warning)
{
    assert_status(PANELSIM(CASCADE(0), "--clock", "clk=16.1MHz"), 0);
    cr_assert_str_eq(report_rules_with(read_json("r.json"), "warn"), "");
    assert_status(PANELSIM(CASCADE(0), "--clock", "clk=16.2MHz"), 0);
    assert_contains(report_rule_text(read_json("r.json"), "design.primitive", "message"),
                    "DCM_SP (cascade.first): The input runs at 16.200 MHz, but CLKIN_PERIOD");
}

Test(plls, the_lock_goes_with_the_reference_and_comes_back)
{
    outcome run = PANELSIM(CASCADE(2), "--frames", "8");
    assert_contains(run.out, "the lock is lost in cycle 20");
    cr_assert_eq(occurrences(run.out, "the lock is lost"), 1);
    cr_assert_eq(json_integer_value(json_object_get(read_json("r.json"), "frames")), 8);
}

Test(plls, one_that_never_locks_is_named)
{
    outcome run = PANELSIM(CASCADE(3), "--clock", "clk=16MHz", "--max-time", "100us");
    assert_status(run, 1);
    assert_contains(run.err, "DCM_SP (cascade.first) is not locked: it is held in reset");
    assert_contains(run.err, "DCM_SP (cascade.second) is not locked: its input clock does not");
}

Test(plls, a_mode_that_a_model_lacks_is_an_error_that_names_it)
{
    outcome run = PANELSIM(CASCADE(4), "--clock", "clk=16MHz");
    assert_status(run, 2);
    assert_contains(run.err, "does not have a variable phase shift (PSEN)");
}

Test(plls, a_delay_keeps_the_time_unit_of_its_own_module)
{
    assert_status(PANELSIM(ATTACH("time_units.sv")), 0);
    cr_assert_float_eq(report_measured(read_json("r.json"), "pixel_clock_hz"), 50e6, 0.1);
}

/* The board's VCO runs at 9.7 times its input, and may go up to 1600 MHz. */
Test(plls, a_vco_out_of_range_is_a_warning)
{
    assert_status(PANELSIM(SMALL_BOARD, "--clock", "sys_clk=164.9MHz", "--json", "r.json"), 0);
    cr_assert_null(strstr(scratch_read("r.json", NULL), "The VCO"));
    assert_status(PANELSIM(SMALL_BOARD, "--clock", "sys_clk=165.2MHz", "--json", "r.json"), 0);
    assert_contains(report_rule_text(read_json("r.json"), "design.primitive", "message"),
                    "The VCO runs at 1602.4 MHz, outside its range of 600 to 1600 MHz");
}
