/* --watch: one run after another, each when a file that the last has read is saved. */
#ifndef RUN_WATCH_H
#define RUN_WATCH_H

#include "run/session.h"

/* Ends at Ctrl-C, or when the window is closed. Returns the exit status of the last run. */
int watch_run(const session_plan *plan);

#endif
