/* Paths as projects and file lists hold them, often from another machine. */
#ifndef PROJECT_LOCATE_H
#define PROJECT_LOCATE_H

#include "pool/pool.h"

/* "." for a path that names no folder. */
const char *folder_of(pool *memory, const char *path);
const char *last_part_of(const char *path);
/* The last part without its ending. */
const char *stem_of(pool *memory, const char *path);
/* `endings` lists them between spaces, as in ".v .sv". Letter case does not count. */
bool has_ending(const char *path, const char *endings);
bool is_plain_file(const char *path);

/* What `written` means from within `folder`, or NULL if there is no such thing. As on Windows, a
 * backslash may separate folders and the letter case may differ. */
const char *locate_in(pool *memory, const char *folder, const char *written);
/* The same, but an absolute path that leads nowhere is tried by its last parts under `folder`. */
const char *locate_moved(pool *memory, const char *folder, const char *written);
/* A file that a design reads: as written in each of the folders, and then by its name alone. */
const char *locate_data(pool *memory, const string_list *folders, const char *written);

#endif
