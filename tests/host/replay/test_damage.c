/* Captures that are cut off, corrupt, or something else altogether. */
#include <stdlib.h>

#include "recording.h"

#define HEAD                                                                    \
    "$timescale 1ns $end\n$var wire 1 ! clk $end\n$var wire 3 v d [2:0] $end\n" \
    "$var real 1 r vdd $end\n$enddefinitions $end\n"

static void assert_refused(const char *file, const char *part)
{
    outcome run = replay_with(file, NULL);
    assert_status(run, 2);
    assert_contains(run.err, file);
    assert_contains(run.err, part);
}

static const char *repeated(const char *text, size_t count)
{
    size_t length = strlen(text);
    char *all = scratch_keep(calloc(count * length + 1, 1));
    for (size_t index = 0; index < count; index++) {
        memcpy(all + index * length, text, length + 1);
    }
    return all;
}

Test(damage, each_fault_is_named_with_its_line)
{
    const char *const cases[][2] = {
        {"", "the file is empty"},
        {"a note\n", "not a VCD, FST or CSV file"},
        {"a note, with a comma\n", "nor CSV with a row of names"},
        {"PK\x03\x04", "sigrok-cli -O vcd"},
        {"GHDLwave\n", "--fst=FILE"},
        {"$timescale 1ns $end\n$var wire 1 ! c", "ends among its declarations"},
        {"$timescale 1 day $end", "'1 day' is not a timescale"},
        {"$var wire wide ! a $end", "line 1: 'wide' is not the width"},
        {"$var port 1 <0 a $end", "extended VCD"},
        {"$var wire 1 ! a\n$var wire 1 # b $end", "a $var needs"},
        {HEAD "#10\n1!\n#9\n0!\n", "line 8: time runs backwards, from #10 to #9"},
        {HEAD "#99999999999999999999999\n1!\n", "beyond the limit of 9000 s"},
        {HEAD "#1e3\n1!\n", "line 6: '#1e3' is not a time"},
        {HEAD "b12 v\n#1\n", "'b12' is not a vector of bits"},
        {HEAD "r3,3 r\n#1\n", "'r3,3' is not a real number"},
        {HEAD "#0\nerror: oops\n", "line 7: 'error:' is not a time or a value change"},
        {HEAD HEAD, "two files"},
        {repeated("$scope module a $end\n", 257), "line 257: scopes nest deeper than the limit"},
        {scratch_format("$var wire 1 ! %s $end", repeated("n", 4096)), "limit of 4096 characters"},
        {scratch_format(HEAD "b%s v\n", repeated("0", 2 << 20)), "limit of 1048576 characters"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        scratch_write("bad.vcd", cases[index][0]);
        assert_refused("bad.vcd", cases[index][1]);
    }
    assert_refused("missing.vcd", "No such file");
    assert_refused(scratch_folder(), "Is a directory");
}

Test(damage, what_lies_at_the_limits_is_read)
{
    const char *text = recording_text((dialect){
        .preamble = scratch_format("$timescale 1ps $end $var wire 1048575 w %s $end %s",
                                   repeated("n", 4000), repeated("$scope module a $end ", 255))});
    scratch_write("c.vcd", scratch_format("%sb%s w\n", text, repeated("0", 1048575)));
    assert_replayed(replay_with("c.vcd", NULL), FRAMES);
}

Test(damage, a_cut_capture_gives_the_frames_that_it_holds)
{
    const char *text = recording_text((dialect){0});
    const char *stamp = strstr(
        text, scratch_format("#%d\n", ((LEAD_LINES + V_TOTAL + 2) * H_TOTAL * 7 + 2) * SLOT_PS));
    static const size_t extra[] = {1, 4, 10};
    for (size_t index = 0; index < COUNT_OF(extra); index++) {
        scratch_write_bytes("cut.vcd", text, (size_t)(stamp - text) + extra[index]);
        outcome run = replay_with("cut.vcd", NULL);
        assert_replayed(run, 1);
        assert_contains(run.err, "cut off");
    }
    scratch_write("c.vcd", text);
    assert_status(PROGRAM("gzip", "c.vcd"), 0);
    size_t size;
    const char *zipped = scratch_read("c.vcd.gz", &size);
    scratch_write_bytes("cut.gz", zipped, size * 7 / 10);
    outcome run = replay_with("cut.gz", NULL);
    assert_replayed(run, 1);
    assert_contains(run.err, "cut off");
}

Test(damage, a_fault_beyond_the_last_wanted_frame_is_not_reached)
{
    scratch_write("c.vcd", scratch_format("%s#0\n1!\n", recording_text((dialect){0})));
    assert_refused("c.vcd", "time runs backwards");
    assert_replayed(REPLAY("c.vcd", "--frames", "1"), 1);
}

Test(damage, corrupt_compression_is_an_error)
{
    scratch_write("c.vcd", recording_text((dialect){0}));
    assert_status(PROGRAM("gzip", "c.vcd"), 0);
    size_t size;
    char *bytes = (char *)scratch_read("c.vcd.gz", &size);
    bytes[size - 6] ^= 1;
    scratch_write_bytes("bad.gz", bytes, size);
    assert_refused("bad.gz", "gzip compression is corrupt");
}

Test(damage, no_corruption_of_an_fst_file_crashes)
{
    scratch_write("c.vcd", recording_text((dialect){0}));
    assert_status(PROGRAM("vcd2fst", "-Z", "c.vcd", "c.fst"), 0);
    size_t size;
    char *bytes = (char *)scratch_read("c.fst", &size);
    scratch_write_bytes("cut.fst", bytes, size / 2);
    assert_refused("cut.fst", "cut off or corrupt");
    int refused = 0;
    for (size_t at = 330; at < size; at += size / 24) {
        bytes[at] ^= 0x5A;
        scratch_write_bytes("bad.fst", bytes, size);
        bytes[at] ^= 0x5A;
        outcome run = replay_with("bad.fst", NULL);
        cr_assert_leq(run.status, 2, "byte %zu: %s", at, run.err);
        refused += run.status == 2 && strstr(run.err, "corrupt");
    }
    cr_assert_gt(refused, 12);
}
