#include "hdl/outline.h"

static const char *direction_of(const hdl_token *mode)
{
    return hdl_is(mode, "out buffer") ? "output" : hdl_is(mode, "inout") ? "inout" : "input";
}

/* `open` is the bracket of a list of ports or generics. */
static void read_interface(pool *memory, hdl_unit *unit, hdl_token *open, bool ports)
{
    for (hdl_token *at = open; hdl_is(at, at == open ? "(" : ";");) {
        hdl_token *names = at + 1, *colon = hdl_until(names, ": ;");
        at = hdl_until(colon, ";");
        if (!hdl_is(colon, ":")) {
            continue;
        }
        hdl_token *subtype = colon + 1 + hdl_is(colon + 1, "in out inout buffer"), *mark = subtype;
        while (hdl_match(mark, "_ . _")) {
            mark += 2;
        }
        hdl_token *assignment = hdl_until(subtype, ":= ;");
        hdl_declaration next = {.direction = ports ? direction_of(colon + 1) : NULL,
                                .type = mark->key,
                                .range = hdl_is(mark + 1, "(") ? mark + 1 : NULL,
                                .subtype = subtype,
                                .value = hdl_is(assignment, ":=") ? assignment + 1 : NULL,
                                .end = at};
        for (; names < colon; names++) {
            if (names->kind == HDL_WORD && !hdl_is(names, "constant signal")) {
                next.name = names->text;
                hdl_add_declaration(memory, unit, next);
            }
        }
    }
}

/* Returns what follows the lists. */
static hdl_token *read_header(pool *memory, hdl_unit *unit, hdl_token *at)
{
    for (at += hdl_is(at, "is"); hdl_is(at, "generic port") && hdl_is(at + 1, "(");) {
        read_interface(memory, unit, at + 1, hdl_is(at, "port"));
        at = hdl_after(hdl_after(at + 1));
    }
    return at;
}

/* `colon` follows what may be a label. Returns where to go on. */
static hdl_token *read_instance(pool *memory, hdl_unit *unit, hdl_token *colon)
{
    hdl_token *module = colon + 1 + hdl_is(colon + 1, "entity component configuration");
    while (hdl_match(module, "_ . _")) {
        module += 2;
    }
    hdl_token *at = hdl_match(module, "_ ( _ )") ? module + 4 : hdl_after(module);
    hdl_instance *instance = NULL;
    for (; hdl_is(at, "generic port") && hdl_match(at, "_ map ("); at = hdl_after(at + 2)) {
        instance = instance ? instance : hdl_add_instance(memory, unit, module);
        instance->entity = hdl_is(colon + 1, "entity") ? colon + 1 : NULL;
        hdl_add_connections(memory, instance, at + 2, hdl_is(at, "generic"));
    }
    return instance ? at : module;
}

void vhdl_outline(pool *memory, hdl_file *file)
{
    size_t architecture = SIZE_MAX;
    for (hdl_token *at = file->tokens; at->kind;) {
        hdl_token *next = at + 1;
        if (hdl_match(at, "entity _ is")) {
            next = read_header(memory, hdl_add_unit(memory, file, HDL_ENTITY, at, next), at + 2);
        } else if (hdl_match(at, "component _") && !hdl_is(at - 1, "end :")) {
            next = read_header(memory, hdl_add_unit(memory, file, HDL_COMPONENT, at, next), at + 2);
        } else if (hdl_match(at, "architecture _ of _ is")) {
            architecture = file->unit_count;
            hdl_add_unit(memory, file, HDL_BODY, at, at + 3);
        } else if (hdl_match(at, "package body _ is")) {
            hdl_add_unit(memory, file, HDL_BODY, at, at + 2);
        } else if (hdl_match(at, "package _ is") || hdl_match(at, "context _ is") ||
                   hdl_match(at, "configuration _ of")) {
            hdl_add_unit(memory, file, HDL_PACKAGE, at, next);
        } else if (hdl_is(at, ":") && architecture != SIZE_MAX) {
            next = read_instance(memory, &file->units[architecture], at);
        }
        at = next;
    }
}
