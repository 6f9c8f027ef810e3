/* One departure of a supply from its resting level. It keeps the outline of the waveform, since the
 * 10 and 90 % points are known only once the supply has settled. */
#ifndef POWER_EXCURSION_H
#define POWER_EXCURSION_H

#include "power/slope.h"

enum { OUTLINE_MAX = 256 };

typedef struct limit_excursion {
    int direction; /* 1 up, -1 down, 0 while the supply rests */
    double grain;  /* the least step that the outline records */
    size_t count;
    point outline[OUTLINE_MAX]; /* where it first got this far */
    point peak;                 /* the farthest it got, and when it was last there */
    panelsim_time progress;     /* when it last got farther by a grain */
    double area;                /* under the waveform since then, in volts times femtoseconds */
    panelsim_time area_until;
    double sag;    /* the deepest retreat from the peak */
    double ripple; /* the largest retreat that it came back from */
} limit_excursion;

void excursion_begin(limit_excursion *excursion, point start, int direction, double grain);
void excursion_follow(limit_excursion *excursion, slope piece);
/* When it first reached `volts`. */
panelsim_time excursion_crossing(const limit_excursion *excursion, double volts);
/* The mean since it last made progress, given that it has been at `now.volts` until `now.time`. */
double excursion_mean(const limit_excursion *excursion, point now);

#endif
