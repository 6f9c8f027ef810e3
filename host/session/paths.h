/* Checks on the files that a command will write, made before it starts its work. */
#ifndef SESSION_PATHS_H
#define SESSION_PATHS_H

#include "session/session.h"

/* "-" or "/dev/stdout". `path` may be NULL. */
bool path_is_stdout(const char *path);

/* Leaves a file that is already there as it is. */
bool path_check_writable(const char *path, panelsim_error *error);

/* Whether two paths lead to one regular file, which need not exist yet. */
bool path_same_file(const char *first, const char *second);

/* Like mkdir -p. */
bool path_make_folder(const char *path, panelsim_error *error);

/* Refuses to let `option` write to one of the plan's inputs. */
bool path_check_not_input(const session_plan *plan, const char *option, const char *path,
                          panelsim_error *error);

/* Each output can be written, and is neither an input nor another output. Makes --dump's folder. */
bool path_check_outputs(const session_plan *plan, panelsim_error *error);

#endif
