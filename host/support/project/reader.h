/* What the readers of the project formats share. */
#ifndef PROJECT_READER_H
#define PROJECT_READER_H

#include "project/locate.h"
#include "project/project.h"

typedef struct project_reader {
    project *result;
    pool *memory;
    const char *path, *folder; /* of the project */
    const char *target;        /* a core's, or NULL */
    int depth, parts;          /* of the files that the project has made us read */
    panelsim_error *error;
} project_reader;

/* `written` is relative to the project's folder. */
void project_add_file(project_reader *reader, const char *written);
void project_add_folder(project_reader *reader, const char *written);
void project_set_top(project_reader *reader, const char *name);
/* NAME=VALUE, or NAME if the value is empty. */
void project_add_setting(project_reader *reader, string_list *list, const char *name,
                         const char *value);
/* A further file of the project, within the limits. NULL on failure. */
const char *project_read_part(project_reader *reader, const char *path);

bool project_from_vivado(project_reader *reader, const char *text);
bool project_from_ise(project_reader *reader, const char *text);
bool project_from_gowin(project_reader *reader, const char *text);
bool project_from_diamond(project_reader *reader, const char *text);
bool project_from_quartus(project_reader *reader, const char *text);
bool project_from_core(project_reader *reader, const char *text);

#endif
