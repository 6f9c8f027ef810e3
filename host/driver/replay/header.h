/* The declarations at the head of a VCD file. Those of an FST file are read in this form too. */
#ifndef REPLAY_HEADER_H
#define REPLAY_HEADER_H

#include "replay/tokens.h"
#include "wiring/wiring.h"

#define HEADER_DEPTH_MAX 256
#define HEADER_NAME_MAX 4096
#define HEADER_SIGNALS_MAX (1 << 22)

/* Nets are numbered from 1, in the order in which their identifier codes first appear. */
typedef struct header {
    wiring_signal *signals;
    size_t signal_count;
    char **codes; /* of net n at n - 1 */
    size_t net_count;
    uint32_t *table; /* nets, hashed by code */
    size_t table_size;
    uint32_t short_codes[256];
    double timescale;   /* seconds; 0 if the file gives none */
    double sample_rate; /* of a logic analyser that states it; else 0 */
} header;

/* `head` starts as zeros, and is to be freed even after a failure. */
bool header_read(header *head, token_stream *in, panelsim_error *error);
void header_free(header *head);

size_t header_look_up(const header *head, vcd_token code);

/* 0 for a code that was not declared. */
static inline size_t header_net(const header *head, vcd_token code)
{
    return code.length == 1 ? head->short_codes[(unsigned char)*code.text]
                            : header_look_up(head, code);
}

#endif
