#include "pool/pool.h"

#include <stdlib.h>

bool string_list_add(string_list *list, const char *item)
{
    const char **items = realloc(list->items, (list->count + 1) * sizeof *items);
    if (!items) {
        return false;
    }
    items[list->count++] = item;
    list->items = items;
    return true;
}

void string_list_free(string_list *list)
{
    free((void *)list->items);
    *list = (string_list){0};
}
