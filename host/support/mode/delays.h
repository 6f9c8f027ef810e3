/* The power sequence's delays, as Linux's panel descriptions and i915's log give them. */
#ifndef MODE_DELAYS_H
#define MODE_DELAYS_H

#include "panelsim/driver.h"

enum { DELAYS_MAX = 6 };

typedef struct driver_delays {
    int count;
    panelsim_delay delays[DELAYS_MAX];
    char note[256]; /* what could not be read or chosen; empty if nothing */
} driver_delays;

/* In C, those of the structure that has or mentions this name; failing that, or with NULL, the
 * file's only ones, if `may_be_unnamed`. */
void delays_read_c(const char *text, const char *name, bool may_be_unnamed, driver_delays *found);
/* Leaves `found` alone if the text has none. */
void delays_read_i915(const char *text, driver_delays *found);

#endif
