/* The Verilator and the compiler that build an attached design. */
#ifndef ATTACH_TOOLCHAIN_H
#define ATTACH_TOOLCHAIN_H

#include "pool/pool.h"

/* Values of `verilator_minor`. */
enum { VERILATOR_OLDEST = 6, VERILATOR_WITH_JSON = 22 };

typedef struct toolchain {
    const char *verilator; /* verilator_bin itself, since the `verilator` script uses a shell */
    const char *verilator_root; /* which holds its `include` */
    int verilator_minor;        /* 48 for 5.048; a later major version counts from 1000 */
    const char *compiler;
    const char *ghdl; /* or NULL */
    const char *glue; /* the folder of our C++ */
} toolchain;

bool toolchain_find(toolchain *tools, pool *memory, panelsim_error *error);

/* Prints the Verilator that built the program, and the one that attach would use. */
void toolchain_print_versions(FILE *out);

#endif
