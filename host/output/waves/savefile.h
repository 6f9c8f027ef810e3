/* GTKWave save files, made from the views in waves/. */
#ifndef WAVES_SAVEFILE_H
#define WAVES_SAVEFILE_H

#include "waves/moment.h"

/* Fails, with the nearest names, if there is no such view. */
bool savefile_check_view(const char *view, panelsim_error *error);

/* Whether there is a file here that the user has saved or changed. */
bool savefile_is_users(const char *path);

/* Writes TRACE.gtkw in place of the trace's own ending, or TRACE.2.gtkw and so on if that is the
 * user's. Returns the shell command that opens the two, which the caller frees; NULL on failure. */
char *savefile_write(const char *trace_path, const moment *at, panelsim_error *error);

#endif
