/* The lanes in a trace: words with their clock, and on LVDS also the bits on the wire. Serial bits
 * are gathered into words; bytes stay bytes, with their K flags. */
#ifndef TRACE_LANES_H
#define TRACE_LANES_H

#include "panelsim/panel.h"
#include "trace/timeline.h"

typedef struct traced_lane {
    signal_id word, k, bit, skew;
    uint16_t gathered;
} traced_lane;

typedef struct traced_lanes {
    timeline *line;
    bool lvds, shows_bits;
    int count, width;
    signal_id clock;
    traced_lane lanes[PANELSIM_LANES_MAX];
    /* The first batch decides between words and bytes, so the file must wait for it. */
    bool declared, bytes;
    bool lost; /* a batch came in the other form */
    int gathered_bits;
    panelsim_time gathered_from, last_end;
} traced_lanes;

void traced_lanes_init(traced_lanes *lanes, timeline *line, const panelsim_info *info,
                       bool pins_only);
/* Does nothing the second time. */
void traced_lanes_declare(traced_lanes *lanes, bool bytes);
void traced_lanes_send(traced_lanes *lanes, const panelsim_batch *batch);
/* Shows the lanes as unknown from `time` on. */
void traced_lanes_end(traced_lanes *lanes, panelsim_time time);
void traced_lanes_skew(traced_lanes *lanes, panelsim_time time, int lane, panelsim_time skew);

#endif
