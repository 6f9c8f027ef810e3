/* Reads the start of a capture before the run, for the wiring's survey. */
#ifndef REPLAY_LOOK_AHEAD_H
#define REPLAY_LOOK_AHEAD_H

#include "replay/capture.h"

typedef struct look_ahead {
    const capture *recording;
    double timescale; /* seconds */
} look_ahead;

/* A wiring_probe's `survey`, with a look_ahead for its context. */
void look_ahead_survey(void *context, const wiring *wires, video_survey *survey);

#endif
