/* Code that synthesis tools accept and Verilator refuses. */
#ifndef ATTACH_LENIENCY_H
#define ATTACH_LENIENCY_H

#include "attach/design_files.h"

/* Deals with what it can of the errors in Verilator's log, by an option or in a copy of the file,
 * and adds a note. False if it has changed nothing. */
bool leniency_apply(design_files *design, const char *log);

#endif
