/* The KEY=VALUE settings of one part of the program, each declared once for reading and for help.
 */
#ifndef SETTING_TABLE_H
#define SETTING_TABLE_H

#include "base/help_entry.h"
#include "base/value.h"
#include "pool/pool.h"

typedef struct setting_entry {
    help_entry help; /* the name has its prefix */
    size_t offset;   /* of its field in the structure that the table describes */
    value_type type;
    bool repeats; /* the field is a string_list, which takes an item each time */
} setting_entry;

typedef struct setting_table {
    const char *prefix; /* "replay." */
    const setting_entry *entries;
    size_t count;
} setting_table;

typedef struct setting_text {
    char key[128];
    const char *value;
} setting_text;

/* Parts KEY=VALUE. False if the key does not begin with `prefix`. */
bool setting_split(const char *text, const char *prefix, setting_text *result);

/* It begins as the id of a rule with a limit does: "power.T13.min". */
bool setting_is_of_limit(const char *key);

/* One of `given` has this key. */
bool setting_is_given(const string_list *given, const char *key);

/* Stores those of `given` that have the table's prefix, and fails on one that it does not have.
 * `memory` is needed only for a setting that repeats. */
bool setting_table_read(const setting_table *table, const string_list *given, void *object,
                        pool *memory, panelsim_error *error);

/* NULL past the last. */
const help_entry *setting_table_help(const setting_table *table, size_t index);

#endif
