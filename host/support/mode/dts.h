/* Device tree source as nodes and properties. Whole trees, overlays and pasted fragments all parse.
 */
#ifndef MODE_DTS_H
#define MODE_DTS_H

#include "mode/lexer.h"

enum { DTS_LABELS_MAX = 4, DTS_CELLS_MAX = 3, DTS_NONE = -1 };

/* Nodes and properties refer to each other by index. Node 0 holds whatever is outside all braces.
 */
typedef struct dts_node {
    c_token name, labels[DTS_LABELS_MAX];
    int parent, last_child, previous_sibling;
    int last_property;
    bool deleted;
} dts_node;

typedef struct dts_property {
    c_token name;
    lexer value; /* stands after the '=' */
    int previous;
    int block; /* counts opening braces: a later block overrides, but the same one may not */
    bool deleted;
} dts_property;

typedef struct dts_tree {
    dts_node *nodes;
    dts_property *properties;
    int node_count, property_count;
    macro_table macros;
} dts_tree;

/* The tree starts zeroed and refers to the text. Free it after a failure too; `line` is then set.
 */
bool dts_parse(dts_tree *tree, const char *text, int *line, panelsim_error *error);
void dts_free(dts_tree *tree);

/* The property in force, or NULL. A vendor's prefix, as in fsl,data-mapping, is ignored. */
const dts_property *dts_find(const dts_tree *tree, int node, const char *name);
/* Whether its own block gives this property more than once. */
bool dts_repeated(const dts_tree *tree, const dts_property *property);
/* The count of its cells, of which the first few are stored; -1 on failure. */
int dts_cells(const dts_property *property, int64_t cells[DTS_CELLS_MAX], panelsim_error *error);
/* Whether the property names this node by label, path or phandle. */
bool dts_refers_to(const dts_tree *tree, const dts_property *property, int node);

#endif
