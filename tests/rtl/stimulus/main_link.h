/* A DisplayPort transmitter for small frames, and the wire from it to a module's lanes_i. */
#ifndef RTL_STIMULUS_MAIN_LINK_H
#define RTL_STIMULUS_MAIN_LINK_H

#include "rtl/stimulus/screen.h"
#include "rtl/stimulus/symbols.h"

enum { BLANK_LINES = 3, MSA_BYTES = 36 };

typedef struct main_link {
    int lanes, bpc, width, height;
    bool enhanced;
    uint16_t seed; /* 0: not scrambled */
    int unit_data; /* pixel bytes in a transfer unit of 32 */
    /* Takes a word of every lane. NULL: they go by the wire. */
    void (*deliver)(int words[LANES][WORD]);

    /* The wire. */
    void (*after_clock)(void);
    int late_bits[LANES];
    unsigned inverted;
    bool uncoded;
    int bit_errors; /* one bit in so many; 0 for none */

    long symbols_sent;
    uint16_t lfsr;
    int words[LANES][WORD];
    bool plus[LANES], bits[LANES][1024];
} main_link;

/* One symbol time, scrambled: the same on every lane, or one symbol for each. */
void send_symbol(main_link *link, int symbol);
void send_symbols(main_link *link, const int symbols[LANES]);
void send_dummies(main_link *link, int count);
void send_training(main_link *link, int pattern, int symbols);
/* `kind` is BS or SR. */
void send_marker(main_link *link, int kind, int vbid);
/* An SR, and then BS, with the no-video flag. */
void send_idle(main_link *link, int markers);
void make_msa(const main_link *link, uint8_t msa[MSA_BYTES]);
void send_msa(main_link *link, const uint8_t msa[MSA_BYTES]);
/* The blank lines, with an SR, the MSA and a secondary packet, and then test_pixel()'s picture. */
void send_frame(main_link *link, int picture);
/* Symbols from one of its markers to the next. */
int line_symbols(const main_link *link);

#endif
