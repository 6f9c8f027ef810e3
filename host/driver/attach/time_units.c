#include "attach/time_units.h"

#include <string.h>

const char *time_units_protect(pool *memory, const char *xml)
{
    static const char key[] = " origName=\"";
    string_list lines = {0};
    for (const char *module = strstr(xml, "<module "), *next; module; module = next) {
        next = strstr(module + 1, "<module ");
        size_t size = next ? (size_t)(next - module) : strlen(module);
        const char *name = memmem(module, size, key, strlen(key));
        if (name && memmem(module, size, "<delay ", strlen("<delay "))) {
            name += strlen(key);
            pool_add(memory, &lines,
                     pool_format(memory, "no_inline -module \"%.*s\"\n", (int)strcspn(name, "\""),
                                 name));
        }
    }
    return pool_join(memory, &lines, "");
}
