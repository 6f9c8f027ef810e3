/* edp_scrambler_mask is tested inside edp_descrambler, which has one for each seed. */
#include <stdio.h>

#include "rtl/stimulus/symbols.h"

enum { STANDARD, ALTERNATE, NONE };

static const char *const seed_names[] = {"standard", "alternate", "plain"};

static const char *named(const char *format, int seed)
{
    static char name[32];
    snprintf(name, sizeof name, format, seed_names[seed]);
    return name;
}

BLOCK_SUITE(edp_descrambler);

Test(edp_descrambler, the_published_masks_follow_an_sr_in_any_slot)
{
    static const uint8_t masks[2][16] = {{0xFF, 0x17, 0xC0, 0x14, 0xB2, 0xE7, 0x02, 0x82, 0x72,
                                          0x6E, 0x28, 0xA6, 0xBE, 0x6D, 0xBF, 0x8D},
                                         {0xFF, 0x97, 0xC0, 0x88, 0x12, 0x65, 0xC9, 0x94, 0xBA,
                                          0xBB, 0xAB, 0x2A, 0x01, 0x14, 0x61, 0x2F}};
    for (int at = 0; at < 2 * WORD; at++) {
        int seed = at / WORD, slot = at % WORD;
        set("seed_i", seed);
        set("flags_i", (uint64_t)FLAG_RESEED << 8 * slot);
        tick(1);
        set("flags_i", 0);
        tick(1);
        same(get_field("data_o", 8 * slot, 8), 0); /* the SR has no mask */
        for (int i = 0; i < 16; i++) {
            tick(++slot % WORD == 0);
            same(get_field("data_o", slot % WORD * 8, 8), masks[seed][i]);
        }
    }
}

typedef struct scrambled_word {
    uint64_t masks[3], data[LANES], known;
} scrambled_word;

static void expect_descrambled(const scrambled_word *word, int seed)
{
    for (int lane = 0; lane < LANES; lane++) {
        same((get_field("data_o", 64 * lane, 64) ^ word->data[lane]) & word->known,
             word->masks[seed] & word->known);
    }
    for (seed = STANDARD; seed <= NONE; seed++) {
        same((get(named("as_%s_o", seed)) ^ word->data[0]) & word->known,
             word->masks[seed] & word->known);
    }
}

Test(edp_descrambler, follows_the_shift_register_on_every_lane_from_power_up)
{
    uint16_t lfsrs[2] = {0xFFFF, 0xFFFE};
    scrambled_word before = {0};
    for (int clock = 0; clock < 10000; clock++) {
        scrambled_word word = {.known = UINT64_MAX};
        uint64_t flags = 0;
        for (int slot = 0; slot < WORD; slot++) {
            word.masks[STANDARD] |= (uint64_t)next_mask(&lfsrs[STANDARD]) << 8 * slot;
            word.masks[ALTERNATE] |= (uint64_t)next_mask(&lfsrs[ALTERNATE]) << 8 * slot;
            /* The first stretch is longer than the sequence. Between two SRs lies only BF. */
            if (clock > 8300 && one_in(20)) {
                word.known &= ~(flags ? UINT64_MAX >> (56 - 8 * slot) : 0xFFULL << 8 * slot);
                flags |= (uint64_t)FLAG_RESEED << 8 * slot;
                memcpy(lfsrs, (uint16_t[]){0xFFFF, 0xFFFE}, sizeof lfsrs);
            }
        }
        int seed = random_below(3);
        set("seed_i", seed);
        set("flags_i", flags | (random_bits() & 0x7F7F7F7F7F7F7F7F));
        for (int lane = 0; lane < LANES; lane++) {
            set_field("data_i", 64 * lane, 64, word.data[lane] = random_bits());
        }
        tick(1);
        expect_descrambled(&before, seed);
        before = word;
    }
}

BLOCK_SUITE(edp_seed_finder);

static void give_vbid(int slot)
{
    tick(1);
    set("vbid_slots_i", 1 << slot);
    tick(1);
    set("vbid_slots_i", 0);
    tick(1);
}

/* Markers whose VB-ID reads as `vbid` under one seed, and as nonsense under the others. */
static void markers(int count, int fitting, int vbid)
{
    while (count--) {
        int slot = random_below(WORD);
        for (int seed = STANDARD; seed <= NONE; seed++) {
            set(named("as_%s_i", seed), UINT64_MAX);
            set_field(named("as_%s_i", seed), 8 * slot, 8, seed == fitting ? vbid : 0xFF);
        }
        give_vbid(slot);
    }
}

static void expect_seed(int seed, bool sure)
{
    expect("seed_o", seed);
    expect("sure_o", sure);
}

Test(edp_seed_finder, is_sure_after_seven_vbids_with_the_five_bits_clear)
{
    for (int vbid = 0; vbid < 256; vbid++) {
        bool fits = (vbid & ~0x19) == 0;
        reset(1);
        markers(6, ALTERNATE, vbid);
        expect_seed(fits ? ALTERNATE : STANDARD, false);
        markers(1, ALTERNATE, vbid);
        expect("sure_o", fits);
    }
}

Test(edp_seed_finder, one_bad_vbid_does_not_change_the_seed_but_two_do)
{
    for (int at = 0; at < 6; at++) {
        int first = at / 2, second = (first + 1 + at % 2) % 3;
        reset(1);
        markers(20, first, 0x01);
        expect_seed(first, true);
        markers(1, second, 0x01);
        markers(2, first, 0x01);
        expect_seed(first, false);
        markers(1, first, 0x01);
        expect_seed(first, true);
        markers(1, second, 0x01);
        expect_seed(first, false);
        markers(1, second, 0x01);
        expect_seed(second, false);
        markers(5, second, 0x01);
        expect_seed(second, true);
        set("training_i", 1);
        tick(1);
        expect_seed(STANDARD, false);
        set("training_i", 0);
    }
}

/* A marker whose VB-ID fits both seeds. Under one of them, a symbol of its word or the next is 0.
 */
static void marker_with_a_zero(int vbid_slot, int seed, int zero_slot)
{
    set("as_plain_i", UINT64_MAX);
    for (int word = 0; word < 3; word++) {
        set("as_standard_i", 0x0909090909090909);
        set("as_alternate_i", 0x0909090909090909);
        if (zero_slot / WORD == word) {
            set_field(named("as_%s_i", seed), zero_slot % WORD * 8, 8, 0);
        }
        set("vbid_slots_i", word == 1 ? 1 << vbid_slot : 0);
        tick(1);
    }
}

Test(edp_seed_finder, where_both_seeds_fit_the_vbid_an_mvid_of_0_decides)
{
    for (int at = 0; at < 2 * WORD; at++) {
        int right = at % 2, slot = at / 2;
        reset(1);
        for (int marker = 1; marker <= 10; marker++) {
            marker_with_a_zero(slot, right, slot + 1);
            expect_seed(right, marker >= 7);
        }
        /* The wrong seed is a step behind, so one bad VB-ID hands it the lead. */
        markers(1, !right, 0x01);
        expect("seed_o", !right);
    }
}

Test(edp_seed_finder, only_the_mvid_takes_the_lead_from_a_seed_that_fits_as_well)
{
    for (int at = 0; at < 2 * WORD * 2 * WORD; at++) {
        int leader = at % 2, slot = at / 2 % WORD, zero_slot = at / 2 / WORD;
        reset(1);
        markers(7, leader, 0x01);
        for (int marker = 0; marker < 7; marker++) {
            marker_with_a_zero(slot, NONE, 3 * WORD);
        }
        expect_seed(leader, true);
        marker_with_a_zero(slot, !leader, zero_slot);
        expect("seed_o", zero_slot == slot + 1 ? !leader : leader);
    }
}

Test(edp_seed_finder, a_new_seed_is_not_sure_before_the_next_marker)
{
    reset(1);
    set("as_alternate_i", UINT64_MAX);
    for (int marker = 0; marker < 7; marker++) {
        give_vbid(0);
    }
    expect_seed(STANDARD, true);
    set("as_standard_i", UINT64_MAX);
    give_vbid(0);
    expect_seed(NONE, false);
    give_vbid(0);
    expect_seed(NONE, true);
}

Test(edp_seed_finder, an_mvid_of_0_counts_for_nothing_where_no_seed_fits)
{
    for (int seed = STANDARD; seed <= ALTERNATE; seed++) {
        reset(1);
        markers(1, NONE, 0xFF);
        set(named("as_%s_i", seed), 0x00FF);
        give_vbid(0);
        expect_seed(STANDARD, false);
    }
}
