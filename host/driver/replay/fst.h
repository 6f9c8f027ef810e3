/* FST files, through GTKWave's code. Both functions belong in a child process. */
#ifndef REPLAY_FST_H
#define REPLAY_FST_H

#include "replay/router.h"

/* False where this build has no FST code, and these do nothing. */
bool fst_is_built_in(void);
/* Writes the declarations as VCD, or nothing if the file cannot be opened. */
void fst_write_header(const char *path, int descriptor);
/* `head` was read from those. An error goes to `route->error`. */
void fst_read_changes(const char *path, const header *head, router *route);

#endif
