/* --record. ImageMagick reads the GIFs, and a script stands in for ffmpeg. */
#include <stdlib.h>
#include <sys/stat.h>

#include "support/program.h"

#define RUN_AT(mode) "run", "generic-lvds", "--headless", "--video-only", "--mode", mode
#define RUN RUN_AT("2 64 68 72 80 48 50 52 400")

static panelsim_picture gif_frame(int index)
{
    assert_status(PROGRAM("convert", "a.gif", "-coalesce", "PNG24:gif-%d.png"), 0);
    return read_png(scratch_format("gif-%d.png", index));
}

static panelsim_picture dumped(int index)
{
    return read_png(scratch_format("frames/frame-%04d.png", index));
}

Test(record, a_gif_holds_every_frame_exactly_if_the_colours_are_few)
{
    assert_status(PANELSIM(RUN, "--pattern", "bars", "--fault", "bad-pixel=40@2:7", "--frames", "5",
                           "--dump", "frames", "--record", "a.gif"),
                  1);
    cr_assert_str_eq(PROGRAM("identify", "-format", "%T ", "a.gif").out, "2 2 2 2 2 ");
    for (int i = 0; i < 5; i++) {
        assert_same_picture(gif_frame(i), dumped(i));
    }
    cr_assert_neq(dumped(2).pixels[7 * 64 + 40], dumped(3).pixels[7 * 64 + 40]);
}

Test(record, a_gif_of_many_colours_is_near_and_says_so_and_slow_frames_keep_their_time)
{
    outcome run = PANELSIM(RUN_AT("2 64 68 72 80 48 50 52 1250"), "--pattern", "noise", "--frames",
                           "2", "--dump", "frames", "--record", "a.gif");
    assert_contains(run.err, "a.gif is dithered");
    cr_assert_str_eq(PROGRAM("identify", "-format", "%T ", "a.gif").out, "5 5 ");
    panelsim_picture near = gif_frame(1), exact = dumped(1);
    int total = 0;
    for (int i = 0; i < 64 * 48 * 3; i++) {
        int shift = 8 * (i % 3);
        int off =
            (int)(near.pixels[i / 3] >> shift & 0xFF) - (int)(exact.pixels[i / 3] >> shift & 0xFF);
        cr_assert_leq(abs(off), 51);
        total += off;
    }
    cr_assert_lt(abs(total), 64 * 48 * 3);
}

static outcome record_with(const char *ffmpeg, const char *path)
{
    if (ffmpeg) {
        chmod(
            scratch_write("ffmpeg", scratch_format("#!/bin/sh\nPATH=/usr/bin:/bin\n%s\n", ffmpeg)),
            0700);
    }
    return run_program(WORDS((PANELSIM_PROGRAM), RUN, "--pattern", "noise", "--frames", "3",
                             "--dump", "frames", "--record", path),
                       WORDS(scratch_format("PATH=%s", scratch_folder())));
}

Test(record, ffmpeg_gets_each_frame_and_the_measured_rate)
{
    assert_status(record_with("echo \"$*\" >words; for last; do :; done; cat >\"${last#file:}\"",
                              "./-it's here.mp4"),
                  0);
    assert_contains(scratch_read("words", NULL),
                    "bgr0 -video_size 64x48 -framerate 62500/1000 -i -");
    size_t size, frame_size = (size_t)64 * 48 * 4;
    const char *raw = scratch_read("-it's here.mp4", &size);
    cr_assert_eq(size, 3 * frame_size);
    cr_assert_arr_eq(raw + 2 * frame_size, dumped(2).pixels, frame_size);
}

Test(record, a_missing_ffmpeg_or_an_unknown_format_is_told_before_the_run)
{
    outcome run = record_with(NULL, "a.mp4");
    assert_status(run, 2);
    assert_contains(run.err, "needs ffmpeg");
    cr_assert_not(scratch_exists("frames/frame-0000.png"));
    assert_contains(record_with(NULL, "a.mpg").err, "must end in .gif, .mp4");
    assert_contains(record_with(NULL, "no/folder.gif").err, "cannot write no/folder.gif");
    assert_contains(PANELSIM(RUN, "--record", "a.gif", "--png", "a.gif").err, "would both write");
}

Test(record, a_failing_ffmpeg_leaves_the_earlier_video_and_the_report)
{
    scratch_write("a.mkv", "earlier");
    for (const char *const *script = WORDS("exit 3", "cat >/dev/null; exit 3"); *script; script++) {
        outcome run = record_with(*script, "a.mkv");
        assert_status(run, 2);
        assert_contains(run.err, "ffmpeg");
        assert_contains(run.out, "Verdict");
        cr_assert_str_eq(scratch_read("a.mkv", NULL), "earlier");
        cr_assert_null(strstr(PROGRAM("ls", "-A").out, ".part"));
    }
}
