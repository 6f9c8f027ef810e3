/* Memory for the many small strings and lists of a job, freed all at once. */
#ifndef POOL_POOL_H
#define POOL_POOL_H

#include "pool/memory.h"

/* Grows only through pool_add(). */
typedef struct string_list {
    const char **items;
    size_t count;
} string_list;

/* Empty when all zero. */
typedef struct pool {
    struct pool_block *blocks;
} pool;

/* Zeroed. */
void *pool_alloc(pool *memory, size_t size);
char *pool_format(pool *memory, const char *format, ...) PRINTF_LIKE(2, 3);
/* A whole file with a NUL after it, or NULL with errno set. `size` may be NULL. */
char *pool_read(pool *memory, const char *path, size_t *size);
/* An array that holds `count` items, with room for one more. It must have grown only this way. */
void *pool_grow(pool *memory, void *items, size_t count, size_t item_size);
void pool_free(pool *memory);

/* A list that is built this way belongs to the pool, and has NULL after its last item. */
void pool_add(pool *memory, string_list *list, const char *item);
/* Adds the items of an array that ends in NULL. */
void pool_add_all(pool *memory, string_list *list, const char *const *items);
#define POOL_ADD(memory, list, ...) \
    pool_add_all(memory, list, (const char *const[]){__VA_ARGS__, NULL})

/* The parts of `text` between any of `separators`, without the empty ones. */
string_list pool_split(pool *memory, const char *text, const char *separators);
/* The same, with each part trimmed of blanks and of the quotes around it. */
string_list pool_split_trimmed(pool *memory, const char *text, const char *separators);
char *pool_join(pool *memory, const string_list *list, const char *separator);

bool list_has(const string_list *list, const char *item);
bool starts_with(const char *text, const char *start);
bool ends_with(const char *text, const char *end);

#endif
