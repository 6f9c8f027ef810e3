/* The `ddc.*` rules and the log of the DDC bus, from what the RTL's I2C slave reports. */
#ifndef LINK_DDC_MONITOR_H
#define LINK_DDC_MONITOR_H

#include "link/ddc_timing.h"
#include "link/receiver.h"

enum { DDC_CLOCK, DDC_FRAMING, DDC_WRITE, DDC_RULE_COUNT };

typedef struct ddc_monitor {
    link_context *context;
    rule *rules[DDC_RULE_COUNT];
    bool open;
    panelsim_time started;
    ddc_timing bus;
    int count; /* bytes since the START, the address among them */
    bool acked;
    uint8_t bytes[17];
} ddc_monitor;

void ddc_monitor_init(ddc_monitor *monitor, link_context *context);
/* After each cycle of the side clock. */
void ddc_monitor_step(ddc_monitor *monitor);

#endif
