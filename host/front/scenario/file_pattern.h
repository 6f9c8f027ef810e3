/* Patterns among a scenario's files. */
#ifndef SCENARIO_FILE_PATTERN_H
#define SCENARIO_FILE_PATTERN_H

#include "pool/pool.h"

/* Adds the files that `pattern` matches from `folder`, in the order of their names and without
 * those in `files` already. It has the shell's *, ? and [], and ** for any depth of folders. A name
 * with none of these, or that a file has as it stands, is added as it is. False if none matches. */
bool file_pattern_expand(const char *folder, const char *pattern, string_list *files, pool *memory);

#endif
