/* The files that a design was compiled from, as they were then. A trace compiles the design again,
 * perhaps long after the user has edited them. */
#ifndef ATTACH_KEPT_SOURCES_H
#define ATTACH_KEPT_SOURCES_H

#include "attach/sources.h"

typedef struct kept_source {
    const char *path;
    const char *bytes; /* NULL if there was no such file */
    size_t size;
} kept_source;

typedef struct kept_sources {
    kept_source *files;
    size_t count;
} kept_sources;

kept_sources kept_sources_read(pool *memory, const string_list *paths);
/* Whether the file is still as it was. */
bool kept_source_is_current(const kept_source *file);
bool kept_sources_are_current(const kept_sources *kept);

/* Writes the files under `folder`, each at its own absolute path, and makes `input` name those
 * copies in place of the user's files and folders. */
bool kept_sources_restore(const kept_sources *kept, pool *memory, const char *folder,
                          sources *input, panelsim_error *error);

#endif
