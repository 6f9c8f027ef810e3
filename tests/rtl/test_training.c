/* A lane's health and training, and the link's state that follows from them. */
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

Test(edp_lane_health, a_lane_that_is_enabled_again_starts_with_a_clean_sheet)
{
    lock();
    words(6, 1, 0, true, true);
    set("enable_i", 0);
    words(1, 0, 0, false, false);
    set("enable_i", 1);
    words(1, 0, 0, false, false);
    words(1, 0, 0, true, false);
}

Test(edp_lane_health, counts_the_kinds_of_fault_that_are_asked_for)
{
    static const int counted[] = {16, 10, 6, 16};
    for (int kind = 0; kind < LENGTH(counted); kind++) {
        lock();
        set("count_i", kind);
        words(2, 3, 5, true, true);
        set("enable_i", 0);
        words(1, 3, 5, false, false);
        expect("errors_o", counted[kind]);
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
        const int *patterns[] = {NULL, tps1, tps2, tps3}, lengths[] = {0, 1, 10, 34};
        declare(declared);
        position = at % 34;
        play(patterns[sent], lengths[sent], 3 * lengths[declared]);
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

BLOCK_SUITE(edp_link_control);

static void change(const char *port, unsigned value)
{
    set(port, value);
    tick(5);
    expect("settling_o", 0);
}

static void begin_control(int lanes, int rate)
{
    static const char *const lane_ports[] = {"signal_i",    "healthy_i",     "recovered_i",
                                             "equalised_i", "locked_i",      "aligned_i",
                                             "swing_ok_i",  "emphasis_ok_i", "ready_i"};
    for (int i = 0; i < LENGTH(lane_ports); i++) {
        set(lane_ports[i], 0xF);
    }
    set("lane_count_i", lanes);
    set("rate_i", rate);
    set("rate_offered_i", rate == 0x0A);
    set("real_rate_i", rate);
    reset(5);
    expect("enable_o", 0);
    expect("lanes_o", 1);
    expect("up_o", 0);
    tick(1);
}

static void begin_usual_control(int lanes)
{
    set("cfg_lanes_i", 4);
    begin_control(lanes, 0x0A);
}

Test(edp_link_control, only_an_offered_rate_and_lane_count_can_train)
{
    for (int at = 0; at < 3 * 31 * 2; at++) {
        int most_lanes = 1 << at % 3;
        int lanes = 1 + at / 3 % 31, rate = 0x09 + at / 3 / 31;
        bool offered =
            (lanes == 1 || lanes == 2 || lanes == 4) && lanes <= most_lanes && rate == 0x0A;
        set("cfg_lanes_i", most_lanes);
        begin_control(lanes, rate);
        expect("can_recover_o", offered ? 0xF : 0);
        expect("lanes_o", offered ? lanes : most_lanes);
        expect("enable_o", (1 << get("lanes_o")) - 1);
        expect("bypassed_o", 0);
    }
}

Test(edp_link_control, each_lane_in_use_counts_toward_the_link)
{
    for (int at = 0; at < 3 * LANES; at++) {
        int lanes = 1 << at / LANES, others = 0xF & ~(1 << at % LANES);
        bool spare = at % LANES >= lanes;
        begin_usual_control(lanes);
        change("locked_i", others);
        expect("aligned_o", spare);
        expect("up_o", 1);
        change("equalised_i", others);
        expect("equalised_o", others);
        expect("trained_o", spare);
        expect("up_o", spare);
        begin_usual_control(lanes);
        change("aligned_i", others);
        expect("aligned_o", spare);
        expect("trained_o", spare);
        expect("up_o", spare);
        change("signal_i", others);
        expect("enable_o", others & ((1 << lanes) - 1));
        change("swing_ok_i", others);
        expect("can_recover_o", others);
        change("emphasis_ok_i", others);
        expect("can_equalise_o", others);
    }
}

Test(edp_link_control, with_no_lane_count_the_healthy_lanes_are_the_link)
{
    set("cfg_bad_lanes_i", 0x8);
    begin_usual_control(0);
    for (int healthy = 0; healthy < 16; healthy++) {
        change("healthy_i", healthy);
        expect("bypassed_o", 1);
        expect("enable_o", 0xF);
        expect("lanes_o", healthy >= 4 ? 4 : healthy >= 2 ? 2 : 1);
        expect("recovered_o", healthy);
        expect("equalised_o", healthy & 7);
        expect("up_o", healthy == 1 || healthy == 3);
    }
    set("cfg_lanes_i", 2);
    begin_control(0, 0);
    expect("enable_o", 0x3);
    change("asleep_i", 1);
    expect("enable_o", 0);
    change("asleep_i", 0);
    change("ready_i", 0);
    expect("enable_o", 0);
}

Test(edp_link_control, with_no_lane_count_a_lane_that_has_no_markers_is_left_out)
{
    begin_usual_control(0);
    change("locked_i", 0x3);
    tick(8);
    expect("lanes_o", 4);
    tick(8);
    expect("lanes_o", 2);
    change("locked_i", 0xF);
    expect("lanes_o", 4);
}

Test(edp_link_control, training_may_be_skipped_where_that_is_offered)
{
    for (int at = 0; at < 16; at++) {
        set("cfg_no_aux_training_i", at & 1);
        set("ever_trained_i", at >> 1 & 1);
        begin_usual_control(at & 4 ? 3 : 2);
        change("real_rate_i", at & 8 ? 0x06 : 0x0A);
        change("recovered_i", 0);
        expect("recovered_o", at == 1 ? 0xF : 0);
        expect("can_recover_o", at & 12 ? 0 : 0xF);
    }
}

Test(edp_link_control, the_pattern_and_the_seed_follow_the_dpcd)
{
    enum { STANDARD, ALTERNATE, NONE };
    set("cfg_bad_lanes_i", 0x2);
    for (int at = 0; at < 512; at++) {
        int pattern = at & 3, upper = at >> 6 & 3;
        bool tps4 = pattern == 3 && upper == 1, has_tps4 = at & 256;
        set("cfg_tps4_i", has_tps4);
        bool plain = at & 4, assr = at & 8, has_assr = at & 16, has_tps3 = at & 32;
        set("cfg_assr_i", has_assr);
        set("cfg_tps3_i", has_tps3);
        begin_usual_control(2);
        change("scrambling_off_i", plain);
        change("assr_i", assr);
        change("pattern_i", upper << 2 | pattern);
        expect("pattern_o", tps4 ? 7 : pattern);
        expect("trained_o", 1);
        expect("up_o", pattern == 0);
        expect("can_equalise_o", pattern == 3 && !(tps4 ? has_tps4 : has_tps3) ? 0 : 0xD);
        expect("seed_o", plain && !pattern ? NONE : assr && has_assr ? ALTERNATE : STANDARD);
    }
}

Test(edp_link_control, the_self_test_comes_before_black_video)
{
    begin_usual_control(2);
    for (int at = 0; at < 32; at++) {
        change("test_rgb_i", at & 7);
        change("testing_i", at >> 3 & 1);
        change("black_i", at >> 4);
        expect("fill_o", at & 8 ? at & 15 : at & 16 ? 8 : 0);
    }
}

Test(edp_link_control, an_msa_with_another_nvid_is_refused_until_the_next)
{
    begin_usual_control(2);
    expect("nvid_refused_o", 0);
    for (int at = 0; at < 4 * 24; at++) {
        bool fussy = at & 1, differs = at & 2, before = get("nvid_refused_o");
        set("cfg_only_nvid_i", fussy ? 0x8000 : 0);
        set("nvid_i", 0x8000 ^ differs << at / 4);
        tick(1);
        expect("nvid_refused_o", before);
        set("msa_i", 1);
        tick(1);
        set("msa_i", 0);
        expect("nvid_refused_o", fussy && differs);
    }
    reset(1);
    expect("nvid_refused_o", 0);
}

Test(edp_link_control, is_settling_until_a_change_has_come_through)
{
    static const char *const ports[][2] = {
        {"count_i", "count_o"}, {"crc_i", "crc_o"}, {"recovered_i", "recovered_o"}};
    begin_usual_control(2);
    for (int i = 0; i < LENGTH(ports); i++) {
        set(ports[i][0], 1);
        expect("settling_o", 1);
        change(ports[i][0], 1);
        expect(ports[i][1], 1);
    }
}
