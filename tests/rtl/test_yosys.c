/* The quick form of ./dev synth: elaboration only. */
#include "support/program.h"

/* The one process of edp_unpacker is clocked, and takes `proc` minutes; ./dev synth includes it. */
#define NO_LATCHES "proc -norom * edp_unpacker %d; select -assert-none t:$*latch*"

static outcome elaborate(const char *link)
{
    char *files = (char *)scratch_read(scratch_format(SOURCE_DIR "/rtl/%s.f", link), NULL);
    for (char *end; (end = strchr(files, '\n'));) {
        *end = ' ';
    }
    return PROGRAM("env", "-C", (SOURCE_DIR "/rtl"), "yosys", "-q", "-p",
                   scratch_format("read_verilog -sv -defer %s; hierarchy -check -top %s_panel; %s",
                                  files, link, NO_LATCHES));
}

Test(yosys, takes_lvds_panel_with_no_latches)
{
    assert_status(elaborate("lvds"), 0);
}

Test(yosys, takes_edp_panel_with_no_latches)
{
    assert_status(elaborate("edp"), 0);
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
