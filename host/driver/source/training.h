/* One attempt to train one eDP link. */
#ifndef SOURCE_TRAINING_H
#define SOURCE_TRAINING_H

#include "source/source_run.h"

typedef struct training_job {
    lane_plan plan;
    link_choice declared; /* for the DPCD */
    const link_offer *offer;
} training_job;

/* Returns NULL with the link idling, or else what went wrong, with the lanes quiet. */
const char *training_attempt(source_run *run, const training_job *job);

/* Reads the panel's status, and clears its interrupt. */
bool training_link_holds(source_run *run);

#endif
