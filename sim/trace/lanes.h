/* The lanes in a trace: words with their clock, and on LVDS also the bits on the wire. */
#ifndef TRACE_LANES_H
#define TRACE_LANES_H

#include "panelsim/panel.h"
#include "trace/timeline.h"

typedef struct traced_lanes {
    timeline *line;
    int width;
    signal_id clock;
    signal_id words[PANELSIM_LANES_MAX], bits[PANELSIM_LANES_MAX], skews[PANELSIM_LANES_MAX];
    bool serial;
} traced_lanes;

void traced_lanes_init(traced_lanes *lanes, timeline *line, const panelsim_info *info,
                       bool pins_only);
/* Shows the lanes as unknown, rather than quiet, until the detail begins. */
void traced_lanes_hide_lead_up(traced_lanes *lanes);
void traced_lanes_send(traced_lanes *lanes, const panelsim_batch *words);
void traced_lanes_skew(traced_lanes *lanes, panelsim_time time, int lane, panelsim_time skew);

#endif
