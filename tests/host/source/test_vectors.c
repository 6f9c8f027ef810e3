/* The source alone, against literal bytes. No sink takes part. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "sender/chance.h"
#include "sender/edp_packet.h"
#include "sender/stream.h"
#include "source/canvas.h"
#include "support/scratch.h"

#define EXPECT_WORDS(actual, ...)                         \
    expect_words(actual, (const uint16_t[]){__VA_ARGS__}, \
                 COUNT_OF(((const uint16_t[]){__VA_ARGS__})), __LINE__)

enum {
    BS = 0x1BC,
    BE = 0x1FB,
    FS = 0x1FE,
    FE = 0x1F7,
    SS = 0x15C,
    SE = 0x1FD,
    SR = 0x11C,
    BF = 0x17C
};

static const panelsim_mode full_hd = {141e6, 1920, 16, 16, 2104, 1080, 3, 14, 1116, false, true};

static symbol_coder coder;

static void expect_words(const uint16_t *actual, const uint16_t *expected, size_t count, int line)
{
    for (size_t i = 0; i < count; i++) {
        cr_assert_eq(actual[i], expected[i], "line %d, word %zu: %03X, not %03X", line, i,
                     actual[i], expected[i]);
    }
}

static void set_up(void)
{
    symbol_coder_init(&coder);
}

TestSuite(vectors, .init = set_up);

static uint16_t code_of(int symbol, bool positive)
{
    uint16_t word = (uint16_t)symbol;
    symbol_coder_encode(&coder, &positive, &word, 1);
    return word;
}

typedef struct transmitter {
    run_request request;
    source_canvas canvas;
    fault_set faults;
    lane_stream stream;
    stream_position position;
    stream_chunk chunk;
} transmitter;

static lane_plan edp_plan(int lanes, double symbol_hz, int bpc)
{
    return (lane_plan){.link = PANELSIM_EDP,
                       .mode = full_hd,
                       .bpc = bpc,
                       .lanes = lanes,
                       .symbol_hz = symbol_hz,
                       .seed = SEED_STANDARD,
                       .tu_size = 64};
}

static void draw_row(void *canvas, const panelsim_mode *mode, int64_t frame, int y,
                     uint32_t *pixels)
{
    canvas_draw(canvas, mode, frame, y, pixels);
}

static transmitter *transmit(lane_plan plan, stream_phase phase, const char *picture_name)
{
    transmitter *tx = scratch_keep(calloc(1, sizeof *tx));
    tx->request.pattern = picture_name;
    cr_assert(canvas_open(&tx->canvas, &tx->request, plan.bpc, false, NULL));
    tx->stream.rows = (row_source){draw_row, &tx->canvas};
    tx->stream.faults = &tx->faults;
    stream_configure(&tx->stream, &plan);
    tx->chunk.storage = calloc(stream_storage_words(&tx->stream), sizeof(uint16_t));
    wire_reset(&tx->position.wire, &plan);
    stream_enter(&tx->position, &plan, phase);
    stream_make(&tx->stream, &tx->position, &tx->chunk);
    return tx;
}

static void skip_to_line(transmitter *tx, int line)
{
    while (tx->position.opening || tx->position.line != line) {
        stream_make(&tx->stream, &tx->position, &tx->chunk);
    }
    stream_make(&tx->stream, &tx->position, &tx->chunk);
}

/* Turns a lane of the last chunk back into symbols, by searching the code. */
static const uint16_t *symbols_of(const transmitter *tx, int lane)
{
    static const int controls[] = {BS, BE, FS, FE, SS, SE, SR, BF};
    uint16_t meaning[1024] = {0};
    for (int i = 0; i < 256 + (int)COUNT_OF(controls); i++) {
        int symbol = i < 256 ? i : controls[i - 256];
        meaning[code_of(symbol, false)] = meaning[code_of(symbol, true)] = (uint16_t)symbol;
    }
    uint16_t *symbols = scratch_keep(calloc(tx->chunk.run.count, sizeof *symbols));
    for (size_t i = 0; i < tx->chunk.run.count; i++) {
        symbols[i] = meaning[tx->chunk.run.lanes[lane][i]];
    }
    return symbols;
}

static const uint16_t *find(const uint16_t *symbols, int symbol)
{
    while (*symbols != symbol) {
        symbols++;
    }
    return symbols;
}

Test(vectors, control_symbols_at_both_disparities)
{
    static const int known[][3] = {{BS, 0x17C, 0x283}, {BE, 0x05B, 0x3A4}, {FS, 0x05E, 0x3A1},
                                   {FE, 0x057, 0x3A8}, {SS, 0x2BC, 0x143}, {SE, 0x05D, 0x3A2},
                                   {SR, 0x0BC, 0x343}, {BF, 0x33C, 0x0C3}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        cr_assert_eq(code_of(known[i][0], false), known[i][1]);
        cr_assert_eq(code_of(known[i][0], true), known[i][2]);
    }
}

Test(vectors, any_two_data_codes_keep_the_disparity_and_hide_no_comma)
{
    for (int i = 0; i < 2 * 256 * 256; i++) {
        bool before = i >> 16;
        bool after = before;
        uint16_t pair[] = {(uint16_t)(i & 0xFF), (uint16_t)(i >> 8 & 0xFF)};
        symbol_coder_encode(&coder, &after, pair, 2);
        unsigned bits = pair[0] | (unsigned)pair[1] << 10;
        bool good = __builtin_popcount(bits) == 10 + after - before;
        for (int at = 0; at <= 13; at++) {
            good = good && (bits >> at & 0x7F) != 0x7C && (bits >> at & 0x7F) != 0x03;
        }
        if (!good) {
            cr_assert_fail("bytes %04X give %05X", i & 0xFFFF, bits);
        }
    }
}

Test(vectors, coding_many_at_once_equals_coding_one_by_one)
{
    static const uint16_t controls[] = {BS, BE, FS, FE, SS, SE, SR, BF};
    enum { COUNT = 20011 };
    static uint16_t together[COUNT];
    static uint16_t singly[COUNT];
    uint64_t chance = 1;
    bool positive = true;
    for (size_t i = 0; i < COUNT; i++) {
        uint64_t bits = chance_next(&chance);
        together[i] = singly[i] = bits >> 8 & 7 ? bits & 0xFF : controls[bits & 7];
        symbol_coder_encode(&coder, &positive, singly + i, 1);
    }
    bool also_positive = true;
    symbol_coder_encode(&coder, &also_positive, together, COUNT);
    cr_assert_arr_eq(together, singly, sizeof singly);
    cr_assert_eq(also_positive, positive);
}

Test(vectors, training_patterns)
{
    lane_plan plan = edp_plan(1, 270e6, 8);
    EXPECT_WORDS(transmit(plan, STREAM_TPS1, NULL)->chunk.run.lanes[0], 0x2AA, 0x2AA, 0x2AA);
    EXPECT_WORDS(transmit(plan, STREAM_TPS2, NULL)->chunk.run.lanes[0], 0x17C, 0x18B, 0x283, 0x18B,
                 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x17C, 0x18B);
    const uint16_t *tps3 = transmit(plan, STREAM_TPS3, NULL)->chunk.run.lanes[0];
    EXPECT_WORDS(tps3, 0x17C, 0x283, 0x17C, 0x283, 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA, 0x2AA,
                 0x2AA, 0x17C, 0x283);
    for (int i = 14; i < 34; i += 2) {
        EXPECT_WORDS(tps3 + i, 0x31E, 0x0E1);
    }
    EXPECT_WORDS(tps3 + 34, 0x17C, 0x283);
}

Test(vectors, tps4_repeats_after_252_symbols)
{
    const transmitter *tx = transmit(edp_plan(2, 810e6, 8), STREAM_TPS4, NULL);
    cr_assert_eq(tx->chunk.run.count, 252);
    EXPECT_WORDS(tx->chunk.run.lanes[1], 0x0BC, 0x17C, 0x283, 0x0BC);
    EXPECT_WORDS(symbols_of(tx, 1) + 4, 0xFF, 0x17, 0xC0, 0x14);
    EXPECT_WORDS(symbols_of(tx, 1) + 248, 0x83, 0x49, 0x67, 0xEE);
    cr_assert_not(tx->position.edp.positive[0]);
}

static const uint16_t *packet_lane(panelsim_secondary_packet packet, int lane, int lane_count)
{
    static uint16_t symbols[4][50];
    edp_packet_write(&packet, lane_count,
                     (uint16_t *[]){symbols[0], symbols[1], symbols[2], symbols[3]}, 0);
    return symbols[lane];
}

Test(vectors, a_packets_header_on_one_two_and_four_lanes)
{
    panelsim_secondary_packet packet = {{0x00, 0x07, 0x02, 0x08}, {0}, 16};
    EXPECT_WORDS(packet_lane(packet, 0, 1), SS, 0x70, 0x60, 0x00, 0x01, 0x82, 0xDE, 0x00, 0xC5);
    EXPECT_WORDS(packet_lane(packet, 0, 2), SS, 0x00, 0x10, 0x02, 0x5E);
    EXPECT_WORDS(packet_lane(packet, 1, 2), SS, 0x07, 0x06, 0x08, 0xCD);
    EXPECT_WORDS(packet_lane(packet, 1, 4), SS, 0x07, 0x06, 0, 0, 0, 0, 0, SE);
    EXPECT_WORDS(packet_lane(packet, 2, 4), SS, 0x02, 0x5E, 0, 0, 0, 0, 0, SE);
}

/* Two equal words exchange equal nibbles, so each lane shows the word itself. */
Test(vectors, the_parity_of_a_payload)
{
    panelsim_secondary_packet packet = {
        .size = 24,
        .payload = {0xEF, 0xCD, 0xAB, 0x89, 0xEF, 0xCD, 0xAB, 0x89, 0x89, 0x23, 0x71, 0x45,
                    0x89, 0x23, 0x71, 0x45, 0x67, 0x95, 0x18, 0x23, 0x67, 0x95, 0x18, 0x23}};
    EXPECT_WORDS(packet_lane(packet, 1, 2) + 5, 0xEF, 0xCD, 0xAB, 0x89, 0x22, 0x89, 0x23, 0x71,
                 0x45, 0xF8, 0x67, 0x95, 0x18, 0x23, 0x27, 0, 0, 0, 0, 0, SE);
}

Test(vectors, packets_follow_the_msa)
{
    lane_plan plan = edp_plan(4, 270e6, 8);
    plan.packet_count = 2;
    plan.packets[0] = (panelsim_secondary_packet){{0x00, 0x07, 0x02, 0x08}, {0}, 16};
    plan.packets[1] = (panelsim_secondary_packet){{0x00, 0x01}, {0}, 0};
    EXPECT_WORDS(find(symbols_of(transmit(plan, STREAM_VIDEO, NULL), 1), SE), SE, 0, SS, 0x07, 0x06,
                 0, 0, 0, 0, 0, SE, 0, SS, 0x01, 0x07);
}

Test(vectors, a_bad_packet_has_one_wrong_nibble)
{
    lane_plan plan = edp_plan(4, 270e6, 8);
    plan.packet_count = 1;
    transmitter *tx = transmit(plan, STREAM_IDLE, NULL);
    tx->faults = (fault_set){{{.kind = FAULT_BAD_PACKET, .last = {INT64_MAX, 0}}}, 1};
    stream_enter(&tx->position, &plan, STREAM_VIDEO);
    stream_make(&tx->stream, &tx->position, &tx->chunk);
    EXPECT_WORDS(find(symbols_of(tx, 0), SE) + 2, SS, 0, 0, 0, 0, 0, 1, 0, SE);
    EXPECT_WORDS(find(symbols_of(tx, 1), SE) + 2, SS, 0, 0, 0, 0, 0, 0, 0, SE);
}

Test(vectors, each_lane_trails_by_two_symbols)
{
    lane_plan plan = edp_plan(4, 270e6, 8);
    plan.lane_skew = 2;
    const transmitter *tx = transmit(plan, STREAM_TPS2, NULL);
    for (int lane = 0; lane < 4; lane++) {
        EXPECT_WORDS(tx->chunk.run.lanes[lane] + 2 * lane, 0x17C, 0x18B, 0x283, 0x18B);
    }
}

/* On four lanes VB-ID 09 is followed only by zeros, which show the masks. */
Test(vectors, idle_shows_the_masks_of_both_seeds)
{
    lane_plan plan = edp_plan(4, 270e6, 8);
    plan.scrambling = true;
    EXPECT_WORDS(symbols_of(transmit(plan, STREAM_IDLE, NULL), 3), SR, 0xFF ^ 0x09, 0x17, 0xC0,
                 0x14, 0xB2, 0xE7, 0x02, 0x82, 0x72, 0x6E, 0x28, 0xA6, 0xBE, 0x6D, 0xBF, 0x8D);
    plan.seed = SEED_ASSR;
    plan.enhanced_framing = true;
    EXPECT_WORDS(symbols_of(transmit(plan, STREAM_IDLE, NULL), 0), SR, BF, BF, SR, 0xFF ^ 0x09,
                 0x97, 0xC0, 0x88, 0x12, 0x65, 0xC9, 0x94, 0xBA, 0xBB, 0xAB, 0x2A, 0x01, 0x14, 0x61,
                 0x2F);
}

Test(vectors, idle_markers_are_8192_apart_and_one_in_512_is_sr)
{
    transmitter *tx = transmit(edp_plan(1, 270e6, 8), STREAM_IDLE, NULL);
    while (tx->chunk.first_word <= 512 * 8192) {
        uint16_t code = tx->chunk.run.lanes[0][0];
        int64_t at = tx->chunk.first_word;
        bool reset = code == 0x0BC || code == 0x343;
        if (reset != (at % (512 * 8192) == 0) ||
            (reset || code == 0x17C || code == 0x283) != (at % 8192 == 0)) {
            cr_assert_fail("code %03X at symbol %lld", code, (long long)at);
        }
        stream_make(&tx->stream, &tx->position, &tx->chunk);
    }
}

Test(vectors, pixels_at_18_and_24_bits)
{
    /* Lane 0 of two has (3F,0,0) (0,3F,0) (0,0,3F) (1,2,3), widened. */
    uint32_t row[8 + 16] = {0xFF0000, 0x123456, 0x00FF00, 0x789ABC, 0x0000FF, 0, 0x04080C};
    uint16_t bytes[EDP_OVERRUN_WORDS];
    edp_pack_lane(&(video_line){.pixels = row, .width = 8}, 0, 2, 6, bytes);
    EXPECT_WORDS(bytes, 0xFC, 0x00, 0x00, 0xFC, 0x00, 0x00, 0xFC, 0x10, 0x83);
    edp_pack_lane(&(video_line){.pixels = row, .width = 8}, 1, 2, 8, bytes);
    EXPECT_WORDS(bytes, 0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC);
    cr_assert_eq(edp_lane_bytes(1920, 2, 8), 2880);
    cr_assert_eq(edp_lane_bytes(1920, 2, 6), 2160);
    cr_assert_eq(edp_lane_bytes(1366, 4, 6), 770);
}

Test(vectors, a_lane_that_is_a_pixel_short_is_padded_with_zeros)
{
    lane_plan plan = edp_plan(2, 162e6, 6);
    plan.mode.h_active = 3;
    transmitter *tx = transmit(plan, STREAM_VIDEO, "white");
    skip_to_line(tx, 0);
    EXPECT_WORDS(find(symbols_of(tx, 0), BE), BE, 0xFF, 0xFF, 0xFF, 0xFF, 0xF0, BS);
    EXPECT_WORDS(find(symbols_of(tx, 1), BE), BE, 0xFF, 0xFF, 0xC0, 0x00, 0x00, BS);
}

/* Mvid is 141/270 of 8000, or 42D8. */
Test(vectors, video_opens_with_sr_and_the_msa)
{
    const transmitter *tx = transmit(edp_plan(2, 270e6, 8), STREAM_VIDEO, NULL);
    EXPECT_WORDS(symbols_of(tx, 0), SR, 0x01, 0xD8, 0, 0x01, 0xD8, 0, SS, SS, /* A */ 0, 0x42, 0xD8,
                 0x08, 0x38, 0x04, 0x5C, 0x80, 0x10, /* C */ 0, 0x42, 0xD8, 0x07, 0x80, 0x04, 0x38,
                 0, 0, SE);
    EXPECT_WORDS(symbols_of(tx, 1) + 7, SS, SS, /* B */ 0, 0x42, 0xD8, 0, 168, 0, 33, 0, 14,
                 /* D */ 0, 0x42, 0xD8, 0, 0x80, 0, 0x20, 0, 0, SE);
}

Test(vectors, the_blanking_flag_clears_after_the_first_line)
{
    transmitter *tx = transmit(edp_plan(2, 162e6, 6), STREAM_VIDEO, "black");
    skip_to_line(tx, 0);
    const uint16_t *symbols = symbols_of(tx, 0);
    EXPECT_WORDS(symbols, BS, 0x01);
    EXPECT_WORDS(find(symbols + 1, BS), BS, 0x00);
    cr_assert_leq(labs(find(symbols + 1, BS) - symbols - 2417), 1);
}

/* The symbols that end each of the first line's transfer units, as letters. */
static void expect_unit_endings(double pixel_clock_hz, const char *expected)
{
    lane_plan plan = edp_plan(2, 162e6, 6);
    plan.mode.pixel_clock_hz = pixel_clock_hz;
    transmitter *tx = transmit(plan, STREAM_VIDEO, "white");
    skip_to_line(tx, 0);
    const uint16_t *unit = find(symbols_of(tx, 0), BE) + 1;
    char endings[16] = "";
    for (int i = 0; i < 3 * 3; i++) {
        int symbol = unit[i / 3 * 64 + 61 + i % 3];
        endings[i] = (char)(symbol == FS ? 'S' : symbol == FE ? 'E' : symbol == 0xFF ? 'p' : '0');
    }
    cr_assert_str_eq(endings, expected);
}

Test(vectors, transfer_units_with_filler_a_lone_fe_and_neither)
{
    expect_unit_endings(137.25e6, "S0ES0ES0E");
    expect_unit_endings(141e6, "ppEppEppE");
    expect_unit_endings(140.4e6, "ppEpSEppE");
    expect_unit_endings(144e6, "ppppppppp");
}

/* Each lane's slots 0 to 6 for one active pixel, with the syncs held low. */
static void expect_slots(panelsim_mapping mapping, bool mirror, uint32_t pixel,
                         const char *expected)
{
    lvds_slots slots;
    lvds_slots_init(&slots, mapping, mirror);
    lane_plan plan = {.mode = full_hd, .mapping = mapping, .links = 1};
    uint16_t words[5];
    uint16_t *lanes[PANELSIM_LANES_MAX] = {words, words + 1, words + 2, words + 3, words + 4};
    lvds_write_line(&plan, &slots, &(video_line){&pixel, 1, 1, 0}, lanes);
    char text[40] = "";
    for (int i = 0; i < 39; i++) {
        text[i] = (char)(i % 8 == 7 ? ' ' : '0' + (words[i / 8] >> i % 8 & 1));
    }
    cr_assert_str_eq(text, expected);
}

/* R is 1000 0110, G 0011 1001 and B 1101 0010. */
Test(vectors, lvds_slots_in_each_mapping)
{
    expect_slots(PANELSIM_JEIDA_18, false, 0x8639D2, "0100001 0000111 1001101 0000000 1100011");
    expect_slots(PANELSIM_JEIDA_24, false, 0x8639D2, "0100001 0000111 1001101 0100110 1100011");
    expect_slots(PANELSIM_VESA_24, false, 0x8639D2, "1000110 1011100 1000100 0110010 1100011");
    expect_slots(PANELSIM_VESA_24, true, 0x8639D2, "0110001 0011101 0010001 0100110 1100011");
}

Test(vectors, lvds_syncs_follow_the_mode_and_the_first_link_takes_the_first_pixel)
{
    lane_plan plan = {.mode = full_hd, .bpc = 6, .links = 2, .syncs = true};
    transmitter *tx = transmit(plan, STREAM_VIDEO, "checker");
    const uint16_t *control = tx->chunk.run.lanes[2];
    EXPECT_WORDS(control + 967, 4, 0, 0, 0, 0, 0, 0, 0, 0, 4); /* HS, slot 2, is active low */
    EXPECT_WORDS(control + 3 * 1052 - 1, 4, 6);                /* VS, slot 1, is active high */
    skip_to_line(tx, 0);
    EXPECT_WORDS(tx->chunk.run.lanes[PANELSIM_LANE_D0], 0x7F, 0x7F);
    EXPECT_WORDS(tx->chunk.run.lanes[PANELSIM_LANE_D0_B], 0, 0);
    cr_assert_null(tx->chunk.run.lanes[3]);
}

Test(vectors, serial_bits_and_bit_offsets)
{
    lane_plan plan = edp_plan(2, 270e6, 8);
    plan.serial = true;
    plan.bit_offset = 3;
    const transmitter *tx = transmit(plan, STREAM_TPS2, NULL);
    EXPECT_WORDS(tx->chunk.run.lanes[0], (0x17C << 3 & 0x3FF) | 0x2AA >> 7);
    EXPECT_WORDS(tx->chunk.slots + 3, 0, 0, 3, 3, 3, 3, 3, 0, 3, 0, /* D11.6 */ 3, 3, 0, 3);
}
