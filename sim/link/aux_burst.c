#include "link/aux_burst.h"

#include <math.h>

#include "base/units.h"

enum { LEAST_EDGES = 16, LEAST_HALVES = 8 };

/* The half bits that rtl/edp/aux_receiver.sv follows, less a margin for its clock. */
static const double shortest_half = 0.275e-6, longest_half = 0.775e-6;

double aux_burst_half_bit(const aux_burst *burst)
{
    return burst->halves >= LEAST_HALVES ? seconds_of(burst->preamble) / burst->halves : 0;
}

void aux_burst_add_edge(aux_burst *burst, panelsim_time time, bool level)
{
    panelsim_time run = time - burst->last_edge;
    burst->last_edge = time;
    if (burst->edges++ == 0) {
        burst->began = time;
        return;
    }
    if (burst->sync[0] != 0) {
        burst->sync[1] = burst->sync[1] ? burst->sync[1] : run;
        return;
    }
    double halves = burst->preamble ? (double)run * burst->halves / (double)burst->preamble : 1;
    if (halves > 3 && burst->halves >= LEAST_HALVES) {
        burst->sync[0] = run;
        burst->sync_begins_high = !level;
    } else if (fabs(halves - 1) < 0.5) {
        burst->halves++;
        burst->preamble += run;
    } else {
        burst->halves = 1;
        burst->preamble = run;
    }
}

aux_burst_fault aux_burst_find_fault(const aux_burst *burst)
{
    double half = aux_burst_half_bit(burst);
    if (burst->edges < LEAST_EDGES) {
        return BURST_TOO_SHORT;
    }
    if (burst->sync[0] == 0 || seconds_of(burst->sync[1]) <= 3 * half) {
        return BURST_SHAPELESS;
    }
    /* The last zero's second half runs into the sync, unless only the sync is the wrong way up. */
    if (!burst->sync_begins_high) {
        return seconds_of(burst->sync[0]) > 4.5 * half ? BURST_INVERTED : BURST_SYNC_REVERSED;
    }
    return half < shortest_half || half > longest_half ? BURST_BIT_RATE : BURST_SHAPELESS;
}
