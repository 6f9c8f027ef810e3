/* A lane's health and training. */
#include "rtl/stimulus/symbols.h"

BLOCK_SUITE(edp_lane_health);

static void words(int count, int invalid, int wrong_disparity, bool healthy, bool locked)
{
    set("invalid_i", invalid);
    set("wrong_disparity_i", wrong_disparity);
    tick(count);
    expect("healthy_o", healthy);
    expect("locked_o", locked);
}

static void lock(void)
{
    set("enable_i", 0);
    set("marker_i", 0);
    reset(1);
    set("enable_i", 1);
    words(1, 0, 0, false, false);
    words(1, 1, 0, false, false);
    words(1, 0, 0, false, false);
    words(1, 0, 0, true, false);
    words(1, 0, 1, true, false);
    expect("error_o", 0);
    words(3, 0, 0, true, false);
    set("marker_i", 1);
    words(1, 0, 0, true, true);
    set("marker_i", 0);
    words(1, 0, 0, true, true);
    expect("errors_o", 0);
    expect("recovering_o", 0);
}

Test(edp_lane_health, lock_outlasts_eight_bad_words_in_a_row_or_one_in_three)
{
    lock();
    for (int i = 0; i < 50; i++) {
        words(1, 1, 1, true, true);
        expect("error_o", 1);
        words(1, 0, 0, true, true);
        expect("error_o", 0);
        expect("recovering_o", 1);
        words(1, 0, 0, true, true);
    }
    words(8, 8, 0, true, true);
    words(1, 8, 0, false, false);
    words(1, 0, 0, false, false);
    words(1, 0, 0, true, false);
}

Test(edp_lane_health, a_lane_that_is_enabled_again_or_reset_starts_with_a_clean_sheet)
{
    for (int by_reset = 0; by_reset < 2; by_reset++) {
        const char *port = by_reset ? "rst_ni" : "enable_i";
        lock();
        words(6, 1, 0, true, true);
        set(port, 0);
        words(1, 1, 0, false, false);
        expect("error_o", 0);
        set(port, 1);
        words(1, 0, 0, false, false);
        words(1, 0, 0, true, false);
    }
}

Test(edp_lane_health, counts_the_kinds_of_fault_that_are_asked_for)
{
    static const int counted[] = {16, 10, 6, 16};
    for (int kind = 0; kind < LENGTH(counted); kind++) {
        lock();
        set("count_i", kind);
        words(2, 3, 5, true, true);
        set("enable_i", 0);
        words(7, 3, 5, false, false);
        expect("errors_o", counted[kind]);
    }
}

Test(edp_lane_health, the_count_takes_each_fault_as_soon_as_its_last_value_has_lasted_eight_clocks)
{
    for (int round = 0; round < 100; round++) {
        int faults = 0, shown = 0, age = 8;
        lock(); /* which may reset it with faults still waiting */
        for (int clock = 0, bad_words = 0; clock < 35 - round % 32; clock++) {
            /* The worst burst that lock outlasts, and then bursts with gaps. */
            bool bad = round ? one_in(1 + round % 5) && bad_words < 8 : clock < 8;
            int symbols = bad ? round ? 1 + random_below(WORD) : WORD : 0;
            int invalid = random_below(symbols + 1);
            words(1, invalid, symbols - invalid, true, true);
            bad_words += bad;
            faults += symbols;
            if (++age >= 8 && faults > shown) {
                shown = faults;
                age = 0;
            }
            expect("errors_o", shown);
            expect("counting_o", age < 7 || faults > shown);
        }
    }
}

Test(edp_lane_health, excuses_the_deskew_and_forgets_the_boundary_on_tps1)
{
    lock();
    set("excuse_i", 1);
    words(20, 4, 4, true, true);
    expect("errors_o", 0);
    set("forget_i", 1);
    words(1, 0, 0, true, false);
}

BLOCK_SUITE(edp_training);

#define SIX(x) x, x, x, x, x, x
static const int tps1[] = {0x4A}, tps1_cut_off[] = {0xB5};
static const int tps2[] = {0x1BC, 0xCB, 0x1BC, 0xCB, SIX(0x4A)};
static const int tps3[] = {0x1BC, 0x1BC, 0x1BC,     0x1BC,     SIX(0x4A), 0x4A, 0x4A,
                           0x1BC, 0x1BC, SIX(0x7E), SIX(0x7E), SIX(0x7E), 0x7E, 0x7E};
static int position;

#define PLAY(pattern, count) play(pattern, LENGTH(pattern), count)

/* The status follows each word with the next one. */
static void play(const int *pattern, int length, int count)
{
    while (count--) {
        int symbols[WORD];
        for (int slot = 0; slot < WORD; slot++) {
            symbols[slot] = pattern[position++ % length];
        }
        set("data_i", data_word(symbols));
        set("flags_i", flags_word(symbols));
        tick(1);
    }
}

static void expect_status(bool recovered, bool equalised)
{
    expect("recovered_o", recovered);
    expect("equalised_o", equalised);
}

static void declare(int pattern)
{
    set("enable_i", 0);
    set("pattern_i", pattern);
    tick(1);
    expect_status(false, false);
    expect("inverted_o", 0);
    set("enable_i", 1);
    set("healthy_i", 1);
    set("can_recover_i", 1);
    set("can_equalise_i", 1);
}

Test(edp_training, the_clock_is_recovered_after_an_unbroken_run_of_tps1)
{
    set("cfg_lock_clocks_i", 10);
    declare(1);
    PLAY(tps1, 11);
    PLAY(((int[]){K | 0x4A}), 1);
    expect("tps1_o", 1);
    PLAY(tps1_cut_off, 1);
    expect("tps1_o", 0);
    PLAY(tps1_cut_off, 11);
    expect("tps1_o", 1);
    expect_status(false, false);
    set("healthy_i", 0);
    tick(1);
    set("healthy_i", 1);
    PLAY(tps1, 11);
    expect_status(false, false);
    PLAY(tps1, 1);
    expect_status(true, false);
    PLAY(tps2, 60);
    expect_status(true, false);
    PLAY(tps1, 1);
    set("pattern_i", 0);
    tick(1);
    expect("tps1_o", 0);
    expect_status(true, false);
    set("pattern_i", 1);
    tick(1);
    expect_status(false, false);
}

Test(edp_training, only_the_declared_pattern_equalises_from_any_phase)
{
    for (int at = 0; at < 34 * 2 * 3; at++) {
        int declared = 2 + at / 34 % 2, sent = 1 + at / 68;
        const int *symbols[] = {NULL, tps1, tps2, tps3}, lengths[] = {0, 1, 10, 34};
        declare(declared);
        position = at % 34;
        play(symbols[sent], lengths[sent], 3 * lengths[declared]);
        expect_status(sent == declared, sent == declared);
        expect("inverted_o", 0);
    }
}

Test(edp_training, the_eight_d10_2_of_tps3_are_not_tps1)
{
    declare(3);
    for (int i = 0; i < 34; i++) {
        PLAY(tps3, 1);
        expect("tps1_o", 0);
    }
}

Test(edp_training, one_wrong_symbol_in_each_period_never_equalises)
{
    for (int at = 0; at < 2 * (10 + 34); at++) {
        int pattern[34], length = at < 20 ? 10 : 34;
        memcpy(pattern, at < 20 ? tps2 : tps3, length * sizeof *pattern);
        pattern[at / 2 % length] ^= at % 2 ? K : 1 << at / 2 % 8;
        declare(at < 20 ? 2 : 3);
        play(pattern, length, 120);
        expect_status(false, false);
    }
}

enum { TPS4 = 7, TPS4_LENGTH = 252 };

/* A seed of 0 leaves the zeros unscrambled. */
static int *make_tps4(uint16_t seed)
{
    static int pattern[TPS4_LENGTH + 1];
    memcpy(pattern, (int[]){SR, BS, BS, SR}, 4 * sizeof *pattern);
    for (int i = 4; i < LENGTH(pattern); i++) {
        pattern[i] = next_mask(&seed);
    }
    return pattern;
}

static void play_pattern(int pattern, int count)
{
    const int *symbols[] = {NULL, tps1, tps2, tps3, [TPS4] = make_tps4(0xFFFF)};
    play(symbols[pattern], (int[]){0, 1, 10, 34, [TPS4] = TPS4_LENGTH}[pattern], count);
}

static void expect_tps4(const int *pattern, int length, bool equalises)
{
    declare(TPS4);
    play(pattern, length, 100);
    expect_status(equalises, equalises);
}

Test(edp_training, tps4_equalises_from_any_phase_with_either_seed)
{
    const int *pattern = make_tps4(0xFFFF);
    same(memcmp(pattern + 4, (int[]){0xFF, 0x17, 0xC0, 0x14}, 4 * sizeof *pattern), 0);
    same(memcmp(pattern + 248, (int[]){0x83, 0x49, 0x67, 0xEE}, 4 * sizeof *pattern), 0);
    for (int phase = 0; phase < TPS4_LENGTH; phase++) {
        position = phase;
        expect_tps4(make_tps4(phase / WORD % 2 ? 0xFFFE : 0xFFFF), TPS4_LENGTH, true);
    }
}

Test(edp_training, nothing_else_passes_for_tps4)
{
    expect_tps4(make_tps4(0), TPS4_LENGTH, false);
    expect_tps4(make_tps4(0xFFFF), TPS4_LENGTH - 1, false);
    expect_tps4(make_tps4(0xFFFF), TPS4_LENGTH + 1, false);
    expect_tps4(tps3, LENGTH(tps3), false);
    for (int at = 0; at < TPS4_LENGTH + 4; at++) {
        int *pattern = make_tps4(0xFFFF);
        pattern[at % TPS4_LENGTH] ^= at >= TPS4_LENGTH ? SR ^ BS : at % 9 ? 1 << at % 8 : K;
        expect_tps4(pattern, TPS4_LENGTH, false);
    }
    declare(3);
    play(make_tps4(0xFFFF), TPS4_LENGTH, 100);
    expect_status(false, false);
}

Test(edp_training, equalising_takes_64_symbols_and_enough_pre_emphasis)
{
    for (int allowed = 0; allowed < 2; allowed++) {
        declare(2);
        set("can_equalise_i", allowed);
        /* The clock that fills the pipeline slips the phase to 9. One more symbol costs a word. */
        position = 9 + allowed;
        PLAY(tps2, 10 + allowed);
        expect_status(false, false);
        PLAY(tps2, 1);
        expect_status(true, false);
        PLAY(tps2, 1);
        expect_status(true, allowed);
        set("can_recover_i", 0);
        PLAY(tps2, 1);
        expect_status(false, false);
    }
}

static int words_until(const char *port, int pattern)
{
    int count = 0;
    for (position = 0; !get(port); count++) {
        require(count < 200, "%s never rises", port);
        play_pattern(pattern, 1);
    }
    return count;
}

static const int patterns[] = {1, 2, 3, TPS4};

Test(edp_training, nothing_counts_from_before_the_lane_was_enabled)
{
    set("cfg_lock_clocks_i", 5);
    for (int i = 0; i < LENGTH(patterns); i++) {
        declare(patterns[i]);
        int needed = words_until("recovered_o", patterns[i]);
        for (int earlier = 1; earlier < 70; earlier++) {
            declare(patterns[i]);
            position = earlier;
            play_pattern(patterns[i], earlier);
            declare(patterns[i]);
            same(words_until("recovered_o", patterns[i]), needed);
        }
    }
}

Test(edp_training, nothing_counts_from_before_a_pattern_was_declared)
{
    set("cfg_lock_clocks_i", 5);
    for (int i = 0; i < LENGTH(patterns); i++) {
        declare(0);
        set("pattern_i", patterns[i]);
        int needed = words_until("recovered_o", patterns[i]);
        for (int earlier = 1; earlier < 70; earlier++) {
            declare(0);
            position = earlier;
            play_pattern(patterns[i], earlier);
            set("pattern_i", patterns[i]);
            same(words_until("recovered_o", patterns[i]), needed);
        }
    }
}

/* The lane has had enough of one pattern, but not the pre-emphasis, when another is declared. */
Test(edp_training, one_pattern_does_not_equalise_for_another)
{
    for (int at = 0; at < 3 * 4 * 2; at++) {
        int first = patterns[1 + at % 3], second = at / 3 % 4 ? patterns[at / 3 % 4] : 0;
        bool pause = at / 12;
        declare(first);
        set("can_equalise_i", 0);
        play_pattern(first, 100);
        set("pattern_i", pause ? 0 : first);
        play_pattern(first, 1);
        set("pattern_i", second);
        set("can_equalise_i", 1);
        play_pattern(1, 4);
        expect_status(true, first == second && !pause);
    }
}

Test(edp_training, no_pattern_counts_once_training_has_ended)
{
    declare(2);
    set("can_equalise_i", 0);
    play_pattern(2, 30);
    set("pattern_i", 0);
    set("can_equalise_i", 1);
    for (int i = 0; i < LENGTH(patterns); i++) {
        play_pattern(patterns[i], 100);
        expect_status(true, false);
    }
}

Test(edp_training, crossed_wires_show_at_any_phase_until_the_pattern_is_right)
{
    static const int crossed[] = {0x1BC, 0x2B, 0x1BC, 0x2B, SIX(0xB5)};
    for (int phase = 0; phase < 10; phase++) {
        declare(2);
        position = phase;
        PLAY(crossed, 6);
        expect("inverted_o", 1);
        PLAY(tps2, 20);
        expect("inverted_o", 0);
    }
}

BLOCK_SUITE(edp_tps4_check);

static void begin_tps4_check(int first)
{
    set("enable_i", 0);
    tick(2);
    expect("matched_o", 0);
    set("enable_i", 1);
    position = first;
}

/* Whether a word from this symbol on has one of the symbols from `low` to `high`. */
static bool word_has(int first, int low, int high)
{
    return first <= high && first + WORD > low;
}

/* Each zero is checked against those 11, 12, 13 and 16 before it, if all five are of one period. */
static bool shows_in_word(int wrong, int first)
{
    static const int distances[] = {0, 11, 12, 13, 16};
    int start = wrong - wrong % TPS4_LENGTH;
    bool shows = false;
    for (int i = 0; i < LENGTH(distances); i++) {
        int at = wrong + distances[i];
        shows |= at >= start + 4 + 16 && at < start + TPS4_LENGTH && word_has(first, at, at);
    }
    return shows;
}

Test(edp_tps4_check, after_the_first_head_a_wrong_symbol_spoils_only_the_words_that_show_it)
{
    static const int places[] = {0, 1, 2, 3, 4, 5, 8, 9, 19, 20, 21, 100, 235, 236, 250, 251};
    for (int at = 0; at < WORD * LENGTH(places); at++) {
        int stream[4 * TPS4_LENGTH], wrong = 2 * TPS4_LENGTH + places[at / WORD];
        bool in_head = places[at / WORD] < 4;
        for (int i = 0; i < 4; i++) {
            memcpy(stream + i * TPS4_LENGTH, make_tps4(0xFFFF), TPS4_LENGTH * sizeof *stream);
        }
        stream[wrong] ^= in_head ? SR ^ BS : 1 << random_below(8);
        begin_tps4_check(TPS4_LENGTH - 1 - at % WORD);
        while (position < 3 * TPS4_LENGTH + 40) {
            int first = position;
            PLAY(stream, 1);
            if (first >= TPS4_LENGTH + 4) {
                expect("matched_o",
                       !(in_head ? word_has(first, wrong, wrong) : shows_in_word(wrong, first)));
            }
        }
    }
}

/* Until a head has come, the count is as if one had ended a word before the first. */
Test(edp_tps4_check, noise_passes_for_one_word_at_most_whatever_came_before)
{
    for (int first = 0; first < 2 * WORD; first++) {
        begin_tps4_check(TPS4_LENGTH - first);
        play_pattern(TPS4, 2);
        begin_tps4_check(0);
        set("flags_i", 0);
        for (int word = 0; word < 8; word++) {
            set("data_i", random_bits());
            tick(1);
            expect("matched_o", word == 0);
        }
    }
}
