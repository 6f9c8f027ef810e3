/* The declarations at the head of a VCD file. Those of FST and CSV take this form too. */
#ifndef REPLAY_HEADER_H
#define REPLAY_HEADER_H

#include "replay/tokens.h"
#include "wiring/wiring.h"

#define HEADER_DEPTH_MAX 256
#define HEADER_NAME_MAX 4096
#define HEADER_SIGNALS_MAX (1 << 22)

#define HEADER_CLOCK_NAME "replay_clock"

typedef enum tick_kind {
    TICKS_WHOLE,   /* of a VCD or FST file */
    TICKS_DECIMAL, /* a unit of time, of which there are fractions */
    TICKS_SAMPLES,
    TICKS_OF_ILA /* samples, each a cycle of one of the design's clocks */
} tick_kind;

/* Nets are numbered from 1, in the order in which their identifier codes first appear. */
typedef struct header {
    wiring_signal *signals;
    size_t signal_count;
    char **codes; /* of net n at n - 1 */
    size_t net_count;
    uint32_t *table; /* nets, hashed by code */
    size_t table_size;
    uint32_t short_codes[256];
    size_t legacy_line; /* the first with a name that is not UTF-8, or 0 */
    size_t window_net;  /* the signal that changes where an ILA's next window begins, or 0 */
    tick_kind ticks;
    double timescale;   /* seconds; 0 if the file gives none */
    double sample_rate; /* of a logic analyser that states it; else 0 */
} header;

/* `head` starts as zeros, and is to be freed even after a failure. */
bool header_read(header *head, token_stream *in, panelsim_error *error);
void header_free(header *head);

/* Adds a signal that has no identifier code, and returns its net. */
size_t header_declare(header *head, const char *name, size_t width, bool real, size_t line);
/* That of the range which ends the name, or 1. */
size_t header_width_in_name(const char *name);

/* Puts the clock that replay can supply after the last signal, without counting it. */
void header_append_clock(header *head);

static inline size_t header_clock_net(const header *head)
{
    return head->net_count + 1;
}

size_t header_look_up(const header *head, vcd_token code);

/* 0 for a code that was not declared. */
static inline size_t header_net(const header *head, vcd_token code)
{
    return code.length == 1 ? head->short_codes[(unsigned char)*code.text]
                            : header_look_up(head, code);
}

#endif
