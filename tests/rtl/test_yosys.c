/* The quick form of ./dev fpga: elaboration only. */
#include "rtl/bench/variant.h"
#include "support/program.h"

#define NO_LATCHES "proc -norom; select -assert-none t:$*latch*"

static outcome elaborate(const char *top, const char *commands)
{
    const char *link = scratch_format("%.*s", (int)strcspn(top, "_"), top);
    char *files = (char *)scratch_read(scratch_format(SOURCE_DIR "/rtl/%s.f", link), NULL);
    for (char *end; (end = strchr(files, '\n'));) {
        *end = ' ';
    }
    return PROGRAM("env", "-C", (SOURCE_DIR "/rtl"), "yosys", "-q", "-p",
                   scratch_format("read_verilog -sv -defer %s; hierarchy -check -top %s; %s", files,
                                  top, commands));
}

Test(yosys, takes_lvds_panel_with_no_latches)
{
    assert_status(elaborate("lvds_panel", NO_LATCHES), 0);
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
    outcome run = PROGRAM("grep", "-rnwP", "--exclude-dir=bench", "--exclude-dir=vendor",
                          "inout(?! +wire)", (SOURCE_DIR "/rtl"));
    cr_assert_eq(run.status, 1, "%s", run.out);
}

static void run_on_netlist(const char *top)
{
    scratch_write("rtl/common/empty_pkg.sv", "");
    run_top_variant(top, scratch_path("rtl"), NULL, "*");
}

Test(yosys, its_netlist_of_lvds_panel_passes_the_tests_of_the_source)
{
    const char *write =
        scratch_format("proc -norom; opt_clean; flatten; write_verilog -noattr \"%s\"",
                       scratch_write("rtl/lvds_panel.sv", ""));
    assert_status(elaborate("lvds_panel", write), 0);
    run_on_netlist("lvds_panel");
}

Test(yosys, its_netlist_of_edp_full_panel_has_no_latches_and_passes_the_tests_of_the_source)
{
    const char *write = scratch_format("%s; opt_clean; flatten; write_verilog -noattr \"%s\"",
                                       NO_LATCHES, scratch_write("rtl/edp_full_panel.sv", ""));
    assert_status(elaborate("edp_full_panel", write), 0);
    run_on_netlist("edp_full_panel");
}
