/* The edges on AUX between two pauses. The RTL reports only what begins like a request, so the
 * edges are timed here to say what is wrong with the rest. */
#ifndef LINK_AUX_BURST_H
#define LINK_AUX_BURST_H

#include "panelsim/base.h"

/* No level within a message lasts this long. */
#define AUX_BETWEEN_MESSAGES (8 * PANELSIM_US)

typedef enum aux_burst_fault {
    BURST_TOO_SHORT, /* a glitch, which is no fault */
    BURST_INVERTED,
    BURST_BIT_RATE,
    BURST_SYNC_REVERSED,
    BURST_SHAPELESS
} aux_burst_fault;

typedef struct aux_burst {
    panelsim_time began, last_edge;
    int edges;
    int halves;             /* of the preamble: equal levels in a row */
    panelsim_time preamble; /* their length in all */
    panelsim_time sync[2];  /* the two levels after those, or 0 */
    bool sync_begins_high;
    bool accounted_for; /* it was read as a request, or has been judged */
} aux_burst;

/* `level` is the new one. */
void aux_burst_add_edge(aux_burst *burst, panelsim_time time, bool level);
/* In seconds; 0 with no preamble. */
double aux_burst_half_bit(const aux_burst *burst);
/* Why the RTL found no request in it. */
aux_burst_fault aux_burst_find_fault(const aux_burst *burst);

#endif
