/* The user's files and Verilator options as one list, with every -f file and project read in. */
#ifndef ATTACH_SOURCES_H
#define ATTACH_SOURCES_H

#include "constraints/constraints.h"
#include "driver/request.h"
#include "project/locate.h"

typedef enum source_kind {
    SOURCE_OPTION,
    SOURCE_FILE, /* Verilog, VHDL or an .xci */
    SOURCE_FOLDER,
    SOURCE_LIBRARY /* a file after -v */
} source_kind;

typedef struct source_word {
    source_kind kind;
    const char *text; /* a folder is one to search, without its -I */
} source_word;

typedef struct sources {
    source_word *words;
    size_t count;
    const char *top;     /* or NULL */
    string_list folders; /* those among the words that are the user's */
    constraints constraints;
    string_list notes;

    /* From projects: */
    bool has_project;
    string_list defines, parameters; /* each NAME or NAME=VALUE; the user's own win */
    string_list absent;              /* files that are listed, but not there */
    string_list unread;              /* files of other kinds, such as schematics and netlists */
} sources;

/* After the user's folders come the current one, those of the files, and those of our models. */
bool sources_gather(sources *result, pool *memory, const run_request *request,
                    panelsim_error *error);

/* Whether its name makes it one of a design's files, or of a kind that is often taken for one. */
bool sources_is_known_file(const char *path);

/* Splits text as a -f file is split: at white space outside quotes, without comments, and with
 * environment variables filled in. */
bool sources_split(string_list *words, pool *memory, const char *text, panelsim_error *error);

#endif
