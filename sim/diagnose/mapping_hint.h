/* The rule `pixel.mapping`: a wrong LVDS mapping, where the picture alone shows it. */
#ifndef DIAGNOSE_MAPPING_HINT_H
#define DIAGNOSE_MAPPING_HINT_H

#include "rules/ledger.h"

typedef struct mapping_hint {
    rule *entry;
    panelsim_mapping mapping;
    /* An 18-bit panel: ramps that repeat four times, and that repeat more often. */
    int64_t fourfold, endless;
    /* And how often the words of d0 and of d3, which it ignores, have changed. */
    int64_t lane_changes[2];
    uint16_t last_words[2];
    /* A 24-bit panel: jumps that the other mapping makes small steps, and the reverse. */
    int64_t healed, broken;
    /* In each colour: changes between neighbours, and those that are small in the other mapping. */
    int64_t changes[3], smooth[3];
    uint64_t levels[4]; /* those that have taken part, as the other mapping reads them */
} mapping_hint;

void mapping_hint_init(mapping_hint *self, rule_ledger *ledger, panelsim_mapping mapping);
/* Whether it has a use for the lanes' words, after so many frames. */
bool mapping_hint_wants_words(const mapping_hint *self, int64_t frames);
void mapping_hint_take_words(mapping_hint *self, const panelsim_batch *batch);
void mapping_hint_take_frame(mapping_hint *self, const panelsim_frame *frame);

#endif
