#include "sender/symbol_coder.h"

#include <string.h>

#include "sender/vector.h"

enum { POSITIVE = 512 };

/* Sub-blocks at negative disparity, in the order sent: abcdei, then fghj. */
static const char data_sixes[32][7] = {
    "100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
    "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
    "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
    "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011"};
static const char data_fours[8][5] = {"1011", "1001", "0101", "1100",
                                      "1101", "1010", "0110", "1110"};
static const char control_fours[8][5] = {"1011", "0110", "1010", "1100",
                                         "1101", "0101", "1001", "0111"};

/* An unbalanced sub-block is inverted at positive disparity, as is a balanced one that
 * `alternates`. */
static uint8_t describe_block(const char *digits, bool alternates)
{
    int length = (int)strlen(digits);
    unsigned bits = 0;
    for (int i = 0; i < length; i++) {
        bits |= (unsigned)(digits[i] == '1') << i;
    }
    bool unbalanced = 2 * __builtin_popcount(bits) != length;
    return (uint8_t)(bits | (unbalanced ? BLOCK_UNBALANCED : 0) |
                     (unbalanced || alternates ? BLOCK_INVERTS : 0));
}

static unsigned code_block(unsigned block, unsigned ones, bool *positive)
{
    unsigned bits = (*positive && block & BLOCK_INVERTS ? ~block : block) & ones;
    *positive ^= (block & BLOCK_UNBALANCED) != 0;
    return bits;
}

static uint16_t code_symbol(const symbol_coder *coder, unsigned symbol, bool *positive)
{
    bool control = (symbol & PANELSIM_K) != 0;
    unsigned x = symbol & 31;
    unsigned y = symbol >> 5 & 7;
    unsigned six = code_block(coder->sixes[control && x == 28 ? 32 : x], 0x3F, positive);
    /* The usual form of D.x.7 would make a run of five after these sixes. */
    bool long_run = y == 7 && six >> 4 == (*positive ? 0 : 3);
    unsigned four = code_block(coder->fours[control || long_run ? 8 + y : y], 0xF, positive);
    return (uint16_t)(six | four << 6);
}

static void describe_blocks(symbol_coder *coder)
{
    for (int x = 0; x < 32; x++) {
        coder->sixes[x] = describe_block(data_sixes[x], x == 7);
    }
    coder->sixes[32] = describe_block("001111", false);
    for (int y = 0; y < 8; y++) {
        coder->fours[y] = describe_block(data_fours[y], y == 3);
        coder->fours[8 + y] = describe_block(control_fours[y], true);
    }
}

void symbol_coder_init(symbol_coder *coder)
{
    describe_blocks(coder);
    for (unsigned symbol = 0; symbol < POSITIVE; symbol++) {
        bool positive = true;
        coder->codes[symbol | POSITIVE] = code_symbol(coder, symbol, &positive);
        positive = false;
        coder->codes[symbol] = code_symbol(coder, symbol, &positive);
        coder->flips[symbol] = positive ? POSITIVE : 0;
    }
    unsigned state = SEED_STANDARD;
    for (size_t phase = 0; phase < SCRAMBLER_PERIOD; phase++) {
        if (state == SEED_ASSR) {
            coder->assr_phase = phase;
        }
        unsigned mask = 0;
        for (int bit = 0; bit < 8; bit++) {
            unsigned output = state >> 15;
            mask |= output << bit;
            state = (state << 1 & 0xFFFF) ^ output * 0x0039;
        }
        coder->masks[phase] = (uint8_t)mask;
    }
}

size_t symbol_coder_phase(const symbol_coder *coder, int seed)
{
    return seed == SEED_ASSR ? coder->assr_phase : 0;
}

VECTORISED static void apply_masks(uint16_t *restrict symbols, const uint8_t *restrict masks,
                                   size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint16_t data_bits = (uint16_t)((symbols[i] >> 8) - 1);
        symbols[i] ^= (uint16_t)(masks[i] & data_bits);
    }
}

void symbol_coder_scramble(const symbol_coder *coder, size_t phase, uint16_t *symbols, size_t count)
{
    while (count > 0) {
        size_t run = SCRAMBLER_PERIOD - phase < count ? SCRAMBLER_PERIOD - phase : count;
        apply_masks(symbols, coder->masks + phase, run);
        symbols += run;
        count -= run;
        phase = 0;
    }
}

void symbol_coder_encode(const symbol_coder *coder, bool *positive, uint16_t *symbols, size_t count)
{
    size_t done = symbol_coder_encode_wide(coder, positive, symbols, count);
    size_t disparity = *positive ? POSITIVE : 0;
#pragma GCC unroll 8
    for (size_t i = done; i < count; i++) {
        size_t symbol = symbols[i];
        size_t flip = coder->flips[symbol];
        symbols[i] = coder->codes[symbol | disparity];
        disparity ^= flip;
    }
    *positive = disparity != 0;
}
