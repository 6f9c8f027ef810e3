/* The usual mistakes that move or spoil several bits of every pixel. */
#ifndef DIAGNOSE_MISWIRING_H
#define DIAGNOSE_MISWIRING_H

#include "diagnose/finding.h"
#include "diagnose/theory.h"

enum { SLIPS_MAX = 2 };

typedef struct slip {
    uint8_t kind, choice;
} slip;

typedef struct miswiring {
    int count;
    slip slips[SLIPS_MAX];
    origin bits[COLOUR_BITS];
} miswiring;

/* No slip, each one that this link can have, and each pair; of those that act alike, only the
 * first. The caller frees the list. NULL when out of memory. */
miswiring *miswiring_list(const frame_evidence *evidence, size_t *count);

/* Adds a clause to the cause, and a sentence to the remedy. */
void slip_describe(const frame_evidence *evidence, slip mistake, cause_finding *finding);

#endif
