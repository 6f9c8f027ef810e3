/* The reference tables that other parts own: patterns, settings, faults and pins. */
#ifndef COMMAND_TOPICS_H
#define COMMAND_TOPICS_H

#include "command/options.h"

typedef struct topic_row {
    const char *name;
    char usage[160]; /* the name with its argument, as it is typed */
    char summary[512];
} topic_row;

typedef struct topic {
    const char *name;
    const char *title;
    const char *option; /* the one that takes these names */
    /* False past the last row. */
    bool (*row)(size_t index, topic_row *row);
} topic;

/* NULL past the last. */
const topic *topic_at(size_t index);

/* Checks that this command takes settings with the key's prefix. The rest of the key is for the
 * owner of that prefix to judge, as it may depend on the panel. */
bool setting_check_family(const char *key, command_id id, panelsim_error *error);

/* Checks the whole key against the tables, where no owner is at hand to do so. */
bool setting_check_name(const char *key, command_id id, panelsim_error *error);

#endif
