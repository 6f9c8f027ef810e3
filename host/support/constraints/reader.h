/* What the readers of the formats share. */
#ifndef CONSTRAINTS_READER_H
#define CONSTRAINTS_READER_H

#include "constraints/constraints.h"

typedef struct constraints_reader {
    constraints *all;
    pool *memory;
    const char *path;
    int line;
    panelsim_error *error;
} constraints_reader;

/* Takes an attribute under any vendor's name for it, such as IO_TYPE, and ignores others. */
bool constraints_add_attribute(constraints_reader *reader, const char *port, const char *name,
                               const char *value);
/* `value` is a period or a frequency, which is in `unit` unless it has its own. */
bool constraints_add_clock(constraints_reader *reader, const char *port, const char *value,
                           const char *unit);

/* One command of an .xdc, .sdc, .pcf or .qsf file, for a tcl_script whose context is a reader. */
bool constraints_take_command(void *context, const string_list *words, int line,
                              panelsim_error *error);
/* An .lpf, .cst or .ucf file. */
bool constraints_read_statements(constraints_reader *reader, const char *text);

#endif
