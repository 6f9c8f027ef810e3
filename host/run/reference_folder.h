/* A folder of reference frames, named as --dump names them. */
#ifndef RUN_REFERENCE_FOLDER_H
#define RUN_REFERENCE_FOLDER_H

#include "panelsim.h"
#include "pool/pool.h"

/* The paths of its frames from number `first` on, in no order. */
string_list reference_folder_list(const char *folder, int64_t first, pool *memory);

/* Of the frames that are there: 0 if there is no such folder. */
int64_t reference_folder_count(const char *folder);

/* The same, but it fails, naming the frame, unless every frame from 0 on is there and can be read.
 * Each is recorded as an input. */
bool reference_folder_check(const char *folder, int64_t *count, panelsim_error *error);

/* Removes the frames from `first` on, and returns how many there were. */
int64_t reference_folder_cut(const char *folder, int64_t first);

/* Whether --expect means a folder: it is one, or nothing has that name and it is no picture's. */
bool reference_is_folder(const char *path);

#endif
