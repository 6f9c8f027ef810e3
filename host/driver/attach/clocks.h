/* The clocks that attach makes, on the design's inputs and for its PLLs, as a plan of edges. */
#ifndef ATTACH_CLOCKS_H
#define ATTACH_CLOCKS_H

#include <math.h>

#include "attach/bits.h"
#include "panelsim/base.h"
#include "pool/pool.h"

/* Femtoseconds with a fraction, so that no clock drifts. */
__extension__ typedef __int128 fine_time;
#define FINE_FS ((fine_time)1 << 56)

/* The frequency counts to a thousandth of a hertz. */
static inline fine_time period_of(double hz)
{
    return 1000 * PANELSIM_S * FINE_FS / llround(hz * 1000);
}

/* Which edges take a step. */
typedef enum wave_edges { EDGES_NONE, EDGES_RISING, EDGES_BOTH } wave_edges;

typedef struct clock_wave {
    bit_place pin, complement; /* the latter may have no byte */
    bool inverted;
    bool running;
    fine_time origin, period, high; /* it first rises at `origin` */

    wave_edges wanted;   /* by the design, but for its PLLs */
    uint8_t *last_level; /* for EDGES_RISING: clearing this makes the design see a rise */
    bool watched;        /* a PLL needs its edges for now */
    wave_edges planned;
} clock_wave;

/* Starts as zeros, but for `memory`. */
typedef struct clocks {
    pool *memory;
    clock_wave *waves;
    size_t count;
    bool stale; /* a wave has changed since the plan was made */

    design_edge *plan, *end; /* `end` is an entry that only gives a later time */
    fine_time start, span;   /* of the plan */
    bool repeats;
    struct wave_cursor *cursors;
} clocks;

/* A wave that is not running yet, and whose every edge takes a step. Returns its index. All
 * are added before the first plan. */
size_t clocks_add(clocks *self, bit_place pin);

/* Plans the edges after `now`, and points the burst at the first. True if it had to change a pin
 * at once, which the design must then see. */
bool clocks_plan(clocks *self, panelsim_time now, design_burst *burst);
/* To be called after each burst. */
void clocks_follow(clocks *self, design_burst *burst);

static inline panelsim_time clocks_next_edge(const design_burst *burst)
{
    return burst->base + burst->edge->offset;
}

/* A burst must end before this. */
static inline panelsim_time clocks_plan_end(const clocks *self, const design_burst *burst)
{
    return burst->base + self->end->offset;
}

#endif
