/* The signals of a traced design that a wave viewer should open with. */
#ifndef ATTACH_SHOWN_SIGNALS_H
#define ATTACH_SHOWN_SIGNALS_H

#include "attach/simulation.h"

/* The ports, and then what feeds the video pins, nearest first. `dependencies` has the lines of
 * attach/dependencies.h. The instance must have started, so that its models are known. */
shown_signals shown_signals_choose(pool *memory, const simulation *instance,
                                   const char *dependencies);

#endif
