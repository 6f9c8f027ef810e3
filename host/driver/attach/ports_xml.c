/* What --xml-only writes, for the Verilators that have no --json-only. */
#include <stdlib.h>
#include <string.h>

#include "attach/ports.h"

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
    if (!ports_check_one_top(&names, memory, error)) {
        return NULL;
    }
    for (const char *at = xml; (at = strstr(at, "\n    <module ")); at++) {
        if (strcmp(attribute(memory, at + 1, "loc"), place) == 0) {
            return at + 1;
        }
    }
    error_set(error, "Verilator's XML lacks the top module");
    return NULL;
}

/* The depth of an element shows in its indentation. */
bool ports_read_xml(top_module *top, pool *memory, const char *xml, panelsim_error *error)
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
