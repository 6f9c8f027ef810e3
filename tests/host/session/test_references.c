/* --expect with a folder of frames, and --accept. */
#include <sys/stat.h>
#include <unistd.h>

#include "support/program.h"

#define MODE(width) "--mode", ("1 " #width " 72 80 96 48 50 52 56")
#define MOVING "run", "generic-lvds", "--headless", "--video-only", "--pattern", "noise"
#define NOISE MOVING, MODE(64)

static void dump_five(void)
{
    assert_status(PANELSIM(NOISE, "--frames", "5", "--dump", "ref"), 0);
}

static const char *listing(const char *folder)
{
    return PROGRAM("ls", "-A", folder).out;
}

static void assert_refused(outcome run, const char *text)
{
    assert_status(run, 2);
    assert_contains(run.err, text);
    cr_assert_null(strstr(run.out, "PASS"), "%s", run.out);
}

Test(references, each_frame_is_compared_with_its_own_and_the_folder_sets_the_length)
{
    dump_five();
    scratch_write("ref/README", "");
    scratch_write("ref/frame-7.png", "");
    assert_status(PANELSIM(NOISE, "--expect", "ref/", "--json", "r.json"), 0);
    cr_assert_eq(json_integer_value(json_object_get(read_json("r.json"), "frames")), 5);
    cr_assert_str_eq(report_rule_text(read_json("r.json"), "pixel.expect", "status"), "pass");

    assert_status(PROGRAM("cp", "ref/frame-0003.png", "ref/frame-0004.png"), 0);
    assert_status(PANELSIM(NOISE, "--expect", "ref", "--json", "r.json"), 1);
    cr_assert_eq(report_rule_number(read_json("r.json"), "pixel.expect", "frame"), 4);
    cr_assert_eq(report_rule_number(read_json("r.json"), "pixel.expect", "count"), 1);
    outcome run = PANELSIM(NOISE, "--expect", "ref", "--frames", "4");
    assert_status(run, 0);
    assert_contains(run.err, "Only the first 4 of the 5 frames in ref were compared");
}

Test(references, a_bad_folder_names_the_frame)
{
    assert_refused(PANELSIM(NOISE, "--expect", "ref"), "--accept makes it");
    scratch_write("ref/picture.png", "");
    assert_refused(PANELSIM(NOISE, "--expect", "ref"), "ref has no reference frames");
    dump_five();
    assert_refused(PANELSIM(NOISE, "--expect", "ref", "--frames", "6"), "frame 5 has no reference");
    assert_status(PANELSIM(MOVING, MODE(32), "--png", "ref/frame-0003.png"), 0);
    assert_refused(PANELSIM(NOISE, "--expect", "ref"),
                   "frame 3 (ref/frame-0003.png) is 32x48, but frame 0 and the frame received are "
                   "64x48");
    cr_assert_eq(truncate(scratch_path("ref/frame-0002.png"), 200), 0);
    assert_refused(PANELSIM(NOISE, "--expect", "ref"), "frame 2: cannot read ref/frame-0002.png");
    cr_assert_eq(unlink(scratch_path("ref/frame-0001.png")), 0);
    assert_refused(PANELSIM(NOISE, "--expect", "ref"), "gap: frame 1 (ref/frame-0001.png)");
}

Test(references, a_design_of_another_size_fails_at_frame_0)
{
    dump_five();
    assert_status(PANELSIM(MOVING, MODE(32), "--expect", "ref", "--json", "r.json"), 1);
    cr_assert_eq(report_rule_number(read_json("r.json"), "pixel.expect", "frame"), 0);
}

Test(references, a_capture_must_have_neither_more_frames_nor_fewer)
{
    assert_status(PANELSIM(NOISE, "--frames", "3", "--wave", "c.fst", "--wave-pins"), 0);
    assert_status(PANELSIM("replay", "generic-lvds", "c.fst", "--expect", "ref", "--accept"), 0);
    assert_status(PANELSIM("replay", "generic-lvds", "c.fst", "--expect", "ref", "--headless"), 0);
    cr_assert_eq(unlink(scratch_path("ref/frame-0002.png")), 0);
    outcome run = PANELSIM("replay", "generic-lvds", "c.fst", "--expect", "ref", "--headless");
    assert_status(run, 1);
    assert_contains(run.out, "frame 2 has no reference, as ref/frame-0002.png is missing");
    dump_five();
    run = PANELSIM("replay", "generic-lvds", "c.fst", "--expect", "ref", "--headless");
    assert_status(run, 1);
    assert_contains(run.out, "5 frames were asked for, and 3 had come");
}

Test(references, no_output_overwrites_a_frame)
{
    dump_five();
    assert_refused(PANELSIM(NOISE, "--expect", "ref", "--dump", "./ref"), "would overwrite");
    assert_refused(PANELSIM(NOISE, "--expect", "ref", "--png", "ref/frame-0004.png"),
                   "--png would overwrite the input ref/frame-0004.png");
    assert_refused(PANELSIM(NOISE, "--expect", "ref", "--accept", "--png", "ref/frame-0004.png"),
                   "--png would overwrite");
    assert_refused(PANELSIM("run", "generic-lvds", MODE(64), "--image", "ref/frame-0001.png",
                            "--expect", "ref", "--accept"),
                   "--accept would overwrite the input ref/frame-0001.png");
}

static ino_t inode_of(const char *path)
{
    struct stat status;
    cr_assert_eq(stat(scratch_path(path), &status), 0);
    return status.st_ino;
}

Test(accept, it_writes_what_differs_and_removes_what_is_left_over)
{
    dump_five();
    scratch_write("ref/notes.txt", "");
    scratch_write("ref/frame-0001.png", "damaged");
    cr_assert_eq(unlink(scratch_path("ref/frame-0002.png")), 0);
    ino_t before = inode_of("ref/frame-0000.png");
    outcome run = PANELSIM(NOISE, "--expect", "ref", "--accept", "--frames", "3", "--stage", "seen",
                           "--json", "r.json");
    assert_status(run, 0);
    assert_contains(run.out, "3 frames in ref: 1 new, 1 changed, 1 unchanged, 2 removed");
    cr_assert_str_eq(report_rule_text(read_json("r.json"), "pixel.expect", "status"), "unchecked");
    cr_assert_eq(inode_of("ref/frame-0000.png"), before);
    cr_assert_str_eq(listing("ref"), "frame-0000.png\nframe-0001.png\nframe-0002.png\nnotes.txt\n");
    assert_status(PANELSIM(NOISE, "--expect", "ref"), 0);
    assert_contains(PANELSIM(NOISE, "--expect", "ref", "--accept", "--seed", "1").out,
                    "3 frames in ref: 3 changed\n");
    /* The run is as long as the folder has files, however high their numbers. */
    scratch_write("ref/frame-20260101.png", "");
    assert_contains(PANELSIM(NOISE, "--expect", "ref", "--accept").out, "4 frames in ref: 1 new");
}

Test(accept, a_run_that_is_not_complete_changes_nothing)
{
    assert_status(PANELSIM(NOISE, "--seed", "1", "--frames", "2", "--wave", "c.fst", "--wave-pins"),
                  0);
    dump_five();
    const char *before = listing("ref");
    for (const char *const *folder = WORDS("ref", "new"); *folder; folder++) {
        outcome run = PANELSIM("replay", "generic-lvds", "c.fst", "--frames", "3", "--expect",
                               *folder, "--accept");
        assert_status(run, 1);
        assert_contains(run.out, "nothing, since the run is not complete");
    }
    cr_assert_not(scratch_exists("new"));
    cr_assert_str_eq(listing("ref"), before);
    assert_status(PANELSIM(NOISE, "--expect", "ref"), 0);
}

Test(accept, one_picture_takes_only_a_still_one)
{
    assert_refused(PANELSIM(NOISE, "--expect", "a.png", "--accept"), "give --expect a folder");
    cr_assert_not(scratch_exists("a.png"));
    assert_contains(PANELSIM(NOISE, "--pattern", "grid", "--expect", "a.png", "--accept").out,
                    "a.png: new");
    assert_status(PANELSIM(NOISE, "--pattern", "grid", "--expect", "a.png"), 0);
    assert_refused(PANELSIM(NOISE, "--expect", "a.bmp", "--accept"), "a PNG file or a folder");
    assert_refused(PANELSIM(NOISE, "--accept"), "--accept needs --expect");
}
