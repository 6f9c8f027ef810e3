/* Names the mistakes that turn the expected picture into the received one. */
#ifndef DIAGNOSE_EXPLAIN_H
#define DIAGNOSE_EXPLAIN_H

#include "diagnose/search.h"

typedef enum certainty { CAUSE_UNKNOWN, CAUSE_AMBIGUOUS, CAUSE_NAMED } certainty;

/* The pictures must differ. This chooses the part of them to look at by itself. With no cause, the
 * words say only what the differences have in common. */
certainty explain_difference(frame_evidence evidence, cause_finding *finding);

/* Adds a clause for each of the suspect's mistakes to the cause, and their remedies. */
void suspect_describe(const frame_evidence *evidence, const suspect *one, cause_finding *finding);

/* Adds the name of a bit of a 0xRRGGBB pixel, as a link of this depth numbers it. */
void name_colour_bit(int bit, int bpc, char *text, size_t size);

#endif
