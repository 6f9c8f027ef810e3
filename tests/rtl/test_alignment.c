/* From a lane's bits to symbols that are in step with lane 0's. */
#include "rtl/stimulus/main_link.h"

BLOCK_SUITE(edp_aligner);

static uint64_t stream_bits(int from, int count)
{
    uint64_t bits = 0;
    for (int i = 0; i < count; i++) {
        bits |= (uint64_t)(test_pixel(0, from + i, 0, 8) & 1) << i;
    }
    return bits;
}

Test(edp_aligner, gives_every_delay_at_every_boundary_from_the_second_word_on)
{
    enum { FILLED = 8, LEAST = 9, HELD = 3 };
    for (int clock = 0; clock < FILLED + HELD * 10 * (64 - LEAST); clock++) {
        int setting = clock < FILLED ? 0 : (clock - FILLED) / HELD;
        int delay = LEAST + setting % (64 - LEAST), boundary = setting / (64 - LEAST);
        set("enable_i", 1);
        set("turn_i", clock);
        set("delay_i", delay);
        set("boundary_i", boundary);
        set("early_i", stream_bits(80 * clock, 40));
        set("late_i", stream_bits(80 * clock + 40, 40));
        tick(1);
        set("enable_i", 0);
        set("turn_i", clock + 3);
        tick(1);
        if (clock >= FILLED && (clock - FILLED) % HELD > 0) {
            int from = 80 * clock - 10 * delay + boundary;
            expect("early_o", stream_bits(from, 40));
            expect("late_o", stream_bits(from + 40, 40));
        }
    }
}

Test(edp_aligner, is_full_of_zeros_at_power_up)
{
    set("enable_i", 1);
    set("delay_i", 63);
    set("early_i", UINT64_MAX);
    set("late_i", UINT64_MAX);
    for (int clock = 0; clock < 8; clock++) {
        expect("early_o", 0);
        expect("late_o", 0);
        set("turn_i", clock);
        tick(1);
    }
}

BLOCK_SUITE(edp_comma_finder);

/* Three clocks of D10.2, with `length` other bits from `at` on. */
static void pass_code(int code, int length, int at)
{
    for (int clock = 0; clock < 3; clock++) {
        for (int i = 0; i < 80; i++) {
            int place = 80 * clock + i - at;
            set_field(i < 40 ? "early_i" : "late_i", i % 40, 1,
                      place >= 0 && place < length ? code >> place : place);
        }
        tick(1);
    }
}

Test(edp_comma_finder, finds_a_comma_of_either_sign_at_any_bit)
{
    reset(1);
    expect("boundary_o", 0);
    for (int at = 80; at < 240; at++) {
        set("search_i", 1);
        pass_code(at < 160 ? 0x17C : 0x283, 10, 40 + at % 80);
        set("search_i", 0);
        pass_code(0x17C, 10, 43 + at % 80);
        expect("boundary_o", at % 10);
    }
}

Test(edp_comma_finder, the_start_of_the_search_neither_hides_a_comma_nor_makes_one)
{
    for (int at = 0; at < 2 * 4; at++) {
        int before = at / 2; /* the last two bits of the word before */
        uint64_t flip = at % 2 ? UINT64_MAX : 0;
        set("search_i", 0);
        set("late_i", ((uint64_t)before << 38 | 0x1555555555) ^ flip);
        reset(1);
        set("search_i", 1);
        set("early_i", 0x55555555BE ^ flip);
        set("late_i", 0x5555555555);
        tick(1);
        expect("boundary_o", before < 2 ? 9 : 0);
    }
}

Test(edp_comma_finder, no_other_seven_bits_move_the_boundary)
{
    for (int bits = 0; bits < 128; bits++) {
        set("search_i", 0);
        reset(1);
        set("search_i", 1);
        /* The bits around them break any run, so that no comma can begin elsewhere. */
        int before = bits & 1 ? 1 : 2, after = bits & 0x40 ? 2 : 1;
        pass_code(before | bits << 2 | after << 9, 11, 41);
        set("search_i", 0);
        expect("boundary_o", bits == 0x7C || bits == 0x03 ? 3 : 0);
    }
}

BLOCK_SUITE(edp_deskew);

enum { USUAL_DELAY = 36, LEAD_DELAY = 38, SETTLING = 8 };

static int now;

static void pass_word(uint64_t flags)
{
    set("now_i", now / WORD);
    set("flags_i", flags);
    tick(1);
    now += WORD;
}

static void pass_words(int count)
{
    while (count--) {
        pass_word(0);
    }
}

static void begin_deskew(void)
{
    now = 0xFFE00; /* the count wraps during the test */
    set("enable_i", 0);
    pass_word(0);
    expect("aligned_o", 0);
    expect("moving_o", 0);
    expect("delay_o", USUAL_DELAY);
    expect("stamp_o", now - WORD - 128);
    set("enable_i", 1);
}

/* A marker here, which is `early` symbols ahead of lane 0's. */
static void meet(int early, int words_after)
{
    set("lead_stamp_i", now + early);
    pass_word(FLAG_MARKER);
    pass_words(words_after);
}

Test(edp_deskew, stamps_each_period_of_tps2_and_tps3_once)
{
    for (int pattern = 2; pattern <= 3; pattern++) {
        int period = pattern == 2 ? 10 : 34;
        begin_deskew();
        for (int first = 0; first < 40 * WORD; first += WORD) {
            int symbols[WORD], start = (period - first % period) % period;
            for (int slot = 0; slot < WORD; slot++) {
                symbols[slot] = training_symbol(pattern, first + slot);
            }
            pass_word(flags_word(symbols));
            expect("seen_o", start < WORD);
            if (start < WORD) {
                expect("stamp_o", (now - WORD + start) & 0xFFFFF);
            }
        }
    }
}

Test(edp_deskew, a_comma_starts_a_group_unless_one_came_just_before_or_the_last_came_nine_before)
{
    for (int at = 0; at < WORD << 9; at++) {
        int earlier = at / WORD, slot = at % WORD, symbols[3 * WORD] = {0};
        int *comma = symbols + 2 * WORD + slot;
        for (int back = 0; back <= 9; back++) {
            comma[-back] = back == 0 || earlier >> (back - 1) & 1 ? BS : 0;
        }
        begin_deskew();
        for (int first = 0; first < 3 * WORD; first += WORD) {
            pass_word(flags_word(symbols + first));
        }
        /* An earlier comma in the same word may be stamped instead. */
        if ((earlier & ((1 << slot) - 1)) == 0) {
            expect("seen_o", (earlier & 0xF) == 0 && earlier != 1 << 8);
        }
    }
}

Test(edp_deskew, moves_by_the_difference_within_its_range)
{
    for (int early = -55; early <= 55; early++) {
        int delay = USUAL_DELAY + early;
        bool moves = early != 0 && early >= -50 && early <= 50;
        begin_deskew();
        meet(early, 1);
        expect("delay_o", !moves ? USUAL_DELAY : delay >= 13 && delay <= 63 ? delay : LEAD_DELAY);
        expect("aligned_o", early == 0);
        for (int i = 0; i <= SETTLING; i++) {
            expect("moving_o", moves && i < SETTLING);
            pass_word(0);
        }
    }
}

Test(edp_deskew, in_a_repeating_pattern_moves_by_half_a_period_at_most)
{
    for (int early = -14; early <= 14; early++) {
        begin_deskew();
        meet(0, 2);
        meet(early, 1);
        expect("delay_o", USUAL_DELAY + (early >= -12 && early <= 12 ? early : 0));
    }
}

Test(edp_deskew, answers_a_later_marker_on_lane_0_but_not_with_a_stale_stamp)
{
    begin_deskew();
    meet(0, 20);
    set("lead_stamp_i", get("stamp_o") + 9);
    pass_words(2);
    expect("delay_o", USUAL_DELAY);
    set("lead_seen_i", 1);
    pass_words(20);
    expect("delay_o", USUAL_DELAY + 9);
    set("lead_seen_i", 0);
    meet(0, 20);
    set("lead_stamp_i", get("stamp_o") - 4);
    set("lead_seen_i", 1);
    pass_words(1);
    expect("delay_o", USUAL_DELAY + 5);
}

Test(edp_deskew, a_lane_with_no_marker_of_its_own_neither_moves_nor_aligns)
{
    begin_deskew();
    set("lead_seen_i", 1);
    for (int word = 0; word < 40; word++) {
        set("lead_stamp_i", now - WORD);
        pass_word(0);
        expect("aligned_o", 0);
        expect("moving_o", 0);
    }
}

Test(edp_deskew, alignment_outlasts_seven_misses_in_a_row)
{
    begin_deskew();
    for (int misses = 7; misses <= 8; misses++) {
        meet(0, 20);
        for (int i = 1; i <= misses; i++) {
            meet(80, 20);
            expect("aligned_o", i < 8);
        }
    }
}

BLOCK_SUITE(edp_phy);

static main_link link;
static int markers_checked;
static bool checking;

static void phy_clock(void)
{
    tick(1);
    if (!checking) {
        return;
    }
    for (int lane = 1; lane < LANES; lane++) {
        same(get_field("data_o", 64 * lane, 64), get_field("data_o", 0, 64));
    }
    markers_checked += (get("flags_o") & 0x0101010101010101 * FLAG_MARKER) != 0;
    expect("error_o", 0);
    expect("differs_o", 0);
}

static void train(int pattern, const int late_bits[LANES], unsigned inverted)
{
    link =
        (main_link){.lanes = LANES, .seed = 0xFFFF, .after_clock = phy_clock, .inverted = inverted};
    memcpy(link.late_bits, late_bits, sizeof link.late_bits);
    checking = false;
    /* What the last run left in the buffers would count as errors. */
    set("enable_i", 0xF);
    send_training(&link, 1, 16 * WORD);
    link.symbols_sent = 0;
    memset(link.bits, 0, sizeof link.bits);
    set("enable_i", 0);
    reset(3);
    expect("now_o", 0);
    set("enable_i", 0xF);
    set("can_recover_i", 0xF);
    set("can_equalise_i", 0xF);
    set("pattern_i", 1);
    send_training(&link, 1, 24 * WORD);
    expect("recovered_o", 0xF);
    expect("locked_o", 0);
    expect("aligned_o", 1); /* lane 0 is the measure */
    set("pattern_i", 0);
    expect("settling_o", 1);
    set("pattern_i", pattern);
    send_training(&link, pattern, (pattern == 2 ? 70 : 110) * WORD);
    expect("now_o", link.symbols_sent / WORD);
}

static void expect_in_step(int pattern, const int late_bits[LANES])
{
    train(pattern, late_bits, 0);
    expect("equalised_o", 0xF);
    expect("locked_o", 0xF);
    expect("aligned_o", 0xF);
    expect("settling_o", 1);
    set("pattern_i", 0);
    send_idle(&link, 4);
    checking = true;
    markers_checked = 0;
    send_idle(&link, 2);
    same(markers_checked, 2);
    expect("settling_o", 0);
    for (int lane = 0; lane < LANES; lane++) {
        same(get_field("delays_o", 6 * lane, 6) + late_bits[lane] / 10,
             LEAD_DELAY + late_bits[0] / 10);
        same(get_field("errors_o", 32 * lane, 32), 0);
    }
}

/* Every lane has every bit offset, and each but lane 0 every skew of 25 symbols either way. */
Test(edp_phy, brings_every_skew_and_bit_offset_into_step)
{
    for (int round = 0; round < 2 * 51; round++) {
        int late_bits[LANES] = {250 + round / 2 % 10};
        for (int lane = 1; lane < LANES; lane++) {
            late_bits[lane] = (round / 2 + 17 * lane) % 51 * 10 + (round * 7 / 2 + 3 * lane) % 10;
        }
        expect_in_step(2 + round % 2, late_bits);
    }
}

Test(edp_phy, names_a_lane_whose_wires_are_crossed)
{
    for (int lane = 0; lane < LANES; lane++) {
        train(2 + lane % 2, (int[]){0, 20, 40, 60}, 1U << lane);
        expect("inverted_o", 1U << lane);
        expect("equalised_o", 0xF & ~(1U << lane));
    }
}

Test(edp_phy, tells_of_a_stray_control_symbol_or_a_bad_code_on_any_lane)
{
    expect_in_step(2, (int[]){0, 20, 40, 60});
    checking = false;
    for (int at = 0; at < 2 * 2 * LANES; at++) {
        int lane = at / 2 % LANES, symbols[LANES] = {0};
        set("count_i", at < 2 * LANES ? 0 : 2); /* the second time, disparity is not counted */
        unsigned differs = 0, errors = 0, special = 0, settling = 0;
        symbols[lane] = at % 2 ? 0 : FS;
        link.plus[lane] ^= at % 2;
        send_symbols(&link, symbols);
        for (int word = 0; word < 16; word++) {
            send_dummies(&link, WORD);
            differs |= get("differs_o");
            errors |= get("error_o");
            special |= get("special_o");
            settling |= get("settling_o");
        }
        same(differs, at % 2 ? 0 : lane ? 1U << lane : 0xE);
        same(errors, (at % 2) << lane);
        same(get_field("errors_o", 32 * lane, 32), at % 2 || at >= 2 * LANES);
        same(special, 1);
        same(settling, at % 2);
    }
}

/* Two K28.7 in a row have a comma five bits off the boundary. */
Test(edp_phy, a_false_comma_does_not_move_the_boundary_of_a_locked_lane)
{
    expect_in_step(2, (int[]){0, 20, 40, 60});
    for (int slot = 0; slot < WORD; slot++) {
        send_symbol(&link, K28_7);
        send_symbol(&link, K28_7);
        send_dummies(&link, 12 * WORD - 1);
    }
    expect("locked_o", 0xF);
}

Test(edp_phy, a_lane_that_is_turned_off_is_settling_until_its_last_faults_are_counted)
{
    expect_in_step(2, (int[]){0, 0, 0, 0});
    checking = false;
    link.bit_errors = 10;
    for (int word = 0, in_a_row = 0; in_a_row < 2; word++) {
        require(word < 20, "the errors do not show");
        send_dummies(&link, WORD);
        in_a_row = get("error_o") & 1 ? in_a_row + 1 : 0;
    }
    set("enable_i", 0);
    uint64_t before = get_field("errors_o", 0, 32);
    for (int clock = 0; get("settling_o"); clock++) {
        require(clock < 16, "it never settles");
        tick(1);
    }
    uint64_t after = get_field("errors_o", 0, 32);
    require(after > before, "the last faults are not counted");
    tick(16);
    same(get_field("errors_o", 0, 32), after);
}

BLOCK_SUITE(edp_phy__Lanes_2);

Test(edp_phy__Lanes_2, trains_two_lanes_and_the_others_read_as_quiet)
{
    static const char *const ports[] = {"healthy_o", "recovered_o", "equalised_o", "locked_o",
                                        "aligned_o"};
    link =
        (main_link){.lanes = LANES, .seed = 0xFFFF, .after_clock = phy_clock, .late_bits = {33, 7}};
    reset(3);
    set("enable_i", 0xF);
    set("can_recover_i", 0xF);
    set("can_equalise_i", 0xF);
    set("pattern_i", 2);
    send_training(&link, 2, 90 * WORD);
    set("pattern_i", 0);
    send_idle(&link, 4);
    for (int i = 0; i < LENGTH(ports); i++) {
        expect(ports[i], 0x3);
    }
    same(get("inverted_o") | get("error_o") | get("differs_o") | get("settling_o"), 0);
    same(get_field("delays_o", 12, 12) | get_field("errors_o", 64, 64), 0);
    same(get_field("data_o", 64, 64), get_field("data_o", 0, 64));
}
