/* docs/regression.md, by its own commands. */
#include "support/examples.h"

#define PAGE "docs/regression.md"
#define RESULTS "my-design/panelsim-results/tests-sprite/"

static outcome follow(const char *part)
{
    const char *command = quoted_command(PAGE, part);
    command += strspn(command, " -"); /* an item of the CI job's script */
    return run_shell(scratch_format("PATH=\"$PWD/build:$PATH\"; cd my-design; %s", command));
}

static void assert_page_shows(const char *printed, const char *text)
{
    assert_contains(printed, text);
    assert_contains(scratch_read(PAGE, NULL), text);
}

static uint32_t pixel_of(int frame, int x, int y)
{
    panelsim_picture image =
        read_png(scratch_format("my-design/tests/sprite-frames/frame-%04d.png", frame));
    return image.pixels[y * image.stride + x];
}

/* The job's checkout is this build, behind a `dev` that has nothing left to do. */
static outcome run_ci_job(void)
{
    scratch_write("my-design/panelsim/dev", "#!/bin/sh\ntest \"$*\" = build\n");
    assert_status(
        run_shell("chmod +x my-design/panelsim/dev; ln -sfn ../../build my-design/panelsim/build"),
        0);
    assert_status(follow("- panelsim/dev"), 0);
    return follow("- panelsim/build/panelsim");
}

Test(examples, the_regression_page_accepts_frames_and_catches_a_bug)
{
    assert_status(run_shell(quoted_command(PAGE, "cp -r")), 0);
    assert_contains(scratch_read(PAGE, NULL), scratch_read("my-design/tests/sprite.ini", NULL));

    outcome run = follow("test tests --accept");
    assert_status(run, 0);
    assert_page_shows(run.out, "Accepted tests/sprite.ini: 4 frames in sprite-frames: 4 new\n");
    /* The button goes down during frame 1. */
    cr_assert(pixel_of(1, 8, 0) == 0xFFFF00 && pixel_of(1, 7, 0) != 0xFFFF00);
    cr_assert(pixel_of(3, 24, 16) == 0xFFFF00 && pixel_of(3, 24, 15) != 0xFFFF00);
    assert_status(run_ci_job(), 0);
    cr_assert_not(scratch_exists("my-design/panelsim-results"));

    assert_status(follow("sed -i"), 0);
    run = run_ci_job();
    assert_status(run, 1);
    assert_page_shows(run.out, "32 of 12288 pixels differ from the expected picture. The first, at "
                               "x=16, y=7 in frame 2");
    assert_contains(scratch_read("my-design/results.xml", NULL), "<failure");
    assert_contains(scratch_read(RESULTS "output.txt", NULL), "so sprite drives generic-lvds");
    const char *page = scratch_read(RESULTS "report.html", NULL);
    assert_contains(page, "sprite on Generic LVDS</h1>");
    assert_contains(page, "received at x=16, y=7: <code>R=63 G=63 B=0</code>");
    assert_contains(page, " wave.fst");
    cr_assert_null(strstr(page, scratch_folder()));
    assert_contains(PROGRAM("fst2vcd", RESULTS "wave.fst").out, " top_q [7:0] $end");
    assert_status(follow("panelsim test tests --junit"), 1);

    run = follow("test tests --accept");
    assert_status(run, 0);
    assert_contains(run.out, "2 changed, 2 unchanged");
}

Test(examples, with_no_panel_an_edp_design_gets_the_generic_edp_one)
{
    outcome run = PANELSIM("attach", "docs/examples/edp_tx.sv", SMALL_MODE(112), "--headless",
                           "--frames", "1");
    assert_status(run, 0);
    assert_contains(run.out, "PASS on generic-edp");
}
