#include <sys/stat.h>
#include <unistd.h>

#include "support/program.h"
#include "support/trace_file.h"

#define MODE "--mode", "25 64 72 80 160 24 26 28 40"
#define RUN(panel, ...) \
    PANELSIM("run", panel, "--headless", MODE, "--pattern", "noise", __VA_ARGS__)
#define VIDEO(panel, ...) RUN(panel, "--video-only", "--frames", "3", __VA_ARGS__)

static const char *const links[] = {"generic-lvds", "generic-edp"};

static json_int_t frames_in(const json_t *report)
{
    return json_integer_value(json_object_get(report, "frames"));
}

static void assert_replay_agrees(const char *panel, const char *trace, int status,
                                 const char *option)
{
    assert_status(PANELSIM("replay", panel, trace, "--headless", "--dump", "again", "--json",
                           "again.json", option),
                  status);
    const json_t *first = read_json("first.json"), *again = read_json("again.json");
    cr_assert(frames_in(first) > 0 && frames_in(first) == frames_in(again));
    for (int frame = 0; frame < frames_in(first); frame++) {
        assert_same_picture(read_png(scratch_format("again/frame-%04d.png", frame)),
                            read_png(scratch_format("first/frame-%04d.png", frame)));
    }
    const char *const statuses[] = {"fail", "warn", "pass"};
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        cr_assert_str_eq(report_rules_with(again, statuses[i]),
                         report_rules_with(first, statuses[i]));
    }
}

#define KEEP(trace) "--dump", "first", "--json", "first.json", "--wave", trace

Test(waves, an_lvds_pin_trace_replays_to_the_same_frames_and_rules)
{
    assert_status(VIDEO("generic-lvds", KEEP("t.vcd"), "--wave-pins"), 0);
    assert_replay_agrees("generic-lvds", "t.vcd", 0, NULL);
}

Test(waves, a_serial_run_with_a_fault_replays_to_the_same_failure)
{
    assert_status(VIDEO("generic-lvds", "--pattern", "ramp", "--png", "right.png"), 0);
    assert_status(VIDEO("generic-lvds", "--serial", "--fault", "short-line@1:9", "--pattern",
                        "ramp", "--expect=right.png", KEEP("t.fst"), "--wave-pins"),
                  1);
    assert_replay_agrees("generic-lvds", "t.fst", 1, "--expect=right.png");
}

Test(waves, an_edp_pin_trace_replays_to_the_same_frames_and_rules)
{
    assert_status(VIDEO("generic-edp", KEEP("t.fst"), "--wave-pins"), 0);
    assert_replay_agrees("generic-edp", "t.fst", 0, NULL);
}

Test(waves, a_full_trace_replays_as_well)
{
    assert_status(VIDEO("generic-lvds", KEEP("t.fst")), 0);
    assert_replay_agrees("generic-lvds", "t.fst", 0, NULL);
}

Test(waves, the_marker_lies_on_the_pixel_asked_for)
{
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        outcome run = VIDEO(links[i], "--dump", "frames", "--wave", "it's here.fst", "--wave-frame",
                            "2", "--wave-pixel", "41,7");
        assert_status(run, 0);
        assert_contains(run.out, "gtkwave 'it'\\''s here.fst' 'it'\\''s here.gtkw'");
        const trace_file *trace = read_trace("it's here.fst");
        panelsim_time marker = read_marker("it's here.gtkw");
        cr_assert_eq(trace_number(trace, "panelsim.status.frame", marker), 2);
        cr_assert_eq(trace_number(trace, "panelsim.status.line", marker), 7);
        cr_assert_eq(trace_number(trace, "panelsim.status.pixel", marker), 41);
        panelsim_picture frame = read_png("frames/frame-0002.png");
        cr_assert_eq(trace_number(trace, "panelsim.status.rgb", marker),
                     frame.pixels[7 * frame.stride + 41]);
        cr_assert_lt(trace_end(trace) - trace_start(trace), 10 * PANELSIM_US);
    }
}

/* In jeida-18, lane 0 carries G0, then R5 down to R0. */
Test(waves, the_pixel_signal_is_in_step_with_the_bits_on_the_wire)
{
    assert_status(VIDEO("generic-lvds", "--set", "panel.mapping=jeida-18", "--bpc", "6", "--wave",
                        "t.fst", "--wave-pixel", "10,3"),
                  0);
    const trace_file *trace = read_trace("t.fst");
    const panelsim_time period = 40 * PANELSIM_NS, slot = period / 7;
    for (panelsim_time middle = read_marker("t.gtkw"), x = 0; x < 8; x++, middle += period) {
        int64_t red = 0;
        for (int bit = 1; bit < 7; bit++) {
            red = red << 1 | trace_number(trace, "panelsim.serial.d0", middle + (bit - 3) * slot);
        }
        cr_assert_eq(red, trace_number(trace, "panelsim.status.rgb", middle) >> 18);
    }
}

Test(waves, a_span_of_lines_or_of_time_holds_just_that)
{
    assert_status(
        VIDEO("generic-lvds", "--wave", "t.vcd", "--wave-frame", "1", "--wave-lines", "4..6"), 0);
    const trace_file *trace = read_trace("t.vcd");
    cr_assert_eq(trace_number(trace, "panelsim.status.frame", trace_start(trace)), 1);
    cr_assert_eq(trace_number(trace, "panelsim.status.line", trace_start(trace)), 3);
    cr_assert_eq(trace_number(trace, "panelsim.status.line", trace_end(trace)), 6);

    assert_status(VIDEO("generic-lvds", "--wave", "t.fst", "--wave-time", "100us..0.125 ms"), 0);
    trace = read_trace("t.fst");
    cr_assert(trace_start(trace) == 100 * PANELSIM_US && trace_end(trace) == 125 * PANELSIM_US);
}

Test(waves, a_fault_deep_in_a_1080p_run_gives_a_small_trace_with_its_lead_up)
{
    outcome run =
        PANELSIM("run", "b140han03.3", "--headless", "--video-only", "--frames", "3", "--pattern",
                 "noise", "--fault", "short-line@2:700", "--wave", "t.fst", "--wave-failure");
    assert_status(run, 1);
    size_t size;
    scratch_read("t.fst", &size);
    cr_assert_lt(size, 5000000);
    const trace_file *trace = read_trace("t.fst");
    panelsim_time marker = read_marker("t.gtkw"), before = marker - 25 * PANELSIM_US;
    assert_contains(trace_value(trace, "panelsim.status.mark", marker), "x=1912,\\040y=700");
    cr_assert_gt(strlen(trace_value(trace, "panelsim.status.failing_rule", marker)), 6);
    cr_assert_lt(strlen(trace_value(trace, "panelsim.status.failing_rule", before)), 6);
    cr_assert_eq(trace_number(trace, "panelsim.status.frame", marker), 2);
    cr_assert_eq(trace_number(trace, "panelsim.status.line", marker), 700);
    cr_assert_geq(trace_number(trace, "panelsim.pins.lane1", before), 0);
    cr_assert_eq(trace_number(trace, "panelsim.rtl.link_up_o", before), 1);
}

Test(waves, a_run_that_passes_has_no_failure_to_trace)
{
    outcome run = VIDEO("generic-lvds", "--wave", "t.fst", "--wave-failure");
    assert_status(run, 0);
    assert_contains(run.err, "Nothing failed");
    cr_assert_not(scratch_exists("t.fst"));
}

Test(waves, bad_options_are_named)
{
    const char *const cases[][3] = {
        {"--wave-time", "5ms", "is not FROM..TO"},
        {"--wave-time", "5ms..1ms", "must end after it begins"},
        {"--wave-time", "5kg..", "--wave-time: "},
        {"--wave-time", "100s..", "the run ended at"},
        {"--wave-frame", "9", "the run had 3 whole frames"},
        {"--wave-lines", "7..3", "must not end before it begins"},
        {"--wave-lines", "20..24", "outside frame 0, which is 64 x 24"},
        {"--wave-pixel", "64,0", "outside frame 0, which is 64 x 24"},
        {"--wave-pixel", "12", "is not X,Y"},
        {"--wave-view", "lvsd", "did you mean 'lvds'"},
        {"--wave-failure", "--wave-frame=1", "choose one span"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome run = VIDEO("generic-lvds", "--wave", "t.fst", cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
    }
    assert_contains(VIDEO("generic-lvds", "--wave-pins").err, "need --wave FILE");
    assert_contains(VIDEO("generic-lvds", "--wave", "t.ghw").err, "t.ghw must end in .fst or .vcd");
}

Test(waves, a_full_disk_is_an_error_that_names_the_file)
{
    cr_assert_eq(symlink("/dev/full", scratch_path("full.vcd")), 0);
    outcome run = VIDEO("generic-lvds", "--wave", "full.vcd");
    assert_status(run, 2);
    assert_contains(run.err, "full.vcd: No space left on device");
}
