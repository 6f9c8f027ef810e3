/* The source's end of AUX and of I2C, on a module's pins. Bytes are written as text: "90 00 00 0F".
 */
#ifndef RTL_STIMULUS_SIDE_CHANNEL_H
#define RTL_STIMULUS_SIDE_CHANNEL_H

#include "rtl/bench/bench.h"

typedef struct aux_master {
    const char *to_sink, *from_sink;
    void (*cycle)(void); /* runs the sink for one clock */
    int half;            /* clocks in half a bit of a request */
    int zeros;
    int reply_half;
} aux_master;

/* Sends half bits, written with H and L. */
void aux_send_halves(const aux_master *master, const char *halves);
void aux_send_preamble(const aux_master *master);
void aux_send_bytes(const aux_master *master, const char *bytes);
void aux_send(const aux_master *master, const char *bytes);
/* A reply, which must be exactly in form, or "" if none begins. It lasts until the next call. */
const char *aux_listen(const aux_master *master);
const char *aux_exchange(const aux_master *master, const char *request);

#define expect_reply(master, request, reply) \
    same_text(aux_exchange(master, request), reply, request)
void same_text(const char *actual, const char *wanted, const char *what);
/* Adds " XX" to a text, or "XX" to an empty one. */
void append_byte(char *text, unsigned byte);

/* Sends a script of words between spaces, and returns what came back:
 *   S, P  START and STOP         XX      a byte; gives + for ACK or - for NACK
 *   0, 1  a lone bit             r+, r-  read a byte and ACK or NACK it; gives the byte */
const char *i2c_run(void (*cycle)(void), const char *script);

#endif
