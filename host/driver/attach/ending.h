/* Tells the panel and the user why an attached design's run has ended. */
#ifndef ATTACH_ENDING_H
#define ATTACH_ENDING_H

#include "attach/simulation.h"

typedef struct run_ending {
    const simulation *instance;
    panelsim_panel *panel;
    const driver_host *host;
    panelsim_time now;
    bool timed_out;
    wire_set moved; /* the wires that changed before the first frame */
} run_ending;

/* For a run that the panel did not stop. False if the cause is bad input. */
bool ending_explain(const run_ending *self, pool *memory, panelsim_error *error);

#endif
