#include "sender/edp_packet.h"

#include <string.h>

#include "sender/symbol_coder.h"

enum { HEADER_BYTES = 4, PAYLOAD_STEP = 16, WORD_BYTES = 4 };

/* One byte of the header or four of the payload, and then their parity. */
typedef struct code_word {
    uint8_t bytes[WORD_BYTES + 1];
    size_t size;
} code_word;

/* In GF(16), with x^4 + x + 1. */
static unsigned doubled(unsigned nibble)
{
    return nibble << 1 ^ (nibble & 8 ? 0x13 : 0);
}

/* The remainder by x^2 + 3x + 2, of the nibbles in byte order and low nibble first. */
static code_word with_parity(const uint8_t *bytes, size_t size)
{
    unsigned low = 0;
    unsigned high = 0;
    for (size_t i = 0; i < 2 * size; i++) {
        unsigned feedback = ((unsigned)bytes[i / 2] >> i % 2 * 4 & 0xFU) ^ low;
        low = high ^ doubled(feedback) ^ feedback;
        high = doubled(feedback);
    }
    code_word word = {.size = size + 1};
    memcpy(word.bytes, bytes, size);
    word.bytes[size] = (uint8_t)(high << 4 | low);
    return word;
}

static size_t payload_words(const panelsim_secondary_packet *packet)
{
    return (packet->size > PAYLOAD_STEP ? 2 : 1) * (size_t)(PAYLOAD_STEP / WORD_BYTES);
}

size_t edp_packet_words(const panelsim_secondary_packet *packet, int lane_count)
{
    return 2 + ((size_t)2 * HEADER_BYTES + payload_words(packet) * (WORD_BYTES + 1)) /
                   (size_t)lane_count;
}

/* Two words exchange nibbles, so that one bad symbol costs each only one. `next` is where the
 * lane, or each of the two lanes, goes on. */
static void write_pair(const code_word *a, const code_word *b, bool one_lane, uint16_t **next)
{
    for (size_t i = 0; i < a->size; i++) {
        unsigned a_low = a->bytes[i] & 0xFU, a_high = a->bytes[i] >> 4;
        unsigned b_low = b->bytes[i] & 0xFU, b_high = b->bytes[i] >> 4;
        if (one_lane) {
            next[0][i] = (uint16_t)(b_low << 4 | a_low);
            next[0][a->size + i] = (uint16_t)(a_high << 4 | b_high);
        } else {
            *next[0]++ = (uint16_t)(b_high << 4 | a_low);
            *next[1]++ = (uint16_t)(a_high << 4 | b_low);
        }
    }
    next[0] += one_lane ? 2 * a->size : 0;
}

void edp_packet_write(const panelsim_secondary_packet *packet, int lane_count,
                      uint16_t *const *lanes, size_t at)
{
    uint8_t payload[sizeof packet->payload] = {0};
    memcpy(payload, packet->payload, packet->size);
    code_word words[HEADER_BYTES + sizeof payload / WORD_BYTES];
    size_t count = 0;
    for (size_t i = 0; i < HEADER_BYTES; i++) {
        words[count++] = with_parity(&packet->header[i], 1);
    }
    for (size_t i = 0; i < payload_words(packet); i++) {
        words[count++] = with_parity(&payload[i * WORD_BYTES], WORD_BYTES);
    }
    for (int lane = 0; lane < lane_count; lane++) {
        lanes[lane][at] = SYMBOL_SS;
        lanes[lane][at + edp_packet_words(packet, lane_count) - 1] = SYMBOL_SE;
    }
    uint16_t *next[4];
    for (int lane = 0; lane < 4; lane++) {
        next[lane] = lanes[lane % lane_count] + at + 1;
    }
    for (size_t i = 0; i < count; i += 2) {
        write_pair(&words[i], &words[i + 1], lane_count == 1, next + (lane_count == 4 ? i % 4 : 0));
    }
}
