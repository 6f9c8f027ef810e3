#include "mode/dts.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "mode/mode.h"
#include "pool/memory.h"

enum { PROPERTIES_MAX = 20 * MODE_NODES_MAX };

typedef struct dts_parser {
    dts_tree *tree;
    lexer in;
    struct {
        int node, block;
    } open[MODE_NESTING_MAX + 1];
    int depth, blocks;

    /* The statement so far. */
    c_token name, labels[DTS_LABELS_MAX];
    int label_count;
    bool reference, deleting;
} dts_parser;

static bool has_label(const dts_node *node, c_token label)
{
    for (int i = 0; i < DTS_LABELS_MAX && node->labels[i].length; i++) {
        if (token_same(node->labels[i], label)) {
            return true;
        }
    }
    return false;
}

static int find_node(const dts_parser *p)
{
    const dts_node *nodes = p->tree->nodes;
    for (int i = 0; p->reference && i < p->tree->node_count; i++) {
        if (!nodes[i].deleted && has_label(&nodes[i], p->name)) {
            return i;
        }
    }
    int child = nodes[p->open[p->depth].node].last_child;
    while (child != DTS_NONE && (nodes[child].deleted || !token_same(nodes[child].name, p->name))) {
        child = nodes[child].previous_sibling;
    }
    return child;
}

static int add_node(dts_tree *tree, c_token name, int parent)
{
    int index = tree->node_count++;
    tree->nodes[index] = (dts_node){.name = name,
                                    .parent = parent,
                                    .last_child = DTS_NONE,
                                    .previous_sibling = DTS_NONE,
                                    .last_property = DTS_NONE};
    if (parent != DTS_NONE) {
        tree->nodes[index].previous_sibling = tree->nodes[parent].last_child;
        tree->nodes[parent].last_child = index;
    }
    return index;
}

/* A node that is opened again, by name or as &label, is added to. */
static bool open_node(dts_parser *p, panelsim_error *error)
{
    if (p->depth == MODE_NESTING_MAX) {
        return error_set(error, "nested deeper than the limit of %d", MODE_NESTING_MAX);
    }
    if (++p->blocks >= MODE_NODES_MAX) {
        return error_set(error, "more nodes than the limit of %d", MODE_NODES_MAX);
    }
    int index = find_node(p);
    index = index == DTS_NONE ? add_node(p->tree, p->name, p->open[p->depth].node) : index;
    c_token *labels = p->tree->nodes[index].labels;
    for (int i = 0, added = 0; i < DTS_LABELS_MAX && added < p->label_count; i++) {
        labels[i] = labels[i].length ? labels[i] : p->labels[added++];
    }
    p->depth++;
    p->open[p->depth].node = index;
    p->open[p->depth].block = p->blocks;
    return true;
}

static bool add_property(dts_parser *p, lexer value, panelsim_error *error)
{
    dts_tree *tree = p->tree;
    if (tree->property_count == PROPERTIES_MAX) {
        return error_set(error, "more properties than the limit of %d", PROPERTIES_MAX);
    }
    dts_node *node = &tree->nodes[p->open[p->depth].node];
    tree->properties[tree->property_count] =
        (dts_property){p->name, value, node->last_property, p->open[p->depth].block, p->deleting};
    node->last_property = tree->property_count++;
    return true;
}

/* &{/path/to/node} counts as its last name. */
static c_token read_reference(lexer *in)
{
    if (!lexer_accept(in, "{")) {
        return lexer_next(in);
    }
    c_token name = {TOKEN_WORD, "/", 1, in->line};
    for (c_token next; (next = lexer_next_name(in)).kind != TOKEN_END && !token_is(next, "}");) {
        name = next;
    }
    return name;
}

/* A forgotten semicolon would otherwise hide the next property. */
static bool read_value(dts_parser *p, panelsim_error *error)
{
    lexer value = p->in;
    for (c_token next; (next = lexer_peek(&p->in)).kind != TOKEN_END && !token_is(next, ";") &&
                       !token_is(next, "}");) {
        lexer_next(&p->in);
        if (token_is(next, "&")) {
            read_reference(&p->in);
        }
        bool closed = token_is(next, ">") || next.kind == TOKEN_STRING;
        c_token after = closed ? lexer_peek(&p->in) : next;
        if (after.kind == TOKEN_WORD && after.line > next.line) {
            break;
        }
    }
    value.end = p->in.at;
    return add_property(p, value, error);
}

static bool end_statement(dts_parser *p, panelsim_error *error)
{
    int node = p->deleting ? find_node(p) : DTS_NONE;
    if (node != DTS_NONE) {
        p->tree->nodes[node].deleted = true;
        return true;
    }
    lexer empty = p->in;
    empty.end = empty.at;
    return p->name.length == 0 || add_property(p, empty, error);
}

/* True if the token is part of a statement that goes on. */
static bool extend_statement(dts_parser *p, c_token next)
{
    if (token_is(next, ":")) {
        p->labels[p->label_count] = p->name;
        p->label_count += p->label_count < DTS_LABELS_MAX - 1;
    } else if (token_is(next, "&")) {
        p->name = read_reference(&p->in);
        p->reference = true;
    } else if (token_is(next, "delete-node") || token_is(next, "delete-property")) {
        p->deleting = true;
    } else if (next.kind == TOKEN_WORD || token_is(next, "/")) {
        p->name = next;
    } else {
        return !strchr("{}=;", *next.text) || next.kind == TOKEN_STRING;
    }
    return true;
}

static bool parse_token(dts_parser *p, c_token next, panelsim_error *error)
{
    if (extend_statement(p, next)) {
        return true;
    }
    bool ok = true;
    if (token_is(next, "{")) {
        ok = open_node(p, error);
    } else if (token_is(next, "=")) {
        ok = read_value(p, error);
    } else if (token_is(next, ";")) {
        ok = end_statement(p, error);
    } else if (p->depth > 0) {
        p->depth--;
    }
    p->name = (c_token){0};
    p->label_count = 0;
    p->reference = p->deleting = false;
    return ok;
}

bool dts_parse(dts_tree *tree, const char *text, int *line, panelsim_error *error)
{
    /* Each node and each property takes at least one character. */
    size_t most = strlen(text) + 1;
    tree->nodes = memory_alloc(most < MODE_NODES_MAX ? most : MODE_NODES_MAX, sizeof *tree->nodes);
    tree->properties =
        memory_alloc(most < PROPERTIES_MAX ? most : PROPERTIES_MAX, sizeof *tree->properties);
    dts_parser p = {.tree = tree, .in = lexer_open(text, &tree->macros)};
    add_node(tree, (c_token){TOKEN_WORD, "", 0, 1}, DTS_NONE);
    for (c_token next; (next = lexer_next_name(&p.in)).kind != TOKEN_END;) {
        if (!parse_token(&p, next, error)) {
            *line = next.line;
            return false;
        }
    }
    return true;
}

void dts_free(dts_tree *tree)
{
    free(tree->nodes);
    free(tree->properties);
}

static c_token without_vendor(c_token name)
{
    const char *comma = name.length ? memchr(name.text, ',', (size_t)name.length) : NULL;
    if (comma) {
        name.length -= (int)(comma + 1 - name.text);
        name.text = comma + 1;
    }
    return name;
}

const dts_property *dts_find(const dts_tree *tree, int node, const char *name)
{
    for (int i = tree->nodes[node].last_property; i != DTS_NONE; i = tree->properties[i].previous) {
        if (token_is(without_vendor(tree->properties[i].name), name)) {
            return tree->properties[i].deleted ? NULL : &tree->properties[i];
        }
    }
    return NULL;
}

bool dts_repeated(const dts_tree *tree, const dts_property *property)
{
    for (int i = property->previous; i != DTS_NONE; i = tree->properties[i].previous) {
        const dts_property *earlier = &tree->properties[i];
        if (token_same(earlier->name, property->name)) {
            return earlier->block == property->block && !earlier->deleted;
        }
    }
    return false;
}

typedef struct byte_string {
    uint8_t bytes[4 * DTS_CELLS_MAX];
    int count;
} byte_string;

static void add_byte(byte_string *value, int byte)
{
    if (value->count < (int)sizeof value->bytes) {
        value->bytes[value->count] = (uint8_t)byte;
    }
    value->count++;
}

/* dtc decompiles a cell as a string when its bytes happen to look like one: 2560 is "\0\0\n". */
static void add_string(byte_string *value, c_token string)
{
    static const char letters[] = "abtnvfr";
    for (const char *at = string.text; at < string.text + string.length; at++) {
        int byte = (unsigned char)*at;
        if (byte == '\\' && at[1]) {
            const char *letter = strchr(letters, *++at);
            byte = letter ? '\a' + (int)(letter - letters) : *at == '0' ? 0 : *at;
        }
        add_byte(value, byte);
    }
    add_byte(value, 0);
}

static bool add_cells(byte_string *value, lexer *in, panelsim_error *error)
{
    while (!lexer_accept(in, ">")) {
        int64_t cell = 0;
        if (!lexer_term(in, &cell, error)) {
            return false;
        }
        if (cell < 0 || cell > UINT32_MAX) {
            return error_set(error, "%lld does not fit in a cell", (long long)cell);
        }
        for (int shift = 24; shift >= 0; shift -= 8) {
            add_byte(value, (int)(cell >> shift & 0xFF));
        }
    }
    return true;
}

int dts_cells(const dts_property *property, int64_t cells[DTS_CELLS_MAX], panelsim_error *error)
{
    lexer in = property->value;
    byte_string value = {0};
    bool ok = true;
    for (c_token next; ok && (next = lexer_next(&in)).kind != TOKEN_END;) {
        if (token_is(next, "<")) {
            ok = add_cells(&value, &in, error);
        } else if (next.kind == TOKEN_STRING &&
                   strspn(next.text, "0123456789") < (size_t)next.length) {
            add_string(&value, next);
        } else if (!token_is(next, ",")) {
            ok = error_set(error, "expected <cells>, not '%.*s'", next.length, next.text);
        }
    }
    for (int i = 0; i < DTS_CELLS_MAX; i++) {
        const uint8_t *bytes = value.bytes + 4 * i;
        cells[i] = (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
    }
    ok = ok && (value.count % 4 == 0 || error_set(error, "expected <cells>, not a string"));
    return ok ? value.count / 4 : -1;
}

bool dts_refers_to(const dts_tree *tree, const dts_property *property, int node)
{
    lexer in = property->value;
    lexer_accept(&in, "<");
    if (lexer_accept(&in, "&")) {
        bool path = token_is(lexer_peek(&in), "{");
        c_token name = read_reference(&in);
        return path ? token_same(name, tree->nodes[node].name)
                    : has_label(&tree->nodes[node], name);
    }
    const dts_property *phandle = dts_find(tree, node, "phandle");
    int64_t wanted[DTS_CELLS_MAX], own[DTS_CELLS_MAX];
    return phandle && dts_cells(property, wanted, NULL) == 1 &&
           dts_cells(phandle, own, NULL) == 1 && wanted[0] == own[0];
}
