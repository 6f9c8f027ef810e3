/* Cuts batches into link clocks, in order with everything else that is due.
 *
 * Whatever is decided here goes by an entry's position in the stream, never by where a batch begins
 * or ends. This file alone says whether the lanes toggle. */
#ifndef PANEL_BATCHER_H
#define PANEL_BATCHER_H

#include "link/context.h"

typedef struct lane_batcher {
    unsigned present;
    size_t entries_per_clock;
    size_t held_count; /* entries that do not yet fill a clock */
    uint16_t held[PANELSIM_LANES_MAX][CLOCK_ENTRIES_MAX];

    panelsim_time steady_since; /* the entries have been evenly spaced from here, */
    int64_t steady_entries;     /* and there are this many */
    panelsim_time rate_since;
    size_t rate_entries;
    size_t low_entries; /* in a row, up to the last that was run */
} lane_batcher;

void batcher_send(panelsim_panel *panel, const panelsim_batch *batch);

/* When lanes that get no further batch will count as quiet, or PANELSIM_NEVER. */
panelsim_time batcher_quiet_due(const lane_status *lanes);
/* Lets what is in the RTL's pipeline out, and the receiver lose its lock. */
void batcher_drain(panelsim_panel *panel);

#endif
