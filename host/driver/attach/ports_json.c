/* What --json-only writes: a tree of nodes, each with a "type", that point to others by "addr". */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "attach/ports.h"

/* Instances in generate blocks lie well above this, and Jansson refuses the depth of a long chain
 * of operators. */
enum { DEPTH_MAX = 200 };

/* Copies the rest of a string, mending what Verilator passes on from the source and JSON forbids.
 */
static const char *copy_string(const char *from, char **to)
{
    for (; *from && *from != '"'; from++) {
        bool escape = *from == '\\' && (from[1] == '"' || from[1] == '\\');
        if (escape) {
            *(*to)++ = *from++;
        }
        bool plain = *from >= ' ' && *from <= '~' && *from != '\\';
        *(*to)++ = (char)(escape || plain ? *from : '?');
    }
    return from;
}

/* Empties each array or object that lies too deep. */
static void prune(char *text)
{
    char *to = text;
    int depth = 0;
    for (const char *from = text; *from; from += *from != '\0') {
        char *start = to;
        depth -= *from == ']' || *from == '}';
        bool kept = depth <= DEPTH_MAX;
        depth += *from == '[' || *from == '{';
        *to++ = *from;
        if (*from == '"') {
            from = copy_string(from + 1, &to);
            *to = *from;
            to += *from != '\0';
        }
        to = kept ? to : start;
    }
    *to = '\0';
}

static const char *text_of(const json_t *node, const char *key)
{
    const char *value = json_string_value(json_object_get(node, key));
    return value ? value : "";
}

static bool has(const json_t *node, const char *key, const char *value)
{
    return strcmp(text_of(node, key), value) == 0;
}

typedef struct syntax_index {
    json_t *types;        /* by address */
    json_t *instantiated; /* the addresses of such modules, as keys */
} syntax_index;

static void index_nodes(syntax_index *index, json_t *node)
{
    if (has(node, "type", "CELL")) {
        json_object_set(index->instantiated, text_of(node, "modp"), json_true());
    } else if (ends_with(text_of(node, "type"), "DTYPE")) {
        json_object_set(index->types, text_of(node, "addr"), node);
    }
    for (void *at = json_object_iter(node); at; at = json_object_iter_next(node, at)) {
        json_t *children = json_object_iter_value(at);
        for (size_t i = 0; i < json_array_size(children); i++) {
            index_nodes(index, json_array_get(children, i));
        }
    }
}

/* "[1:0]" or "0:3"; both are 0 if there is none. */
static void read_range(const char *text, int *left, int *right)
{
    char *rest;
    *left = (int)strtol(text + (*text == '['), &rest, 10);
    *right = *rest ? (int)strtol(rest + 1, NULL, 10) : 0;
}

static void read_type(port *result, const json_t *types, const char *address)
{
    const json_t *type = json_object_get(types, address);
    bool packed = has(type, "type", "PACKARRAYDTYPE");
    if (has(type, "type", "BASICDTYPE")) {
        int left, right;
        read_range(text_of(type, "range"), &left, &right);
        result->real = has(type, "keyword", "real");
        result->ascending = left < right;
    } else if (packed || has(type, "type", "UNPACKARRAYDTYPE")) {
        port element = {0};
        read_type(&element, types, text_of(type, "refDTypep"));
        result->ascending = element.ascending;
        result->shape = packed ? PORT_PACKED_ARRAY : PORT_UNPACKED_ARRAY;
        read_range(text_of(type, "declRange"), &result->left, &result->right);
    } else if (has(type, "type", "REFDTYPE")) {
        read_type(result, types, text_of(type, "refDTypep"));
    }
}

static void read_variable(top_module *top, pool *memory, const json_t *node, const json_t *types)
{
    const char *member = pool_format(memory, "%s", text_of(node, "origName"));
    wiring_direction direction = has(node, "direction", "INPUT")    ? WIRING_INPUT
                                 : has(node, "direction", "OUTPUT") ? WIRING_OUTPUT
                                 : has(node, "direction", "INOUT")  ? WIRING_INOUT
                                                                    : WIRING_RECORDED;
    if (direction == WIRING_RECORDED) {
        if (!has(node, "dtypeName", "integer") && !has(node, "dtypeName", "event") &&
            !ends_with(text_of(node, "varType"), "PARAM")) {
            pool_add(memory, &top->variables, member);
        }
        return;
    }
    top->ports = pool_grow(memory, top->ports, top->count, sizeof *top->ports);
    port *result = &top->ports[top->count++];
    *result = (port){.name = pool_format(memory, "%s", text_of(node, "name")),
                     .member = member,
                     .direction = direction};
    read_type(result, types, text_of(node, "dtypep"));
}

static bool read_top(top_module *top, pool *memory, const json_t *modules,
                     const syntax_index *index, panelsim_error *error)
{
    string_list names = {0};
    const json_t *chosen = NULL;
    for (size_t i = 0; i < json_array_size(modules); i++) {
        const json_t *module = json_array_get(modules, i);
        if (has(module, "type", "MODULE") &&
            !json_object_get(index->instantiated, text_of(module, "addr"))) {
            chosen = module;
            pool_add(memory, &names, pool_format(memory, "%s", text_of(module, "name")));
        }
    }
    if (!ports_check_one_top(&names, memory, error)) {
        return false;
    }
    *top = (top_module){.name = pool_format(memory, "%s", text_of(chosen, "name")),
                        .encoded_name = pool_format(memory, "%s", text_of(chosen, "origName"))};
    const json_t *statements = json_object_get(chosen, "stmtsp");
    for (size_t i = 0; i < json_array_size(statements); i++) {
        if (has(json_array_get(statements, i), "type", "VAR")) {
            read_variable(top, memory, json_array_get(statements, i), index->types);
        }
    }
    return true;
}

bool ports_read_json(top_module *top, pool *memory, char *text, panelsim_error *error)
{
    prune(text);
    json_error_t fault;
    json_t *tree = json_loads(text, JSON_DECODE_INT_AS_REAL, &fault);
    if (!tree) {
        return error_set(error, "cannot read the JSON that Verilator wrote: %s", fault.text);
    }
    syntax_index index = {memory_require(json_object()), memory_require(json_object())};
    index_nodes(&index, tree);
    bool good = read_top(top, memory, json_object_get(tree, "modulesp"), &index, error);
    json_decref(index.types);
    json_decref(index.instantiated);
    json_decref(tree);
    return good;
}
