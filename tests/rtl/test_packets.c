/* Secondary packets. edp_packet_queue is tested inside edp_packet_decoder. */
#include "bridge/ports.h"
#include "rtl/stimulus/symbols.h"

BLOCK_SUITE(edp_packet_decoder);

enum { HEADER = 4, MOST_BYTES = HEADER + 32, MOST_SYMBOLS = 48, MOST_PACKETS = 300 };

typedef struct packet {
    uint8_t bytes[MOST_BYTES];
    int size;
    unsigned bad_words, ending; /* ending is 0, or the strobes of its end */
    uint64_t stamp;
} packet;

typedef struct lane_bytes {
    uint8_t bytes[LANES][MOST_SYMBOLS];
    int length;
} lane_bytes;

static packet got[MOST_PACKETS];
static int started, losses, lane_count;
static long position;
static bool stamp_moved;

static void clock_once(void)
{
    uint64_t word_before = get("word_o"), stamp_before = get("stamp_o");
    tick(1);
    unsigned strobes = get("strobes_o");
    losses += (strobes & PACKET_LOST) != 0;
    require(strobes & PACKET_WORD || (!(strobes & PACKET_BAD) && get("word_o") == word_before),
            "a word has come without its strobe");
    require(started || !(strobes & (PACKET_WORD | PACKET_ENDED)), "no packet has started");
    /* The stamp is a clock ahead of its strobe. */
    require(!stamp_moved || strobes & PACKET_STARTED, "a stamp has come without its strobe");
    stamp_moved = get("stamp_o") != stamp_before;
    if (strobes & PACKET_STARTED) {
        require(started < MOST_PACKETS, "there are too many packets");
        got[started++] = (packet){.stamp = get("stamp_o")};
    } else if (strobes & PACKET_WORD) {
        packet *open = &got[started - 1];
        int word = open->size < HEADER ? open->size : HEADER + (open->size - HEADER) / 4;
        open->bad_words |= (unsigned)((strobes & PACKET_BAD) != 0) << word;
        for (int i = word < HEADER ? 3 : 0; i < 4; i++) {
            require(open->size < MOST_BYTES, "a packet is too long");
            open->bytes[open->size++] = get_field("word_o", 8 * i, 8);
        }
    } else if (strobes & PACKET_ENDED) {
        require(!got[started - 1].ending, "a packet has ended twice");
        got[started - 1].ending = strobes;
    }
}

static void put_slot(const lane_bytes *lanes, int index, bool first, bool end)
{
    int slot = (int)(position % WORD);
    for (int lane = 0; lane < LANES; lane++) {
        set_field("data_i", 64 * lane + 8 * slot, 8,
                  lanes && lane < lane_count ? lanes->bytes[lane][index] : random_bits());
    }
    set_field("slots_i", slot, 1, end);
    set_field("slots_i", WORD + slot, 1, lanes != NULL);
    set_field("slots_i", 2 * WORD + slot, 1, first);
    set("now_i", position / WORD);
    if (++position % WORD == 0) {
        clock_once();
    }
}

static void skip(int slots)
{
    while (slots--) {
        put_slot(NULL, 0, false, false);
    }
}

static void send(const lane_bytes *lanes, bool with_se)
{
    skip(1); /* the SS */
    for (int i = 0; i < lanes->length; i++) {
        put_slot(lanes, i, i == 0, false);
    }
    put_slot(NULL, 0, false, with_se);
}

static void drain(void)
{
    do {
        skip(2 * WORD);
    } while (get("busy_o"));
    skip(2 * WORD);
}

static void begin(int lanes)
{
    started = losses = 0;
    stamp_moved = false;
    position = 0;
    set("lanes_i", lane_count = lanes);
    set("slots_i", 0);
    reset(2);
    expect("busy_o", 0);
    expect("strobes_o", 0);
}

static int doubled(int nibble)
{
    return nibble << 1 ^ (nibble & 8 ? 0x13 : 0);
}

/* Returns its length. */
static int code_word(const packet *sent, int word, uint8_t code[5])
{
    int size = word < HEADER ? 1 : 4, low = 0, high = 0;
    memcpy(code, sent->bytes + (word < HEADER ? word : HEADER + 4 * (word - HEADER)), size);
    for (int i = 0; i < 2 * size; i++) {
        int feedback = (code[i / 2] >> i % 2 * 4 & 15) ^ low;
        low = high ^ doubled(feedback) ^ feedback;
        high = doubled(feedback);
    }
    code[size] = high << 4 | low;
    return size + 1;
}

static lane_bytes encode_packet(const packet *sent)
{
    lane_bytes lanes = {0};
    for (int pair = 0; pair < (HEADER + (sent->size - HEADER) / 4) / 2; pair++) {
        uint8_t a[5], b[5];
        int length = code_word(sent, 2 * pair, a), lane = lane_count == 4 ? pair % 2 * 2 : 0;
        code_word(sent, 2 * pair + 1, b);
        for (int i = 0, at = lanes.length; i < length; i++, at++) {
            if (lane_count == 1) {
                lanes.bytes[0][at] = b[i] << 4 | (a[i] & 0x0F);
                lanes.bytes[0][at + length] = (a[i] & 0xF0) | b[i] >> 4;
            } else {
                lanes.bytes[lane][at] = (b[i] & 0xF0) | (a[i] & 0x0F);
                lanes.bytes[lane + 1][at] = (a[i] & 0xF0) | (b[i] & 0x0F);
            }
        }
        lanes.length += lane_count == 1 ? 2 * length : lane_count == 2 || pair % 2 ? length : 0;
    }
    return lanes;
}

static packet random_packet(int payload)
{
    packet made = {.size = HEADER + payload};
    for (int i = 0; i < made.size; i++) {
        made.bytes[i] = random_bits();
    }
    return made;
}

static void expect_good(const packet *decoded, const packet *sent)
{
    same(decoded->ending, PACKET_ENDED);
    same(decoded->bad_words, 0);
    same(decoded->size, sent->size);
    same(memcmp(decoded->bytes, sent->bytes, sent->size), 0);
}

Test(edp_packet_decoder, the_published_header_and_parity_bytes)
{
    static const lane_bytes headers[] = {
        {{{0x70, 0x60, 0x00, 0x01, 0x82, 0xDE, 0x00, 0xC5}}, 8},
        {{{0x00, 0x10, 0x02, 0x5E}, {0x07, 0x06, 0x08, 0xCD}}, 4},
        {{{0x00, 0x10}, {0x07, 0x06}, {0x02, 0x5E}, {0x08, 0xCD}}, 2}};
    for (int i = 0; i < LENGTH(headers); i++) {
        begin(1 << i);
        send(&headers[i], true);
        drain();
        expect_good(&got[0], &(packet){{0x00, 0x07, 0x02, 0x08}, HEADER});
    }
    uint8_t code[5];
    code_word(&(packet){{0, 0, 0, 0, 0xEF, 0xCD, 0xAB, 0x89}}, HEADER, code);
    same(code[4], 0x22);
}

Test(edp_packet_decoder, packets_back_to_back_at_every_slot_on_one_two_and_four_lanes)
{
    for (int at = 0; at < 3 * WORD; at++) {
        packet sent[4];
        begin(1 << at % 3);
        skip(at / 3);
        for (int i = 0; i < LENGTH(sent); i++) {
            sent[i] = random_packet(16 * ((at + i) % 3));
            sent[i].stamp = position + 1;
            lane_bytes lanes = encode_packet(&sent[i]);
            send(&lanes, true);
        }
        drain();
        same(started, LENGTH(sent));
        for (int i = 0; i < LENGTH(sent); i++) {
            expect_good(&got[i], &sent[i]);
            same(got[i].stamp, sent[i].stamp);
        }
    }
}

Test(edp_packet_decoder, any_one_wrong_nibble_spoils_one_word)
{
    for (int at = 0; at < 3 * 2 * MOST_SYMBOLS; at++) {
        begin(1 << at % 3);
        packet sent = random_packet(32);
        lane_bytes lanes = encode_packet(&sent);
        int byte = at / 6;
        lanes.bytes[byte % lane_count][byte / lane_count] ^= (1 + at % 15) << at % 2 * 4;
        send(&lanes, true);
        drain();
        same(__builtin_popcount(got[0].bad_words), 1);
    }
}

/* The two cancel in the sum of the nibbles. */
Test(edp_packet_decoder, so_do_two_alike_in_one_word)
{
    begin(2);
    packet sent = random_packet(16);
    lane_bytes lanes = encode_packet(&sent);
    lanes.bytes[0][4] ^= 0x05;
    lanes.bytes[0][6] ^= 0x05;
    send(&lanes, true);
    drain();
    same(got[0].bad_words, 1U << HEADER);
}

Test(edp_packet_decoder, one_that_is_cut_short_does_not_harm_the_next)
{
    for (int at = 0; at < 2 * 3 * 27; at++) {
        begin(1 << at / 2 % 3);
        packet sent = random_packet(16);
        lane_bytes whole = encode_packet(&sent), cut = whole;
        cut.length = 1 + at / 6 % (whole.length - 1);
        int bytes = cut.length * lane_count;
        bool ragged = bytes < 8 || (bytes - 8) % 10 != 0;
        send(&cut, at % 2);
        send(&whole, true);
        drain();
        same(got[0].ending, at % 2 ? PACKET_ENDED | (ragged ? PACKET_RAGGED : 0) : 0);
        expect_good(&got[1], &sent);
    }
}

static void send_tail(const lane_bytes *lanes, int from)
{
    for (int i = from; i < lanes->length; i++) {
        put_slot(lanes, i, false, false);
    }
    put_slot(NULL, 0, false, true);
}

Test(edp_packet_decoder, what_is_left_of_a_packet_after_a_reset_or_an_se_is_ignored)
{
    for (int at = 0; at < 3 * 24; at++) {
        begin(1 << at % 3);
        packet sent = random_packet(16);
        lane_bytes lanes = encode_packet(&sent);
        send(&lanes, false);
        skip(WORD * (at / 3));
        begin(lane_count);
        send_tail(&lanes, 1);
        send(&lanes, true);
        send_tail(&lanes, 1);
        drain();
        same(started, 1);
        expect_good(&got[0], &sent);
    }
}

enum { SURE_TO_FIT = 511 * WORD / 26 }; /* packets of 26 symbols, even if none leaves the queue */

/* Packets back to back, and one more when the queue is empty again. Returns whether any were lost.
 */
static bool flood(int count)
{
    begin(2);
    packet sent = random_packet(32);
    lane_bytes lanes = encode_packet(&sent);
    for (int i = 0; i < count; i++) {
        send(&lanes, true);
    }
    drain();
    skip(WORD - (int)(position % WORD));
    int losses_before = losses, ended = 0;
    send(&lanes, true);
    drain();
    for (int i = 0; i < started; i++) {
        if (got[i].ending) {
            expect_good(&got[i], &sent);
            ended++;
        }
    }
    expect_good(&got[started - 1], &sent);
    require(ended > SURE_TO_FIT, "packets that had a place in the queue are lost");
    same(losses > 0, ended <= count);
    require(losses <= losses_before + 1, "one loss is reported more than once");
    return losses > 0;
}

Test(edp_packet_decoder, a_flood_loses_packets_only_when_the_queue_is_full_and_spoils_none)
{
    int fits = SURE_TO_FIT, overflows = MOST_PACKETS - 1;
    same(flood(fits), false);
    same(flood(overflows), true);
    while (fits + 1 < overflows) {
        int count = (fits + overflows) / 2;
        *(flood(count) ? &overflows : &fits) = count;
    }
}
