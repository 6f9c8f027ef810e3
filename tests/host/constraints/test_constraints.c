#include "constraints/constraints.h"
#include "support/program.h"

static pool memory;
static constraints all;

static void free_memory(void)
{
    pool_free(&memory);
}

TestSuite(constraints, .fini = free_memory);

/* The error, or "". */
static const char *parse(const char *path, const char *text)
{
    panelsim_error error = {""};
    all = (constraints){0};
    bool good = constraints_parse(&all, &memory, path, text, &error);
    cr_assert_eq(good, !*error.message);
    return scratch_format("%s", error.message);
}

static const char *said(constraint_kind kind, const char *port)
{
    const port_constraint *found = constraints_find(&all, kind, port);
    return found ? found->text : "nothing";
}

Test(constraints, each_format_gives_its_clock_and_the_line)
{
    static const struct {
        const char *path, *text;
        double hz;
        int line;
    } cases[] = {
        {"a.xdc",
         "#create_clock -period 1 clk\n\ncreate_clock -add -name p -period 10.00 "
         "-waveform {0 5} [get_ports { CLK }]; # why",
         100e6, 3},
        {"a.XDC",
         "set mhz 40\nset p [expr {1000.0 / ($mhz + 10)}]\ncreate_clock \\\n -period $p \\\n"
         "  [get_ports \"clk\"]",
         50e6, 3},
        {"a.sdc", "// Gowin's\ncreate_clock -name a -period 37.037 [get_nets {clk}]", 27e6, 2},
        {"a.sdc", "create_clock -period \"50.0 MHz\" -name v\ncreate_clock -period 8ns clk", 125e6,
         2},
        {"a.sdc", "create_clock -period 39.722 [get_ports c*]", 1e9 / 39.722, 1},
        {"a.pcf", "set_io -nowarn clk 35 # in\nset_frequency clk 12", 12e6, 2},
        {"a.lpf", "BLOCK RESETPATHS;\nFREQUENCY PORT \"clk\"\n 25 MHZ;", 25e6, 2},
        {"a.lpf", "LOCATE COMP \"clk\" SITE \"G2\"\nFREQUENCY NET \"clk\" 400 KHZ", 400e3, 2},
        {"a.ucf",
         "TIMESPEC TS_a = PERIOD \"g\" 62.5 ns HIGH 50%;\nNET \"clk\" TNM_NET = g;\n"
         "TIMESPEC TS_b = PERIOD \"g\" TS_a * 2;",
         16e6, 1},
        {"a.ucf", "/* a\nb */ NET clk LOC=V10 | PERIOD=100MHz;", 100e6, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_str_eq(parse(cases[i].path, cases[i].text), "");
        const port_constraint *clock = constraints_find(&all, CONSTRAINT_CLOCK, "clk");
        cr_assert_not_null(clock, "%s", cases[i].text);
        cr_assert_float_eq(clock->hz, cases[i].hz, 0.01, "%s", cases[i].text);
        cr_assert_eq(clock->line, cases[i].line, "%s", cases[i].text);
        cr_assert_null(constraints_find(&all, CONSTRAINT_CLOCK, "other"));
    }
}

Test(constraints, pins_pulls_and_pairs_are_found_by_bus_and_by_bit)
{
    static const char *const cases[][2] = {
        {"a.xdc", "set_property -dict {PACKAGE_PIN A1 IOSTANDARD LVDS_25} [get_ports tx[1]]\n"
                  "set_property IOSTANDARD LVCMOS33 [get_ports {key led[*]}]\n"
                  "set_property PULLUP true [get_ports key]"},
        {"a.lpf", "LOCATE COMP \"tx[1]\" SITE \"A1\";\nIOBUF PORT \"tx[1]\" IO_TYPE=LVCMOS33D;\n"
                  "IOBUF PORT \"key\" PULLMODE=UP IO_TYPE=LVCMOS33;"},
        {"a.cst", "IO_LOC \"tx[1]\" A1;\nIO_PORT \"tx[1]\" IO_TYPE=LVDS25E;\n"
                  "IO_PORT \"key\" IO_TYPE=LVCMOS33 PULL_MODE=UP; // \"\n"},
        {"a.ucf", "NET \"tx<1>\" LOC = \"A1\" | IOSTANDARD = LVDS_33;\n"
                  "NET key PULLUP | IOSTANDARD = LVCMOS33;"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_str_eq(parse(cases[i][0], cases[i][1]), "");
        cr_assert_str_eq(said(CONSTRAINT_PIN, "tx[1]"), "A1", "%s", cases[i][0]);
        cr_assert_str_eq(said(CONSTRAINT_PIN, "tx[0]"), "nothing");
        cr_assert_str_neq(said(CONSTRAINT_DIFFERENTIAL, "TX"), "nothing");
        cr_assert_str_eq(said(CONSTRAINT_DIFFERENTIAL, "key"), "nothing");
        cr_assert_str_eq(said(CONSTRAINT_STANDARD, "key"), "LVCMOS33");
        cr_assert_str_eq(said(CONSTRAINT_PULL, "key"), "up");
    }
}

Test(constraints, a_period_that_needs_more_tcl_is_a_note)
{
    cr_assert_str_eq(parse("a.sdc", "if {$a} {\n puts \"[b]\"\n}\ncreate_clock -period [half] clk"),
                     "");
    cr_assert_eq(all.count, 0);
    assert_contains(all.notes.items[0], "a.sdc:4: the period of clk");
}

Test(constraints, damage_is_refused_with_its_line)
{
    static const char *const cases[][3] = {
        {"a.xdc", "\ncreate_clock -period 10 [get_ports clk\n", "a.xdc:2: a [ is not closed"},
        {"a.xdc", "\n\nset_property -dict {LOC A1 [get_ports a]\n", "a.xdc:3: a { is not closed"},
        {"a.sdc", "create_clock -period 10,5 clk", "a.sdc:1: '10,5' is not a period"},
        {"a.sdc", "create_clock -period 0 clk", "a.sdc:1: '0' is not a period"},
        {"a.sdc", "create_clock clk", "a.sdc:1: create_clock has no -period"},
        {"a.pcf", "set_io a 1\nset_io b", "a.pcf:2: set_io needs"},
        {"a.lpf", "\nFREQUENCY PORT \"clk 25 MHZ;\n", "a.lpf:2: a quote is not closed"},
        {"a.lpf", "FREQUENCY PORT \"clk\"", "a.lpf:1: '' is not a period or a frequency"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(parse(cases[i][0], cases[i][1]), cases[i][2]);
    }
    char deep[100] = "a ";
    memset(deep + 2, '[', sizeof deep - 3);
    assert_contains(parse("a.sdc", deep), "nest more than 32");
    string_list doubling = {0};
    for (int i = 0; i < 40; i++) {
        pool_add(&memory, &doubling, "set a x$a$a");
    }
    assert_contains(parse("a.sdc", pool_join(&memory, &doubling, "\n")), "more than 16 MB");
}
