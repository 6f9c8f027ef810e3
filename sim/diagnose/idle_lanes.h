/* The rule `lvds.lanes`: a data lane that is not connected, or that never changes in a picture
 * where it should. */
#ifndef DIAGNOSE_IDLE_LANES_H
#define DIAGNOSE_IDLE_LANES_H

#include "diagnose/slots.h"
#include "rules/ledger.h"

/* The pixels of one link, over the whole run. */
typedef struct link_activity {
    uint32_t ones, zeros; /* colour bits that have been seen at that level */
    uint32_t full, empty; /* 0xFF for each colour whose low six bits have been all ones, or zeros */
} link_activity;

typedef struct idle_lanes {
    rule *entry;
    const panelsim_info *info;
    uint32_t lane_bits[DATA_LANES];
    link_activity links[2];
    panelsim_time suspected; /* the frame in which every pixel bore out a suspicion; -1 for none */
} idle_lanes;

void idle_lanes_init(idle_lanes *self, rule_ledger *ledger, const panelsim_info *info);
/* Bit n of `connected` is lane n. False, with a warning, if one that the panel needs is missing. */
bool idle_lanes_check_connected(idle_lanes *self, const panelsim_frame *frame, unsigned connected);
void idle_lanes_take_frame(idle_lanes *self, const panelsim_frame *frame);
/* Only now is a lane known never to have changed: a picture may fade in. */
void idle_lanes_conclude(idle_lanes *self);

#endif
