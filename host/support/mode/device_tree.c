/* The display timings in a device tree. */
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "mode/draft.h"
#include "mode/dts.h"
#include "pool/memory.h"

static const notation form = {{"clock-frequency", "hactive", "hfront-porch", "hsync-len",
                               "hback-porch", "vactive", "vfront-porch", "vsync-len",
                               "vback-porch"},
                              false,
                              "Hz",
                              1};

/* What a node says, or takes over from those above it. Parents come before their children. */
typedef struct node_setting {
    const dts_property *mapping, *width, *native;
    bool mirror, disabled, deleted;
} node_setting;

/* One cell, or the middle of <min typ max>. 0 if the property is absent. */
static double read_cell(const dts_tree *tree, const dts_property *property, draft *mode)
{
    if (!property) {
        return 0;
    }
    panelsim_error error;
    int64_t cells[DTS_CELLS_MAX];
    int count = dts_cells(property, cells, &error);
    if (dts_repeated(tree, property)) {
        error_set(&error, "it is given twice");
    } else if (count == 1 || count == 3) {
        return (double)cells[count == 3];
    } else if (count >= 0) {
        error_set(&error, "expected one cell or <min typ max>, not %d cells", count);
    }
    draft_fault(mode, property->name.line, "%.*s: %s", property->name.length, property->name.text,
                error.message);
    return 0;
}

/* The generic binding names a mapping whole; vendors' bindings give a family and a width. */
static void read_mapping(const dts_tree *tree, const node_setting *from, draft *mode)
{
    c_token name = lexer_peek(&from->mapping->value);
    name.kind = TOKEN_WORD;
    for (panelsim_mapping i = PANELSIM_JEIDA_18; i <= PANELSIM_VESA_24; i++) {
        if (token_is(name, mapping_name(i))) {
            mode->has_mapping = true;
            mode->mapping = i;
            return;
        }
    }
    bool jeida = token_is(name, "jeida");
    if (!jeida && !token_is(name, "spwg") && !token_is(name, "vesa")) {
        /* Parallel panels use the same property for formats such as rgb565. */
        if (strncmp(name.text, "rgb", 3) != 0 && strncmp(name.text, "bgr", 3) != 0) {
            draft_fault(mode, name.line, "data-mapping '%.*s' is not jeida-18, jeida-24 or vesa-24",
                        name.length, name.text);
        }
        return;
    }
    mode->has_mapping = true;
    mode->mapping = jeida ? PANELSIM_JEIDA_24 : PANELSIM_VESA_24;
    if (read_cell(tree, from->width, mode) == 18) {
        mode->mapping = PANELSIM_JEIDA_18;
    }
}

static void inherit(const dts_tree *tree, int node, node_setting *settings)
{
    int parent = tree->nodes[node].parent;
    node_setting *own = &settings[node];
    *own = parent == DTS_NONE ? (node_setting){0} : settings[parent];
    const dts_property *mapping = dts_find(tree, node, "data-mapping");
    if (mapping) {
        own->mapping = mapping;
        own->width = dts_find(tree, node, "data-width");
    }
    const dts_property *status = dts_find(tree, node, "status");
    own->disabled |= status && strncmp(lexer_peek(&status->value).text, "ok", 2) != 0;
    own->deleted |= tree->nodes[node].deleted;
    own->mirror |= dts_find(tree, node, "data-mirror") != NULL;
    own->native = dts_find(tree, node, "native-mode");
}

/* The mapping is often on the bridge, not the panel. If only one node has any, it is that one. */
static const node_setting *only_mapping(const dts_tree *tree, const node_setting *settings)
{
    const node_setting *only = NULL;
    for (const node_setting *at = settings; at < settings + tree->node_count; at++) {
        if (at->mapping && !at->disabled && !at->deleted) {
            if (only && only->mapping != at->mapping) {
                return NULL;
            }
            only = at;
        }
    }
    return only;
}

static draft read_timing(const dts_tree *tree, int node, const node_setting *settings)
{
    const dts_node *self = &tree->nodes[node];
    draft mode = {.form = &form, .line = self->name.line};
    token_copy(self->name, mode.name, sizeof mode.name);
    token_copy(self->labels[0], mode.label, sizeof mode.label);
    for (int i = 0; i < FIGURE_COUNT; i++) {
        const dts_property *property = dts_find(tree, node, form.names[i]);
        if (property) {
            draft_set(&mode, i, read_cell(tree, property, &mode));
        }
    }
    mode.h_sync_positive = read_cell(tree, dts_find(tree, node, "hsync-active"), &mode) != 0;
    mode.v_sync_positive = read_cell(tree, dts_find(tree, node, "vsync-active"), &mode) != 0;
    mode.interlaced = dts_find(tree, node, "interlaced") || dts_find(tree, node, "doublescan");
    mode.disabled = settings[node].disabled;
    mode.mirror = settings[node].mirror;
    const dts_property *native = node > 0 ? settings[self->parent].native : NULL;
    if (settings[node].native || (native && dts_refers_to(tree, native, node))) {
        mode.claims |= CLAIM_PREFERRED;
    }
    return mode;
}

static void offer_timings(const dts_tree *tree, mode_candidates *modes)
{
    node_setting *settings = memory_alloc((size_t)tree->node_count, sizeof *settings);
    for (int node = 0; node < tree->node_count; node++) {
        inherit(tree, node, settings);
    }
    const node_setting *elsewhere = only_mapping(tree, settings);
    for (int node = 0; node < tree->node_count; node++) {
        if (settings[node].deleted ||
            (!dts_find(tree, node, "hactive") && !dts_find(tree, node, "vactive"))) {
            continue;
        }
        draft mode = read_timing(tree, node, settings);
        const node_setting *from = settings[node].mapping ? &settings[node] : elsewhere;
        if (from) {
            read_mapping(tree, from, &mode);
        }
        candidates_offer(modes, &mode);
    }
    free(settings);
}

bool read_device_tree(const char *text, mode_candidates *modes, panelsim_error *error)
{
    if (!strcasestr(text, "hactive") && !strcasestr(text, "vactive")) {
        return true;
    }
    dts_tree tree = {0};
    bool ok = dts_parse(&tree, text, &modes->error_line, error);
    if (ok) {
        offer_timings(&tree, modes);
    }
    dts_free(&tree);
    return ok;
}
