/* What to tell the user when Verilator refuses a design. */
#ifndef ATTACH_COMPLAINT_H
#define ATTACH_COMPLAINT_H

#include "attach/design_files.h"

/* Sets the error to the modules that are missing, each with advice, or else to Verilator's own
 * errors, as many as fit. Returns false. */
bool complaint_from_verilator(design_files *design, const char *log, int status,
                              panelsim_error *error);

#endif
