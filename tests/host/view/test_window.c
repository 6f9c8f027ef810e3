#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "desktop.h"
#include "support/trace_file.h"
#include "view/paint.h"
#include "view/scene.h"

TestSuite(window, .fini = desktop_close);

/* 64 x 48 fills the window's area at ten screen pixels to one. */
#define SMALL "generic-lvds", "--mode", "2 64 68 72 80 48 50 52 400"
#define RUN(...) desktop_open(WORDS("run", SMALL, "--video-only", __VA_ARGS__))

enum {
    SCALE = 10,
    STATUS_TOP = AREA_TOP + AREA_HEIGHT,
    STATUS_HEIGHT = WINDOW_HEIGHT - STATUS_TOP
};

static uint32_t shown(int x, int y)
{
    return desktop_pixel(x * SCALE + SCALE / 2, AREA_TOP + y * SCALE + SCALE / 2);
}

static void point_at(int x, int y)
{
    desktop_point(x * SCALE + SCALE / 2, AREA_TOP + y * SCALE + SCALE / 2);
}

static int in_area(uint32_t colour)
{
    return desktop_count(0, AREA_TOP, WINDOW_WIDTH, AREA_HEIGHT, colour);
}

static int in_status_bar(uint32_t colour)
{
    return desktop_count(0, STATUS_TOP, WINDOW_WIDTH, STATUS_HEIGHT, colour);
}

/* Every screen pixel of the area, from its corner. */
static bool shows(panelsim_picture picture, int left, int top, int scale)
{
    for (int y = 0; y < picture.height * scale; y++) {
        for (int x = 0; x < picture.width * scale; x++) {
            if (desktop_pixel(left + x, top + y) !=
                picture.pixels[y / scale * picture.stride + x / scale]) {
                return false;
            }
        }
    }
    return true;
}

static int pause_run(void)
{
    AWAIT_TITLE("PASS so far");
    PRESS("space");
    const char *place;
    AWAIT((place = strstr(desktop_title(), "paused at frame ")));
    return (int)strtol(place + strlen("paused at frame "), NULL, 10);
}

static panelsim_picture dumped(int frame)
{
    const char *path = scratch_format("frames/frame-%04d.png", frame);
    AWAIT(scratch_exists(path));
    return read_png(path);
}

Test(window, pauses_steps_and_shows_each_frame_exactly)
{
    RUN("--pattern", "noise", "--dump", "frames");
    int frame = pause_run();
    panelsim_picture first = dumped(frame);
    AWAIT(shows(first, 0, AREA_TOP, SCALE));
    cr_assert_gt(in_status_bar(COLOUR_PASS), 500);

    PRESS("period");
    AWAIT_TITLE(scratch_format("paused at frame %d\n", frame + 1));
    panelsim_picture second = dumped(frame + 1);
    AWAIT(shows(second, 0, AREA_TOP, SCALE));

    PRESS("s");
    const char *saved = scratch_format("frame-%04d-received.png", frame + 1);
    AWAIT(strstr(PROGRAM("ls").out, saved) && scratch_exists(saved));
    assert_same_picture(read_png(saved), second);

    PRESS("q");
    assert_status(desktop_wait(), 0);
}

Test(window, zooms_to_subpixels_pans_and_resizes)
{
    RUN("--pattern", "bars", "--png", "last.png");
    AWAIT(shown(0, 10) == 0xFFFFFF && shown(63, 10) == 0x000000);
    point_at(0, 0);
    PRESS("plus", "plus");
    desktop_point(700, 700);
    AWAIT(desktop_pixel(2, AREA_TOP + 200) != 0xFFFFFF && in_area(0xFFFFFF) == 0);
    AWAIT(in_area(0xFF0000) > 10000 && in_area(0x00FF00) > 10000 && in_area(0x0000FF) > 10000);

    desktop_do(WORDS("mousemove", "100", "100", "mousedown", "1", "mousemove", "300", "100",
                     "mouseup", "1", "mousemove", "700", "700"));
    AWAIT(desktop_pixel(150, AREA_TOP + 200) == COLOUR_BACKGROUND);
    PRESS("Right", "Right", "Right");
    AWAIT(desktop_pixel(150, AREA_TOP + 200) != COLOUR_BACKGROUND);

    PRESS("f");
    desktop_resize(WINDOW_WIDTH / 2, WINDOW_HEIGHT - AREA_HEIGHT / 2);
    assert_status(PANELSIM("run", SMALL, "--headless", "--video-only", "--pattern", "bars", "--png",
                           "bars.png"),
                  0);
    panelsim_picture bars = read_png("bars.png");
    AWAIT(shows(bars, 0, AREA_TOP, SCALE / 2));
}

Test(window, switches_stage_and_pattern_and_shows_help)
{
    RUN("--pattern", "grey", "--bpc", "8", "--set", "panel.mapping=vesa-24", "--set",
        "source.mapping=vesa-24", "--set", "panel.frc=off");
    PRESS("r");
    AWAIT(shown(30, 40) == 0x818181);
    PRESS("2");
    AWAIT(shown(30, 40) == 0x828282); /* 129 is cut to code 32, and widened */
    desktop_do(WORDS("mousemove", "20", "18", "click", "1"));
    AWAIT(shown(30, 40) == 0x818181);
    PRESS("3");
    AWAIT_TITLE("seen");
    PRESS("1", "p");
    AWAIT(in_area(0x000000) == WINDOW_WIDTH * AREA_HEIGHT);
    PRESS("P", "P");
    AWAIT(in_area(0xFFFFFF) == WINDOW_WIDTH * AREA_HEIGHT);

    PRESS("question");
    AWAIT(in_area(COLOUR_CARD) > 80000);
    PRESS("Escape");
    AWAIT(in_area(COLOUR_CARD) == 0);
    PRESS("Escape");
    assert_status(desktop_wait(), 0);
}

Test(window, marks_the_pixels_that_differ_and_lists_the_failure)
{
    assert_status(PROGRAM("convert", "-size", "64x48", "xc:white", "-fill", "red", "-draw",
                          "point 40,7", "PNG24:meant.png"),
                  0);
    RUN("--pattern", "white", "--expect", "meant.png");
    AWAIT_TITLE("FAIL");
    AWAIT(in_status_bar(COLOUR_FAIL) > 500 && in_area(COLOUR_CARD) > 5000);
    PRESS("r", "4");
    AWAIT(in_area(COLOUR_CARD) == 0 && shown(40, 7) == DIFFERENCE_COLOUR);
    cr_assert_neq(shown(41, 7), DIFFERENCE_COLOUR);
    PRESS("n");
    AWAIT(desktop_pixel(WINDOW_WIDTH / 2, AREA_TOP + AREA_HEIGHT / 2) == DIFFERENCE_COLOUR);
    PRESS("q");
    assert_status(desktop_wait(), 1);
}

Test(window, reads_out_a_pixel_and_saves_its_waveform)
{
    RUN("--pattern", "mosaic");
    AWAIT_TITLE("PASS so far");
    uint32_t tiles;
    AWAIT(in_area(0xFFFFFF) > 1000 && in_area(0x000000) > 1000 && (tiles = shown(20, 9), true));
    PRESS("p");
    AWAIT(shown(20, 9) != tiles);
    int frame = pause_run();
    point_at(20, 9);
    AWAIT(in_area(COLOUR_CARD) > 15000);
    uint32_t colour = shown(20, 9);
    AWAIT(in_area(colour) > SCALE * SCALE + 400); /* the readout's swatch */

    PRESS("w");
    const char *stem = scratch_format("frame-%04d-pixel-20-9", frame);
    AWAIT(strstr(scratch_read("err", NULL), scratch_format("gtkwave %s.fst %s.gtkw", stem, stem)));
    const trace_file *trace = read_trace(scratch_format("%s.fst", stem));
    panelsim_time marker = read_marker(scratch_format("%s.gtkw", stem));
    cr_assert_eq(trace_number(trace, "panelsim.status.pixel", marker), 20);
    cr_assert_eq(trace_number(trace, "panelsim.status.line", marker), 9);
    cr_assert_eq(trace_number(trace, "panelsim.status.rgb", marker), colour);
}

/* The trace goes to a pipe, so the simulation gets only as far as the test lets it. */
Test(window, stays_responsive_and_shows_lines_while_the_first_frame_is_slow)
{
    cr_assert_eq(mkfifo(scratch_path("slow.vcd"), 0600), 0);
    int pipe = open(scratch_path("slow.vcd"), O_RDWR | O_NONBLOCK | O_CLOEXEC);
    cr_assert_geq(pipe, 0);
    desktop_open(WORDS("run", "generic-lvds", "--mode", "25 640 656 672 700 480 482 484 490",
                       "--video-only", "--pattern", "white", "--wave", "slow.vcd", "--wave-pins"));
    PRESS("question");
    AWAIT(in_area(COLOUR_CARD) > 80000);
    PRESS("question");
    static char sink[1 << 16];
    for (double since = wall_seconds(); desktop_pixel(320, AREA_TOP + 4) != 0xFFFFFF;) {
        (void)!read(pipe, sink, sizeof sink);
        desktop_poll(since, "the first lines");
    }
    cr_assert_eq(desktop_pixel(320, AREA_TOP + 470), 0x000000);
    assert_contains(desktop_title(), "WAITING");
    close(pipe);
}

Test(window, says_why_there_is_no_picture)
{
    scratch_write("still.vcd", "$timescale 1ns $end $var wire 1 ! clk $end $var wire 1 a d0 $end\n"
                               "$var wire 1 b d1 $end $var wire 1 c d2 $end $enddefinitions $end\n"
                               "#0 0! 0a 0b 0c\n#1000000\n");
    setenv("PANELSIM_FONT", "/no/such/font.ttf", 1);
    desktop_open(WORDS("replay", "generic-lvds", "still.vcd"));
    AWAIT_TITLE("FAIL - finished");
    assert_contains(desktop_title(), "clock");
    assert_contains(desktop_title(), "no font");
    PRESS("q");
    assert_status(desktop_wait(), 1);
    desktop_close();

    unsetenv("PANELSIM_FONT");
    desktop_open(WORDS("replay", "generic-lvds", "still.vcd"));
    AWAIT_TITLE("FAIL - finished");
    PRESS("r");
    AWAIT(desktop_count(0, AREA_TOP + 200, WINDOW_WIDTH, 80, COLOUR_CARD) > 15000);
}

Test(window, a_lit_panel_without_video_is_seen_white_in_real_time)
{
    scratch_write("flash.vcd", "$timescale 1ms $end $var wire 1 ! clk $end $var wire 1 a d0 $end\n"
                               "$var wire 1 b d1 $end $var wire 1 c d2 $end\n"
                               "$var wire 1 l bl_en $end $enddefinitions $end\n"
                               "#0 0! 0a 0b 0c 0l\n#1000000 1l\n#2000000 0l\n#3000000\n");
    desktop_open(WORDS("replay", "b140xw03-v1", "flash.vcd", "--stage", "seen", "--no-pause"));
    AWAIT((desktop_pixel(10, AREA_TOP + 80) & 0xE0E0E0) == 0xE0E0E0);
    cr_assert_null(strstr(desktop_title(), "finished"));
    PRESS("q");
    assert_status(desktop_wait(), 1);
}

static void assert_outputs_are_whole(outcome run)
{
    assert_status(run, 0);
    json_int_t frames = json_integer_value(json_object_get(read_json("r.json"), "frames"));
    cr_assert_gt(frames, 0);
    assert_contains(scratch_read("r.html", NULL), "</html>");
    assert_contains(run.out, "gtkwave t.fst t.gtkw");
    assert_status(PANELSIM("replay", "generic-lvds", "t.fst", "--headless", "--json", "again.json"),
                  0);
    /* A run that is stopped in the blanking leaves its last frame open; a capture's end closes it.
     */
    json_int_t again = json_integer_value(json_object_get(read_json("again.json"), "frames"));
    cr_assert(again == frames || again == frames + 1, "%lld, then %lld", frames, again);
}

Test(window, closing_it_leaves_a_valid_trace_and_reports)
{
    RUN("--wave", "t.fst", "--wave-pins", "--json", "r.json", "--html", "r.html");
    pause_run();
    PRESS("q");
    assert_outputs_are_whole(desktop_wait());
}

Test(window, ctrl_c_leaves_a_valid_trace_and_reports)
{
    RUN("--wave", "t.fst", "--wave-pins", "--json", "r.json", "--html", "r.html");
    pause_run();
    desktop_signal(SIGINT);
    assert_outputs_are_whole(desktop_wait());
}

Test(window, closes_by_itself_after_the_frames_asked_for)
{
    desktop_start(WORDS("run", SMALL, "--frames", "3"));
    assert_status(desktop_wait(), 0);
}

Test(window, works_with_no_screen_at_all)
{
    const char *program = PANELSIM_PROGRAM;
    const char *const drivers[] = {"SDL_VIDEODRIVER=dummy", "SDL_VIDEODRIVER=offscreen"};
    for (size_t i = 0; i < COUNT_OF(drivers); i++) {
        outcome run = run_program(
            WORDS(program, "run", SMALL, "--video-only", "--frames", "3", "--stage", "seen"),
            WORDS(drivers[i]));
        assert_status(run, 0);
        cr_assert_null(strstr(run.err, "headless"), "%s", run.err);
    }
}
