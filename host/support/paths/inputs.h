/* The files that this command has read, so that none of its outputs replaces one. Every reader of
 * a user's file goes through here. Any thread may call these. */
#ifndef PATHS_INPUTS_H
#define PATHS_INPUTS_H

#include "panelsim/base.h"

/* For a file that is streamed, or read by the library or another program. It need not exist. */
void input_record(const char *path);

/* textfile_read_bytes() and textfile_read(), which also record the file, and tell the user once
 * if it is text in a legacy code page. */
uint8_t *input_read_bytes(const char *path, size_t *size, panelsim_error *error);
char *input_read_text(const char *path, panelsim_error *error);

/* From now on, what the copies of this program that it starts record is recorded here too. */
void input_share_with_children(void);

/* The name by which the first input that `overwrites` holds for was read, or NULL. */
const char *input_find(bool (*overwrites)(const char *output, const char *input),
                       const char *output);

/* The first input that is no longer as it was when it was recorded, or NULL. `only` names the one
 * to look at, or is NULL. */
const char *input_changed(const char *only);
/* Makes input_changed() forget every input until it is next recorded. */
void input_unwatch_all(void);
/* Takes those that have not been recorded since as they are now. */
void input_watch_all(void);
/* For temporary files: input_changed() never again looks at those whose names begin so. */
void input_ignore_under(const char *folder);

#endif
