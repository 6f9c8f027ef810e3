/* What to tell the user when Verilator refuses a design. */
#ifndef ATTACH_COMPLAINT_H
#define ATTACH_COMPLAINT_H

#include "pool/pool.h"

/* Sets the error to Verilator's own errors, as many as fit, and advice on any module that is
 * missing. Returns false. */
bool complaint_from_verilator(pool *memory, const char *log, int status, panelsim_error *error);

#endif
