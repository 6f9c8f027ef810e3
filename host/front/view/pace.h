/* Keeps simulated time from running ahead of the clock on the wall. Both are in seconds. */
#ifndef VIEW_PACE_H
#define VIEW_PACE_H

#include <stdbool.h>

typedef struct pace {
    double wall, simulated; /* when the last moment was due, and which it was */
    double dark_for;        /* simulated time since the light went out */
} pace;

/* The wall time before which `simulated` may not be shown. `was_lit` tells whether anything could
 * be seen since the last call: of a dark stretch, only the beginning takes its time. */
double pace_due(pace *clock, double wall, double simulated, bool was_lit);

#endif
