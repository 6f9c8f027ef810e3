/* A panel inside somebody else's simulator: what the DPI-C and the VPI side of rtl/bench share. */
#ifndef DROPIN_DROPIN_H
#define DROPIN_DROPIN_H

#include "panelsim/base.h"

enum { DROPIN_PIN_WORDS = 12, DROPIN_WIDTH_WORDS = 8 };

/* Bits of what dropin_update() returns. */
enum { DROPIN_HPD = 1, DROPIN_AUX_IN = 2, DROPIN_SDA_IN = 4, DROPIN_OVER = 8 };
/* Above them are a count that changes when a script has something to fetch, and the connector's
 * number. A run that a script has started never sets DROPIN_OVER. */
enum { DROPIN_NEWS = 0xF0, DROPIN_NEWS_STEP = 0x10, DROPIN_NUMBER_SHIFT = 8 };

/* The parameters of panelsim_connector. */
typedef struct dropin_parameters {
    const char *panel, *options, *wired, *names;
    const uint32_t *widths;
    uint32_t used;
    int precision; /* a tick is 10 to this power, in seconds */
} dropin_parameters;

typedef struct dropin dropin;

/* After printing an error, the result is over from the start. */
dropin *dropin_open(const dropin_parameters *given);

/* `unknown` marks the bits that are x or z, and may be NULL. `*due` receives the tick at which to
 * call again if no pin changes, or -1. */
unsigned dropin_update(dropin *self, int64_t now, const uint32_t *pins, const uint32_t *unknown,
                       int64_t *due);

/* Prints the report if the run is not over yet, frees it, and returns the exit status. `now` may
 * be 0 if it is not known. */
int dropin_close(dropin *self, int64_t now);

#endif
