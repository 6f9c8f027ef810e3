/* The first pages for a newcomer: each command on them, in order, with a display. */
#include "desktop.h"
#include "support/examples.h"

TestSuite(first_steps, .init = enter_checkout, .fini = desktop_close);

typedef struct page_reader {
    const char *rest;
    bool in_commands;
} page_reader;

static page_reader open_page(const char *path)
{
    const char *text = scratch_read(path, NULL);
    scratch_write("folder", scratch_folder());
    return (page_reader){text, false};
}

/* NULL after the last. */
static const char *next_command(page_reader *page)
{
    while (*page->rest) {
        const char *line = page->rest, *end = strchr(line, '\n');
        while (page->in_commands && end[-1] == '\\') {
            end = strchr(end + 1, '\n');
        }
        page->rest = end + 1;
        if (strncmp(line, "```", 3) == 0) {
            page->in_commands = strncmp(line, "```sh\n", 6) == 0;
        } else if (page->in_commands) {
            return scratch_format("%.*s", (int)(end - line), line);
        }
    }
    return NULL;
}

/* The folder carries over from one command to the next. */
static const char *in_shell(const char *command)
{
    return scratch_format("top=$PWD; PATH=$top/build:$PATH; cd \"$(cat folder)\"; %s", command);
}

static outcome follow(page_reader *page, int status)
{
    outcome run =
        run_shell(in_shell(scratch_format("%s\npwd >\"$top/folder\"", next_command(page))));
    assert_status(run, status);
    return run;
}

static void follow_in_window(page_reader *page, const char *title)
{
    desktop_open_program(
        WORDS("sh", "-ec", in_shell(scratch_format("exec %s", next_command(page)))));
    AWAIT_TITLE(title);
}

static outcome quit(int status)
{
    PRESS("q");
    outcome run = desktop_wait();
    desktop_close();
    assert_status(run, status);
    return run;
}

static uint32_t corner(void)
{
    return desktop_pixel(0, AREA_TOP);
}

Test(first_steps, the_first_design_goes_as_its_page_says)
{
    page_reader page = open_page("docs/first-design.md");
    assert_contains(next_command(&page), "./dev build"); /* which has built what is under test */
    follow(&page, 0);
    follow_in_window(&page, "PASS so far");
    AWAIT(desktop_pixel(WINDOW_WIDTH - 1, AREA_TOP + AREA_HEIGHT - 1) == 0x9EEF82);
    outcome run = quit(0);
    assert_contains(run.err, "Wiring guessed from the names: --map pclk=pclk,de=de,r=r,g=g,b=b");
    assert_contains(run.out, "Measured   320x240 in 400x260, 6.24 MHz");

    follow_in_window(&page, "PASS so far");
    desktop_do(WORDS("key", "i", "keydown", "b"));
    AWAIT(corner() == 0xFF00C3);
    desktop_do(WORDS("keyup", "b"));
    assert_contains(quit(0).out, "--drive sw=1@");

    follow(&page, 0);
    assert_status(PROGRAM("convert", "my-ramp/ramp.gif", "-coalesce", "PNG24:gif-%d.png"), 0);
    for (int frame = 0; frame < 6; frame++) {
        uint32_t red = read_png(scratch_format("gif-%d.png", frame)).pixels[0] >> 16;
        cr_assert_eq(red, frame == 2 || frame == 3 ? 0xFF : 0, "frame %d", frame);
    }

    follow(&page, 0);
    assert_contains(follow(&page, 0).out, "PASS on b140xw03-v1");
    cr_assert_null(next_command(&page));
}

Test(first_steps, the_bug_is_found_as_its_page_says)
{
    page_reader page = open_page("docs/debugging.md");
    follow(&page, 0);
    follow_in_window(&page, "FAIL - paused at frame 0");
    desktop_do(WORDS("mousemove", "60", "455", "click", "1"));
    AWAIT_TITLE("pixel 256,0");
    quit(1);

    outcome run = follow(&page, 1);
    assert_contains(run.out, "15360 of 76800 pixels differ");
    assert_contains(run.out, "x=256, y=0 in frame 0, is R=0 G=0 B=32 and should be R=32 G=0 B=32");

    scratch_write("my-bug/ask.tcl",
                  "foreach name [gtkwave::getDisplayedSignals] {\n"
                  "  puts \"$name=[gtkwave::getTraceValueAtMarkerFromName $name]\"\n"
                  "}\ngtkwave::/File/Quit\n");
    run = run_shell(
        in_shell(scratch_format("timeout 100 xvfb-run -a %s -S ask.tcl", next_command(&page))));
    const char *at = run.out;
    for (const char *const *part =
             WORDS("status.de=1\n", "status.wrong=1\n", "status.red[7:0]=0\n",
                   "status.expected_red[7:0]=32\n", "design.ramp.r[7:0]=0\n",
                   "design.ramp.column_q[7:0]=1\n", "design.ramp.x_q[8:0]=337\n");
         *part; part++) {
        at = strstr(at, *part);
        cr_assert_not_null(at, "%s is not in its place in:\n%s", *part, run.out);
    }
    assert_contains(scratch_read("my-bug/bug.sucl", NULL), "variable_add design.ramp.column_q\n");

    follow(&page, 0);
    cr_assert_null(next_command(&page));
}
