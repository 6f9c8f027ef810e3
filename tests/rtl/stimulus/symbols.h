/* DisplayPort's symbols, written out for these tests alone: nothing here comes from the RTL or from
 * the reference source. A symbol is its byte, plus K if it is a control symbol. */
#ifndef RTL_STIMULUS_SYMBOLS_H
#define RTL_STIMULUS_SYMBOLS_H

#include "rtl/bench/bench.h"

enum { K = 0x100, SYMBOLS = 0x200, WORD = 8, LANES = 4 };
enum { BS = 0x1BC, BE = 0x1FB, FS = 0x1FE, FE = 0x1F7, SS = 0x15C, SE = 0x1FD };
enum { SR = 0x11C, BF = 0x17C, CP = 0x13C, K28_7 = 0x1FC, D10_2 = 0x4A };

/* The bits of a symbol's flags that do not depend on its coding. */
enum { FLAG_CONTROL = 0x01, FLAG_MARKER = 0x20, FLAG_FRAMING = 0x40, FLAG_RESEED = 0x80 };

/* The bits of a beat's marks. */
enum { FRAME_END = 1, ABORT = 2, TICK = 4, FRAME_START = 8, USABLE = 16 };
enum { LINE_START = 32, LINE_END = 64, FIRST_LINE = FRAME_START | USABLE | LINE_START };

bool is_symbol(int symbol);
/* The ten-bit code, bit a lowest. `plus` is the running disparity. */
int encode(int symbol, bool *plus);
/* Eight steps of the scrambler. */
int next_mask(uint16_t *lfsr);
/* The frame CRC after one more colour, a bit at a time. */
uint16_t crc_step(uint16_t crc, uint8_t colour);
/* Of TPS1, TPS2 or TPS3. */
int training_symbol(int pattern, long index);

int flags_of(int symbol);
uint64_t data_word(const int symbols[WORD]);
uint64_t flags_word(const int symbols[WORD]);

#endif
