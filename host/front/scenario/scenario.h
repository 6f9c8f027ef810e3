/* Scenario files, and the cases that they unfold into. */
#ifndef SCENARIO_SCENARIO_H
#define SCENARIO_SCENARIO_H

#include "command/options.h"
#include "pool/pool.h"

enum { SCENARIO_VERSION = 1, SCENARIO_KEYS_MAX = 4096, SCENARIO_CASES_MAX = 10000 };

/* One KEY = VALUE. */
typedef struct scenario_entry {
    const char *section, *key, *value;
    int line;
    struct scenario_entry *next;
} scenario_entry;

typedef struct scenario_case {
    const char *file;
    const char *folder; /* of the file, where the case runs */
    const char *name;   /* "suite/depth.ini [bpc=6, lanes=2]" */
    command_id command;
    string_list words;     /* the command line after "panelsim", without the outputs */
    string_list outputs;   /* those that the file asks for: an option, a file name, and so on */
    const char *reference; /* the picture or the folder of `expect`, or NULL */
    double timeout;        /* 0 if not stated */
    const scenario_entry *outcome;
    struct scenario_case *next;
} scenario_case;

/* The file's cases, which the pool owns. NULL on failure. */
scenario_case *scenario_load(const char *path, pool *memory, panelsim_error *error);
/* The same for text that is already in memory. */
scenario_case *scenario_parse(const char *path, const char *text, pool *memory,
                              panelsim_error *error);

/* The files named, and the scenario files in and below the folders named, each once. */
bool scenario_find(const string_list *paths, string_list *files, pool *memory,
                   panelsim_error *error);

#endif
