/* panelsim bench */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "command/options.h"

/* Returns the exit status, which does not depend on the speeds. */
int bench_run(const invocation *asked);

/* NULL past the last. */
const char *bench_case_name(size_t index);

#endif
