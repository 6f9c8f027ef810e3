/* Ordinary variations of a capture give what the plain one gives. */
#include <stdlib.h>

#include "recording.h"

static outcome replay_dialect(dialect style)
{
    scratch_write("c.vcd", recording_text(style));
    return replay_with("c.vcd", NULL);
}

/* As VCD, and as the FST that GTKWave makes of it. */
static void assert_both_formats(dialect style)
{
    assert_replayed(replay_dialect(style), FRAMES);
    assert_status(PROGRAM("vcd2fst", "c.vcd", "c.fst"), 0);
    assert_replayed(replay_with("c.fst", NULL), FRAMES);
}

Test(dialects, every_container_and_thread_count_gives_the_same_report)
{
    outcome plain = replay_dialect((dialect){0});
    assert_replayed(plain, FRAMES);
    assert_contains(plain.err, "--map clk=clk,d0=d0,d1=d1,d2=d2");
    assert_status(
        PROGRAM("sh", "-c",
                ("gzip -c c.vcd > gzipped && vcd2fst c.vcd fst && vcd2fst -c c.vcd wrapped "
                 "&& vcd2fst -Z c.vcd zlib && gzip -c fst > ./-fst.gz")),
        0);
    json_t *expected = read_json("r.json");
    static const char *const files[] = {"c.vcd", "gzipped", "fst", "wrapped", "zlib", "./-fst.gz"};
    for (size_t index = 0; index < 2 * COUNT_OF(files); index++) {
        assert_status(REPLAY(files[index / 2], "--threads", index % 2 ? "1" : "2"), 0);
        cr_assert(json_equal(read_json("r.json"), expected), "%s", files[index / 2]);
    }
    assert_status(REPLAY("wrapped", "--set", "replay.fst2vcd=on"), 0);
    cr_assert(json_equal(read_json("r.json"), expected));
}

Test(dialects, a_pipe)
{
    scratch_write("c.vcd", recording_text((dialect){0}));
    assert_replayed(PROGRAM("sh", "-c",
                            ("cat c.vcd | \"$0\" replay generic-lvds /dev/stdin --headless --json "
                             "r.json --png p.png"),
                            (PANELSIM_PROGRAM)),
                    FRAMES);
}

Test(dialects, any_timescale)
{
    assert_both_formats((dialect){"$timescale\n  1 fs\n$end", .ticks_per_slot = 2e6});
    assert_both_formats((dialect){"$timescale 100ps $end", .ticks_per_slot = 20});
    assert_replayed(replay_dialect((dialect){"$timescale 2 NS $end", .ticks_per_slot = 1}), FRAMES);
    assert_replayed(replay_dialect((dialect){"$timescale 10as $end", .ticks_per_slot = 2e8}),
                    FRAMES);

    outcome none = replay_dialect((dialect){"$date today $end", .ticks_per_slot = 2});
    assert_replayed(none, FRAMES);
    assert_contains(none.err, "gives no timescale");

    outcome seconds = replay_dialect((dialect){"$timescale 1s $end", .ticks_per_slot = 20});
    assert_status(seconds, 2);
    assert_contains(seconds.err, "--set replay.timescale=");
    assert_replayed(REPLAY("c.vcd", "--set", "replay.timescale=100ps"), FRAMES);
}

Test(dialects, any_encoding_and_line_end)
{
    scratch_write("c.vcd", recording_text((dialect){0}));
    static const char *const filters[] = {"printf '\\357\\273\\277'; sed 's/$/\\r/'",
                                          "tr '\\n' '\\r'",
                                          "tr '\\n' ' '",
                                          "iconv -t UTF-16",
                                          "iconv -t UTF-16BE",
                                          "sed 's/^[01]/& /'"};
    for (size_t index = 0; index < COUNT_OF(filters); index++) {
        assert_status(PROGRAM("sh", "-c", scratch_format("(%s) < c.vcd > v.vcd", filters[index])),
                      0);
        outcome run = replay_with("v.vcd", NULL);
        assert_replayed(run, FRAMES);
        cr_assert_null(strstr(run.err, "Warning"), "%s", run.err);
    }
}

/* Leading zeros are dropped; all is unknown at first. */
static void write_vector(FILE *out, int slot, unsigned levels, unsigned before)
{
    static const char *const values[] = {"0", "1", "10", "11", "100", "101", "110", "111"};
    fprintf(out, "b%s v\n%c!\n", slot < 30 ? slot % 2 ? "z" : "x1" : values[levels & 7],
            slot < 9 ? 'X' : '0' + (levels >> 3));
}

Test(dialects, a_vector_with_x_and_z_and_aliases)
{
    assert_both_formats((dialect){.variables =
                                      "$var reg 1 ! tx_clk $end\n$var reg 3 v tx_d [2:0] $end\n"
                                      "$scope module dut $end\n$var wire 1 ! tx_clk $end\n"
                                      "$var wire 3 v tx_d [2:0] $end\n$upscope $end",
                                  .write = write_vector});
}

static void write_std_logic(FILE *out, int slot, unsigned levels, unsigned before)
{
    const char *letters = slot < 9 ? "UW" : slot < 20 ? "--" : "LH";
    fprintf(out, "b%c%c%c v\n%c!\n", letters[levels & 1], letters[levels >> 1 & 1],
            letters[levels >> 2 & 1], letters[levels >> 3]);
}

Test(dialects, an_ascending_vector_of_std_logic)
{
    assert_replayed(
        replay_dialect((dialect){.variables = "$var reg 1 ! clk $end\n$var reg 3 v lanes[0:2] $end",
                                 .write = write_std_logic}),
        FRAMES);
}

Test(dialects, a_split_vector_with_escaped_names)
{
    assert_both_formats((dialect){.variables = "$var wire 1 ! \\lvds_clk+ $end\n"
                                               "$var wire 1 c \\lvds_d[2] $end\n"
                                               "$var wire 1 a lvds_d [0] $end\n"
                                               "$var wire 1 b lvds_d[1] $end"});
}

static void write_among_others(FILE *out, int slot, unsigned levels, unsigned before)
{
    write_scalars(out, slot, levels, before);
    fprintf(out, "sIDLE $\nr%d.5e-3 #\nb%0300d $end\n1long_code\n$comment #1 $end\n", slot, 1);
}

Test(dialects, other_signals_and_odd_codes_do_not_matter)
{
    assert_replayed(
        replay_dialect((dialect){.variables = "$var string 1 $ state $end\n$var real 64 # t $end\n"
                                              "$var wire 512 $end bus [15:0][31:0] $end\n"
                                              "$var event 1 long_code go $end\n"
                                              "$var wire 1 ! clk $end\n$var wire 1 a d0 $end\n"
                                              "$var wire 1 b d1 $end\n$var wire 1 c d2 $end",
                                 .write = write_among_others}),
        FRAMES);
}

/* Ten pixels a word on each lane, all lanes in one vector, changing with the clock. */
static void write_wide_words(FILE *out, int slot, unsigned levels, unsigned before)
{
    if (slot % 35 == 0) {
        fprintf(out, "%d!\n", slot % 70 == 0);
    }
    if (slot % 70 == 0) {
        fputc('b', out);
        for (int bit = 3 * 70 - 1; bit >= 0; bit--) {
            fputc("01"[levels_at(slot + bit % 70) >> bit / 70 & 1], out);
        }
        fputs(" v\n", out);
    }
}

Test(dialects, wide_words)
{
    scratch_write("c.vcd", recording_text((dialect){
                               .variables = "$var wire 1 ! clk $end\n$var wire 210 v all $end",
                               .write = write_wide_words}));
    assert_replayed(REPLAY("c.vcd", "--map", "d0=all[69:0],d1=all[139:70],d2=all[209:140]"),
                    FRAMES);
}

#define DUMPOFF "$dumpoff\nx!\nxa\nxb\nxc\nr0 v\n$end\n"

static void write_after_dumpoff(FILE *out, int slot, unsigned levels, unsigned before)
{
    if (slot == 0) {
        fputs("$dumpvars\n0!\n0a\n0b\n0c\nr0 v\n$end\n" DUMPOFF, out);
    } else if (slot == 100) {
        fputs("$dumpon\nr3.3 v\n", out);
        write_scalars(out, slot, levels, ~levels);
        fputs("$end\n", out);
    } else if (slot > 100) {
        write_scalars(out, slot, levels, before);
        fputs(slot == 7 * PIXELS - 1 ? DUMPOFF "#999999999999\n" : "", out);
    }
}

#define WITH_SUPPLY                                                                            \
    ("$var wire 1 ! clk $end\n$var wire 1 a d0 $end\n$var wire 1 b d1 $end\n$var wire 1 c d2 " \
     "$end\n"                                                                                  \
     "$var real 64 v vdd $end")

Test(dialects, a_recording_begins_at_dumpon_and_ends_at_dumpoff)
{
    assert_both_formats((dialect){.variables = WITH_SUPPLY, .write = write_after_dumpoff});
}

static void write_with_gap(FILE *out, int slot, unsigned levels, unsigned before)
{
    fputs(slot == 70 ? "$dumpoff x! xa xb xc $end\n" : slot == 140 ? "$dumpon $end\n" : "", out);
    write_scalars(out, slot, levels, slot == 140 ? ~levels : before);
}

Test(dialects, a_gap_in_the_recording_is_named)
{
    assert_contains(replay_dialect((dialect){.write = write_with_gap}).err,
                    "recording was off ($dumpoff) from 140 ns to 280 ns");
    cr_assert_eq(json_integer_value(json_object_get(read_json("r.json"), "frames")), FRAMES);
}

static void write_high_supply(FILE *out, int slot, unsigned levels, unsigned before)
{
    write_scalars(out, slot, levels, before);
    fputs(slot == 0 ? "r3.3 v\n" : slot == 500 ? "r3.9 v\n" : "", out);
}

Test(dialects, a_real_supply_is_judged)
{
    scratch_write("c.vcd",
                  recording_text((dialect){.variables = WITH_SUPPLY, .write = write_high_supply}));
    assert_status(PROGRAM("vcd2fst", "c.vcd", "c.fst"), 0);
    for (int fst = 0; fst < 2; fst++) {
        assert_status(PANELSIM("replay", "b140xw03-v1", fst ? "c.fst" : "c.vcd", "--headless",
                               "--json", "r.json"),
                      1);
        cr_assert_float_eq(report_rule_number(read_json("r.json"), "supply.vdd", "measured"), 3.9,
                           1e-6);
    }
}

/* An analyser at 1.3 GHz, whose export gives every channel at every sample. */
Test(dialects, an_oversampled_export_from_sigrok)
{
    FILE *out = fopen(scratch_path("c.vcd"), "w");
    fputs(
        "META samplerate: 1300000000\n$comment\n  Acquisition with 4/8 channels at 1.3 GHz\n$end\n"
        "$timescale 10 ps $end\n$scope module libsigrok $end\n$var wire 1 ! Channel 0 $end\n"
        "$var wire 1 a Channel 1 $end\n$var wire 1 b Channel 2 $end\n$var wire 1 c Channel 3 $end\n"
        "$upscope $end\n$enddefinitions $end\n",
        out);
    for (int sample = 0; sample * 10 / 26 < 7 * PIXELS; sample++) {
        unsigned levels = levels_at(sample * 10 / 26);
        fprintf(out, "#%d %u! %ua %ub %uc\n", sample * 1000 / 13, levels >> 3, levels & 1,
                levels >> 1 & 1, levels >> 2 & 1);
    }
    fclose(out);
    assert_replayed(
        REPLAY("c.vcd", "--map", "clk=Channel 0,d0=Channel 1,d1=Channel 2,d2=Channel 3"), FRAMES);
}
