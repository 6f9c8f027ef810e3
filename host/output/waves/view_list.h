/* The signals that a wave viewer opens with: one of the views in waves/, with the colours and the
 * user's design put in. They are lines of a GTKWave save file. */
#ifndef WAVES_VIEW_LIST_H
#define WAVES_VIEW_LIST_H

#include "driver/driver.h"

/* A line "^1 filters/NAME" names a file of waves/. */
bool view_list_read(string_list *lines, pool *memory, const char *view, shown_signals design,
                    panelsim_error *error);

/* The same signals as commands for Surfer. */
void view_list_write_surfer(FILE *out, pool *memory, const string_list *lines);

#endif
