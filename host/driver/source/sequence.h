#ifndef SOURCE_SEQUENCE_H
#define SOURCE_SEQUENCE_H

#include "source/rig.h"

/* The whole run: each power cycle, with its sleeps, retrainings and mode changes. */
void sequence_run(rig *run);

#endif
