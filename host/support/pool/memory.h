/* The program's one policy for memory: running out prints a message and ends it with status 2, so
 * none of these returns NULL. Each result is for free(). The library returns errors instead. */
#ifndef POOL_MEMORY_H
#define POOL_MEMORY_H

#include "base/error.h"
#include "base/textbuffer.h"

#define NEVER_NULL __attribute__((returns_nonnull))

/* For what another allocator has returned. */
void *memory_require(void *allocated) NEVER_NULL;

/* Zeroed. */
void *memory_alloc(size_t count, size_t item_size) NEVER_NULL;
void *memory_resize(void *items, size_t count, size_t item_size) NEVER_NULL;
char *memory_format(const char *format, ...) PRINTF_LIKE(1, 2) NEVER_NULL;

/* textbuffer_open() and textbuffer_close(), under this policy. */
void text_begin(textbuffer *buffer);
char *text_end(textbuffer *buffer) NEVER_NULL;

#endif
