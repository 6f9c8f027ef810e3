/* Clock recovery for one-bit eDP lanes that come with no clock. One lane leads; the others share
 * its rate and each keep a phase of their own. */
#ifndef SAMPLER_CDR_H
#define SAMPLER_CDR_H

#include "sampler/outbox.h"
#include "sampler/wires.h"

#define CDR_EDGES 64

typedef struct cdr {
    outbox *box;
    unsigned levels;
    int lead;
    panelsim_time edges[CDR_EDGES]; /* of the leading lane, while unlocked */
    int edge_count;
    int led_by_others; /* changes since the leading lane's last */

    bool locked;
    double bit_time;
    panelsim_time edge; /* the leading lane's last */
    double phase;       /* the estimated edge, less that one */
    int position;       /* of that edge; bits count from the start of the open word */
    panelsim_time word_start;
    int misfits;    /* grows with edges far from the grid, and shrinks with the rest */
    int long_edges; /* in a row that were more than a bit apart */
    struct {
        uint64_t bits;
        int count;
        double phase; /* in bits */
    } lanes[EDP_LANES];
} cdr;

/* Bit n of `levels` is lane n. */
void cdr_change(cdr *clock, panelsim_time time, unsigned levels);
/* No word that is still to come begins before the result. */
panelsim_time cdr_horizon(cdr *clock, panelsim_time now);

#endif
