/* Serial LVDS: a PLL for each link, and their words side by side in one batch. */
#ifndef SAMPLER_SERIAL_LVDS_H
#define SAMPLER_SERIAL_LVDS_H

#include "sampler/pll.h"

typedef struct serial_lvds {
    outbox *box;
    pll links[2];
    int link_count;
    bool shared_clock; /* the second link has no clock lane of its own */
    int unpaired;      /* words in a row that the other link had no match for */
} serial_lvds;

/* Returns the lanes that it uses, a bit each. */
unsigned serial_lvds_init(serial_lvds *lvds, outbox *box, const panelsim_hookup *hookup);
/* Bit n of `levels` is lane n. The first gives the levels since before the run. */
void serial_lvds_start(serial_lvds *lvds, unsigned levels);
/* Each sample is a change. Returns how many it took, which is one or more: it stops when the outbox
 * is due. */
size_t serial_lvds_changes(serial_lvds *lvds, const uint64_t *samples, size_t count);
/* No word that is still to come begins before the result. */
panelsim_time serial_lvds_horizon(serial_lvds *lvds, panelsim_time now);
void serial_lvds_finish(serial_lvds *lvds, panelsim_time now);

#endif
