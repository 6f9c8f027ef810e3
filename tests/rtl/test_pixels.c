/* From descrambled bytes to pixels: the MSA, the unpacker and the CRC. */
#include "rtl/stimulus/edp_bundles.h"
#include "rtl/stimulus/main_link.h"

BLOCK_SUITE(edp_msa);

/* 1920 x 1080 in 2200 x 1125, eight bits a colour. */
static const uint8_t full_hd[MSA_BYTES] = {0x00, 0x46, 0x66, 0x08, 0x98, 0x04, 0x65, 0x80, 0x2C,
                                           0x00, 0x46, 0x67, 0x00, 0xC0, 0x00, 0x29, 0x80, 0x05,
                                           0x00, 0x46, 0x68, 0x07, 0x80, 0x04, 0x38, 0x00, 0x00,
                                           0x00, 0x46, 0x69, 0x00, 0x80, 0x00, 0x21, 0x00, 0x00};
enum { AT_WIDTH = 21, AT_HEIGHT = 23, AT_MISC0 = 33 };

static bool reseeding; /* each word has an SR too */

/* Returns whether the module saw it. */
static bool give_msa(const uint8_t *msa, int lanes, int length, int first_slot)
{
    set("lanes_i", lanes);
    for (int first = -first_slot; first <= length; first += WORD) {
        unsigned slots = 0;
        for (int slot = 0; slot < WORD; slot++) {
            int i = first + slot;
            slots |= (i >= 0 && i < length) << slot;
            for (int lane = 0; lane < LANES; lane++) {
                int at = 9 * (i / 9 * lanes + lane) + i % 9;
                set_field("data_i", 64 * lane + 8 * slot, 8,
                          i >= 0 && lane < lanes && at < MSA_BYTES ? msa[at] : random_bits());
            }
        }
        set_field("events_i", EVENT_MSA, slots);
        set_field("events_i", EVENT_MSA_START, first <= 0);
        set_field("events_i", EVENT_MSA_END, first + WORD > length);
        set_field("events_i", EVENT_RESEED, reseeding);
        tick(1);
        expect("seen_o", 0);
        set("events_i", 0);
        tick(1);
    }
    bool seen = get("seen_o");
    tick(1);
    return seen;
}

static void begin_msa(void)
{
    set("synced_i", 1);
    reset(2);
    expect_field("format_o", FORMAT_KNOWN, 0);
}

static void expect_full_hd(int lanes)
{
    for (int i = 0; i < MSA_BYTES; i++) {
        same(get_field(numbered("group_%c_o", 'a' + i / 9), 64 - i % 9 * 8, 8), full_hd[i]);
    }
    expect("length_o", MSA_BYTES / lanes);
    expect("taken_o", 1);
    expect_field("format_o", FORMAT_KNOWN, 1);
    expect_field("format_o", FORMAT_WIDTH, 1920);
    expect_field("format_o", FORMAT_HEIGHT, 1080);
}

Test(edp_msa, gathers_the_four_groups_from_one_two_or_four_lanes)
{
    for (int at = 0; at < 3 * (WORD + 1); at++) {
        int lanes = 1 << at % 3;
        begin_msa();
        same(give_msa(full_hd, lanes, MSA_BYTES / lanes, at / 3), true);
        expect_full_hd(lanes);
        set("forget_i", 1);
        tick(1);
        expect_field("format_o", FORMAT_KNOWN, 0);
        set("forget_i", 0);
    }
}

Test(edp_msa, knows_only_rgb_of_six_or_eight_bits)
{
    uint8_t msa[MSA_BYTES];
    memcpy(msa, full_hd, sizeof msa);
    begin_msa();
    for (int misc = 0; misc < 256; misc++) {
        msa[AT_MISC0] = misc;
        give_msa(msa, 4, 9, 0);
        expect_field("format_o", FORMAT_KNOWN, misc >> 5 <= 1 && (misc >> 1 & 3) == 0);
        expect_field("format_o", FORMAT_DEEP, misc >> 5 & 1);
    }
}

Test(edp_msa, keeps_the_old_attributes_when_new_ones_make_no_sense)
{
    static const int changes[][3] = {{AT_WIDTH, 0, false},     {AT_WIDTH, 2201, false},
                                     {AT_WIDTH, 2200, true},   {AT_HEIGHT, 0, false},
                                     {AT_HEIGHT, 1126, false}, {AT_HEIGHT, 1125, true}};
    begin_msa();
    for (int i = 0; i < LENGTH(changes); i++) {
        uint8_t msa[MSA_BYTES];
        memcpy(msa, full_hd, sizeof msa);
        give_msa(msa, 2, 18, 0);
        msa[changes[i][0]] = changes[i][1] >> 8;
        msa[changes[i][0] + 1] = changes[i][1];
        give_msa(msa, 2, 18, 0);
        expect("taken_o", changes[i][2]);
        same(get_field("format_o", FORMAT_WIDTH) == 1920 &&
                 get_field("format_o", FORMAT_HEIGHT) == 1080,
             !changes[i][2]);
    }
    for (int length = 0; length < 80; length++) {
        give_msa(full_hd, 2, length, 0);
        expect("length_o", length < 63 ? length : 63);
        expect("taken_o", length == 18);
    }
}

Test(edp_msa, waits_for_the_scrambler)
{
    reset(2);
    same(give_msa(full_hd, 4, 9, 0), false);
    reseeding = true;
    same(give_msa(full_hd, 4, 9, 0), true);
}

Test(edp_msa, keeps_the_last_one_through_other_words_and_one_that_cannot_be_read)
{
    static const uint8_t zeros[MSA_BYTES];
    for (int lanes = 1; lanes <= LANES; lanes *= 2) {
        begin_msa();
        give_msa(full_hd, lanes, MSA_BYTES / lanes, 0);
        set("synced_i", 0);
        give_msa(zeros, lanes, 5, 0);
        expect_full_hd(lanes);
        /* Its verdict lasts even while the next one comes in. */
        set("synced_i", 1);
        set_field("events_i", EVENT_MSA_START, 1);
        tick(2);
        expect("taken_o", 1);
        set_field("events_i", EVENT_MSA_END, 1);
        reset(2);
        expect("seen_o", 0);
        expect("format_o", 0);
        set("events_i", 0);
    }
}

BLOCK_SUITE(edp_compactor);

Test(edp_compactor, closes_up_every_set_of_slots_on_the_lanes_in_use)
{
    for (int at = 0; at < 3 << WORD; at++) {
        int lanes = 1 << at % 3, slots = at / 3;
        uint64_t words[LANES], before[LANES];
        set("lanes_i", lanes);
        set("slots_i", slots);
        for (int lane = 0; lane < LANES; lane++) {
            set_field("data_i", 64 * lane, 64, words[lane] = random_bits());
            before[lane] = get_field("bytes_o", 64 * lane, 64);
        }
        tick(1);
        expect("count_o", __builtin_popcount(slots));
        for (int lane = 0; lane < lanes; lane++) {
            for (int slot = 0, place = WORD; slot < WORD; slot++) {
                if (slots >> slot & 1) {
                    same(get_field("bytes_o", 64 * lane + 8 * --place, 8),
                         words[lane] >> 8 * slot & 0xFF);
                }
            }
        }
        for (int lane = lanes; lane < LANES; lane++) {
            same(get_field("bytes_o", 64 * lane, 64), before[lane]);
        }
    }
}

BLOCK_SUITE(edp_unpacker);

typedef struct line {
    int lanes, bpc, width, length;
    uint8_t bytes[LANES][160];
    uint32_t pixels[4 * 80];
    int count;
} line;

/* The slots that hold pixel bytes go through all 256 choices. */
static void unpack_line(line *sent)
{
    static unsigned turn;
    set("lanes_i", sent->lanes);
    set("deep_i", sent->bpc == 8);
    set("width_i", sent->width);
    sent->count = 0;
    /* The last word holds nothing, and brings the one before it out. */
    for (int at = 0, before = 0, word = 0; before < sent->length; word++) {
        before = at;
        unsigned slots = one_in(4) ? (one_in(3) ? 0 : 0xFF) : turn++ * 37;
        for (int slot = 0; slot < WORD; slot++) {
            bool taken = slots >> slot & 1 && at < sent->length;
            for (int lane = 0; lane < LANES; lane++) {
                set_field("data_i", 64 * lane + 8 * slot, 8,
                          taken ? sent->bytes[lane][at] : random_bits());
            }
            set_field("slots_i", slot, 1, taken);
            at += taken;
        }
        set("restart_i", word == 0);
        tick(1);
        if (word == 0) {
            continue;
        }
        expect("sent_o", 8 * before / (3 * sent->bpc) * sent->lanes);
        for (int i = 0, count = (int)get("count_o"); i < count; i++) {
            require(sent->count < sent->width, "there are pixels beyond the width");
            sent->pixels[sent->count++] = get_field("pixels_o", 32 * i, 32);
        }
    }
}

Test(edp_unpacker, the_published_18_bpp_bytes_on_each_lane)
{
    static const uint8_t bytes[] = {0xFC, 0x00, 0x00, 0xFC, 0x00, 0x00, 0xFC, 0x10, 0x83};
    static const uint32_t pixels[] = {0xFF0000, 0x00FF00, 0x0000FF, 0x04080C};
    for (int lanes = 1; lanes <= LANES; lanes *= 2) {
        for (int lane = 0; lane < lanes; lane++) {
            line sent = {.lanes = lanes, .bpc = 6, .width = 4 * lanes, .length = 9};
            memcpy(sent.bytes[lane], bytes, sizeof bytes);
            unpack_line(&sent);
            same(sent.count, sent.width);
            for (int x = 0; x < sent.width; x++) {
                same(sent.pixels[x], x % lanes == lane ? pixels[x / lanes] : 0);
            }
        }
    }
}

Test(edp_unpacker, any_width_depth_and_lane_count_with_filler_anywhere)
{
    for (int round = 0; round < 1200; round++) {
        line sent = {.lanes = 1 << round % 3, .bpc = round % 2 ? 6 : 8};
        int pixel_bits = 3 * sent.bpc, pixels = 1 + round / 6 % 50;
        sent.length = (pixels * pixel_bits + 7) / 8;
        sent.width = 1 + random_below(pixels * sent.lanes);
        sent.width = one_in(2) ? sent.width : pixels * sent.lanes;
        for (int at = 0; at < pixels * sent.lanes * pixel_bits; at++) {
            int x = at / pixel_bits, bit = at % pixel_bits,
                place = x / sent.lanes * pixel_bits + bit;
            uint32_t pixel = test_pixel(round, x, 0, 8);
            sent.bytes[x % sent.lanes][place / 8] |=
                (pixel >> (23 - bit / sent.bpc * 8 - bit % sent.bpc) & 1) << (7 - place % 8);
        }
        unpack_line(&sent);
        same(sent.count, sent.width);
        for (int x = 0; x < sent.width; x++) {
            same(sent.pixels[x], test_pixel(round, x, 0, sent.bpc));
        }
    }
}

Test(edp_unpacker, the_places_that_a_word_cannot_fill_keep_their_values)
{
    set("lanes_i", 1);
    set("restart_i", 1);
    for (int at = 0; at < 16; at++) {
        int deep = at % 2, empty = at / 2 % 2;
        set("deep_i", deep);
        set("slots_i", empty ? 0 : 0xFF);
        set_field("data_i", 0, 64, random_bits());
        tick(1);
        uint64_t first = get_field("pixels_o", 0, 32), fourth = get_field("pixels_o", 96, 32);
        set("deep_i", !deep);
        tick(1);
        same(get_field("pixels_o", 0, 32) == first, empty);
        same(get_field("pixels_o", 96, 32) == fourth, empty || !deep);
    }
}

Test(edp_unpacker, an_endless_line_does_not_wrap_into_the_picture)
{
    line sent = {.lanes = 4, .bpc = 6, .width = 4, .length = 9};
    unpack_line(&sent);
    set("restart_i", 0);
    set("slots_i", 0xFF);
    for (int i = 0; i < 5000; i++) {
        tick(1);
        expect("count_o", 0);
    }
    same(get("sent_o") >> 4, 0x800);
}

BLOCK_SUITE(edp_frame_crc);

static void crc_beat(unsigned marks, const uint32_t *pixels, int count)
{
    for (int i = 0; i < 16; i++) {
        set_field("pixels_i", 32 * i, 32, i < count ? pixels[i] : random_bits());
    }
    set("marks_i", marks);
    set("count_i", count);
    tick(1);
}

/* And the two clocks until its result. */
static void last_beat(unsigned marks, const uint32_t *pixels, int count)
{
    crc_beat(marks, pixels, count);
    crc_beat(0, NULL, 0);
    crc_beat(0, NULL, 0);
}

static void begin_crc(bool deep)
{
    set("enable_i", 1);
    set("deep_i", deep);
    reset(1);
    expect("crc_o", 0);
    expect("updates_o", 0);
}

Test(edp_frame_crc, the_published_examples)
{
    begin_crc(true);
    crc_beat(FIRST_LINE, (uint32_t[]){0xFF0000}, 1);
    last_beat(FRAME_END, NULL, 0);
    expect("crc_o", 0x00000000820F);
    crc_beat(FIRST_LINE, (uint32_t[]){0x000100, 0x000200, 0x000300, 0x000400}, 4);
    last_beat(FRAME_END, NULL, 0);
    expect("crc_o", 0x0000C4060000);
    begin_crc(false);
    crc_beat(FIRST_LINE, (uint32_t[]){0x0000FF}, 1);
    last_beat(FRAME_END, NULL, 0);
    expect("crc_o", 0x880F00000000);
}

static uint64_t crc_after(uint64_t crcs, const uint32_t *pixels, int count)
{
    uint64_t result = 0;
    for (int colour = 0; colour < 3; colour++) {
        uint16_t crc = crcs >> 16 * colour;
        for (int i = 0; i < count; i++) {
            crc = crc_step(crc, pixels[i] >> (16 - 8 * colour));
        }
        result |= (uint64_t)crc << 16 * colour;
    }
    return result;
}

Test(edp_frame_crc, equals_the_shift_register_even_where_two_frames_share_a_beat)
{
    uint64_t running = 0;
    begin_crc(true);
    for (int beat = 0; beat < 400; beat++) {
        uint32_t pixels[16];
        int count = beat % 17, place = beat % 10;
        bool shared = beat / 10 % 2, shared_before = beat >= 10 && !shared;
        unsigned marks = place == 0 ? FIRST_LINE | (shared_before ? FRAME_END : 0)
                                    : (place == 9 && !shared ? FRAME_END : 0);
        for (int i = 0; i < count; i++) {
            pixels[i] = test_pixel(0, i, beat, 8);
        }
        uint64_t before = running;
        running = crc_after(place ? running : 0, pixels, count);
        (marks & FRAME_END ? last_beat : crc_beat)(marks, pixels, count);
        if (marks & FRAME_END) {
            expect("crc_o", place ? running : before);
            expect("updates_o", (beat + 1) / 10 % 16);
        }
    }
}

Test(edp_frame_crc, counts_only_usable_frames_that_began_while_it_was_on)
{
    begin_crc(true);
    crc_beat(FIRST_LINE, (uint32_t[]){0xFF0000}, 1);
    last_beat(FRAME_END, NULL, 0);
    set("enable_i", 0);
    crc_beat(FIRST_LINE, NULL, 0);
    set("enable_i", 1);
    last_beat(FRAME_END, NULL, 0);
    crc_beat(FRAME_START | LINE_START, NULL, 0);
    last_beat(FRAME_END, NULL, 0);
    expect("updates_o", 0);
    expect("crc_o", 0x820F);
}
