/* Compiles a verilated design, without Verilator's makefiles, which cannot take every path. */
#ifndef ATTACH_COMPILE_H
#define ATTACH_COMPILE_H

#include "attach/build_directory.h"

/* Makes design.so in the build directory. `runtime` is Verilator's runtime as an earlier build left
 * it in runtime.o, or NULL to make that too. */
bool compile_design(const build_directory *directory, const char *runtime, panelsim_error *error);

#endif
