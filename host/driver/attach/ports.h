/* The top module's ports, from the syntax tree and the C++ header that Verilator writes. */
#ifndef ATTACH_PORTS_H
#define ATTACH_PORTS_H

#include "pool/pool.h"
#include "wiring/wiring.h"

typedef struct port {
    const char *name;
    const char *member; /* its name as Verilator encodes it: letters, digits and underscores */
    wiring_direction direction;
    bool real, ascending;
    enum { PORT_VECTOR, PORT_PACKED_ARRAY, PORT_UNPACKED_ARRAY } shape;
    int left, right; /* an array's outer range */
} port;

typedef struct top_module {
    const char *name, *encoded_name;
    port *ports;
    size_t count;
    string_list variables; /* the encoded names of its other signals */
} top_module;

/* These fail unless the tree holds exactly one top module. The first changes its text. */
bool ports_read_json(top_module *top, pool *memory, char *text, panelsim_error *error);
bool ports_read_xml(top_module *top, pool *memory, const char *xml, panelsim_error *error);
/* For those two: `names` are the modules that nothing instantiates. */
bool ports_check_one_top(const string_list *names, pool *memory, panelsim_error *error);

/* A PORT() line for glue/design.cpp for each port, or for each element of an array, and the
 * definition of DESIGN_NAME. */
const char *ports_table(const top_module *top, pool *memory, const char *header);

#endif
