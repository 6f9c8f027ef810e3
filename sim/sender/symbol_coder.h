/* The last two steps of a DisplayPort lane: the scrambler and the 8b/10b code. */
#ifndef SENDER_SYMBOL_CODER_H
#define SENDER_SYMBOL_CODER_H

#include "panelsim/panel.h"

/* A symbol is a byte, with PANELSIM_K on the control symbols. */
enum {
    SYMBOL_BS = PANELSIM_K | 0xBC,
    SYMBOL_BE = PANELSIM_K | 0xFB,
    SYMBOL_FS = PANELSIM_K | 0xFE,
    SYMBOL_FE = PANELSIM_K | 0xF7,
    SYMBOL_SS = PANELSIM_K | 0x5C,
    SYMBOL_SE = PANELSIM_K | 0xFD,
    SYMBOL_SR = PANELSIM_K | 0x1C,
    SYMBOL_BF = PANELSIM_K | 0x7C
};

enum { SCRAMBLER_PERIOD = 65535, SEED_STANDARD = 0xFFFF, SEED_ASSR = 0xFFFE };

/* Beside the bits of a sub-block at negative disparity. */
enum { BLOCK_UNBALANCED = 0x40, BLOCK_INVERTS = 0x80 };

typedef struct symbol_coder {
    uint8_t sixes[33];               /* D.0 to D.31, then K.28 */
    uint8_t fours[16];               /* D.x.0 to D.x.7, then K.x.0 to K.x.7 */
    uint16_t codes[2 * 512];         /* by symbol, plus 512 at positive disparity */
    uint16_t flips[512];             /* 512 for a symbol that turns the disparity */
    uint8_t masks[SCRAMBLER_PERIOD]; /* by symbols since the standard seed was loaded */
    size_t assr_phase;               /* where in them the other seed starts */
} symbol_coder;

void symbol_coder_init(symbol_coder *coder);

/* The scrambler's phase just after an SR. */
size_t symbol_coder_phase(const symbol_coder *coder, int seed);

/* Masks the data symbols in place, from `phase` on. */
void symbol_coder_scramble(const symbol_coder *coder, size_t phase, uint16_t *symbols,
                           size_t count);

/* Turns symbols into ten-bit codes in place, and updates the lane's running disparity. */
void symbol_coder_encode(const symbol_coder *coder, bool *positive, uint16_t *symbols,
                         size_t count);

/* The same with vector instructions, for as many of the first symbols as it returns: none on a
 * processor without them. */
size_t symbol_coder_encode_wide(const symbol_coder *coder, bool *positive, uint16_t *symbols,
                                size_t count);

#endif
