/* How far the edges of one link's data lanes lie from the slots of its clock. */
#ifndef SAMPLER_SKEW_H
#define SAMPLER_SKEW_H

#include "sampler/outbox.h"

/* The five lanes of a link take these levels, a bit each. */
typedef struct lane_change {
    panelsim_time time;
    unsigned levels;
} lane_change;

/* Offsets are in slots. */
typedef struct skew_window {
    int periods;
    struct {
        double sum, distance; /* of the offsets, and of their sizes */
        int edges, early;
    } lanes[PANELSIM_LANE_CLK];
    double clock_error; /* the most that a clock edge was off its slot */
    double finest;      /* the shortest time between two changes */
} skew_window;

typedef struct skew_meter {
    outbox *box;
    int first_lane;
    skew_window window;
    bool declared[PANELSIM_LANE_CLK];
    panelsim_time worst[PANELSIM_LANE_CLK];
} skew_meter;

/* One period, from its opening edge in changes[0] to `now`, the next. `levels` are those before it
 * and `slot` is a seventh of the mean period. */
void skew_add_period(skew_meter *meter, const lane_change *changes, int count, unsigned levels,
                     panelsim_time now, double slot);

/* One whose edges all lie on their slots. Byte n of `edges` counts those of lane n. */
void skew_add_even_period(skew_meter *meter, uint64_t edges, panelsim_time now, double slot);

#endif
