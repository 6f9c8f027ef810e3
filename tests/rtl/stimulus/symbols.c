#include "rtl/stimulus/symbols.h"

/* abcdei and fghj, for a negative and a positive running disparity. */
static const char *const six[33][2] = {
    {"100111", "011000"}, {"011101", "100010"}, {"101101", "010010"}, {"110001", "110001"},
    {"110101", "001010"}, {"101001", "101001"}, {"011001", "011001"}, {"111000", "000111"},
    {"111001", "000110"}, {"100101", "100101"}, {"010101", "010101"}, {"110100", "110100"},
    {"001101", "001101"}, {"101100", "101100"}, {"011100", "011100"}, {"010111", "101000"},
    {"011011", "100100"}, {"100011", "100011"}, {"010011", "010011"}, {"110010", "110010"},
    {"001011", "001011"}, {"101010", "101010"}, {"011010", "011010"}, {"111010", "000101"},
    {"110011", "001100"}, {"100110", "100110"}, {"010110", "010110"}, {"110110", "001001"},
    {"001110", "001110"}, {"101110", "010001"}, {"011110", "100001"}, {"101011", "010100"},
    {"001111", "110000"}};
static const char *const data_four[9][2] = {{"1011", "0100"}, {"1001", "1001"}, {"0101", "0101"},
                                            {"1100", "0011"}, {"1101", "0010"}, {"1010", "1010"},
                                            {"0110", "0110"}, {"1110", "0001"}, {"0111", "1000"}};
static const char *const control_four[8][2] = {{"1011", "0100"}, {"0110", "1001"}, {"1010", "0101"},
                                               {"1100", "0011"}, {"1101", "0010"}, {"0101", "1010"},
                                               {"1001", "0110"}, {"0111", "1000"}};
enum { SIX_OF_K28 = 32, FOUR_OF_A7 = 8 };

bool is_symbol(int symbol)
{
    return symbol < K || (symbol & 31) == 28 || symbol == BE || symbol == FS || symbol == FE ||
           symbol == SE;
}

static int send_block(const char *bits, bool *plus)
{
    int code = 0, balance = 0;
    for (int i = 0; bits[i]; i++) {
        code |= (bits[i] == '1') << i;
        balance += bits[i] == '1' ? 1 : -1;
    }
    *plus = balance ? balance > 0 : *plus;
    return code;
}

int encode(int symbol, bool *plus)
{
    int x = symbol & 31, y = symbol >> 5 & 7;
    int code = send_block(six[symbol & K && x == 28 ? SIX_OF_K28 : x][*plus], plus);
    if (symbol & K) {
        return code | send_block(control_four[y][*plus], plus) << 6;
    }
    bool alternate = *plus ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
    return code | send_block(data_four[y == 7 && alternate ? FOUR_OF_A7 : y][*plus], plus) << 6;
}

int next_mask(uint16_t *lfsr)
{
    int mask = 0;
    for (int bit = 0; bit < 8; bit++) {
        int out = *lfsr >> 15;
        mask |= out << bit;
        *lfsr = (uint16_t)(*lfsr << 1 ^ out * 0x39);
    }
    return mask;
}

uint16_t crc_step(uint16_t crc, uint8_t colour)
{
    for (int bit = 15; bit >= 0; bit--) {
        crc = (uint16_t)(crc << 1) ^ (crc >> 15 != (colour << 8 >> bit & 1) ? 0x8005 : 0);
    }
    return crc;
}

int training_symbol(int pattern, long index)
{
    if (pattern == 2) {
        index %= 10;
        return index >= 4 ? D10_2 : index % 2 ? 0xCB : BS;
    }
    if (pattern == 3) {
        index %= 34;
        return index < 4 || index == 12 || index == 13 ? BS : index < 12 ? D10_2 : 0x7E;
    }
    return D10_2;
}

int flags_of(int symbol)
{
    if (!(symbol & K)) {
        return 0;
    }
    return FLAG_CONTROL | (symbol == BS || symbol == SR ? FLAG_MARKER : 0) |
           (symbol == FS || symbol == FE ? 0 : FLAG_FRAMING) | (symbol == SR ? FLAG_RESEED : 0);
}

uint64_t data_word(const int symbols[WORD])
{
    uint64_t word = 0;
    for (int slot = 0; slot < WORD; slot++) {
        word |= (uint64_t)(symbols[slot] & 0xFF) << 8 * slot;
    }
    return word;
}

uint64_t flags_word(const int symbols[WORD])
{
    uint64_t word = 0;
    for (int slot = 0; slot < WORD; slot++) {
        word |= (uint64_t)flags_of(symbols[slot]) << 8 * slot;
    }
    return word;
}
