/* The bridge chip that a board would put between parallel video and an eDP panel. Each frame's MSA
 * needs its size and period, so the bridge keeps a frame until the next begins, and keeps the
 * panel's time back meanwhile. The lines then reach the panel at the times at which they came. */
#ifndef SAMPLER_EDP_BRIDGE_H
#define SAMPLER_EDP_BRIDGE_H

#include "panelsim/sampler.h"
#include "sampler/outbox.h"

typedef struct edp_bridge edp_bridge;

/* Tells the panel of the stand-in. NULL when out of memory. */
edp_bridge *bridge_open(outbox *box, const panelsim_hookup *hookup);
void bridge_close(edp_bridge *bridge);

/* Pixels that follow each other without a gap. The first begins at `start`. */
void bridge_add(edp_bridge *bridge, const uint64_t *samples, size_t count, panelsim_time start);
/* Where the next word begins at the earliest, if no pixel is still to come before `next`. */
panelsim_time bridge_horizon(edp_bridge *bridge, panelsim_time next);
/* The input is over. */
void bridge_finish(edp_bridge *bridge, panelsim_time end);

#endif
