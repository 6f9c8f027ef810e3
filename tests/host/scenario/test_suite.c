#include <signal.h>
#include <unistd.h>

#include "process/process.h"
#include "support/program.h"

#define SMALL                                                           \
    "[scenario]\nversion = 1\npanel = generic-lvds\nvideo-only = yes\n" \
    "mode = 1 64 72 80 96 48 50 52 56\n"

static const char *xpath(const char *expression)
{
    outcome run = PROGRAM("xmllint", "--xpath", expression, "junit.xml");
    assert_status(run, 0);
    return run.out;
}

Test(suite, folders_are_searched_and_paths_are_relative_to_the_file)
{
    scratch_write("s/deep/modes/small.txt", "1 64 72 80 96 48 50 52 56\n");
    scratch_write("s/deep/a.ini", "[scenario]\nversion = 1\npanel = generic-lvds\n"
                                  "mode = modes/small.txt\n[outcome]\nmeasured.h_active = 64\n");
    scratch_write("s/b.ini", SMALL "[matrix]\npattern = bars, noise\n");
    scratch_write("s/modelsim.ini", "[Library]\nwork = work\n");
    outcome run = PANELSIM("test", "s", "s/b.ini", "--junit", "junit.xml");
    assert_status(run, 0);
    assert_contains(run.out, "3 passed, 0 failed");
    cr_assert_str_eq(xpath("concat(count(//testcase), ' ', //@failures)"), "3 0\n");
    cr_assert_not(scratch_exists("panelsim-results"));
}

Test(suite, a_failure_leaves_its_evidence_and_a_command_that_repeats_it)
{
    scratch_write("it's <a> $dir/bad.ini", SMALL "frames = 3\nfault = short-line\n");
    outcome run = PANELSIM("test", "it's <a> $dir", "--results", "out", "--junit", "junit.xml");
    assert_status(run, 1);
    assert_contains(xpath("string(//failure)"), "which was not expected");
    assert_contains(xpath("string(//testcase/@name)"), "it's <a> $dir/bad.ini");
    const char *failed = report_rules_with(read_json("out/it-s-a-dir-bad/report.json"), "fail");
    cr_assert_eq(read_png("out/it-s-a-dir-bad/picture.png").width, 64);
    assert_contains(PROGRAM("fst2vcd", "out/it-s-a-dir-bad/wave.fst").out, "$enddefinitions");
    outcome again = PROGRAM("sh", "out/it-s-a-dir-bad/repeat.sh");
    assert_status(again, 1);
    assert_contains(again.out, scratch_format("FAIL  %.*s", (int)strcspn(failed, " "), failed));
}

Test(suite, an_expected_failure_that_passes_is_a_failure)
{
    scratch_write("s.ini", SMALL "[outcome]\nfail = pixel.picture\n");
    outcome run = PANELSIM("test", "s.ini");
    assert_status(run, 1);
    assert_contains(run.out, "pixel.picture is 'pass', not 'fail'");
    cr_assert(scratch_exists("panelsim-results/s/wave.fst"));
}

Test(suite, a_case_past_its_time_limit_is_ended_and_the_others_go_on)
{
    scratch_write("a.ini", SMALL "frames = 1000000000\ntimeout = 300 ms\n");
    scratch_write("b.ini", SMALL);
    outcome run = PANELSIM("test", ".", "--jobs", "1", "--junit", "junit.xml");
    assert_status(run, 1);
    assert_contains(run.out, "1 passed, 1 failed");
    assert_contains(xpath("string(//error/@message)"), "time limit of 300 ms");
}

Test(suite, shards_cover_each_case_once)
{
    scratch_write("s.ini", SMALL "[matrix]\nseed = 1, 2, 3\n");
    cr_assert_str_eq(PANELSIM("test", "s.ini", "--list", "--shard", "1/2").out,
                     "s.ini [seed=1]\ns.ini [seed=3]\n");
    cr_assert_str_eq(PANELSIM("test", "s.ini", "--list", "--shard", "2/2").out, "s.ini [seed=2]\n");
    assert_status(PANELSIM("test", "s.ini", "--shard", "4/4"), 0);
    assert_status(PANELSIM("test", "s.ini", "--shard", "0/2"), 2);
    assert_status(PANELSIM("test", "s.ini", "--shard", "3/2"), 2);
}

Test(suite, bad_input_stops_it_before_any_case_runs)
{
    assert_contains(PANELSIM("test", ".").err, "no scenarios in .");
    assert_contains(PANELSIM("test", "absent").err, "cannot read absent");
    scratch_write("a.ini", SMALL);
    assert_contains(PANELSIM("test", ".", "--junit", "a.ini").err, "would overwrite the input");
    scratch_write("b.ini", SMALL "frams = 2\n");
    scratch_write("c.ini", "[scenaro]\nversion = 1\n");
    outcome run = PANELSIM("test", ".");
    assert_status(run, 2);
    assert_contains(run.err, "b.ini:6: unknown key 'frams'");
    assert_contains(run.err, "c.ini:2: unknown section 'scenaro'");
    cr_assert_str_empty(run.out);
}

Test(suite, ctrl_c_ends_the_children_and_still_writes_junit)
{
    scratch_write("s.ini", SMALL "frames = 1000000000\nlog = started\n[matrix]\nseed = 1, 2\n");
    const process_setup setup = {
        .argv = WORDS((PANELSIM_PROGRAM), "test", "s.ini", "--jobs", "1", "--junit", "junit.xml"),
        .directory = scratch_folder(),
        .output_path = scratch_path("output.txt")};
    pid_t child = process_start(&setup, NULL);
    cr_assert_gt(child, 0);
    for (int status; !scratch_exists("panelsim-results/s-seed=1/started"); usleep(2000)) {
        cr_assert_not(process_poll(child, &status));
    }
    kill(child, SIGINT);
    cr_assert_eq(process_wait(child), 128 + SIGINT);
    cr_assert_str_eq(xpath("concat(//@errors, ' ', //@skipped)"), "1 1\n");
    cr_assert(json_is_object(read_json("panelsim-results/s-seed=1/report.json")));
}

Test(suite, a_failure_writes_nothing_beside_its_scenario)
{
    scratch_write("s/a.ini", SMALL "expect = source\nfault = late-colour\n");
    assert_status(PANELSIM("test", "s"), 1);
    cr_assert_eq(read_png("panelsim-results/s-a/difference.png").width, 64);
    cr_assert(scratch_exists("panelsim-results/s-a/wave.fst"));
    cr_assert_str_eq(PROGRAM("ls", "-A", "s").out, "a.ini\n");
}

Test(suite, a_folder_of_results_keeps_a_name_that_is_not_latin)
{
    scratch_write("тест.ini", SMALL "[outcome]\nfail = pixel.picture\n");
    assert_status(PANELSIM("test", "тест.ini"), 1);
    cr_assert(scratch_exists("panelsim-results/тест/report.json"));
}

Test(suite, a_case_that_checks_nothing_does_not_pass)
{
    scratch_write("idle.vcd", "$timescale 1us $end $var wire 1 ! scl $end $var wire 1 # sda $end\n"
                              "$enddefinitions $end\n#0\n1!\n1#\n#100\n");
    scratch_write("s.ini", "[scenario]\nversion = 1\npanel = generic-lvds\ncapture = idle.vcd\n");
    outcome run = PANELSIM("test", "s.ini");
    assert_status(run, 1);
    assert_contains(run.out, "the verdict is 'incomplete', not 'pass'");
}

Test(suite, naming_a_root_cause_covers_its_consequences_and_no_more)
{
    const char *head =
        "[scenario]\nversion = 1\npanel = b154ew01-v9\nvideo-only = yes\nframes = 1\n"
        "source.links = 2\n%s[outcome]\nfail = timing.h_active\n";
    scratch_write("a.ini", scratch_format(head, ""));
    scratch_write("b.ini", scratch_format(head, "source.ddc_speed = 1 MHz\n"));
    outcome run = PANELSIM("test", "a.ini", "b.ini");
    assert_contains(run.out, "1 passed, 1 failed");
    assert_contains(run.out, "ddc.clock is 'fail', which was not expected");
}

Test(suite, accept_writes_a_shared_reference_once_and_never_from_a_case_that_should_fail)
{
    scratch_write("s/a.ini",
                  SMALL "expect = ../s/ref/\npattern = bars\n[outcome]\nfail = pixel.expect\n");
    scratch_write("s/b.ini", SMALL "expect = ref\npattern = noise\n[matrix]\nseed = 1, 2\n");
    scratch_write("s/c.ini", SMALL "expect = ../s/./ref\npattern = noise\nseed = 1\n"
                                   "[outcome]\npass = pixel.expect\n");
    outcome run = PANELSIM("test", "s", "--accept");
    assert_status(run, 1);
    assert_contains(run.out, "Accepted s/b.ini [seed=1]: 4 frames in ref: 4 new\n");
    cr_assert_null(strstr(strstr(run.out, "Accepted") + 1, "ccepted s/c"), "%s", run.out);
    assert_contains(run.out, "FAIL  s/b.ini [seed=2]");
    assert_contains(run.out, "3 passed, 1 failed");

    scratch_write("still.ini", SMALL "expect = one.png\npattern = noise\n");
    run = PANELSIM("test", "still.ini", "--accept");
    assert_status(run, 2);
    assert_contains(run.out, "Not accepted still.ini: frame 1 differs from frame 0");
}
