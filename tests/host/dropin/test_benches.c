/* The modules of rtl/bench, under both simulators. */
#include <stdlib.h>

#include "support/examples.h"

TestSuite(benches, .init = enter_checkout);

#define ICARUS "iverilog -g2012 -Y .sv -y rtl/bench -y docs/examples -o bench.vvp "
#define VVP " && vvp -M build -m panelsim bench.vvp"

static void check_example(const char *part)
{
    outcome run = run_shell(quoted_command("docs/benches.md", part));
    assert_status(run, 0);
    assert_contains(run.out, "PASS");
    assert_same_picture(read_png("bench.png"), test_card(96, 64, 1, 6));
}

Test(benches, the_example_passes_under_icarus)
{
    check_example("iverilog -g2012");
}

Test(benches, the_example_passes_under_verilator)
{
    setenv("MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0", 1);
    check_example("verilator --binary");
}

static void check_three_panels(outcome run)
{
    assert_status(run, 1);
    assert_same_picture(read_png("edp.png"), test_card(64, 48, 1, 8));
    assert_same_picture(read_png("rgb frames/frame-0003.png"), test_card(32, 24, 3, 6));
    cr_assert_str_eq(report_rule_text(read_json("rgb.json"), "timing.h_active", "status"), "fail");
    assert_contains(run.out, "timing.h_active");
    assert_contains(run.out, "acked 1, DPCD 1214");
}

Test(benches, a_failing_panel_among_three_fails_icarus)
{
    check_three_panels(run_shell(ICARUS "tests/host/dropin/three_panels.sv" VVP));
}

/* This is also several panels in one process, beside a Verilated model that is not ours. */
Test(benches, a_failing_panel_among_three_fails_verilator)
{
    check_three_panels(run_shell("verilator --binary -Wno-TIMESCALEMOD -y rtl/bench -y "
                                 "docs/examples tests/host/dropin/three_panels.sv "
                                 "-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' "
                                 "-LDFLAGS \"$(pkg-config --libs \"$PWD/build/panelsim-dpi.pc\")\" "
                                 "&& obj_dir/Vthree_panels"));
}

Test(benches, words_two_links_ddc_and_bytes_connect)
{
    outcome run = run_shell(ICARUS "tests/host/dropin/other_levels.sv" VVP);
    assert_status(run, 0);
    assert_contains(run.out, "ACK 1, EDID 00 ff");
    assert_same_picture(read_png("lvds/frame-0002.png"), test_card(32, 24, 2, 8));
    assert_same_picture(read_png("edp.png"), test_card(64, 48, 1, 8));
}

Test(benches, mistakes_end_the_simulation_with_status_2)
{
    static const char *const mistakes[][2] = {
        {"panelsim_lvds #(.PANEL(\"b140xw03\"))", "b140xw03-v1"},
        {"panelsim_lvds #(.PANEL(\"b140han03.3\"))", "use the module panelsim_edp"},
        {"panelsim_lvds #(.OPTIONS(\"--frame 2\"))", "--frames"},
        {"panelsim_lvds #(.OPTIONS(\"--top x\"))", "takes no"},
        {"panelsim_lvds #(.WIRED(\"vdd blen\"))", "bl_en"},
        {"panelsim_edp #(.SYMBOLS(16))", "bits"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        scratch_write("t.sv", scratch_format("module t; %s p(); endmodule\n", mistakes[i][0]));
        outcome run = run_shell(ICARUS "t.sv" VVP);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i][1]);
    }
}

Test(benches, a_bench_that_makes_no_picture_fails_at_the_limit)
{
    scratch_write("t.sv", "`timescale 1us/1ns\n"
                          "module t; reg c = 0; always #100 c = ~c;\n"
                          "panelsim_lvds #(.OPTIONS(\"--frames 1\")) p(); endmodule\n");
    outcome run = run_shell(ICARUS "t.sv" VVP);
    assert_status(run, 1);
    assert_contains(run.err, "Stopped at 300 ms");
    assert_contains(run.out, "pixel.picture");
}
