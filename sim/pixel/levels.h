/* How the source's depth meets the six-bit glass: the rules pixel.levels and pixel.dither. */
#ifndef PIXEL_LEVELS_H
#define PIXEL_LEVELS_H

#include "rules/ledger.h"

typedef struct levels levels;

/* The spec and the book must outlast the result. NULL when out of memory. */
levels *levels_create(const panelsim_spec *spec, ledger *book);
void levels_destroy(levels *meter);

/* For each whole frame. */
void levels_add_frame(levels *meter, const panelsim_frame *frame);

/* For panelsim_measured.levels: 0 before the first frame. */
int levels_reaching_glass(const levels *meter);

#endif
