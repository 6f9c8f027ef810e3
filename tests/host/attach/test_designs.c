/* Designs in other styles than the examples, and designs that go wrong. */
#include <stdlib.h>

#include "support/examples.h"

TestSuite(designs, .init = enter_checkout);

#define ATTACH(file)                                                                           \
    "attach", "generic-lvds", ("tests/host/attach/designs/" file), "-Idocs/examples", "--png", \
        "p.png", "--json", "r.json"
#define WORDS_DESIGN \
    ATTACH("words.sv"), "--map", "word_clk=pix_clk_p", "--clock", "pix_clk_p=33.333333MHz"
#define CLOCKED WORDS_DESIGN, "--clock", "i2c_clk=400kHz"
#define BENCH ATTACH("bench.sv"), "--max-time", "1s", "--set"

Test(designs, words_and_open_drain_ddc_run_in_a_closed_loop)
{
    outcome run = PANELSIM(CLOCKED, "--set", "attach.tie=address=0x50");
    assert_status(run, 0);
    assert_contains(run.err, "--reset '~aresetn' --set attach.tie=enable=1");
    json_t *report = read_json("r.json");
    cr_assert_float_eq(report_measured(report, "pixel_clock_hz"), 33333333, 1);
    assert_same_picture(read_png("p.png"), test_card(32, 24, 1, 6));
}

Test(designs, a_design_without_a_picture_stops_and_says_how_far_it_got)
{
    outcome run = PANELSIM(CLOCKED, "--set", "attach.tie=address=0x51", "--max-time", "2ms");
    assert_status(run, 1);
    assert_contains(run.err, "never changed: d0, d1, d2");
    assert_contains(report_rule_text(read_json("r.json"), "pixel.picture", "message"), "DE");
}

Test(designs, inputs_that_nothing_drives_are_named)
{
    outcome run = PANELSIM(WORDS_DESIGN, "--max-time", "1ms");
    assert_status(run, 1);
    assert_contains(run.err, "held at 0: i2c_clk, address");
}

Test(designs, mistakes_in_clocks_and_resets_are_refused)
{
    static const char *const mistakes[][3] = {
        {"--clock", "i2c_clock=1MHz", "did you mean 'i2c_clk'"},
        {"--clock", "i2c_clk=400Hz", "1 kHz to 100 GHz"},
        {"--clock", "i2c_clk=fast", "fast"},
        {"--clock", "i2c_clk", "cannot guess the frequency of i2c_clk"},
        {"--clock", "address=1MHz", "7 bits"},
        {"--clock", "scl=1MHz", "not one of the top module's inputs"},
        {"--reset", "pix_clk_p", "driven twice"},
        {"--set", "attach.tie=address=128", "127"},
        {"--set", "attach.tye=address=1", "attach.tie"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        outcome run = PANELSIM(WORDS_DESIGN, mistakes[i][0], mistakes[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i][2]);
    }
}

Test(designs, a_bench_with_delays_runs_until_it_finishes)
{
    static const char *const endings[][2] = {{"attach.tie=ending=0", "$finish at"},
                                             {"attach.tie=ending=1", "$stop at"}};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        outcome run = PANELSIM(BENCH, endings[i][0]);
        assert_status(run, 0);
        assert_contains(run.err, endings[i][1]);
        assert_contains(run.out, "the bench is at 140101 ns\nthe final block ran");
        cr_assert_float_eq(report_measured(read_json("r.json"), "pixel_clock_hz"), 250e6 / 7, 1);
        assert_same_picture(read_png("p.png"), test_card(32, 24, 2, 6));
    }
}

Test(designs, a_design_that_fails_or_hangs_still_gets_its_report)
{
    static const char *const failures[][3] = {
        {"attach.tie=ending=2", "design.fatal",
         "\"the FIFO ran dry\" at tests/host/attach/designs/bench.sv:"},
        {"attach.tie=ending=3", "design.hang", "did not converge"},
        {"attach.tie=ending=4", "design.hang", "stood still for 200 ms"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(failures); i++) {
        const char *const *failure = failures[i / 2];
        outcome run = PANELSIM(BENCH, failure[0], "--set", "attach.hang_time=0.2s", "--threads",
                               i % 2 ? "2" : "1");
        assert_status(run, 1);
        json_t *report = read_json("r.json");
        assert_contains(report_rule_text(report, failure[1], "message"), failure[2]);
        cr_assert_eq(json_integer_value(json_object_get(report, "frames")), 3);
        assert_same_picture(read_png("p.png"), test_card(32, 24, 2, 6));
    }
}

Test(designs, what_a_design_does_after_the_last_frame_does_not_count)
{
    static const char *const endings[] = {"attach.tie=ending=2", "attach.tie=ending=4"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        outcome run =
            PANELSIM(ATTACH("bench.sv"), "--set", endings[i], "--set", "attach.hang_time=1s");
        assert_status(run, 0);
        cr_assert_null(strstr(run.out, "the bench is at"));
    }
}

Test(designs, the_profile_accounts_for_all_the_time)
{
    outcome run = PANELSIM(ATTACH("words.sv"), "--map", "word_clk=pix_clk_p", "--clock",
                           "pix_clk_p=50MHz,i2c_clk=400kHz", "--set", "attach.tie=address=0x50",
                           "--frames", "500", "--set", "attach.profile=on");
    assert_status(run, 0);
    const char *at = strstr(run.err, "Time:");
    cr_assert(at, "%s", run.err);
    long sum = 0;
    for (int i = 0; i < 3; i++) {
        char *end;
        sum += strtol(at + strcspn(at, "0123456789"), &end, 10);
        at = end;
    }
    cr_assert(sum >= 98 && sum <= 102, "%s", run.err);
}

Test(designs, a_design_that_does_not_compile_shows_verilators_error_and_advice)
{
    static const char *const faults[][3] = {
        {"module t(output a);\n  assign a = ;\nendmodule\n",
         "%Error: my design.v:2:", "syntax error"},
        {"module t; GTXE2_CHANNEL s(); endmodule\n", "GTXE2_CHANNEL", "Attach in front of it"},
        {"module t; EHXPLLF s(); endmodule\n", "EHXPLLF", "--clock"},
        {"module t; OBUFDS_GTE3 s(); endmodule\n", "OBUFDS_GTE3", "small model"},
        {"module t; reg do; mine s(); endmodule\n", "mine (my design.v:1)", "its folder with -I"},
        {"`include \"gone.vh\"\n", "gone.vh", "-I"},
        {"module a; endmodule\nmodule b; endmodule\n", "--top", "a, b"},
        {"", "Verilator cannot", "top"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        scratch_write("my design.v", faults[i][0]);
        outcome run = PANELSIM("attach", "generic-lvds", "my design.v");
        assert_status(run, 2);
        assert_contains(run.err, faults[i][1]);
        assert_contains(run.err, faults[i][2]);
    }
}
