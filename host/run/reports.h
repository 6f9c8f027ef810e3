/* Delivers a report in each form that was asked for. */
#ifndef RUN_REPORTS_H
#define RUN_REPORTS_H

#include <stdio.h>

#include "run/session.h"

/* Where text for people goes: standard output, unless JSON or XML has taken that. */
FILE *reports_stream(const session_plan *plan);

/* Writes text to a file or to "-", and frees it. A failure is printed. */
bool reports_write(char *text, const char *path);

/* One that cannot be written is named on standard error and does not stop the others. Returns the
 * exit status. */
int reports_deliver(const session_plan *plan, const panelsim_report *report);

#endif
