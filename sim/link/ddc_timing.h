/* The rules `ddc.timing` and `ddc.spikes`, from the times of the edges on SCL and SDA. */
#ifndef LINK_DDC_TIMING_H
#define LINK_DDC_TIMING_H

#include "link/context.h"

enum { DDC_SCL, DDC_SDA, DDC_LINES };

typedef struct ddc_edge {
    int line;
    bool level;
    panelsim_time time;
} ddc_edge;

typedef struct ddc_timing {
    const link_context *context;
    rule *timing, *spikes;
    /* Edges that may yet turn out to begin a spike, the earliest first; one a line at most. */
    size_t pending_count;
    ddc_edge pending[DDC_LINES];

    bool scl, in_transfer;
    /* Each is -1 if there is none to measure from. */
    panelsim_time scl_edge, data_edge, start, stop;
    int rises; /* of SCL; the caller clears this */
    panelsim_time first_rise, last_rise;
} ddc_timing;

void ddc_timing_init(ddc_timing *bus, const link_context *context);
void ddc_timing_take_edge(ddc_timing *bus, ddc_edge edge);
/* Judges the edges that by `time` have outlasted a spike. */
void ddc_timing_advance(ddc_timing *bus, panelsim_time time);

#endif
