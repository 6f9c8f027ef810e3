/* Checks on the files that a command will write, made before it starts its work. */
#ifndef RUN_OUTPUTS_H
#define RUN_OUTPUTS_H

#include "run/session.h"

/* Refuses to let `option` write to a file that has been recorded as an input. */
bool outputs_check_not_input(const char *option, const char *path, panelsim_error *error);

/* Each output can be written, and is neither an input nor another output. Makes --dump's folder.
 * It knows only the inputs read so far, so the last call must follow the last reading. */
bool outputs_check(const session_plan *plan, panelsim_error *error);

#endif
