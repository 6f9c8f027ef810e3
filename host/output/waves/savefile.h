/* The files that open a trace in GTKWave and in Surfer. They name no absolute path. */
#ifndef WAVES_SAVEFILE_H
#define WAVES_SAVEFILE_H

#include "driver/driver.h"
#include "waves/moment.h"

/* Fails, with the nearest names, if there is no such view. */
bool savefile_check_view(const char *view, panelsim_error *error);

/* Writes TRACE.gtkw in place of the trace's own ending, or TRACE.2.gtkw and so on if that is the
 * user's; likewise TRACE.sucl, and the folder TRACE.filters if the view needs it. `source` has
 * driven the trace. Returns the shell command that opens GTKWave, for free(); NULL on failure. */
char *savefile_write(const char *trace_path, const moment *at, driver *source,
                     panelsim_error *error);

/* Removes what savefile_write() has put beside this trace, but for files that are the user's. */
void savefile_remove(const char *trace_path);

#endif
