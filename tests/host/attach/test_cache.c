#include <stdlib.h>

#include "support/examples.h"

#define FOLDER "a \"b\" 'c' $HOME $(d) #e"

/* Its names would be code in C++, and it has lint warnings of several kinds. Its DE is high in
 * reset. */
static const char design[] =
    "`include \"level.vh\"\n"
    "module \\top\"*/x #(parameter GREEN = 0)\n"
    "    (input pclk, rst, output de, output [0:7] r, output [7:0] g, b, output \\\");exit(3);//\\ "
    ",\n"
    "     output char);\n"
    "  reg [15:0] n = 0;\n"
    "  wire unused;\n"
    "  always @(posedge pclk) n = rst ? 0 : n + 1;\n"
    "  assign de = !n[4] & !n[8], r = `RED, g = GREEN, b = `BLUE, char = 7;\n"
    "endmodule\n";

#define ATTACH                                                                            \
    "attach", "generic-lvds", "--set", "panel.mapping=vesa-24", (FOLDER "/to p.v"), "-F", \
        (FOLDER "/list.f"), "-GGREEN=2", "--png", "p.png"

static void expect(outcome run, bool compiled, uint32_t colour)
{
    assert_status(run, 0);
    cr_assert_eq(strstr(run.err, "Compiling") != NULL, compiled, "%s", run.err);
    cr_assert_eq(read_png("p.png").pixels[0], colour, "%06x", read_png("p.png").pixels[0]);
}

Test(cache, compiles_only_when_something_that_was_read_has_changed)
{
    setenv("PANELSIM_CACHE", scratch_path(FOLDER "/cache"), 1);
    setenv("TMPDIR", scratch_path(FOLDER), 1);
    scratch_write(FOLDER "/to p.v", design);
    scratch_write(FOLDER "/list.f",
                  "// options\n+incdir+first -I\"in c\" /* blue */ -DBLUE=8'h03\n");
    scratch_write(FOLDER "/first/other.vh", "");
    scratch_write(FOLDER "/in c/level.vh", "`define RED 1\n");

    /* Two at once: one compiles, and the other waits for it. */
    outcome both =
        PROGRAM("sh", "-c", "\"$@\" & \"$@\" && wait $!", "sh", (PANELSIM_PROGRAM), ATTACH);
    expect(both, true, 0x010203);
    cr_assert_null(strstr(strstr(both.err, "Compiling") + 1, "Compiling"));
    expect(PANELSIM(ATTACH), false, 0x010203);

    scratch_write(FOLDER "/in c/level.vh", "`define RED 5\n");
    expect(PANELSIM(ATTACH), true, 0x050203);
    scratch_write(FOLDER "/in c/level.vh", "`define RED 1\n");
    expect(PANELSIM(ATTACH), false, 0x010203);

    /* r[7] is its rightmost bit, and these names are only names. */
    expect(PANELSIM(ATTACH, "--map", "r={r[7],r[0:6]},hs=char"), false, 0x800203);

    /* A new file that hides the one that was read. */
    scratch_write(FOLDER "/first/level.vh", "`define RED oops(\n");
    outcome run = PANELSIM(ATTACH);
    assert_status(run, 2);
    assert_contains(run.err, "%Error: " FOLDER "/to p.v:");
}

Test(cache, a_folder_that_cannot_be_made_is_named)
{
    scratch_write("top.v", "module top; endmodule\n");
    setenv("PANELSIM_CACHE", scratch_path("top.v/cache"), 1);
    outcome run = PANELSIM("attach", "generic-lvds", "top.v");
    assert_status(run, 2);
    assert_contains(run.err, "top.v/cache");
}

Test(cache, missing_tools_are_named)
{
    scratch_write("top.v", "module top; endmodule\n");
    outcome run = run_program(WORDS((PANELSIM_PROGRAM), "attach", "generic-lvds", "top.v"),
                              WORDS("PANELSIM_CXX=no-such-compiler"));
    assert_status(run, 2);
    assert_contains(run.err, "no-such-compiler is not in PATH");
}
