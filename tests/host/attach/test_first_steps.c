/* The first pages for a newcomer, by their own commands. */
#include "support/examples.h"

static outcome follow(const char *page, const char *part)
{
    return run_shell(scratch_format("PATH=\"$PWD/build:$PATH\"; %s", quoted_command(page, part)));
}

Test(examples, the_first_steps_go_as_the_manual_says)
{
    scratch_write("ramp.sv", scratch_read("docs/examples/first/ramp.sv", NULL));
    outcome run = PANELSIM("attach", "generic-lvds", "ramp.sv", "--clock", "pclk=6.24MHz",
                           "--headless", "--png", "ramp.png");
    assert_status(run, 0);
    assert_contains(run.out, "Measured   320x240 in 400x260, 6.24 MHz, 60 Hz");
    panelsim_picture saved = read_png("ramp.png");
    cr_assert_eq(saved.pixels[239 * saved.stride + 319], 0x9EEF82); /* 159, 239, 128 in six bits */
    assert_same_picture(read_png("docs/examples/first/ramp.png"), saved);

    run = follow("docs/debugging.md", "-GCOLUMN_BITS=8");
    assert_status(run, 1);
    assert_contains(run.out, "15360 of 76800 pixels differ");
    assert_contains(run.out, "x=256, y=0 in frame 0, is R=0 G=0 B=32 and should be R=32 G=0 B=32");
    const char *trace = PROGRAM("fst2vcd", "-f", "bug.fst").out;
    assert_contains(trace, " column_q [7:0] $end");
    assert_contains(trace, " x_q [8:0] $end");
    assert_contains(trace, "\nb101010000 "); /* x_q is 336 at the marker */
}
