/* The kinds of mistake that move or spoil several bits of every pixel. */
#ifndef DIAGNOSE_SLIPS_H
#define DIAGNOSE_SLIPS_H

#include "diagnose/finding.h"
#include "diagnose/theory.h"

/* A pixel on its way: as colour bits, or in the slots of the LVDS lanes. */
typedef struct transit {
    const frame_evidence *evidence;
    origin colour[COLOUR_BITS];
    panelsim_mapping mapping;
    origin wire[DATA_LANES][SLOTS];
} transit;

typedef struct slip_kind {
    int choices;
    /* `after` starts as a copy of `before`. False if this link has no such choice. */
    bool (*act)(const transit *before, int choice, transit *after);
    /* Adds a clause to the cause, and any remedy. */
    void (*tell)(const frame_evidence *evidence, int choice, cause_finding *finding);
} slip_kind;

enum { COLOUR_SLIP_KINDS = 6, LANE_SLIP_KINDS = 7 };

/* Each in the order in which they act. The first of the lanes' chooses the mapping. The last of the
 * colours' is the delays, the only kind of which two are not the same as one. */
extern const slip_kind colour_slips[COLOUR_SLIP_KINDS], lane_slips[LANE_SLIP_KINDS];

/* "one pixel late", up to two either way. */
const char *delay_name(int pixels);

#endif
