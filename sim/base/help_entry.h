#ifndef BASE_HELP_ENTRY_H
#define BASE_HELP_ENTRY_H

/* One row of a reference table: an option, a setting, a pattern, a fault or a pin. */
typedef struct help_entry {
    const char *name;
    const char *argument; /* NULL for none */
    const char *summary;
} help_entry;

#endif
