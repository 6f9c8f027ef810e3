#ifndef WIRING_TRY_WIRING_H
#define WIRING_TRY_WIRING_H

#include "support/program.h"
#include "wiring/wiring.h"

/* `signals` are names between spaces. A name may end in a range after a slash ("d/3:0"), and begin
 * with > for an output, < for an input, = for an inout, or % for a real. "name@7" is on net 7. */
typedef struct attempt {
    const char *panel; /* "lvds", "dual", "edp", or a panel's id */
    const char *signals;
    const char *map, *clock, *setting, *mode;
    wiring_probe probe;
    panelsim_time resolution;
} attempt;

typedef struct result {
    const wiring *wires; /* NULL on failure; it lasts until the next try */
    const char *message; /* the error, or the --map that was printed, without quotes; else "" */
    const char *notes;   /* the others, a line each */
} result;

result try_wiring(attempt trial);

enum { SIGNALS_MAX = 64 };

/* An attempt's `signals`. Returns how many there are. */
size_t read_signals(const char *text, wiring_signal signals[SIGNALS_MAX]);

#endif
