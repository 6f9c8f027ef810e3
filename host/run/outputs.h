/* Checks on the files that a command will write, made before it starts its work. */
#ifndef RUN_OUTPUTS_H
#define RUN_OUTPUTS_H

#include "run/session.h"

/* Refuses to let `option` write to one of the plan's inputs. */
bool outputs_check_not_input(const session_plan *plan, const char *option, const char *path,
                             panelsim_error *error);

/* Each output can be written, and is neither an input nor another output. Makes --dump's folder. */
bool outputs_check(const session_plan *plan, panelsim_error *error);

#endif
