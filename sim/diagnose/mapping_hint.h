/* The rule `pixel.mapping`: a wrong LVDS mapping, where the picture alone shows it. */
#ifndef DIAGNOSE_MAPPING_HINT_H
#define DIAGNOSE_MAPPING_HINT_H

#include "rules/ledger.h"

typedef struct mapping_hint {
    rule *entry;
    panelsim_mapping mapping;
    /* An 18-bit panel: ramps that repeat four times, and that repeat more often. */
    int64_t fourfold, endless;
    /* A 24-bit panel: jumps that the other mapping makes small steps, and the reverse. */
    int64_t healed, broken;
    int64_t changes, smooth; /* between neighbours, and those that are small in the other mapping */
    uint64_t levels[4];      /* those that have taken part, as the other mapping reads them */
} mapping_hint;

void mapping_hint_init(mapping_hint *self, rule_ledger *ledger, panelsim_mapping mapping);
void mapping_hint_take_frame(mapping_hint *self, const panelsim_frame *frame);

#endif
