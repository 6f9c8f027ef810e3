/* From the user's files to a running design. */
#include <stdlib.h>

#include "support/examples.h"

TestSuite(inputs, .init = enter_checkout);

#define DESIGNS "tests/host/inputs/designs/"
#define ATTACH "attach", "generic-lvds", "--png", "p.png", "--json", "r.json"

static unsigned channel(size_t x, int shift)
{
    return read_png("p.png").pixels[x] >> (shift + 2) & 63;
}

Test(inputs, code_that_only_synthesis_accepts_means_what_it_does_there)
{
    scratch_write("macros.v", "`define STEP 2\n");
    for (int cached = 0; cached < 2; cached++) {
        outcome run = PANELSIM(ATTACH, (DESIGNS "loose.v"), "macros.v", "--clock", "pclk=25MHz");
        assert_status(run, 0);
        assert_contains(run.err, "a macro from a later file (first at " DESIGNS "loose.v:18)");
        assert_contains(run.err, "a wire that a process assigns");
    }
    /* r sees a value from = at once, and one from <= a clock later. */
    static const unsigned red[] = {10, 13, 10, 10};
    for (size_t x = 0; x < COUNT_OF(red); x++) {
        cr_assert_eq(channel(x, 16), red[x], "%u at %zu", channel(x, 16), x);
    }
    cr_assert_eq(channel(0, 8), 7 + 2 + 1);
}

Test(inputs, vhdl_under_verilog_agrees_with_ghdls_own_simulator)
{
    assert_status(PROGRAM("ghdl", "-a", "--std=08", "--work=video", (DESIGNS "settings.vhd")), 0);
    outcome wanted = PROGRAM("ghdl", "-c", "--std=08", "-fsynopsys", (DESIGNS "operators.vhd"),
                             (DESIGNS "counters.vhd"), (DESIGNS "digests.vhd"), "-r", "digests",
                             "--ieee-asserts=disable");
    assert_status(wanted, 0);
    cr_assert_eq(strlen(wanted.out), strlen("digests ") + 96, "%s", wanted.out);
    outcome run = PANELSIM(ATTACH, (DESIGNS "operators.vhd"), (DESIGNS "digests.sv"),
                           (DESIGNS "settings.vhd"), "--clock", "pclk=25MHz");
    assert_status(run, 0);
    assert_contains(run.out, wanted.out);
}

Test(inputs, a_vhdl_top_takes_generics_and_drives_primitives)
{
    outcome run = PANELSIM(ATTACH, (DESIGNS "board.vhd"), (DESIGNS "wizard.xci"), "-Gmultiply=12.5",
                           "-GBRIGHT=true", "--clock", "OSC=100MHz");
    assert_status(run, 0);
    /* 100 MHz x 12 / 15 x 12.5 / 25 */
    cr_assert_float_eq(report_measured(read_json("r.json"), "pixel_clock_hz"), 40e6, 1e3);
    cr_assert_eq(channel(0, 16), 63);
    cr_assert_eq(channel(0, 8), 21);
    /* Each pad is pulled up while the other is driven low. */
    cr_assert_eq(channel(0, 0), 2);
    cr_assert_eq(channel(1, 0), 1);
}

Test(inputs, memory_files_are_found_beside_the_sources_or_are_in_the_verdict)
{
    scratch_write("hdl/top.v", "module top(input pclk, output de, output [5:0] r, g, b);\n"
                               "`include \"..\\Inc\\counter.vh\"\n"
                               "reg [5:0] a[0:0], c[0:0];\nassign r = a[0], g = c[0], b = 0;\nwire "
                               "[5:0] unread = colours::B;\n"
                               "initial begin $readmemh(\"C:/old/red.mem\", a); "
                               "$readmemh(\"green.mem\", c); end\nendmodule\n");
    scratch_write("inc/counter.vh", "reg [8:0] n = 0; always @(posedge pclk) n <= n + 1;\n"
                                    "assign de = n[4] & n[8];\n");
    scratch_write("colours.sv", "package colours; localparam B = 3; endpackage\n");
    scratch_write("hdl/red.mem", "2a\n");
#define MEMORIES ATTACH, "hdl/top.v", "colours.sv", "--map", "b=unread", "--clock", "pclk=25MHz"
    assert_status(PANELSIM(MEMORIES), 0);
    cr_assert_eq(channel(0, 16), 42);
    cr_assert_eq(channel(0, 0), 3);
    json_t *report = read_json("r.json");
    cr_assert_str_eq(report_rule_text(report, "design.memory_file", "status"), "warn");
    assert_contains(report_rule_text(report, "design.memory_file", "message"), "'green.mem'");

    scratch_write("green.mem", "11\n");
    assert_status(PANELSIM(MEMORIES), 0);
    cr_assert_eq(channel(0, 8), 17);
    cr_assert_null(report_rule(read_json("r.json"), "design.memory_file"));

    static const char *const inputs[] = {"hdl/red.mem", "inc/counter.vh"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const char *before = scratch_read(inputs[i], NULL);
        assert_status(PANELSIM(MEMORIES, "--log", inputs[i]), 2);
        cr_assert_str_eq(scratch_read(inputs[i], NULL), before);
    }
}

Test(inputs, every_missing_module_is_listed_with_what_to_do)
{
    scratch_write("top.v", "module top(input a);\n secret s();\n GTXE2_CHANNEL t();\n ram r();\n"
                           " gone g();\n system y();\n one o(), p();\n two w();\nendmodule\n");
    scratch_write("ip.v", "module secret;\n`pragma protect begin_protected\nAb\"/*=\n"
                          "`pragma protect end_protected\nendmodule\n");
    scratch_write("ram.xci", "<design><instanceName>ram</instanceName>"
                             "<componentRef name='blk_mem_gen'/></design>");
    scratch_write("system.bd", "");
    scratch_write("broken.v", "module unused; not Verilog; endmodule\n");
    scratch_write("p.gprj", "<Project><File path='top.v'/><File path='ip.v'/><File path='ram.xci'/>"
                            "<File path='system.bd'/><File path='old/gone.v'/>"
                            "<File path='broken.v'/></Project>");
    outcome run = PANELSIM(ATTACH, "p.gprj");
    assert_status(run, 2);
    assert_contains(run.err, "Guessed the top: --top top");
    assert_contains(run.err, "which is left out (first at broken.v:1)");
    assert_contains(run.err, "lacks 7 modules");
    assert_contains(run.err, "secret (top.v:2): it is encrypted IP (ip.v)");
    assert_contains(run.err, "GTXE2_CHANNEL (top.v:3): if it is a vendor's serializer");
    assert_contains(run.err, "ram (top.v:4): it is Vivado's blk_mem_gen (ram.xci)");
    assert_contains(run.err, "gone (top.v:5): the project lists old/gone.v, which is not there");
    assert_contains(run.err, "system (top.v:6): attach cannot read system.bd");
    assert_contains(run.err, "one (top.v:7), two (top.v:8): add its file");
}

Test(inputs, vhdl_that_cannot_be_converted_is_refused_with_its_place)
{
    static const char *const faults[][2] = {
        {"begin\nq <= nothing;", "my design.vhd:4:6: no declaration for \"nothing\""},
        {"begin process begin\nwait for 1 ns; q <= a; end process;", "my design.vhd:4:"},
        {"begin\nu : ICAPE2 port map (q); v : entity work.mine port map (a);",
         "lacks ICAPE2, mine"},
        {"component part port (o : out bit); end component; begin\nu : part port map (q);",
         "part (my design.vhd:4): add its file"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        scratch_write("my design.vhd",
                      scratch_format("entity t is port (a : in bit; q : out bit); end;\n"
                                     "architecture r of t is\n%s\nend;\n",
                                     faults[i][0]));
        outcome run = PANELSIM(ATTACH, "my design.vhd");
        assert_status(run, 2);
        assert_contains(run.err, faults[i][1]);
    }
}

Test(inputs, a_missing_ghdl_is_named)
{
    scratch_write("t.vhd", "entity t is end;\n");
    assert_status(
        run_shell("mkdir bin && ln -s \"$(command -v verilator)\" \"$(command -v g++)\" bin"), 0);
    outcome run = run_program(WORDS((PANELSIM_PROGRAM), "attach", "generic-lvds", "t.vhd"),
                              WORDS(scratch_format("PATH=%s", scratch_path("bin"))));
    assert_status(run, 2);
    assert_contains(run.err, "t.vhd is VHDL, for which attach needs GHDL");
}
