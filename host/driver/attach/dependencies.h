/* What each signal of a design is computed from. This reads the C++ that Verilator generates, in
 * which macros, generate blocks, VHDL and the hierarchy are already resolved. It only chooses what
 * a wave viewer shows first, so code that it misreads costs no more than a signal there. */
#ifndef ATTACH_DEPENDENCIES_H
#define ATTACH_DEPENDENCIES_H

#include "pool/pool.h"

/* Adds a line "TARGET SOURCE..." for each assignment in one generated file. Names are dotted, as
 * those of a design_signal, and Verilator's own temporaries are among them. */
void dependencies_read(string_list *lines, pool *memory, const char *code);

#endif
