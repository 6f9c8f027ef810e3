/* From the LVDS lanes to aligned words. */
#include "rtl/stimulus/lvds_slots.h"

BLOCK_SUITE(lvds_deserializer);

/* Unless `before` is NULL, words_o must go from that to `after` at the second rising edge. */
static void shift_words(const uint32_t words[5], const uint32_t before[5], const uint32_t after[5])
{
    for (int slot = 27; slot >= 0; slot--) {
        for (int lane = 0; lane < 5; lane++) {
            set_field("serial_i", lane, 1, words[lane] >> slot);
        }
        clock_edge("bit_clk_i", slot % 2 == 0);
        for (int lane = 0; lane < 5 && before; lane++) {
            same(get_field("words_o", 32 * lane, 32), (slot > 24 ? before : after)[lane]);
        }
    }
}

Test(lvds_deserializer, hands_over_28_bits_a_lane_two_cycles_after_each_beat_while_enabled)
{
    uint32_t words[20][5];
    clock_edge("bit_clk_i", true);
    set("enable_i", 1);
    for (int round = 0; round < LENGTH(words); round++) {
        for (int lane = 0; lane < 5; lane++) {
            words[round][lane] = random_below(1 << 28);
        }
        shift_words(words[round], round < 2 ? NULL : words[round - 2], words[round - !!round]);
        set("beat_i", round % 2 == 0);
    }
    set("enable_i", 0);
    shift_words(words[0], words[18], words[18]);
    set("enable_i", 1);
    shift_words(words[0], words[18], words[19]);
}

typedef struct lvds_input {
    const char *port;        /* of lvds_link, or NULL for lvds_aligner */
    int late;                /* slots */
    unsigned clock_words[4]; /* of successive pixels */
    int clocks;
} lvds_input;

static unsigned word_sent(const lvds_input *input, int lane, int pixel)
{
    return lane == CLOCK_LANE ? input->clock_words[pixel % 4]
                              : test_pixel(0, pixel, lane, 8) & 0x7F;
}

/* The last 56 bits of a lane. */
static uint64_t bits_sent(const lvds_input *input, int lane)
{
    uint64_t bits = 0;
    for (int i = 0; i < 56; i++) {
        int at = 28 * (input->clocks + 1) + i - input->late;
        bits = bits << 1 | (word_sent(input, lane, at / SLOTS) >> (6 - at % SLOTS) & 1);
    }
    return bits;
}

static void run_link(lvds_input *input, int clocks)
{
    for (; clocks--; input->clocks++) {
        if (!input->port) {
            set("bits_i", bits_sent(input, CLOCK_LANE));
        }
        for (int lane = 0; lane < 5 && input->port; lane++) {
            set_field(input->port, 32 * lane, 32, bits_sent(input, lane) | 0xF0000000);
        }
        tick(1);
    }
}

static lvds_input begin_link(int late, int least_shift, const char *port)
{
    set("enable_i", 1);
    set("least_shift_i", least_shift);
    reset(1);
    expect("locked_o", 0);
    expect("shift_o", 3);
    return (lvds_input){port, late, {CLOCK_WORD, CLOCK_WORD, CLOCK_WORD, CLOCK_WORD}, 0};
}

BLOCK_SUITE(lvds_aligner);

Test(lvds_aligner, finds_every_alignment_in_one_clock_and_locks_in_the_next)
{
    for (int choice = 0; choice < SLOTS * SLOTS; choice++) {
        int late = choice % SLOTS, least = choice / SLOTS;
        int shift = least + (2 * SLOTS - late - least) % SLOTS;
        lvds_input input = begin_link(late, least, NULL);
        run_link(&input, 1);
        expect("shift_o", shift);
        expect("locked_o", shift == 3);
        run_link(&input, 1);
        expect("shift_o", shift);
        expect("locked_o", 1);
        expect("clock_word_o", CLOCK_WORD);
    }
}

static void expect_lock_after(lvds_input *input, int clocks)
{
    for (int i = 0; i < clocks; i++) {
        run_link(input, 1);
        expect("locked_o", 0);
    }
    run_link(input, 1);
    expect("locked_o", 1);
}

Test(lvds_aligner, locks_after_the_set_time_and_starts_again_when_the_clock_moves)
{
    set("cfg_lock_clocks_i", 20);
    lvds_input input = begin_link(2, 3, NULL);
    expect_lock_after(&input, 21);
    input.late = 3;
    run_link(&input, 10);
    input.late = 4;
    expect_lock_after(&input, 21);
    reset(1);
    expect_lock_after(&input, 20);
    set("cfg_lock_clocks_i", 1000);
    expect_lock_after(&input, 0);
}

Test(lvds_aligner, follows_a_range_that_moves_away)
{
    lvds_input input = begin_link(4, 3, NULL);
    run_link(&input, 4);
    expect("shift_o", 3);
    set("least_shift_i", 4);
    run_link(&input, 1);
    expect("locked_o", 0);
    expect("shift_o", 10);
    expect_lock_after(&input, 0);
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
        lvds_input input = begin_link(choice % SLOTS, 3, NULL);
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

Test(lvds_aligner, neither_locks_nor_moves_for_a_missing_or_extra_edge_or_while_disabled)
{
    static const unsigned wrong[] = {0x00, 0x7F, 0x6B};
    for (int choice = 0; choice < 4 * LENGTH(wrong); choice++) {
        lvds_input input = begin_link(1, 3, NULL);
        input.clock_words[choice % 4] = wrong[choice / 4];
        run_link(&input, 6);
        expect("locked_o", 0);
        expect("shift_o", 3);
        expect("clock_word_o", CLOCK_WORD);
    }
    for (int late = 0; late < SLOTS; late++) {
        lvds_input input = begin_link(late, 3, NULL);
        set("enable_i", 0);
        run_link(&input, 6);
        expect("locked_o", 0);
        expect("shift_o", 3);
    }
}

BLOCK_SUITE(lvds_link);

static void expect_words(const lvds_input *input, int shift, bool mirror)
{
    int first = 4 * (input->clocks + 1) - (input->late + shift) / SLOTS - 5;
    for (int i = 0; i < 5; i++) {
        uint32_t word = 0;
        for (int lane = 0; lane < 4; lane++) {
            unsigned sent = word_sent(input, lane, first + i);
            word |= (mirror ? mirrored_word(sent) : sent) << SLOTS * lane;
        }
        same(get_field("de_o", 4 - i, 1), word >> 20 & 1);
        if (i < 4) {
            same(get_field("words_o", 32 * i, 32), word);
        }
    }
}

Test(lvds_link, cuts_either_input_into_pixel_clocks_at_every_alignment)
{
    for (int choice = 0; choice < SLOTS * SLOTS * 4; choice++) {
        int late = choice / 4 % SLOTS, least = choice / 4 / SLOTS;
        set("cfg_serial_i", choice & 1);
        set("cfg_mirror_i", choice >> 1 & 1);
        lvds_input input = begin_link(late, least, choice & 1 ? "serial_i" : "parallel_i");
        run_link(&input, 4 + choice % 3);
        int shift = least + (2 * SLOTS - late - least) % SLOTS;
        expect("locked_o", 1);
        expect("shift_o", shift);
        expect("clock_word_o", CLOCK_WORD);
        expect_words(&input, shift, choice & 2);
    }
}

Test(lvds_link, a_reset_forgets_the_words_before_it)
{
    lvds_input input = begin_link(4, 3, "parallel_i");
    run_link(&input, 4);
    reset(1);
    expect_lock_after(&input, 2);
}

Test(lvds_link, rests_while_disabled)
{
    lvds_input input = begin_link(4, 3, "parallel_i");
    run_link(&input, 4);
    lvds_input ignored = {"parallel_i", 1, {0}, 9};
    set("enable_i", 0);
    run_link(&ignored, 3);
    expect("locked_o", 0);
    expect_words(&input, 3, false);
    set("enable_i", 1);
    expect_lock_after(&input, 0);
    expect_words(&input, 3, false);
}
