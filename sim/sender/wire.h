/* What happens to coded lanes on their way to the connector: skew, cable faults, serialising. */
#ifndef SENDER_WIRE_H
#define SENDER_WIRE_H

#include "sender/fault_set.h"

enum { WIRE_HISTORY = 128 };

typedef struct wire_state {
    uint16_t history[PANELSIM_LANES_MAX][WIRE_HISTORY]; /* the words that a delay holds back */
    uint64_t chance;
} wire_state;

/* Each lane has WIRE_HISTORY words of room ahead of it, and is NULL if it is quiet. */
typedef struct wire_run {
    uint16_t *lanes[PANELSIM_LANES_MAX];
    size_t count;
    panelsim_time skew[PANELSIM_LANES_MAX]; /* LVDS: set by wire_carry() */
} wire_run;

/* For lanes that were quiet. */
void wire_reset(wire_state *state, const lane_plan *plan);

/* Works in place, and moves the lanes' pointers. `faults` are all those of the run. */
void wire_carry(wire_state *state, const lane_plan *plan, const fault_set *faults,
                const fault_set *active, wire_run *run);

/* Writes one entry for each bit slot, and spoils one more. */
void wire_serialise(const wire_run *run, int word_bits, uint16_t *slots);

#endif
