/* Slips alone and in pairs, and what they do to a pixel. */
#ifndef DIAGNOSE_MISWIRING_H
#define DIAGNOSE_MISWIRING_H

#include "diagnose/slips.h"

enum { SLIPS_MAX = 2 };

typedef struct slip {
    uint8_t kind, choice;
} slip;

typedef struct miswiring {
    int count;
    slip slips[SLIPS_MAX];
    origin bits[COLOUR_BITS];
} miswiring;

/* A pixel's way, in two halves that meet at the serializer's inputs. */
typedef struct wiring_stages {
    origin colour[COLOUR_BITS]; /* what each of those inputs has of the expected picture */
    origin route[COLOUR_BITS];  /* which of them each received bit comes from */
    int widths[3];              /* of blue, green and red there */
} wiring_stages;

/* No slip, each one that is possible where the design ends, and then each pair. The caller frees
 * the list. NULL when out of memory. */
miswiring *miswiring_list(const frame_evidence *evidence, size_t *count);

/* False if the link cannot have these slips. */
bool miswiring_follow(const frame_evidence *evidence, const miswiring *wiring,
                      wiring_stages *stages);

void slip_describe(const frame_evidence *evidence, slip mistake, cause_finding *finding);

#endif
