/* The FST writer, read back by GTKWave's fst2vcd. */
#include <criterion/criterion.h>
#include <string.h>

#include "support/program.h"
#include "support/scratch.h"
#include "trace/wavefile.h"

static const char *read_back(const char *path)
{
    outcome run = PROGRAM("fst2vcd", "-f", path);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return run.out;
}

Test(fst, every_kind_of_value_is_read_back)
{
    wavefile *file = fst_writer_open(scratch_path("kinds.fst"));
    file->enter_scope(file, "top");
    file->declare(file, "one", WAVE_BITS, 1);
    file->declare(file, "idle", WAVE_BITS, 3);
    file->declare(file, "ten", WAVE_BITS, 10);
    file->declare(file, "volts", WAVE_REAL, 64);
    file->declare(file, "log", WAVE_TEXT, 0);
    file->leave_scope(file);
    static const char *const ones[] = {"1", "0", "z", "x"};
    static const char *const tens[] = {"1000000011", "0111111100", "zzzz01xxxx", "0000000001"};
    for (int i = 0; i < 4; i++) {
        file->set_time(file, 7 + i * PANELSIM_S);
        file->set_bits(file, 0, ones[i], 1);
        file->set_bits(file, 2, tens[i], 10);
    }
    file->set_time(file, 9 * PANELSIM_S);
    file->set_real(file, 3, 3.25);
    file->set_time(file, 9 * PANELSIM_S + 1);
    file->set_text(file, 4, "ACK");
    cr_assert_eq(file->close(file), 0);

    const char *text = read_back(scratch_path("kinds.fst"));
    assert_contains(text, "1fs");
    assert_contains(text, "$scope module top $end\n$var wire 1 ! one $end\n");
    assert_contains(text, "$var wire 10 # ten $end\n$var real 64 $ volts $end\n");
    static const char *const changes[] = {
        "#7\n",
        "b1000000011 #\n",
        "#1000000000000007\n",
        "b0111111100 #\n",
        "#2000000000000007\n",
        "bzzzz01xxxx #\n",
        "#3000000000000007\n",
        "b0000000001 #\n",
        "#9000000000000000\nr3.25 $\n#9000000000000001\nsACK %\n"};
    const char *rest = text, *bit = strstr(text, "#7\n");
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        assert_contains(rest, changes[i]);
        rest = strstr(rest, changes[i]);
    }
    for (int i = 0; i < 4; i++) {
        bit = strstr(bit, "!\n") + 1;
        cr_assert_eq(bit[-2], *ones[i]);
    }
}

Test(fst, a_long_trace_spans_several_blocks)
{
    enum { WIDTH = 4096, CHANGES = 5000 }; /* 20 MB, as digits that are not all binary */
    static char digits[WIDTH];
    memset(digits, 'z', WIDTH);
    wavefile *file = fst_writer_open(scratch_path("long.fst"));
    file->declare(file, "wide", WAVE_BITS, WIDTH);
    file->declare(file, "count", WAVE_REAL, 64);
    for (int i = 0; i < CHANGES; i++) {
        digits[0] = "01"[i % 2];
        file->set_time(file, 10 * i);
        file->set_bits(file, 0, digits, WIDTH);
        file->set_real(file, 1, i);
    }
    cr_assert_eq(file->close(file), 0);
    const char *rest = read_back(scratch_path("long.fst"));
    const char *end = rest + strlen(rest);
    for (int i = 0; i < CHANGES; i++) {
        char mark[32], value[32];
        snprintf(mark, sizeof mark, "\n#%d\n", 10 * i);
        snprintf(value, sizeof value, "\nr%d \"\n", i);
        rest = memmem(rest, (size_t)(end - rest), mark, strlen(mark));
        cr_assert(rest, "time %d is missing", 10 * i);
        const char *found = memmem(rest, (size_t)(end - rest), value, strlen(value));
        cr_assert(found && found - rest < WIDTH + 64, "change %d is missing or late", i);
    }
}

Test(fst, a_trace_with_no_change_opens)
{
    wavefile *file = fst_writer_open(scratch_path("empty.fst"));
    file->declare(file, "one", WAVE_BITS, 1);
    cr_assert_eq(file->close(file), 0);
    assert_contains(read_back(scratch_path("empty.fst")), "$var wire 1 ! one $end");
}
