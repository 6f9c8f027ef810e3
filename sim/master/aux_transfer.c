/* One AUX transaction: Manchester out, then the reply's edges read back. */
#include <math.h>
#include <string.h>

#include "master/wait.h"

enum {
    REPLY_BYTES_MAX = PANELSIM_AUX_DATA_MAX + 1,
    EDGES_MAX = 512, /* a longest reply has under 350 */
    MARK_HALVES = 4, /* each level of the sync and stop marks */
    SYNC_ZEROS_MIN = 4
};

/* A reply holds no level for more than five half bits, or 3 us. */
#define SILENCE (6 * PANELSIM_US)

typedef struct aux_sender {
    const panelsim_master *master;
    panelsim_time time, half_bit;
    bool level;
} aux_sender;

/* Edges alternate, and the first rises. */
typedef struct aux_listener {
    panelsim_time edges[EDGES_MAX];
    size_t count;
} aux_listener;

static void send_level(aux_sender *out, bool level, int halves)
{
    if (level != out->level) {
        master_drive(out->master, out->time, PANELSIM_PIN_AUX, level);
        out->level = level;
    }
    out->time += halves * out->half_bit;
}

static void send_bit(aux_sender *out, bool bit)
{
    send_level(out, bit, 1);
    send_level(out, !bit, 1);
}

static void send_mark(aux_sender *out)
{
    send_level(out, true, MARK_HALVES);
    send_level(out, false, MARK_HALVES);
}

/* Returns when the stop ended. */
static panelsim_time send_request(const panelsim_master *master, const uint8_t *bytes, size_t size)
{
    aux_sender out = {master, panelsim_now(master->panel),
                      master->aux_half_bit > 0 ? master->aux_half_bit : 500 * PANELSIM_NS, false};
    master_drive(master, out.time, PANELSIM_PIN_AUX_OE, true);
    for (int zeros = master->aux_preamble > 0 ? master->aux_preamble : 32; zeros > 0; zeros--) {
        send_bit(&out, false);
    }
    send_mark(&out);
    for (size_t i = 0; i < size * 8; i++) {
        send_bit(&out, (bytes[i / 8] << i % 8 & 0x80) != 0);
    }
    send_mark(&out);
    master_drive(master, out.time, PANELSIM_PIN_AUX_OE, false);
    return out.time;
}

static void hear(void *context, panelsim_time time, panelsim_pin pin, bool level)
{
    aux_listener *in = context;
    if (pin == PANELSIM_PIN_AUX_IN && in->count < EDGES_MAX && level == (in->count % 2 == 0)) {
        in->edges[in->count++] = time;
    }
}

static void await_reply(const panelsim_master *master, const aux_listener *in,
                        panelsim_time deadline)
{
    panelsim_time now = panelsim_now(master->panel);
    while (in->count < EDGES_MAX && !panelsim_stopped(master->panel)) {
        panelsim_time end = in->count ? in->edges[in->count - 1] + SILENCE : deadline;
        if (now >= end) {
            return;
        }
        now = in->count || end < now + SILENCE ? end : now + SILENCE;
        master_wait_until(master, now);
    }
}

/* Turns the edges into one level for each half bit, at the rate of the preamble. */
static size_t sample_halves(const aux_listener *in, bool *halves, size_t capacity)
{
    size_t measured = (size_t)SYNC_ZEROS_MIN * 2;
    if (in->count <= measured) {
        return 0;
    }
    /* The first pulse is left out: a driver that is just turning on may stretch it. */
    double half_bit = (double)(in->edges[measured] - in->edges[2]) / (double)(measured - 2);
    size_t count = 0;
    for (size_t i = 2; i < in->count && half_bit > 0; i++) {
        long length = i + 1 < in->count
                          ? lround((double)(in->edges[i + 1] - in->edges[i]) / half_bit)
                          : MARK_HALVES;
        for (; length > 0 && count < capacity; length--) {
            halves[count++] = i % 2 == 0;
        }
    }
    return count;
}

static bool is_mark(const bool *halves, size_t at, size_t count)
{
    for (size_t i = 0; i < (size_t)2 * MARK_HALVES; i++) {
        if (at + i >= count || halves[at + i] != (i < MARK_HALVES)) {
            return false;
        }
    }
    return true;
}

/* Returns the number of bytes, or 0 if the edges are no message. */
static size_t decode_reply(const aux_listener *in, uint8_t bytes[REPLY_BYTES_MAX])
{
    bool halves[EDGES_MAX];
    size_t count = sample_halves(in, halves, EDGES_MAX);
    size_t at = 0;
    while (at < count && !is_mark(halves, at, count)) {
        at++;
    }
    size_t bits = 0;
    for (at += (size_t)2 * MARK_HALVES; !is_mark(halves, at, count); at += 2, bits++) {
        if (at + 1 >= count || halves[at] == halves[at + 1] || bits / 8 == REPLY_BYTES_MAX) {
            return 0;
        }
        bytes[bits / 8] = (uint8_t)((bits % 8 ? bytes[bits / 8] << 1 : 0) | halves[at]);
    }
    return bits % 8 == 0 ? bits / 8 : 0;
}

static panelsim_aux_status status_of(uint8_t first_byte)
{
    switch (first_byte) {
    case PANELSIM_AUX_ACK:
    case PANELSIM_AUX_NACK:
    case PANELSIM_AUX_DEFER:
    case PANELSIM_AUX_I2C_NACK:
    case PANELSIM_AUX_I2C_DEFER:
        return (panelsim_aux_status)first_byte;
    default:
        return PANELSIM_AUX_GARBLED;
    }
}

panelsim_aux_reply panelsim_aux_exchange(const panelsim_master *master, const uint8_t *request,
                                         size_t request_size,
                                         uint8_t reply[PANELSIM_AUX_DATA_MAX + 1])
{
    aux_listener in = {.count = 0};
    panelsim_observer observer = {.context = &in, .on_output = hear};
    if (master_link(master) != PANELSIM_EDP || !panelsim_observe(master->panel, &observer)) {
        return (panelsim_aux_reply){PANELSIM_AUX_INVALID, 0};
    }
    panelsim_time stop = send_request(master, request, request_size);
    in.count = 0; /* a receiver is deaf while its own side drives */
    await_reply(master, &in,
                stop + (master->aux_timeout > 0 ? master->aux_timeout : 400 * PANELSIM_US));
    panelsim_unobserve(master->panel, &in);
    if (in.count == 0) {
        return (panelsim_aux_reply){PANELSIM_AUX_TIMEOUT, 0};
    }
    size_t size = decode_reply(&in, reply);
    return (panelsim_aux_reply){size ? status_of(reply[0]) : PANELSIM_AUX_GARBLED, size};
}

panelsim_aux_reply panelsim_aux_transfer(const panelsim_master *master, int command,
                                         uint32_t address, uint8_t *data, size_t size)
{
    if (command < 0 || command > 0xF || address > 0xFFFFF || size > PANELSIM_AUX_DATA_MAX) {
        return (panelsim_aux_reply){PANELSIM_AUX_INVALID, 0};
    }
    uint8_t request[4 + PANELSIM_AUX_DATA_MAX] = {(uint8_t)((uint32_t)command << 4 | address >> 16),
                                                  (uint8_t)(address >> 8), (uint8_t)address,
                                                  (uint8_t)(size - 1)};
    size_t request_size = size ? 4 : 3;
    if ((command & 3) == PANELSIM_AUX_I2C_WRITE && size) {
        memcpy(request + 4, data, size);
        request_size += size;
    }
    uint8_t bytes[REPLY_BYTES_MAX] = {0};
    panelsim_aux_reply reply = panelsim_aux_exchange(master, request, request_size, bytes);
    if (reply.status < 0) {
        return (panelsim_aux_reply){reply.status, 0};
    }
    size_t extra = reply.size - 1;
    if ((command & 3) != PANELSIM_AUX_I2C_READ) {
        reply.size = extra ? bytes[1] : reply.status == PANELSIM_AUX_ACK ? size : 0;
    } else if (extra > size) {
        reply = (panelsim_aux_reply){PANELSIM_AUX_GARBLED, 0};
    } else if ((reply.size = extra) > 0) {
        memcpy(data, bytes + 1, extra);
    }
    return reply;
}
