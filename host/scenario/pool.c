#include "scenario/pool.h"

#include <stdlib.h>

#include "session/console.h"
#include "util/ascii.h"

static void *needed(void *block)
{
    if (!block) {
        exit(console_error(&(panelsim_error){"out of memory"}));
    }
    return block;
}

void *pool_keep(pool *memory, void *block)
{
    if (memory->count == memory->capacity) {
        memory->capacity = 2 * memory->capacity + 16;
        memory->blocks = needed(realloc(memory->blocks, memory->capacity * sizeof *memory->blocks));
    }
    memory->blocks[memory->count++] = needed(block);
    return block;
}

void *pool_alloc(pool *memory, size_t count, size_t size)
{
    return pool_keep(memory, calloc(count ? count : 1, size));
}

char *pool_format(pool *memory, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return pool_keep(memory, length < 0 ? NULL : text);
}

void pool_append(pool *memory, string_list *list, const char *item)
{
    /* The array moves whenever the count is 0 or a power of two. */
    if ((list->count & (list->count - 1)) == 0) {
        const char **items = pool_alloc(memory, 2 * list->count + 2, sizeof *items);
        for (size_t i = 0; i < list->count; i++) {
            items[i] = list->items[i];
        }
        list->items = items;
    }
    list->items[list->count++] = item;
}

string_list pool_split(pool *memory, const char *text, const char *separators)
{
    string_list pieces = {0};
    for (char *rest = pool_format(memory, "%s", text); rest;) {
        const char *piece = ascii_unquote(ascii_trim(strsep(&rest, separators)));
        if (*piece) {
            pool_append(memory, &pieces, piece);
        }
    }
    return pieces;
}

void pool_free(pool *memory)
{
    for (size_t i = 0; i < memory->count; i++) {
        free(memory->blocks[i]);
    }
    free(memory->blocks);
    *memory = (pool){0};
}
