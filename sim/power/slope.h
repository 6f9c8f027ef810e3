/* A voltage that moves in a straight line. */
#ifndef POWER_SLOPE_H
#define POWER_SLOPE_H

#include <math.h>

#include "base/units.h"

typedef struct point {
    panelsim_time time;
    double volts;
} point;

typedef struct slope {
    point from, to;
} slope;

static inline double slope_volts(slope line, panelsim_time time)
{
    if (time >= line.to.time) {
        return line.to.volts;
    }
    double part = (double)(time - line.from.time) / (double)(line.to.time - line.from.time);
    return line.from.volts + (line.to.volts - line.from.volts) * fmax(part, 0);
}

/* When the line passes `volts`; its nearer end if it does not. */
static inline panelsim_time slope_time(slope line, double volts)
{
    double part = (volts - line.from.volts) / (line.to.volts - line.from.volts);
    return line.from.time +
           llround((double)(line.to.time - line.from.time) * fmin(fmax(part, 0), 1));
}

#endif
