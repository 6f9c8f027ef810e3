#include "attach/ports.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "attach/glue/model.h"

enum { ELEMENTS_MAX = 64 };

/* The decoded value of an attribute of the element at `tag`; "" if it has none. */
static const char *attribute(pool *memory, const char *tag, const char *name)
{
    static const char *const entities[] = {"&&amp;", "<&lt;", ">&gt;", "\"&quot;", "'&apos;"};
    const char *key = pool_format(memory, " %s=\"", name);
    const char *at = memmem(tag, strcspn(tag, "\n"), key, strlen(key));
    if (!at) {
        return "";
    }
    at += strlen(key);
    char *value = pool_alloc(memory, strcspn(at, "\"") + 1);
    for (char *end = value; *at && *at != '"'; end++) {
        *end = *at++;
        for (size_t i = 0; i < COUNT_OF(entities); i++) {
            if (starts_with(at - 1, entities[i] + 1)) {
                *end = entities[i][0];
                at += strlen(entities[i]) - 2;
                break;
            }
        }
    }
    return value;
}

static const char *tag_around(const char *place)
{
    while (*place != '<') {
        place--;
    }
    return place;
}

/* The value of the next constant, such as 32'sh2, after `*at`. */
static int next_constant(pool *memory, const char **at)
{
    const char *tag = strstr(*at + 1, "<const ");
    const char *digits = tag ? strchr(attribute(memory, tag, "name"), 'h') : NULL;
    *at = tag ? tag : *at;
    return digits ? (int)(uint32_t)strtoul(digits + 1, NULL, 16) : 0;
}

static void read_type(port *result, pool *memory, const char *types, const char *id)
{
    const char *type = strstr(types, pool_format(memory, " id=\"%s\"", id));
    if (!type) {
        return;
    }
    type = tag_around(type);
    if (starts_with(type, "<basicdtype")) {
        result->real = strcmp(attribute(memory, type, "name"), "real") == 0;
        result->ascending = strtol(attribute(memory, type, "left"), NULL, 10) <
                            strtol(attribute(memory, type, "right"), NULL, 10);
    } else if (starts_with(type, "<packarraydtype") || starts_with(type, "<unpackarraydtype")) {
        port element = {0};
        read_type(&element, memory, types, attribute(memory, type, "sub_dtype_id"));
        result->ascending = element.ascending;
        result->shape = type[1] == 'p' ? PORT_PACKED_ARRAY : PORT_UNPACKED_ARRAY;
        result->left = next_constant(memory, &type);
        result->right = next_constant(memory, &type);
    }
}

static void read_variable(top_module *top, pool *memory, const char *tag, const char *types)
{
    const char *direction = attribute(memory, tag, "dir");
    if (!*direction) {
        /* A genvar shows as an integer, and Verilator 5.006 cannot make one visible. */
        const char *type = attribute(memory, tag, "vartype");
        if (strcmp(type, "integer") != 0 && strcmp(type, "event") != 0 &&
            !*attribute(memory, tag, "param") && !*attribute(memory, tag, "localparam")) {
            pool_add(memory, &top->variables, attribute(memory, tag, "origName"));
        }
        return;
    }
    top->ports = pool_grow(memory, top->ports, top->count, sizeof *top->ports);
    port *result = &top->ports[top->count++];
    result->name = attribute(memory, tag, "name");
    result->member = attribute(memory, tag, "origName");
    result->direction = strcmp(direction, "input") == 0    ? WIRING_INPUT
                        : strcmp(direction, "output") == 0 ? WIRING_OUTPUT
                                                           : WIRING_INOUT;
    read_type(result, memory, types, attribute(memory, tag, "dtype_id"));
}

static const char *find_top(pool *memory, const char *xml, panelsim_error *error)
{
    /* A cell's name is written unescaped, so its module is found by its place in the source. */
    string_list names = {0};
    const char *place = "";
    for (const char *at = xml; (at = strstr(at, "\n    <cell ")); at++) {
        place = attribute(memory, at + 1, "loc");
        pool_add(memory, &names, attribute(memory, at + 1, "submodname"));
    }
    if (names.count > 1) {
        error_set(error, "choose the top module with --top: %s", pool_join(memory, &names, ", "));
        return NULL;
    }
    for (const char *at = xml; names.count && (at = strstr(at, "\n    <module ")); at++) {
        if (strcmp(attribute(memory, at + 1, "loc"), place) == 0) {
            return at + 1;
        }
    }
    error_set(error, "the files hold no module");
    return NULL;
}

/* The depth of an element shows in its indentation. */
bool ports_read(top_module *top, pool *memory, const char *xml, panelsim_error *error)
{
    const char *module = find_top(memory, xml, error);
    if (!module) {
        return false;
    }
    *top = (top_module){.name = attribute(memory, module, "name"),
                        .encoded_name = attribute(memory, module, "origName")};
    const char *types = strstr(module, "<typetable");
    for (const char *line = strchr(module, '\n'); types && line && !starts_with(line, "\n    <");
         line = strchr(line + 1, '\n')) {
        if (starts_with(line, "\n      <var ")) {
            read_variable(top, memory, line + 1, types);
        }
    }
    return true;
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

static const char *table_row(pool *memory, const char *name, const char *member, size_t byte,
                             design_signal signal, const port *whole)
{
    char *quoted = pool_alloc(memory, 4 * strlen(name) + 1);
    for (char *end = quoted; *name; name++) {
        unsigned char character = (unsigned char)*name;
        end +=
            isalnum(character) ? sprintf(end, "%c", character) : sprintf(end, "\\%03o", character);
    }
    return pool_format(
        memory, "PORT(\"%s\", %s, %zu, %d, %d, %d, %d, %d, %d)\n", quoted, member, byte,
        signal.bits, signal.offset, whole->ascending ? signal.right : signal.left,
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
    for (size_t i = 0; i < top->count; i++) {
        add_rows(&rows, memory, &top->ports[i], header);
    }
    return pool_join(memory, &rows, "");
}
