#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "process/process.h"
#include "support/program.h"

#define SMALL "generic-lvds", "--mode", "1 64 72 80 96 48 50 52 56"
#define RUN(...) PANELSIM("run", SMALL, "--headless", __VA_ARGS__)
#define VIDEO(...) RUN("--video-only", __VA_ARGS__)

static long long frames_of(const char *path)
{
    return json_integer_value(json_object_get(read_json(path), "frames"));
}

static uint32_t brightest(panelsim_picture image)
{
    uint32_t most = 0;
    for (int i = 0; i < image.width * image.height; i++) {
        most = image.pixels[i] > most ? image.pixels[i] : most;
    }
    return most;
}

Test(session, dump_holds_each_frame_and_png_the_last)
{
    assert_status(VIDEO("--frames", "3", "--pattern", "noise", "--dump", "a b/c", "--png",
                        "last.png", "--json", "r.json"),
                  0);
    cr_assert_eq(frames_of("r.json"), 3);
    assert_same_picture(read_png("last.png"), read_png("a b/c/frame-0002.png"));
    cr_assert_neq(read_png("a b/c/frame-0000.png").pixels[0], read_png("last.png").pixels[0]);
    cr_assert_not(scratch_exists("a b/c/frame-0003.png"));
    assert_contains(VIDEO("--frames", "2", "--dump", "a b/c").err, "from an earlier run");
}

Test(session, replay_stops_after_the_frames_asked_for)
{
    assert_status(VIDEO("--frames", "4", "--pattern", "noise", "--dump", "d", "--wave", "pins.vcd",
                        "--wave-pins"),
                  0);
    assert_status(PANELSIM("replay", "generic-lvds", "pins.vcd", "--frames", "2", "--png", "p.png",
                           "--json", "r.json"),
                  0);
    cr_assert_eq(frames_of("r.json"), 2);
    assert_same_picture(read_png("p.png"), read_png("d/frame-0001.png"));
}

Test(session, with_no_display_a_picture_is_saved_under_a_new_name)
{
    scratch_write("panelsim-generic-lvds.png", "mine");
    outcome run = PANELSIM("run", SMALL);
    assert_status(run, 0);
    assert_contains(run.err, "no display");
    assert_contains(run.out, "panelsim-generic-lvds-2.png");
    cr_assert_eq(read_png("panelsim-generic-lvds-2.png").width, 64);
    cr_assert_str_eq(scratch_read("panelsim-generic-lvds.png", NULL), "mine");
}

Test(session, the_seen_picture_is_the_last_lit_one)
{
    assert_status(RUN("--frames", "4", "--pattern", "bars", "--stage", "seen", "--png", "p.png"),
                  0);
    cr_assert_gt(brightest(read_png("p.png")), 0x800000);
}

Test(session, json_on_standard_output_stands_alone_and_repeats_exactly)
{
    outcome run = RUN("--frames", "2", "--json", "-");
    assert_status(run, 0);
    cr_assert_geq(frames_of(scratch_write("r.json", run.out)), 2);
    assert_contains(run.err, "PASS");
    cr_assert_str_eq(RUN("--frames", "2", "--json", "-", "--threads", "1").out, run.out);
}

Test(session, a_waiver_changes_the_verdict_but_not_the_finding)
{
    const char *mode = "69.3 1366 1404 1426 1436 600 603 609 803";
    outcome run = PANELSIM("run", "b140xw03-v1", "--video-only", "--headless", "--frames=2",
                           "--mode", mode, "--waive", "timing.v_active", "--json", "r.json");
    assert_status(run, 0);
    assert_contains(run.out, "WAIVED  timing.v_active");
    cr_assert_str_eq(report_rules_with(read_json("r.json"), "fail"), "timing.v_active");
    assert_status(PANELSIM("check", "b140xw03-v1", "--mode", mode), 1);
    assert_status(PANELSIM("check", "b140xw03-v1", "--mode", mode, "--waive=timing.v_active"), 0);
}

Test(session, the_log_lists_events_in_time_order)
{
    assert_status(RUN("--frames", "1", "--log", "events.txt"), 0);
    const char *log = scratch_read("events.txt", NULL);
    assert_contains(log, " ms  power");
    assert_contains(log, " ms  ddc");
    double previous = 0;
    for (const char *line = log; *line; line = strchr(line, '\n') + 1) {
        cr_assert_geq(strtod(line, NULL), previous, "%s", log);
        previous = strtod(line, NULL);
    }
    assert_contains(RUN("--frames", "1", "--log", "-").out, log);
}

Test(outputs, an_unwritable_path_is_refused_before_anything_is_written)
{
    static const char *const options[] = {"--png", "--junit", "--log", "--html", "--wave"};
    scratch_write("old.json", "kept");
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        outcome run = VIDEO("--json", "old.json", options[i], "absent/file.vcd");
        assert_status(run, 2);
        assert_contains(run.err, "cannot write absent/file.vcd");
        cr_assert_str_empty(run.out);
    }
    assert_contains(VIDEO("--dump", "old.json").err, "old.json: Not a directory");
    cr_assert_str_eq(scratch_read("old.json", NULL), "kept");
}

Test(outputs, no_output_overwrites_an_input_or_another_output)
{
    assert_status(VIDEO("--frames", "1", "--dump", "d"), 0);
    cr_assert_eq(symlink("d/frame-0000.png", scratch_path("link.png")), 0);
    const outcome refused[] = {
        VIDEO("--image", "d/frame-0000.png", "--png", "link.png"),
        VIDEO("--expect", "link.png", "--dump", "./d/"),
        PANELSIM("replay", "generic-lvds", "link.png", "--json", "d/../link.png"),
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_status(refused[i], 2);
        assert_contains(refused[i].err, "would overwrite the input");
    }
    assert_contains(VIDEO("--json", "x", "--junit", "./x").err, "would both write to ./x");
    assert_contains(VIDEO("--json", "-", "--log", "-").err, "both write to standard output");
}

Test(outputs, a_full_disk_names_the_file_and_spares_the_others)
{
    static const char *const options[] = {"--png", "--junit", "--log", "--html", "--wave"};
    cr_assert_eq(symlink("/dev/full", scratch_path("full.vcd")), 0);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        const char *report = scratch_format("%zu.json", i);
        outcome run = RUN("--frames", "1", options[i], "full.vcd", "--json", report);
        assert_status(run, 2);
        assert_contains(run.err, "full.vcd: No space left on device");
        cr_assert_geq(frames_of(report), 1);
    }
}

static void interrupt_with(int signal_number)
{
    const char *log = scratch_path("output.txt");
    const process_setup setup = {.argv = WORDS((PANELSIM_PROGRAM), "run", SMALL, "--headless",
                                               "--video-only", "--frames", "1000000000", "--dump",
                                               "d", "--json", "r.json", "--png", "p.png", "--junit",
                                               "r.xml", "--html", "r.html"),
                                 .directory = scratch_folder(),
                                 .output_path = log,
                                 .error_path = log};
    pid_t child = process_start(&setup, NULL);
    cr_assert_gt(child, 0);
    for (int status; !scratch_exists("d/frame-0001.png"); usleep(2000)) {
        cr_assert_not(process_poll(child, &status), "%s", scratch_read(log, NULL));
    }
    /* Twice, as timeout(1) sends it. */
    kill(child, signal_number);
    kill(child, signal_number);
    cr_assert_eq(process_wait(child), 128 + signal_number);
    const char *last = scratch_format("d/frame-%04lld.png", frames_of("r.json") - 1);
    assert_same_picture(read_png("p.png"), read_png(last));
    cr_assert_str_eq(report_rules_with(read_json("r.json"), "fail"), "run.complete");
    assert_contains(scratch_read(log, NULL), "Verdict    INCOMPLETE");
    assert_contains(scratch_read(scratch_path("r.json"), NULL), "\"ending\": \"interrupted\"");
    assert_contains(scratch_read(scratch_path("r.xml"), NULL), "errors=\"1\"");
    assert_contains(scratch_read(scratch_path("r.html"), NULL), ": incomplete</title>");
}

Test(signals, ctrl_c_leaves_valid_outputs)
{
    interrupt_with(SIGINT);
}

Test(signals, so_does_sigterm)
{
    interrupt_with(SIGTERM);
}
