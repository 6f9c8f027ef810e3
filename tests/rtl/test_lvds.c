/* The video blocks of rtl/lvds. */
#include "rtl/stimulus/lvds_slots.h"

BLOCK_SUITE(lvds_deserializer);

static void shift_words(const uint32_t words[5])
{
    for (int slot = 27; slot >= 0; slot--) {
        for (int lane = 0; lane < 5; lane++) {
            set_field("serial_i", lane, 1, words[lane] >> slot);
        }
        clock_edge("bit_clk_i", slot % 2 == 0);
    }
}

Test(lvds_deserializer, gathers_28_bits_a_lane_from_both_edges_while_enabled)
{
    uint32_t words[5], wanted[5] = {0};
    clock_edge("bit_clk_i", true);
    for (int round = 0; round < 20; round++) {
        bool enabled = round % 4 != 3;
        set("enable_i", enabled);
        for (int lane = 0; lane < 5; lane++) {
            words[lane] = random_below(1 << 28);
            wanted[lane] = enabled ? words[lane] : wanted[lane];
        }
        shift_words(words);
        for (int lane = 0; lane < 5; lane++) {
            same(get_field("words_o", 32 * lane, 28), wanted[lane]);
        }
    }
}

BLOCK_SUITE(lvds_aligner);

typedef struct lvds_input {
    const char *port;
    int late;                /* slots */
    unsigned clock_words[4]; /* of successive pixels */
    int clocks;
} lvds_input;

static unsigned word_sent(const lvds_input *input, int lane, int pixel)
{
    return lane == CLOCK_LANE ? input->clock_words[pixel % 4]
                              : test_pixel(0, pixel, lane, 8) & 0x7F;
}

static void run_link(lvds_input *input, int clocks)
{
    for (; clocks--; input->clocks++) {
        for (int lane = 0; lane < 5; lane++) {
            uint32_t words = 0;
            for (int i = 0; i < 28; i++) {
                int at = 28 * (input->clocks + 1) + i - input->late;
                words = words << 1 | (word_sent(input, lane, at / SLOTS) >> (6 - at % SLOTS) & 1);
            }
            set_field(input->port, 32 * lane, 32, words | 0xF0000000);
        }
        tick(1);
    }
}

static lvds_input begin_link(int late, int least_shift, bool serial)
{
    set("enable_i", 1);
    set("least_shift_i", least_shift);
    set("use_serial_i", serial);
    reset(1);
    expect("locked_o", 0);
    expect("shift_o", 3);
    return (lvds_input){serial ? "serial_words_i" : "words_i",
                        late,
                        {CLOCK_WORD, CLOCK_WORD, CLOCK_WORD, CLOCK_WORD},
                        0};
}

Test(lvds_aligner, finds_the_pixels_at_every_alignment)
{
    for (int choice = 0; choice < SLOTS * SLOTS * 4; choice++) {
        int late = choice / 4 % SLOTS, least = choice / 4 / SLOTS;
        bool mirror = choice & 2;
        set("cfg_mirror_i", mirror);
        lvds_input input = begin_link(late, least, choice & 1);
        run_link(&input, 4);
        expect("locked_o", 1);
        expect("clock_word_o", CLOCK_WORD);
        int shift = least + (2 * SLOTS - late - least) % SLOTS;
        expect("shift_o", shift);
        int first = 4 * (input.clocks + 1) - (late + shift) / SLOTS - 5;
        for (int at = 0; at < 4 * 5; at++) {
            unsigned word = word_sent(&input, at / 5, first + at % 5);
            same(get_field(numbered("d%d_o", at / 5), SLOTS * (4 - at % 5), SLOTS),
                 mirror ? mirrored_word(word) : word);
        }
    }
}

Test(lvds_aligner, locks_after_the_set_time_and_starts_again_when_the_clock_moves)
{
    set("cfg_lock_clocks_i", 20);
    lvds_input input = begin_link(2, 3, false);
    run_link(&input, 22);
    expect("locked_o", 0);
    run_link(&input, 1);
    expect("locked_o", 1);
    input.late = 3;
    run_link(&input, 2);
    for (int i = 0; i < 20; i++) {
        run_link(&input, 1);
        expect("locked_o", 0);
    }
    run_link(&input, 1);
    expect("locked_o", 1);
}

Test(lvds_aligner, a_reset_forgets_the_words_before_it)
{
    lvds_input input = begin_link(4, 3, false);
    run_link(&input, 4);
    reset(1);
    run_link(&input, 1);
    expect("locked_o", 0);
    run_link(&input, 1);
    expect("locked_o", 1);
}

Test(lvds_aligner, follows_a_range_that_moves_away)
{
    lvds_input input = begin_link(4, 3, false);
    run_link(&input, 4);
    expect("shift_o", 3);
    set("least_shift_i", 4);
    run_link(&input, 1);
    expect("locked_o", 0);
    expect("shift_o", 10);
    run_link(&input, 1);
    set("least_shift_i", 3);
    run_link(&input, 1);
    expect("locked_o", 0);
    expect("shift_o", 3);
}

Test(lvds_aligner, takes_any_duty_cycle_and_reports_it)
{
    /* One to six slots high, from the rising edge at slot 5. */
    static const unsigned duties[] = {0x02, 0x03, 0x43, 0x63, 0x73, 0x7B};
    for (int choice = 0; choice < 4 * LENGTH(duties); choice++) {
        lvds_input input = begin_link(choice % SLOTS, 3, false);
        for (int i = 0; i < 4; i++) {
            /* A pulse that ends before slot 0 cannot be mixed with the usual one. */
            bool changed = i == choice % 4 || duties[choice / 4] < 0x40;
            input.clock_words[i] = changed ? duties[choice / 4] : CLOCK_WORD;
        }
        run_link(&input, 4);
        expect("locked_o", 1);
        expect("clock_word_o", duties[choice / 4]);
    }
}

Test(lvds_aligner, does_not_lock_to_a_missing_or_extra_edge_or_while_disabled)
{
    static const unsigned wrong[] = {0x00, 0x7F, 0x6B};
    for (int choice = 0; choice < 4 * LENGTH(wrong); choice++) {
        lvds_input input = begin_link(1, 3, false);
        input.clock_words[choice % 4] = wrong[choice / 4];
        run_link(&input, 6);
        expect("locked_o", 0);
        expect("clock_word_o", CLOCK_WORD);
    }
    for (int serial = 0; serial < 2; serial++) {
        lvds_input input = begin_link(1, 3, serial);
        set("enable_i", 0);
        run_link(&input, 6);
        expect("locked_o", 0);
    }
}

BLOCK_SUITE(lvds_unpacker);

/* Five pixel clocks on each link, of which `count` from `first` on have DE. */
static void unpack(int mapping, bool dual, uint32_t pixels[2][5], int first, int count)
{
    set("cfg_mapping_i", mapping);
    set("cfg_dual_i", dual);
    for (int at = 0; at < 2 * 4 * 5; at++) {
        int link = at / 20, lane = at / 5 % 4, i = at % 5;
        uint32_t pixel = pixels[link][i] | (i >= first && i < first + count ? DE : 0);
        set_field(numbered(link ? "b%d_i" : "a%d_i", lane), SLOTS * (4 - i), SLOTS,
                  lvds_word(mapping, lane, pixel));
    }
    set("locked_i", 0);
    tick(1);
    expect("count_o", 0);
    set("locked_i", 1);
    tick(1);
    int links = 1 + dual, taken = first + count > 4 ? 4 - first : count;
    expect("count_o", links * taken);
    for (int i = 0; i < links * taken; i++) {
        uint32_t pixel = pixels[i % links][first + i / links] & 0xFFFFFF;
        same(get_field("pixels_o", 32 * i, 32), mapping == JEIDA_18 ? six_bits_of(pixel) : pixel);
    }
}

Test(lvds_unpacker, every_slot_of_every_mapping_reaches_its_own_bit)
{
    for (int mapping = 0; mapping < MAPPINGS; mapping++) {
        for (int at = 0; at < 8 * 28; at++) {
            uint32_t pixels[2][5] = {{0}};
            pixels[at % 2][at / 2 % 4] = 1U << at / 8 & ~DE;
            unpack(mapping, true, pixels, 0, 5);
            unpack(mapping, false, pixels, 0, 5);
        }
    }
}

Test(lvds_unpacker, a_line_may_begin_and_end_anywhere_in_a_clock)
{
    for (int choice = 0; choice < 2 * MAPPINGS; choice++) {
        for (int first = 0; first < 5; first++) {
            for (int count = 0; first + count <= 5; count++) {
                uint32_t pixels[2][5];
                for (int i = 0; i < 10; i++) {
                    pixels[i / 5][i % 5] = random_bits() & ~DE;
                }
                unpack(choice / 2, choice % 2, pixels, first, count);
            }
        }
    }
}

BLOCK_SUITE(lvds_framer);

static struct de_run {
    int now, window;
    int lines, line_ends, frames, frame_ends, glitches, aborts;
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
}

static void hold_de(bool level, int pixel_clocks)
{
    while (pixel_clocks--) {
        run.window = (run.window << 1 | level) & 31;
        if (run.now++ % 4 == 0 && run.now > 1) {
            set("d2_i", random_bits());
            for (int i = 0; i < 5; i++) {
                set_field("d2_i", SLOTS * i + 6, 1, run.window >> i);
            }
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

Test(lvds_framer, times_out_by_lines_if_they_are_set)
{
    for (int lines = 0; lines <= 100; lines += 100) {
        set("cfg_timeout_i", 777);
        set("cfg_timeout_lines_i", lines);
        begin_de(2, 0);
        expect("timeout_o", 777);
        send_lines(3, 30, 10);
        expect("timeout_o", lines ? 100 * 40 / 4 : 777);
    }
}

Test(lvds_framer, losing_lock_aborts_once_and_forgets_the_timing)
{
    begin_de(1, 0);
    send_lines(3, 100, 20);
    hold_de(true, 12);
    set("locked_i", 0);
    hold_de(true, 12);
    same(run.aborts, 1);
    set("locked_i", 1);
    hold_de(true, 12);
    same(run.frames, 2);
    hold_de(false, 8);
    send_lines(1, 12, 40);
    same(run.frame_ends, 1);
    reset(1);
    expect("marks_o", 0);
}
