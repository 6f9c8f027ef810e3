/* The command that repeats a run in which keys were pressed. */
#ifndef RUN_REPEAT_H
#define RUN_REPEAT_H

#include "run/session.h"

/* For a shell, and for free(). NULL if no key was pressed. */
char *repeat_command(const session_plan *plan, driver *source, const panelsim_panel *panel);

#endif
