/* How the source's depth meets the six-bit glass: the rules pixel.levels and pixel.dither. */
#ifndef PIXEL_LEVELS_H
#define PIXEL_LEVELS_H

#include "rules/ledger.h"

typedef struct level_counter level_counter;

/* The spec and the ledger must outlast the result. NULL when out of memory. */
level_counter *levels_create(const panelsim_spec *spec, rule_ledger *ledger);
void levels_destroy(level_counter *counter);

/* For each whole frame. */
void levels_add_frame(level_counter *counter, const panelsim_frame *frame);

/* For panelsim_measured.levels: 0 before the first frame. */
int levels_reaching_glass(const level_counter *counter);

#endif
