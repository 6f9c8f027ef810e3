/* The quick form of ./dev synth: elaboration only. */
#include "support/program.h"

/* The one process of edp_unpacker is clocked, and takes `proc` minutes; ./dev synth includes it. */
#define NO_LATCHES "proc -norom * edp_unpacker %d; select -assert-none t:$*latch*"

static outcome elaborate(const char *link, const char *commands)
{
    char *files = (char *)scratch_read(scratch_format(SOURCE_DIR "/rtl/%s.f", link), NULL);
    for (char *end; (end = strchr(files, '\n'));) {
        *end = ' ';
    }
    return PROGRAM("env", "-C", (SOURCE_DIR "/rtl"), "yosys", "-q", "-p",
                   scratch_format("read_verilog -sv -defer %s; hierarchy -check -top %s_panel; %s",
                                  files, link, commands));
}

Test(yosys, takes_lvds_panel_with_no_latches)
{
    assert_status(elaborate("lvds", NO_LATCHES), 0);
}

Test(yosys, takes_edp_panel_with_no_latches)
{
    assert_status(elaborate("edp", NO_LATCHES), 0);
}

Test(yosys, would_see_a_latch)
{
    scratch_write("latch.sv", "module latch(input a, b, output reg q);\n"
                              "  always @* if (a) q = b;\n"
                              "endmodule\n");
    outcome run = PROGRAM("yosys", "-q", "-p", ("read_verilog -sv latch.sv; " NO_LATCHES));
    assert_status(run, 1);
    assert_contains(run.err, "selection is not empty");
}

/* Yosys 0.23 takes such an argument as an input, with no warning, and optimises the rest away. */
Test(yosys, no_task_has_an_inout_argument)
{
    outcome run = PROGRAM("grep", "-rnw", "--exclude-dir=bench", "inout", (SOURCE_DIR "/rtl"));
    cr_assert_eq(run.status, 1, "%s", run.out);
}

Test(yosys, its_netlist_of_lvds_panel_passes_the_tests_of_the_source)
{
    const char *write =
        scratch_format("proc -norom; opt_clean; flatten; write_verilog -noattr \"%s\"",
                       scratch_write("rtl/lvds_panel.sv", ""));
    scratch_write("rtl/common/empty_pkg.sv", "");
    assert_status(elaborate("lvds", write), 0);
    assert_status(PROGRAM((SOURCE_DIR "/tests/rtl/bench/build"), "lvds_panel", scratch_folder(),
                          scratch_path("rtl"), BLOCKS_DIR),
                  0);
    /* BXFI_MAP would make the program take itself for one of Criterion's workers. */
    outcome run =
        PROGRAM("env", "-u", "BXFI_MAP", scratch_format("RTL_BLOCKS=%s", scratch_folder()),
                (BUILD_DIR "/test_rtl"), "--filter", "lvds_panel/*");
    assert_status(run, 0);
    cr_assert_null(strstr(run.err, "Passing: 0"));
}
