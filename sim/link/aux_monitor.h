/* The `aux.*` rules and the log of the AUX channel, from what the RTL receives and answers. */
#ifndef LINK_AUX_MONITOR_H
#define LINK_AUX_MONITOR_H

#include "link/aux_burst.h"
#include "link/dpcd_monitor.h"

enum {
    AUX_READY,
    AUX_PREAMBLE,
    AUX_BIT_RATE,
    AUX_FRAMING,
    AUX_REQUEST,
    AUX_COLLISION,
    AUX_RETRY,
    AUX_I2C_STOP,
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
    aux_message missed;   /* likewise, the one that came while the panel was waking */
    int defers;
    panelsim_time deferred_at, missed_at;
    panelsim_time last_rise, request_began, request_time, request_ended;
    panelsim_time i2c_open_since; /* 0 while no I2C transaction is open */
    int64_t requests;
    bool replying;
    bool waking;    /* DPCD 600 has left 02, and AUX does not answer yet */
    bool lost_rate; /* a write of the link rate was missed, and not repeated */
    bool spiked;    /* HPD has been high since power-on, but the panel has not been ready */
    aux_burst burst;
    const char *unreadable; /* what AUX has carried in place of requests since the last, or NULL */
    dpcd_monitor dpcd;
} aux_monitor;

void aux_monitor_init(aux_monitor *monitor, link_context *context);
/* The source changes the line's level. Works with VDD off too. */
void aux_monitor_edge(aux_monitor *monitor, panelsim_time time, bool level);
/* For a half bit of so many seconds, which is out of limits. */
void aux_monitor_flag_half_bit(aux_monitor *monitor, panelsim_time time, double half);
/* Now and then. */
void aux_monitor_poll(aux_monitor *monitor);
/* The last request was so recent that the source may mean to go on. */
bool aux_monitor_in_use(const aux_monitor *monitor);
/* After each cycle of the side clock. */
void aux_monitor_step(aux_monitor *monitor);
/* VDD has gone or the run is over. */
void aux_monitor_conclude(aux_monitor *monitor);
/* The panel is unplugged, and has forgotten all that was under way. */
void aux_monitor_reset(aux_monitor *monitor);

#endif
