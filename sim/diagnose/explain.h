/* Names the mistakes that turn the expected picture into the received one. */
#ifndef DIAGNOSE_EXPLAIN_H
#define DIAGNOSE_EXPLAIN_H

#include "diagnose/search.h"

enum { SUPPORT_MIN = 16 }; /* differences that a cause must explain */

/* The pictures must be of one size, and differ. This chooses the mask and the part of them to look
 * at by itself. With no cause, the words say only what the differences have in common. */
void explain_difference(frame_evidence evidence, cause_finding *finding);

/* tone.c: a curve that was applied to the levels. False if none fits. */
bool explain_tone(const frame_evidence *evidence, cause_finding *finding);

/* wrong_size.c: says so if the frame is the expected picture, cut, padded or resampled. */
void explain_size(const frame_evidence *evidence, cause_finding *finding);

/* wording.c: adds a clause for each of the suspect's mistakes to the cause, and their remedies. */
void suspect_describe(const frame_evidence *evidence, const suspect *one, cause_finding *finding);
/* Adds the name of a bit of a 0xRRGGBB pixel, as a colour of this width numbers it. */
void name_colour_bit(int bit, int width, cause_finding *finding);

#endif
