/* The `aux.*` rules and the log of the AUX channel, from what the RTL receives and answers. */
#ifndef LINK_AUX_MONITOR_H
#define LINK_AUX_MONITOR_H

#include "link/receiver.h"

enum {
    AUX_READY,
    AUX_PREAMBLE,
    AUX_BIT_RATE,
    AUX_FRAMING,
    AUX_REQUEST,
    AUX_COLLISION,
    AUX_RETRY,
    AUX_I2C_STOP,
    AUX_WRITE,
    AUX_RULE_COUNT
};

enum { AUX_MESSAGE_MAX = 24 };

typedef struct aux_message {
    uint8_t bytes[AUX_MESSAGE_MAX];
    int count; /* may exceed what is kept */
} aux_message;

typedef struct aux_monitor {
    link_context *context;
    rule *rules[AUX_RULE_COUNT];
    aux_message request, reply;
    aux_message deferred; /* the request last put off; count is 0 if there is none */
    int defers;
    panelsim_time deferred_at;
    panelsim_time last_rise, request_began, request_time;
    panelsim_time i2c_open_since; /* 0 while no I2C transaction is open */
    int64_t requests;
    bool replying;
    uint8_t drive[4]; /* DPCD 103 to 106, as the source wrote them */
} aux_monitor;

void aux_monitor_init(aux_monitor *monitor, link_context *context);
/* The source drives the line high. Works with VDD off too. */
void aux_monitor_rise(aux_monitor *monitor, panelsim_time time);
/* After each cycle of the side clock. */
void aux_monitor_step(aux_monitor *monitor);
void aux_monitor_conclude(aux_monitor *monitor);

#endif
