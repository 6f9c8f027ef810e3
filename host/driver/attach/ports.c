#include "attach/ports.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "attach/glue/model.h"

enum { ELEMENTS_MAX = 64 };

bool ports_check_one_top(const string_list *names, pool *memory, panelsim_error *error)
{
    if (names->count > 1) {
        return error_set(error, "choose the top module with --top: %s",
                         pool_join(memory, names, ", "));
    }
    return names->count == 1 || error_set(error, "the files hold no module");
}

/* Finds the port in a line such as `VL_OUT8(&d,2,0);`, `VL_OUT8((&d)[3],6,0);` or `double &d;`. */
static bool find_member(pool *memory, const char *header, const char *member, design_signal *signal)
{
    const char *at = strstr(header, pool_format(memory, "(&%s,", member));
    if (!at && (at = strstr(header, pool_format(memory, "((&%s)[", member)))) {
        at = strchr(at, ']');
        at = at && at[1] == ',' ? at : NULL; /* more dimensions are not offered */
    }
    if (!at) {
        signal->bits = 64;
        return signal->real && strstr(header, pool_format(memory, "double &%s;", member));
    }
    char *rest;
    signal->left = (int)strtol(strchr(at, ',') + 1, &rest, 10);
    signal->right = (int)strtol(rest + 1, NULL, 10);
    signal->bits = signal->left - signal->right + 1;
    return true;
}

/* For the inside of a string literal. */
static const char *c_text(pool *memory, const char *name)
{
    char *quoted = pool_alloc(memory, 4 * strlen(name) + 1);
    for (char *end = quoted; *name; name++) {
        unsigned char character = (unsigned char)*name;
        end +=
            isalnum(character) ? sprintf(end, "%c", character) : sprintf(end, "\\%03o", character);
    }
    return quoted;
}

static const char *table_row(pool *memory, const char *name, const char *member, size_t byte,
                             design_signal signal, const port *whole)
{
    return pool_format(
        memory, "PORT(\"%s\", %s, %zu, %d, %d, %d, %d, %d, %d)\n", c_text(memory, name), member,
        byte, signal.bits, signal.offset, whole->ascending ? signal.right : signal.left,
        whole->ascending ? signal.left : signal.right, whole->direction, whole->real);
}

static void add_rows(string_list *rows, pool *memory, const port *whole, const char *header)
{
    design_signal signal = {.real = whole->real};
    const char *member = whole->member;
    if (!find_member(memory, header, member, &signal)) {
        member = pool_format(memory, "__SYM__%s", member); /* a C++ keyword */
        if (!find_member(memory, header, member, &signal)) {
            return;
        }
    }
    int low = whole->left < whole->right ? whole->left : whole->right;
    int elements = abs(whole->left - whole->right) + 1;
    bool packed = whole->shape == PORT_PACKED_ARRAY;
    if (whole->shape == PORT_VECTOR ||
        (packed && (elements == signal.bits || elements > ELEMENTS_MAX))) {
        pool_add(memory, rows, table_row(memory, whole->name, member, 0, signal, whole));
        return;
    }
    for (int i = 0; i < elements && i < ELEMENTS_MAX; i++) {
        if (packed) {
            int width = signal.bits / elements;
            signal.offset = width * (whole->left < whole->right ? elements - 1 - i : i);
            signal.left = width - 1;
            signal.right = 0;
        }
        const char *name = pool_format(memory, "%s[%d]", whole->name, low + i);
        size_t byte = packed ? 0 : (size_t)i * design_storage_size(signal.bits);
        pool_add(memory, rows, table_row(memory, name, member, byte, signal, whole));
    }
}

const char *ports_table(const top_module *top, pool *memory, const char *header)
{
    string_list rows = {0};
    pool_add(memory, &rows,
             pool_format(memory, "#define DESIGN_NAME \"%s\"\n", c_text(memory, top->name)));
    for (size_t i = 0; i < top->count; i++) {
        add_rows(&rows, memory, &top->ports[i], header);
    }
    return pool_join(memory, &rows, "");
}
