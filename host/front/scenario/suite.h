/* panelsim test */
#ifndef SCENARIO_SUITE_H
#define SCENARIO_SUITE_H

#include "command/options.h"

/* Returns the exit status. */
int suite_run(const invocation *asked);

#endif
