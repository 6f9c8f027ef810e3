#include "rtl/stimulus/symbols.h"

BLOCK_SUITE(edp_decoder);

enum { CODES = 1024, NONE = -1, D10_2_CODE = 0x2AA, FLAG_NO_CODE = 0x0E };
enum { MEANING_FLAGS = FLAG_CONTROL | FLAG_MARKER | FLAG_FRAMING | FLAG_RESEED };

static int meanings[2][CODES];

static void learn_codes(void)
{
    memset(meanings, NONE, sizeof meanings);
    for (int at = 0; at < 2 * SYMBOLS; at++) {
        bool plus = at % 2;
        if (is_symbol(at / 2)) {
            int *meaning = &meanings[at % 2][encode(at / 2, &plus)];
            require(*meaning == NONE, "the test's own table gives one code two meanings");
            *meaning = at / 2;
        }
    }
}

static void put_word(const int codes[WORD])
{
    for (int slot = 0; slot < WORD; slot++) {
        set_field(slot < 4 ? "early_i" : "late_i", slot % 4 * 10, 10, codes[slot]);
    }
    set("enable_i", 1);
    tick(1);
}

static void fill(int codes[WORD], int code)
{
    for (int slot = 0; slot < WORD; slot++) {
        codes[slot] = code;
    }
}

/* D10.2 leaves the disparity alone, and moves the pipeline on. */
static void put_neutral(void)
{
    int codes[WORD];
    fill(codes, D10_2_CODE);
    put_word(codes);
}

/* Until the word is on data_o. */
static void decode(const int codes[WORD])
{
    put_word(codes);
    put_neutral();
}

static void expect_faults(int invalid, int wrong_disparity)
{
    put_neutral();
    expect("invalid_o", invalid);
    expect("wrong_disparity_o", wrong_disparity);
}

static void expect_symbol(int slot, int symbol)
{
    same(get_field("data_o", 8 * slot, 8), symbol & 0xFF);
    same(get_field("flags_o", 8 * slot, 8) & MEANING_FLAGS, flags_of(symbol));
}

/* Against a decoder that takes one code at a time. */
static void check_word(const int codes[WORD], bool *plus)
{
    int invalid = 0, wrong = 0, flags = 0;
    decode(codes);
    for (int slot = 0; slot < WORD; slot++) {
        if (meanings[*plus][codes[slot]] == NONE && meanings[!*plus][codes[slot]] != NONE) {
            *plus = !*plus;
            wrong++;
        }
        int symbol = meanings[*plus][codes[slot]];
        if (symbol == NONE) {
            same(get_field("flags_o", 8 * slot, 8), FLAG_NO_CODE);
            invalid++;
        } else {
            expect_symbol(slot, symbol);
            encode(symbol, plus);
            flags |= flags_of(symbol);
        }
    }
    expect("special_o", invalid || wrong || flags & FLAG_FRAMING);
    expect_faults(invalid, wrong);
    expect("marker_o", (flags & FLAG_MARKER) != 0);
}

static void force_disparity(bool plus)
{
    int codes[WORD];
    fill(codes, plus ? 0x17C : 0x283);
    decode(codes);
}

Test(edp_decoder, all_1024_codes_at_both_disparities_in_every_slot)
{
    learn_codes();
    for (int at = 0; at < CODES * 2 * WORD; at++) {
        int codes[WORD];
        bool plus = at / WORD % 2;
        force_disparity(plus);
        fill(codes, D10_2_CODE);
        codes[at % WORD] = at / WORD / 2;
        check_word(codes, &plus);
        /* This shows the disparity that the code has left behind. */
        codes[at % WORD] = 0x17C;
        check_word(codes, &plus);
    }
}

Test(edp_decoder, the_published_codes)
{
    static const int published[][3] = {
        {BS, 0x17C, 0x283}, {BE, 0x05B, 0x3A4},    {FS, 0x05E, 0x3A1},   {FE, 0x057, 0x3A8},
        {SS, 0x2BC, 0x143}, {SE, 0x05D, 0x3A2},    {SR, 0x0BC, 0x343},   {BF, 0x33C, 0x0C3},
        {CP, 0x27C, 0x183}, {D10_2, 0x2AA, 0x2AA}, {0xCB, 0x18B, 0x18B}, {0x7E, 0x31E, 0x0E1}};
    for (int at = 0; at < 2 * LENGTH(published); at++) {
        int codes[WORD];
        bool plus = at % 2;
        force_disparity(plus);
        fill(codes, D10_2_CODE);
        codes[0] = published[at / 2][1 + plus];
        decode(codes);
        expect_symbol(0, published[at / 2][0]);
        expect_faults(0, 0);
        same(encode(published[at / 2][0], &plus), codes[0]);
    }
}

Test(edp_decoder, counts_each_fault_in_a_damaged_stream)
{
    learn_codes();
    bool sending = false, receiving = false;
    force_disparity(false);
    for (int word = 0; word < 4000; word++) {
        int codes[WORD];
        for (int slot = 0; slot < WORD; slot++) {
            int symbol = random_below(SYMBOLS);
            codes[slot] = encode(is_symbol(symbol) ? symbol : symbol - K, &sending);
            codes[slot] ^= one_in(word % 2 ? 50 : 2) ? 1 << random_below(10) : 0;
        }
        check_word(codes, &receiving);
    }
}

Test(edp_decoder, bypassed_it_passes_bytes_and_counts_empty_slots_and_false_control_symbols)
{
    set("bypass_i", 1);
    for (int first = 0; first < CODES; first++) {
        int codes[WORD], invalid = 0;
        for (int slot = 0; slot < WORD; slot++) {
            codes[slot] = (first + 37 * slot) % CODES;
        }
        decode(codes);
        for (int slot = 0; slot < WORD; slot++) {
            if (codes[slot] < SYMBOLS) {
                invalid++;
            } else {
                expect_symbol(slot, codes[slot] - SYMBOLS);
                invalid += !is_symbol(codes[slot] - SYMBOLS);
            }
        }
        expect_faults(invalid, 0);
    }
}

static void expect_off(void)
{
    expect("special_o", 0);
    expect("flags_o", 0);
    expect("invalid_o", WORD);
    expect("wrong_disparity_o", 0);
    expect("marker_o", 0);
}

Test(edp_decoder, a_lane_that_is_off_has_no_symbols_until_its_own_come_through)
{
    static const int last_codes[] = {0x17C, 0x000, D10_2_CODE};
    for (int i = 0; i < LENGTH(last_codes); i++) {
        int codes[WORD];
        fill(codes, last_codes[i]);
        put_word(codes);
        set("enable_i", 0);
        tick(3);
        expect_off();
        put_neutral();
        expect_off();
        put_neutral();
        expect("invalid_o", WORD);
        expect_faults(0, 0);
    }
}

Test(edp_decoder, powers_up_with_no_symbols_and_a_negative_disparity)
{
    int codes[WORD];
    expect("data_o", 0);
    expect("flags_o", 0);
    expect("special_o", 0);
    fill(codes, D10_2_CODE);
    codes[0] = 0x17C;
    put_word(codes);
    expect_off();
    put_neutral();
    expect_faults(0, 0);
}
