/* eDP at HBR with no AUX: eight pixels a lane in each transfer unit of 32 symbols. */
#include <stdlib.h>

#include "transmitter.h"

enum {
    K = 0x100,
    BS = 0x1BC,
    BE = 0x1FB,
    FS = 0x1FE,
    FE = 0x1F7,
    SS = 0x15C,
    SE = 0x1FD,
    SR = 0x11C
};
enum { LINES = 3 * V_TOTAL + 2, BIT_TIME = 370370 };

typedef struct edp_sender {
    const test_design *design;
    panelsim_sampler *sampler;
    int64_t sent;
    uint16_t lfsr;
    bool positive[4];
} edp_sender;

/* Both at negative disparity, in the order of sending. */
static const char sixes[] = "100111011101101101110001110101101001011001111000111001100101010101"
                            "110100001101101100011100010111011011100011010011110010001011101010"
                            "011010111010110011100110010110110110001110101110011110101011";
static const char fours[] = "10111001010111001101101001101110";

static unsigned code_of(const char *text, int bits)
{
    unsigned code = 0;
    for (int i = 0; i < bits; i++) {
        code |= (unsigned)(text[i] == '1') << i;
    }
    return code;
}

static unsigned encode(unsigned symbol, bool *positive)
{
    unsigned low = symbol & 31, high = symbol >> 5 & 7;
    bool k28 = symbol & K && low == 28;
    unsigned six = code_of(k28 ? "001111" : sixes + 6 * low, 6);
    bool uneven = __builtin_popcount(six) != 3;
    six ^= *positive && (uneven || low == 7) ? 63 : 0;
    *positive ^= uneven;
    bool alternate = high == 7 && (symbol & K || six >> 4 == (*positive ? 0 : 3));
    unsigned four = code_of(alternate ? "0111" : fours + 4 * high, 4);
    uneven = __builtin_popcount(four) != 2;
    four ^= (uneven || high == 3 ? *positive : k28 && !*positive) ? 15 : 0;
    *positive ^= uneven;
    return six | four << 6;
}

static void drive(edp_sender *sender, const unsigned *words)
{
    const test_design *design = sender->design;
    panelsim_time time = sender->sent++ * 10 * BIT_TIME;
    for (int bit = 0; bit < (design->level == EDP_SERIAL ? 10 : 1); bit++) {
        for (int lane = 0; lane < design->lanes; lane++) {
            panelsim_sampler_set(sender->sampler, time + bit * BIT_TIME,
                                 (panelsim_wire)(PANELSIM_WIRE_LANE0 + lane), words[lane] >> bit);
            panelsim_sampler_set(sender->sampler, time + bit * BIT_TIME,
                                 (panelsim_wire)(PANELSIM_WIRE_K0 + lane), words[lane] >> 8);
        }
    }
    if (design->level != EDP_SERIAL) {
        panelsim_sampler_set(sender->sampler, time, PANELSIM_WIRE_LINK_CLK, 0);
        panelsim_sampler_set(sender->sampler, time + 5 * BIT_TIME, PANELSIM_WIRE_LINK_CLK, 1);
    }
}

static void send_symbols(edp_sender *sender, const unsigned symbols[4])
{
    const test_design *design = sender->design;
    unsigned mask = 0, words[4] = {0};
    for (int bit = 0; bit < 8; bit++) {
        mask |= (unsigned)(sender->lfsr >> 15) << bit;
        sender->lfsr = (uint16_t)(sender->lfsr << 1 ^ (sender->lfsr >> 15) * 0x39);
    }
    sender->lfsr = symbols[0] == SR ? 0xFFFF : sender->lfsr;
    const test_mistake *swap = mistake_of(design, SWAP_LANES),
                       *invert = mistake_of(design, INVERT_LANE);
    for (int lane = 0; lane < design->lanes; lane++) {
        int from = swap && (lane == swap->a || lane == swap->b) ? swap->a + swap->b - lane : lane;
        unsigned word = symbols[from] & K ? symbols[from] : symbols[from] ^ mask;
        word = design->level == EDP_BYTES ? word : encode(word, &sender->positive[lane]);
        word ^= invert && invert->a == lane ? 0x3FF : 0;
        for (int bit = 0; bit < 10; bit++) {
            words[lane] |= (word >> bit & 1)
                           << (mistake_of(design, REVERSE_SYMBOLS) ? 9 - bit : bit);
        }
    }
    drive(sender, words);
}

static void send_all(edp_sender *sender, unsigned symbol)
{
    send_symbols(sender, (const unsigned[]){symbol, symbol, symbol, symbol});
}

static void send_msa(edp_sender *sender)
{
    unsigned lanes = (unsigned)sender->design->lanes;
    const unsigned groups[4][9] = {{0, 0x20 * lanes, 0, 0, H_TOTAL, 0, V_TOTAL, 0, 8},
                                   {0, 0x20 * lanes, 0, 0, 24, 0, 4, 0, 1},
                                   {0, 0x20 * lanes, 0, 0, WIDTH, 0, HEIGHT, 0, 0},
                                   {0, 0x20 * lanes, 0, 0, 0x80, 0, 0x20, 0, 0}};
    send_all(sender, SS);
    send_all(sender, SS);
    for (unsigned i = 0; i < 36 / lanes; i++) {
        unsigned symbols[4] = {0};
        for (unsigned lane = 0; lane < lanes; lane++) {
            symbols[lane] = groups[i / 9 * lanes + lane][i % 9];
        }
        send_symbols(sender, symbols);
    }
    send_all(sender, SE);
}

static void send_pixels(edp_sender *sender, const uint32_t *row)
{
    int lanes = sender->design->lanes;
    send_all(sender, BE);
    for (int i = 0; i < 3 * WIDTH / lanes; i++) {
        for (int fill = 0; fill < 8 && i > 0 && i % 24 == 0; fill++) {
            send_all(sender, fill == 0 ? FS : fill == 7 ? FE : 0);
        }
        unsigned symbols[4] = {0};
        for (int lane = 0; lane < lanes; lane++) {
            symbols[lane] = row[i / 3 * lanes + lane] >> 8 * (2 - i % 3) & 0xFF;
        }
        send_symbols(sender, symbols);
    }
}

void send_edp(const test_design *design, panelsim_panel *panel)
{
    panelsim_hookup hookup = {.bits[PANELSIM_WIRE_LINK_CLK] = design->level != EDP_SERIAL};
    for (int lane = 0; lane < design->lanes; lane++) {
        hookup.bits[PANELSIM_WIRE_LANE0 + lane] = design->level == EDP_SERIAL  ? 1
                                                  : design->level == EDP_WORDS ? 10
                                                                               : 8;
        hookup.bits[PANELSIM_WIRE_K0 + lane] = design->level == EDP_BYTES;
    }
    edp_sender sender = {design, open_sampler(panel, &hookup), .lfsr = 0xFFFF};
    uint32_t video[CLOCKS];
    make_video(design, video);
    int line_symbols = 4 * H_TOTAL / design->lanes, active = 4 * WIDTH / design->lanes - 7;
    /* Each line begins with the BS that ends the pixels of the one before. */
    for (int line = 0; line < LINES; line++) {
        int y = (line + HEIGHT) % V_TOTAL;
        send_all(&sender, y == HEIGHT + 1 ? SR : BS);
        for (int copy = 0; copy < 4 / design->lanes; copy++) {
            send_all(&sender, y == 0 || y >= HEIGHT);
            send_all(&sender, 0);
            send_all(&sender, 0);
        }
        if (y == HEIGHT + 3) {
            send_msa(&sender);
        }
        while (sender.sent < (int64_t)(line + 1) * line_symbols - (y < HEIGHT ? active : 0)) {
            send_all(&sender, 0);
        }
        if (y < HEIGHT) {
            send_pixels(&sender, video + y * H_TOTAL);
        }
    }
    close_sampler(sender.sampler, sender.sent * 10 * BIT_TIME);
}
