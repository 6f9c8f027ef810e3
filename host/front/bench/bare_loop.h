/* An example with no panel: built by Verilator and the compiler alone, with -O3, and clocked by a
 * loop of two eval() calls. `attach` is measured against it. */
#ifndef BENCH_BARE_LOOP_H
#define BENCH_BARE_LOOP_H

#include "attach/build_directory.h"

/* Starts as zeros. */
typedef struct bare_loop {
    pool memory;
    toolchain tools;
    build_directory directory;
    bool open, has_runtime;
    const char *example; /* the one that is built, or NULL */
} bare_loop;

/* `example` is a module of docs/examples with the inputs clk and rst_n. `*seconds` leaves out
 * Verilator's runtime, which is compiled only once. */
bool bare_loop_build(bare_loop *self, const char *example, double *seconds, panelsim_error *error);
/* Builds it first, unless it was the last one built. */
bool bare_loop_run(bare_loop *self, const char *example, int64_t clocks, double *seconds,
                   panelsim_error *error);
void bare_loop_close(bare_loop *self);

#endif
