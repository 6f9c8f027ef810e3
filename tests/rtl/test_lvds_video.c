/* From aligned LVDS words to pixels, lines and frames. */
#include "rtl/stimulus/lvds_slots.h"

/* An lvds_de_t, from the DE of five pixel clocks, the first highest. */
static unsigned decoded_de(unsigned de)
{
    int first = 4, past = 4, count = 0;
    for (int i = 0; i < 4; i++) {
        if (de >> (4 - i) & 1) {
            first = count++ ? first : i;
            past = i + 1;
        }
    }
    return (count != past - first) << 7 | (de % 4 == 3) << 6 | past << 3 | first;
}

BLOCK_SUITE(lvds_de_decoder);

Test(lvds_de_decoder, describes_every_pattern)
{
    for (unsigned de = 0; de < 32; de++) {
        set("de_i", de);
        expect("de_o", decoded_de(de));
    }
    set("de_i", 0x0B);
    expect("de_o", 0xE1);
}

BLOCK_SUITE(lvds_unpacker);

/* Four pixel clocks on each link, of which `count` from `first` on have DE. */
static void unpack(int mapping, bool dual, uint32_t pixels[2][4], int first, int count)
{
    set("cfg_mapping_i", mapping);
    set("cfg_dual_i", dual);
    set("de_i", decoded_de(((1U << count) - 1) << (5 - first - count)));
    for (int at = 0; at < 2 * 4 * 4; at++) {
        int link = at / 16, lane = at / 4 % 4, i = at % 4;
        set_field(link ? "b_i" : "a_i", 32 * i + SLOTS * lane, SLOTS,
                  lvds_word(mapping, lane, pixels[link][i]));
    }
    set("locked_i", 0);
    tick(1);
    expect("count_o", 0);
    set("locked_i", 1);
    tick(1);
    int links = 1 + dual;
    expect("count_o", links * count);
    for (int i = 0; i < links * count; i++) {
        uint32_t pixel = pixels[i % links][first + i / links] & 0xFFFFFF;
        same(get_field("pixels_o", 32 * i, 32), mapping == JEIDA_18 ? six_bits_of(pixel) : pixel);
    }
}

Test(lvds_unpacker, every_slot_of_every_mapping_reaches_its_own_bit)
{
    for (int mapping = 0; mapping < MAPPINGS; mapping++) {
        for (int at = 0; at < 8 * 28; at++) {
            uint32_t pixels[2][4] = {{0}};
            pixels[at % 2][at / 2 % 4] = 1U << at / 8;
            unpack(mapping, true, pixels, 0, 4);
            unpack(mapping, false, pixels, 0, 4);
        }
    }
}

Test(lvds_unpacker, a_line_may_begin_and_end_anywhere_in_a_clock)
{
    for (int choice = 0; choice < 2 * MAPPINGS; choice++) {
        for (int first = 0; first < 4; first++) {
            for (int count = 0; first + count <= 4; count++) {
                uint32_t pixels[2][4];
                for (int i = 0; i < 8; i++) {
                    pixels[i / 4][i % 4] = random_bits();
                }
                unpack(choice / 2, choice % 2, pixels, first, count);
            }
        }
    }
}

Test(lvds_unpacker, pixels_that_are_not_in_use_rest)
{
    uint32_t pixels[2][4] = {{0x123456}, {0, 0, 0, 0x654321}}, zeros[2][4] = {{0}};
    unpack(VESA_24, true, pixels, 0, 4);
    unpack(VESA_24, true, zeros, 0, 0);
    same(get_field("pixels_o", 0, 32), 0x123456);
    unpack(VESA_24, false, zeros, 0, 4);
    same(get_field("pixels_o", 32 * 7, 32), 0x654321);
}

BLOCK_SUITE(lvds_framer);

static struct de_run {
    int now, window;
    int lines, line_ends, frames, frame_ends, glitches, aborts, timeouts;
    int last_stamp;
} run;

static void take_marks(void)
{
    unsigned marks = get("marks_o");
    same(!(marks & TICK), !(marks & LINE_START));
    same(!(marks & USABLE), !(marks & FRAME_START));
    run.last_stamp = marks & TICK ? (int)get("stamp_o") : run.last_stamp;
    run.lines += (marks & LINE_START) != 0;
    run.line_ends += (marks & LINE_END) != 0;
    run.frames += (marks & FRAME_START) != 0;
    run.frame_ends += (marks & FRAME_END) != 0;
    run.aborts += (marks & ABORT) != 0;
    run.glitches += (int)get("glitch_o");
    run.timeouts += (int)get("timed_out_o");
}

static void hold_de(bool level, int pixel_clocks)
{
    while (pixel_clocks--) {
        run.window = (run.window << 1 | level) & 31;
        if (run.now++ % 4 == 0 && run.now > 1) {
            set("de_i", decoded_de(run.window));
            tick(1);
            take_marks();
        }
    }
}

static void send_lines(int count, int width, int gap)
{
    while (count--) {
        int rise = run.now;
        hold_de(true, width);
        hold_de(false, gap);
        if (width + gap >= 8) {
            same(run.last_stamp, rise);
        }
    }
}

static void begin_de(int end_lines, int phase)
{
    set("cfg_end_lines_i", end_lines);
    set("locked_i", 1);
    reset(1);
    run = (struct de_run){0};
    hold_de(false, 8 + phase);
}

Test(lvds_framer, marks_lines_of_any_width_at_any_phase)
{
    for (int choice = 0; choice < 4 * 12; choice++) {
        begin_de(2, choice % 4);
        for (int i = 0; i < 2; i++) {
            send_lines(4, 1 + choice / 4, 7);
            hold_de(false, 60);
        }
        same(run.lines, 8);
        same(run.line_ends, 8);
        same(run.frames, 2);
        same(run.frame_ends, 2);
        same(run.glitches + run.aborts, 0);
    }
}

Test(lvds_framer, a_gap_of_exactly_the_set_lines_ends_the_frame)
{
    for (int choice = 0; choice < 4 * 4 * 2; choice++) {
        int end_lines = choice / 8, enough = choice / 4 % 2;
        begin_de(end_lines, choice % 4);
        send_lines(3, 21, 9);
        send_lines(1, 21, 30 * (end_lines ? end_lines : 1) - !enough);
        send_lines(1, 21, 9);
        same(run.frame_ends, enough);
        same(run.frames, 1 + enough);
    }
}

Test(lvds_framer, one_short_line_does_not_end_the_frame)
{
    begin_de(1, 0);
    send_lines(3, 20, 20);
    send_lines(1, 5, 5);
    send_lines(3, 20, 20);
    same(run.frames, 1);
}

Test(lvds_framer, learns_longer_lines_after_a_frame_of_one)
{
    begin_de(1, 0);
    send_lines(3, 10, 10);
    hold_de(false, 40);
    send_lines(6, 40, 40);
    same(run.frames, 3);
    hold_de(false, 60);
    same(run.frame_ends, 3);
}

Test(lvds_framer, a_gap_of_under_three_pixel_clocks_is_a_glitch)
{
    for (int choice = 0; choice < 4 * 4; choice++) {
        int gap = 1 + choice / 4;
        begin_de(2, choice % 4);
        hold_de(true, 12);
        hold_de(false, gap);
        hold_de(true, 12);
        hold_de(false, 12);
        same(run.glitches, gap < 3);
    }
}

Test(lvds_framer, times_out_by_clocks_until_it_can_count_lines)
{
    for (int lines = 0; lines <= 100; lines += 100) {
        set("cfg_timeout_i", 777);
        set("cfg_timeout_lines_i", lines);
        begin_de(2, 0);
        send_lines(1, 30, 10);
        expect("timeout_o", 777);
        send_lines(2, 30, 10);
        expect("timeout_o", lines ? UINT32_MAX : 777);
    }
}

Test(lvds_framer, times_out_once_when_de_has_rested_for_the_set_lines)
{
    set("cfg_timeout_lines_i", 5);
    for (int choice = 0; choice < 4 * 2; choice++) {
        bool level = choice / 4;
        begin_de(2, choice % 4);
        send_lines(3, 20, 11);
        hold_de(true, 20);
        int rests_from = run.now - (level ? 20 : 0);
        while (!run.timeouts && run.now < 1000) {
            hold_de(level, 1);
        }
        same(run.now - 1, (rests_from + 5 * 31 + 3) / 4 * 4);
        hold_de(level, 400);
        same(run.timeouts, 1);
    }
}

Test(lvds_framer, does_not_time_out_as_a_line_starts_or_with_no_lines_set)
{
    set("cfg_timeout_lines_i", 5);
    begin_de(2, 1);
    send_lines(3, 20, 12);
    send_lines(2, 20, 5 * 32);
    hold_de(false, 8);
    same(run.timeouts, 1);
    set("cfg_timeout_lines_i", 0);
    begin_de(2, 0);
    send_lines(3, 1, 3);
    hold_de(false, 4 * 0x10010);
    same(run.timeouts, 0);
}

/* The rules in whole pixel clocks, on lines of any length. */
Test(lvds_framer, agrees_with_the_rules_on_random_lines)
{
    for (int round = 0; round < 40; round++) {
        int end_lines = 1 + round % 3, frames = 1, rows = 0, period = 0, longer = 0;
        begin_de(end_lines, round % 4);
        for (int line = 0; line < 60; line++) {
            int width = 1 + random_below(12), gap = 7 + random_below(one_in(4) ? 120 : 12);
            bool ends = longer && gap >= end_lines * longer;
            send_lines(1, width, gap);
            same(run.frames, frames);
            frames += ends;
            rows++;
            if (ends) {
                longer = rows > 1 ? longer : 0;
                rows = 0;
            } else {
                longer = width + gap > period ? width + gap : period;
                period = width + gap;
            }
        }
        same(run.glitches, 0);
    }
}

Test(lvds_framer, is_silent_in_reset_whatever_was_due)
{
    set("cfg_timeout_lines_i", 1);
    set("cfg_timeout_i", 777);
    for (int choice = 0; choice < 32 * 32; choice++) {
        begin_de(2, 0);
        send_lines(3, 1, 3);
        hold_de(false, choice % 32 < 16 ? 1 + choice % 16 : 0);
        if (choice % 32 >= 16) {
            set("de_i", decoded_de(choice % 16 << 1));
            tick(1);
        }
        set("de_i", decoded_de(choice / 32));
        reset(1);
        same(get("marks_o") | get("glitch_o") | get("timed_out_o"), 0);
        expect("timeout_o", 777);
        set("locked_i", 0);
        tick(1);
        expect("marks_o", 0);
    }
}

Test(lvds_framer, counts_no_lines_until_it_has_timed_one_since_the_reset_or_the_lock)
{
    set("cfg_timeout_lines_i", 2);
    for (int by_reset = 0; by_reset < 2; by_reset++) {
        begin_de(2, 0);
        send_lines(3, 8, 8);
        set("locked_i", by_reset);
        set("rst_ni", !by_reset);
        tick(1);
        set("locked_i", 1);
        set("rst_ni", 1);
        hold_de(true, 8);
        hold_de(false, 200);
        same(run.timeouts + run.frame_ends, 0);
    }
}

Test(lvds_framer, losing_lock_aborts_once_and_forgets_the_timing)
{
    begin_de(1, 0);
    send_lines(3, 100, 20);
    hold_de(true, 12);
    set("locked_i", 0);
    hold_de(false, 1);
    hold_de(true, 11);
    hold_de(false, 1);
    hold_de(true, 9);
    hold_de(false, 1);
    hold_de(true, 5);
    same(run.aborts, 1);
    same(run.glitches, 0);
    set("locked_i", 1);
    hold_de(true, 12);
    same(run.frames, 2);
    hold_de(false, 8);
    send_lines(1, 12, 40);
    same(run.frame_ends, 1);
    reset(1);
    expect("marks_o", 0);
}
