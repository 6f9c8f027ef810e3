#ifndef SOURCE_SEQUENCE_H
#define SOURCE_SEQUENCE_H

#include "source/source_run.h"

/* The whole run: each power cycle, with its sleeps, retrainings and mode changes. */
void sequence_run(source_run *run);

#endif
