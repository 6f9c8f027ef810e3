#ifndef BENCH_YARDSTICK_H
#define BENCH_YARDSTICK_H

#include "panelsim/base.h"

PANELSIM_BEGIN_DECLS

/* Runs the counter, with two evaluations a clock, and returns how far it has counted. */
uint32_t yardstick_run(uint32_t clocks);

PANELSIM_END_DECLS

#endif
