/* Before 5.022, Verilator scales a delay by the time unit of the module that it is inlined into. */
#ifndef ATTACH_TIME_UNITS_H
#define ATTACH_TIME_UNITS_H

#include "pool/pool.h"

/* Lines of Verilator's configuration that keep each module with a delay apart. `xml` is the syntax
 * tree, which is read only from those versions, or "". */
const char *time_units_protect(pool *memory, const char *xml);

#endif
