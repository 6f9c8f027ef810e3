/* Memory that is freed all at once. These functions end the program if there is none. */
#ifndef SCENARIO_POOL_H
#define SCENARIO_POOL_H

#include "session/request.h"
#include "util/error.h"

typedef struct pool {
    void **blocks;
    size_t count, capacity;
} pool;

/* Takes over a block from malloc(), and returns it. */
void *pool_keep(pool *memory, void *block);
/* Zeroed. */
void *pool_alloc(pool *memory, size_t count, size_t size);
char *pool_format(pool *memory, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds to a list that starts empty and whose array the pool owns. It always ends in a NULL. */
void pool_append(pool *memory, string_list *list, const char *item);
/* The pieces between any of the separators, trimmed, with empty ones left out. */
string_list pool_split(pool *memory, const char *text, const char *separators);

void pool_free(pool *memory);

#endif
