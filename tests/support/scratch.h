/* Files for one test. What these functions return lasts until the test ends; free none of it. */
#ifndef SUPPORT_SCRATCH_H
#define SUPPORT_SCRATCH_H

#include <stddef.h>

#include "base/error.h"

/* A folder of the running test's own, which is empty at first and removed afterwards. */
const char *scratch_folder(void);
/* The path of `name` in that folder. */
const char *scratch_path(const char *name);
/* These write a file there, making any folders on the way, and return its path. */
const char *scratch_write(const char *name, const char *text);
const char *scratch_write_bytes(const char *name, const void *bytes, size_t size);

/* Like sprintf. */
const char *scratch_format(const char *format, ...) PRINTF_LIKE(1, 2);
/* A whole file, with a NUL after it. `size` may be NULL. A relative path is one in the folder. */
const char *scratch_read(const char *path, size_t *size);
bool scratch_exists(const char *path);

/* Keeps memory until the test ends, out of the leak checker's sight, and returns it. */
void *scratch_keep(void *memory);

#endif
