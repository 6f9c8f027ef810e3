/* The terminal. Results go to standard output; notes, progress and errors to standard error. */
#ifndef CONSOLE_CONSOLE_H
#define CONSOLE_CONSOLE_H

#include <stdio.h>

#include "base/error.h"

/* The exit statuses. */
enum { STATUS_PASS = 0, STATUS_FAIL = 1, STATUS_ERROR = 2 };

void console_note(const char *format, ...) PRINTF_LIKE(1, 2);

/* Returns the exit status for bad input. */
int console_error(const panelsim_error *error);

/* Whether it is time to show progress again: often on a terminal, seldom in a log. */
bool console_progress_due(void);
void console_progress(const char *text);
/* Takes the progress line off a terminal, to make room for other output. */
void console_progress_clear(void);

/* On a terminal, unless NO_COLOR is set. */
bool console_has_color(FILE *stream);

/* False if standard output has lost anything, other than to a reader that has had enough. */
bool console_close_output(panelsim_error *error);

#endif
