#include "pool/pool.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/textfile.h"

struct pool_block {
    struct pool_block *next;
    max_align_t contents[];
};

void *pool_alloc(pool *memory, size_t size)
{
    struct pool_block *block = memory_alloc(1, sizeof *block + size);
    block->next = memory->blocks;
    memory->blocks = block;
    return block->contents;
}

char *pool_format(pool *memory, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = pool_alloc(memory, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *pool_read(pool *memory, const char *path, size_t *size)
{
    size_t length;
    uint8_t *bytes = file_read_whole(path, SIZE_MAX, &length);
    if (!bytes) {
        return NULL;
    }
    char *text = memcpy(pool_alloc(memory, length + 1), bytes, length);
    free(bytes);
    if (size) {
        *size = length;
    }
    return text;
}

void *pool_grow(pool *memory, void *items, size_t count, size_t item_size)
{
    /* The room doubles whenever the count reaches a power of two, and one slot stays zero. */
    if (count & (count - 1)) {
        return items;
    }
    void *larger = pool_alloc(memory, (2 * count + 2) * item_size);
    return count ? memcpy(larger, items, count * item_size) : larger;
}

void pool_free(pool *memory)
{
    while (memory->blocks) {
        struct pool_block *block = memory->blocks;
        memory->blocks = block->next;
        free(block);
    }
}

void pool_add(pool *memory, string_list *list, const char *item)
{
    list->items = pool_grow(memory, list->items, list->count, sizeof item);
    list->items[list->count++] = item;
}

void pool_add_all(pool *memory, string_list *list, const char *const *items)
{
    for (; items && *items; items++) {
        pool_add(memory, list, *items);
    }
}

static string_list split(pool *memory, const char *text, const char *separators, bool trim)
{
    string_list parts = {0};
    for (char *rest = pool_format(memory, "%s", text); rest;) {
        char *part = strsep(&rest, separators);
        const char *kept = trim ? ascii_unquote(ascii_trim(part)) : part;
        if (*kept) {
            pool_add(memory, &parts, kept);
        }
    }
    return parts;
}

string_list pool_split(pool *memory, const char *text, const char *separators)
{
    return split(memory, text, separators, false);
}

string_list pool_split_trimmed(pool *memory, const char *text, const char *separators)
{
    return split(memory, text, separators, true);
}

char *pool_join(pool *memory, const string_list *list, const char *separator)
{
    size_t size = 1;
    for (size_t i = 0; i < list->count; i++) {
        size += strlen(list->items[i]) + strlen(separator);
    }
    char *text = pool_alloc(memory, size);
    char *end = text;
    for (size_t i = 0; i < list->count; i++) {
        end = stpcpy(stpcpy(end, i ? separator : ""), list->items[i]);
    }
    return text;
}

bool list_has(const string_list *list, const char *item)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], item) == 0) {
            return true;
        }
    }
    return false;
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool ends_with(const char *text, const char *end)
{
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}
