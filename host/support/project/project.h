/* What a synthesis tool's project says about the design. */
#ifndef PROJECT_PROJECT_H
#define PROJECT_PROJECT_H

#include "constraints/constraints.h"

enum { PROJECT_FILES_MAX = 10000, PROJECT_PARTS_MAX = 1000, PROJECT_NESTING_MAX = 8 };

/* Paths lead there from the current folder. */
typedef struct project {
    string_list files;               /* of every kind, in the project's order */
    string_list absent;              /* those that are not there, as written */
    string_list folders;             /* for includes, modules and memory files */
    string_list defines, parameters; /* each NAME or NAME=VALUE */
    string_list notes;
    const char *top;          /* or NULL */
    constraints *constraints; /* the caller's; a Quartus project adds to them */
} project;

/* By its ending. A core may be followed by the name of a target: "video.core:arty". */
bool project_is_file(const char *path);

/* An error gives the file and, for damage, the line. */
bool project_read(project *result, pool *memory, const char *path, panelsim_error *error);
/* The same, given the text of the file. */
bool project_parse(project *result, pool *memory, const char *path, const char *text,
                   panelsim_error *error);

#endif
