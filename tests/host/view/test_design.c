/* The window on a user's design: --watch, --key, and the way back to a failure. */
#include <signal.h>

#include "desktop.h"
#include "support/examples.h"
#include "support/trace_file.h"
#include "view/paint.h"

static void set_up(void)
{
    enter_checkout();
    copy_buttons();
}

TestSuite(design, .init = set_up, .fini = desktop_close);

enum { SCALE = 10, BLUE = 0x000082, RED = 0xFF0000 };

static uint32_t shown(int x, int y)
{
    return desktop_pixel(x * SCALE + SCALE / 2, AREA_TOP + y * SCALE + SCALE / 2);
}

static int in_area(uint32_t colour)
{
    return desktop_count(0, AREA_TOP, WINDOW_WIDTH, AREA_HEIGHT, colour);
}

static int frame_in_title(void)
{
    const char *place;
    AWAIT((place = strstr(desktop_title(), " at frame ")));
    return (int)strtol(place + strlen(" at frame "), NULL, 10);
}

static void assert_opens_with_what_feeds_the_pins(const char *path)
{
    const char *view = scratch_read(path, NULL);
    const char *feeders = strstr(view, "-What feeds them\n");
    assert_contains(view, "-Ports of the design\n@28\ndesign.buttons.pclk\n");
    cr_assert_not_null(feeders);
    assert_contains(feeders, "design.buttons.blue[5:0]\n");
    assert_contains(feeders, "design.buttons.levels[1][5:0]\n");
    assert_contains(feeders, "design.buttons.y_q[8:0]\n");
    cr_assert_null(strstr(view, "unrelated_q"));
}

Test(design, an_edit_shows_and_a_trace_is_of_what_was_on_the_screen)
{
    desktop_open(WORDS(BUTTONS, "--watch", "--key", "b=button"));
    AWAIT(shown(5, 5) == BLUE);
    desktop_do(WORDS("keydown", "b"));
    AWAIT(shown(5, 5) == (RED | BLUE));

    /* Each kind of file changes: the source, its include and its memory file. */
    scratch_write("buttons.svh", "`define BLUE_STEP = 6'd9\n");
    AWAIT_TITLE("ERROR");
    desktop_do(WORDS("keyup", "b"));
    scratch_write("buttons.hex", "00\n03\n");
    assert_status(PROGRAM("sed", "-i", "s/{6{button}}/{6{!button}}/", "buttons.sv"), 0);
    AWAIT(strstr(scratch_read("err", NULL), "buttons.hex has changed") ||
          strstr(scratch_read("err", NULL), "buttons.sv has changed"));
    AWAIT(in_area(COLOUR_CARD) > 20000 && in_area(COLOUR_FAIL_TEXT) > 50);
    cr_assert_eq(shown(5, 5), RED | BLUE);
    assert_contains(scratch_read("err", NULL), "buttons.sv:21");

    const char *stem = scratch_format("frame-%04d-pixel-5-5", frame_in_title());
    desktop_point(5 * SCALE + 5, AREA_TOP + 5 * SCALE + 5);
    AWAIT(in_area(0xFFFFFF) > 20); /* the outline of the pixel in the readout */
    PRESS("w");
    AWAIT(strstr(scratch_read("err", NULL), "waveform of"));
    assert_contains(scratch_read("err", NULL), scratch_format("gtkwave %s.fst", stem));
    const trace_file *trace = read_trace(scratch_format("%s.fst", stem));
    panelsim_time marker = read_marker(scratch_format("%s.gtkw", stem));
    cr_assert_eq(trace_number(trace, "design.buttons.blue", marker), 32);
    cr_assert_eq(trace_number(trace, "design.buttons.button", marker), 1);
    cr_assert_eq(trace_number(trace, "panelsim.status.red", marker), 63);
    assert_opens_with_what_feeds_the_pins(scratch_format("%s.gtkw", stem));

    desktop_point(700, 700);
    scratch_write("buttons.svh", "`define BLUE_STEP 6'd9\n");
    AWAIT(in_area(RED | 0x30) == WINDOW_WIDTH * AREA_HEIGHT); /* 3 + 9, with red inverted */
    AWAIT_TITLE("PASS so far");
    PRESS("q");
    assert_status(desktop_wait(), 0);
}

Test(design, a_watched_design_that_never_compiled_is_waited_for)
{
    scratch_write("buttons.svh", "`define BLUE_STEP = 6'd1\n");
    desktop_open(WORDS(BUTTONS, "--watch", "--frames", "2"));
    AWAIT_TITLE("ERROR");
    PRESS("space", "w", "s", "comma", "question", "e");
    desktop_do(
        WORDS("mousemove", "20", "18", "click", "1", "click", "4", "mousemove", "700", "700"));
    copy_buttons();
    AWAIT_TITLE("PASS - finished at frame 1");
    AWAIT(shown(5, 5) == BLUE);
    desktop_signal(SIGINT);
    assert_status(desktop_wait(), 0);
}

Test(design, a_headless_watch_reports_again_after_each_change)
{
    desktop_start(WORDS(BUTTONS, "--watch", "--headless", "--png", "p.png"));
    AWAIT(strstr(scratch_read("err", NULL), "Waiting for a file"));
    cr_assert_eq(read_png("p.png").pixels[0], BLUE);
    scratch_write("err", "");
    scratch_write("buttons.hex", "00\n03\n");
    AWAIT(read_png("p.png").pixels[0] == 0x10);
    desktop_signal(SIGINT);
    assert_status(desktop_wait(), 0);
}

Test(design, keys_work_inputs_and_the_repeat_command_gives_the_same_frames)
{
    desktop_open(WORDS(BUTTONS, "--key", "space=button,Up=sw[4]:toggle", "--key", "q=~enable",
                       "--dump", "frames"));
    AWAIT(shown(5, 5) == BLUE);
    desktop_do(WORDS("keydown", "space"));
    AWAIT(shown(5, 5) == (RED | BLUE));
    desktop_do(WORDS("keyup", "space"));
    PRESS("Up");
    AWAIT(shown(5, 5) == (0x8200 | BLUE));

    /* A tap while the run is paused takes no simulated time, but must still show in a frame. */
    PRESS("ctrl+space");
    int paused = frame_in_title();
    PRESS("q", "Up", "ctrl+space");
    AWAIT(shown(5, 40) == BLUE);
    int last = paused;
    for (double since = wall_seconds(); last <= paused + 20;) {
        last += scratch_exists(scratch_format("frames/frame-%04d.png", last));
        desktop_poll(since, "twenty more frames");
    }
    PRESS("ctrl+q");
    outcome run = desktop_wait();
    assert_status(run, 0);
    const char *repeat = strstr(run.out, "Repeat     panelsim ");
    cr_assert_not_null(repeat, "%s", run.out);
    repeat += strlen("Repeat     ");
    assert_status(run_shell(scratch_format("build/%.*s --dump again && diff -r frames again",
                                           (int)strcspn(repeat, "\n"), repeat)),
                  0);
    int dark = 0;
    for (int frame = paused; frame < last; frame++) {
        dark += (read_png(scratch_format("again/frame-%04d.png", frame)).pixels[0] & 0xFF) == 0;
    }
    cr_assert(dark == 1 || dark == 2, "25 ms covered %d frames", dark);
}

Test(design, mistakes_are_refused_before_a_window_opens)
{
    static const char *const mistakes[][2] = {
        {"--key=spcae=button", "unknown key 'spcae'; did you mean 'space'"},
        {"--key=b=buton", "--key b=buton: unknown input 'buton'; did you mean 'button'"},
        {"--key=b=button:togle", "did you mean 'toggle'"},
        {"--key=b=sw", "sw has 4 bits"},
        {"--key=b=pclk", "pclk is driven as a clock"},
        {"--key=button", "KEY=PORT"},
        {"--key=b=", "KEY=PORT"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        outcome run = PANELSIM(BUTTONS, mistakes[i][0]);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i][1]);
    }
    assert_status(PANELSIM(BUTTONS, "missing.sv", "--watch"), 2);
    assert_status(PANELSIM(BUTTONS, "--watch", "--png", "no/folder.png"), 2);
    assert_status(PANELSIM(BUTTONS, "--watch", "--expect", "frames", "--accept"), 2);
}

#define WRONG_IN_FRAME_3                                                                        \
    "run", "generic-lvds", "--mode", "2 64 68 72 80 48 50 52 400", "--video-only", "--pattern", \
        "noise", "--fault", "bad-pixel=40@3:7", "--dump", "frames"

static uint32_t dumped(int frame, int x, int y)
{
    panelsim_picture image = read_png(scratch_format("frames/frame-%04d.png", frame));
    return image.pixels[y * image.stride + x];
}

Test(design, it_pauses_at_a_failure_and_a_click_finds_that_pixel_later)
{
    desktop_open(WORDS(WRONG_IN_FRAME_3));
    AWAIT_TITLE("FAIL - paused at frame 3\n");
    PRESS("comma", "comma");
    AWAIT_TITLE("paused at frame 1\n");
    AWAIT(shown(40, 7) == dumped(1, 40, 7) && shown(3, 3) == dumped(1, 3, 3));
    PRESS("period", "period", "period");
    AWAIT_TITLE("paused at frame 4\n");
    PRESS("space");
    AWAIT(scratch_exists("frames/frame-0020.png"));

    desktop_do(WORDS("mousemove", "60", "455", "click", "1"));
    AWAIT_TITLE("paused at frame 3, pixel 40,7\n");
    int x = WINDOW_WIDTH / 2, y = AREA_TOP + AREA_HEIGHT / 2;
    AWAIT(desktop_pixel(x, y) == dumped(3, 40, 7) && desktop_pixel(x - 24, y) == dumped(3, 38, 7));

    PRESS("w");
    AWAIT(strstr(scratch_read("err", NULL), "gtkwave frame-0003-pixel-40-7.fst"));
    const trace_file *trace = read_trace("frame-0003-pixel-40-7.fst");
    panelsim_time marker = read_marker("frame-0003-pixel-40-7.gtkw");
    cr_assert_eq(trace_number(trace, "panelsim.status.red", marker), dumped(3, 40, 7) >> 18);
    cr_assert_eq(trace_number(trace, "panelsim.status.expected_red", marker),
                 63 - (dumped(3, 40, 7) >> 18));
    PRESS("q");
    assert_status(desktop_wait(), 1);
}

Test(design, a_small_window_keeps_the_failure_and_its_pixel_in_sight)
{
    enum { WIDTH = 320, HEIGHT = 200, SMALL_AREA = HEIGHT - (WINDOW_HEIGHT - AREA_HEIGHT) };
    desktop_open(WORDS(WRONG_IN_FRAME_3));
    desktop_resize(WIDTH, HEIGHT);
    AWAIT_TITLE("FAIL - paused at frame 3\n");
    AWAIT(desktop_count(0, HEIGHT - 32, WIDTH, 32, COLOUR_FAIL) > 500);
    PRESS("e");
    AWAIT(desktop_pixel(WIDTH / 2, AREA_TOP + SMALL_AREA / 2) == dumped(3, 40, 7));
    int covered = desktop_count(0, AREA_TOP, WIDTH, SMALL_AREA, COLOUR_CARD);
    cr_assert(covered > 2000 && covered < WIDTH * SMALL_AREA / 3, "%d", covered);
}

Test(design, a_run_of_so_many_frames_does_not_wait_at_a_failure)
{
    desktop_start(WORDS(WRONG_IN_FRAME_3, "--frames", "6"));
    assert_status(desktop_wait(), 1);
}
