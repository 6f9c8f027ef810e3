/* The slips of a transmitter that we did not write. */
#include "support/program.h"
#include "support/shared.h"

static outcome replay(const char *map, const char *option)
{
    return PANELSIM("replay", "b140xw03-v1", shared_path("captures/lvds_1366x768.fst"), "--map",
                    map, "--headless", "--json", "r.json", "--frames", "1", option);
}

Test(diagnosis, names_both_slips_of_a_real_design)
{
    assert_status(
        replay("clk=lvds_clk_p,d0=lvds_d2_p,d1=lvds_d1_p,d2=lvds_d0_p",
               scratch_format("--expect=%s", shared_path("captures/lvds_1366x768.intended.png"))),
        1);
    const char *message = report_rule_text(read_json("r.json"), "pixel.expect", "message");
    assert_contains(message, "Cause");
    cr_assert_str_eq(strstr(message, "Cause"),
                     "Cause: the picture is shifted by one pixel to the left, and G0 carries G1");
}

Test(diagnosis, says_that_lanes_are_swapped)
{
    outcome run = replay("clk=lvds_clk_p,d0=lvds_d0_p,d1=lvds_d1_p,d2=lvds_d2_p", NULL);
    assert_status(run, 1);
    assert_contains(run.out, "Cause: lanes d0 and d2 are swapped");
}

Test(diagnosis, says_that_symbol_bits_are_reversed)
{
    outcome run = PANELSIM("replay", "b140han03.3", shared_path("captures/dp_1080p.fst"), "--map",
                           "link_clk=link_clk,lane0=lane0,lane1=lane1", "--headless", "--set",
                           "wiring.msb_first=on");
    assert_status(run, 1);
    assert_contains(run.out, "Cause: the bit order of the symbols is reversed");
}
