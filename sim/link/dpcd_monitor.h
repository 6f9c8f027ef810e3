/* The rules on what a source writes to the DPCD, and on when it reads the link's status. */
#ifndef LINK_DPCD_MONITOR_H
#define LINK_DPCD_MONITOR_H

#include "link/context.h"

enum {
    DPCD_RULE_WRITE,
    DPCD_RULE_CAPABILITY,
    DPCD_RULE_VALUE,
    DPCD_RULE_BACKLIGHT,
    DPCD_RULE_TRAINING_WAIT,
    DPCD_RULE_COUNT
};

/* What the source has done since the DPCD's reset. A driver's log has no RTL to ask. */
typedef struct dpcd_writes {
    uint8_t drive[4];               /* 103 to 106 */
    uint8_t bandwidth, training;    /* 100 and 102 */
    bool ignores_msa_timing;        /* 107 bit 7, on a panel that offers that */
    bool selects_rate;              /* 115 was written, */
    bool selected_last;             /* after 100, */
    uint8_t rate_entry;             /* with this */
    uint8_t power;                  /* 600 */
    uint8_t light_mode;             /* 721 */
    bool has_light_mode;            /* it was written */
    bool has_used_level;            /* 721 has selected it */
    uint16_t brightness;            /* 722 and 723 */
    uint8_t pwm_bits;               /* 724 */
    panelsim_time training_changed; /* 102 to 106; 0 once the status has been read since */
    panelsim_time status_read;      /* 202 to 204, when the last such request ended */
    panelsim_time unused_level_at;  /* 722 was written while 721 ignores it; else 0 */
} dpcd_writes;

typedef struct dpcd_monitor {
    link_context *context;
    rule *rules[DPCD_RULE_COUNT];
    uint64_t named[DPCD_RULE_COUNT]; /* the kinds of breach that each rule's message has */
    dpcd_writes written;

    bool from_log;         /* which may have begun after some writes */
    bool knows_dump_alone; /* what the spec's dump lacks is unknown of the panel in the log */
    int line;              /* of the log; 0 for none */
} dpcd_monitor;

/* A native request that the panel has served. */
typedef struct dpcd_access {
    uint32_t address;
    const uint8_t *data; /* of a write */
    int size;
    panelsim_time began, ended;
} dpcd_access;

void dpcd_monitor_init(dpcd_monitor *monitor, link_context *context);
void dpcd_monitor_write(dpcd_monitor *monitor, const dpcd_access *access);
void dpcd_monitor_read(dpcd_monitor *monitor, const dpcd_access *access);
/* Whether a write can be judged by this capability byte. */
bool dpcd_monitor_knows(const dpcd_monitor *monitor, uint32_t address);
bool dpcd_monitor_rate_is_by_table(const dpcd_monitor *monitor);
/* The rate that the source has chosen, coded as in DPCD 100; 0 for none. */
unsigned dpcd_monitor_rate(const dpcd_monitor *monitor);
/* Adds why the panel cannot take this rate, in lower case. False if it can. */
bool dpcd_monitor_explain_rate(const dpcd_monitor *monitor, unsigned rate, bool by_table,
                               char *text, size_t size);
/* The source will write no more. */
void dpcd_monitor_conclude(dpcd_monitor *monitor);

#endif
