/* The user's files and Verilator options as one list, with every -f file read in. */
#ifndef ATTACH_SOURCES_H
#define ATTACH_SOURCES_H

#include "constraints/constraints.h"
#include "driver/request.h"

typedef enum source_kind { SOURCE_OPTION, SOURCE_FILE, SOURCE_FOLDER } source_kind;

typedef struct source_word {
    source_kind kind;
    const char *text; /* a folder is one to search, without its -I */
} source_word;

typedef struct sources {
    source_word *words;
    size_t count;
    const char *top; /* or NULL */
    constraints constraints;
} sources;

/* After the user's folders come the current one, those of the files, and those of our models. */
bool sources_gather(sources *result, pool *memory, const run_request *request,
                    panelsim_error *error);

/* Splits text as a -f file is split: at white space outside quotes, without comments, and with
 * environment variables filled in. */
bool sources_split(string_list *words, pool *memory, const char *text, panelsim_error *error);

/* "." for a path that names no folder. */
const char *folder_of(pool *memory, const char *path);
const char *last_part_of(const char *path);

#endif
