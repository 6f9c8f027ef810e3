#include "hdl/outline.h"

#define DIRECTIONS "input output inout"
#define NOT_NAMES                                                                               \
    "begin end else if for while repeat case casex casez initial always always_ff always_comb " \
    "function task generate endgenerate assign wire reg logic integer void automatic or not"

/* Reads the names that share one keyword, and returns what ends them. */
static hdl_token *read_declarations(pool *memory, hdl_unit *unit, hdl_token *at)
{
    hdl_declaration next = {.direction = hdl_is(at, DIRECTIONS) ? at->key : NULL, .type = ""};
    for (;; at++) {
        hdl_token *stop = hdl_until(at, ", ; ="), *name = NULL, *range = NULL;
        for (; at < stop; at = hdl_after(at)) {
            if (at->kind == HDL_WORD) {
                next.type = hdl_is(at, "real integer int string") ? at->key : next.type;
                next.range = range ? range : next.range;
                name = at;
            }
            range = !range && hdl_is(at, "[") ? at : range;
        }
        next.value = hdl_is(stop, "=") ? stop + 1 : NULL;
        next.end = at = hdl_until(stop, ", ;");
        if (name) {
            next.name = name->text;
            hdl_add_declaration(memory, unit, next);
        }
        const hdl_token *following = at + 1;
        while (following->kind == HDL_DIRECTIVE) {
            following++;
        }
        if (!hdl_is(at, ",") || hdl_is(following, DIRECTIONS " parameter localparam")) {
            return at;
        }
    }
}

/* Returns where to go on. */
static hdl_token *read_instance(pool *memory, hdl_unit *unit, hdl_token *module)
{
    hdl_token *parameters = hdl_is(module + 1, "#") ? module + 2 : NULL;
    hdl_token *name = parameters ? hdl_after(parameters) : module + 1;
    if (name->kind != HDL_WORD || *name->key == '$') {
        return module + 1;
    }
    hdl_token *ports = hdl_is(name + 1, "[") ? hdl_after(name + 1) : name + 1;
    if (!hdl_is(ports, "(") || hdl_is(module, NOT_NAMES) || hdl_is(name, NOT_NAMES)) {
        return module + 1;
    }
    hdl_instance *instance = hdl_add_instance(memory, unit, module);
    if (parameters) {
        hdl_add_connections(memory, instance, parameters, true);
    }
    hdl_add_connections(memory, instance, ports, false);
    return ports->partner;
}

static bool only_declares(const hdl_unit *unit)
{
    hdl_token *at = hdl_until(unit->first, ";");
    while (at->kind && !hdl_is(++at, "endmodule")) {
        if (hdl_is(at, "`ifdef `ifndef `elsif")) {
            at++;
        } else if (hdl_is(at, DIRECTIONS " parameter localparam")) {
            at = hdl_until(at, ";");
        } else if (!hdl_is(at, "`else `endif") &&
                   (!hdl_is(at, "wire reg tri0 tri1") || !hdl_is(at = hdl_until(at, "; ="), ";"))) {
            return false;
        }
    }
    for (size_t i = 0; i < unit->declaration_count; i++) {
        if (unit->declarations[i].direction && unit->declarations[i].value) {
            return false;
        }
    }
    return at->kind != HDL_END;
}

static hdl_token *read_module(pool *memory, hdl_file *file, hdl_token *first)
{
    hdl_token *name = first + 1 + hdl_is(first + 1, "automatic static"), *at = name;
    hdl_unit *unit = hdl_add_unit(memory, file, HDL_MODULE, first, name);
    at = hdl_match(name, "_ # (") ? read_declarations(memory, unit, name + 3) : hdl_after(at);
    bool in_routine = false;
    while (at->kind && !hdl_is(at, "endmodule module")) {
        unit->encrypted |= at->kind == HDL_ENCRYPTED;
        if (at->kind != HDL_WORD || (in_routine && !hdl_is(at, "endfunction endtask"))) {
            at++;
        } else if (hdl_is(at, "import export")) {
            at = hdl_until(at, ";");
        } else if (hdl_is(at, "function task endfunction endtask")) {
            in_routine = hdl_is(at++, "function task");
        } else if (hdl_is(at, DIRECTIONS " parameter")) {
            at = read_declarations(memory, unit, at);
        } else {
            at = read_instance(memory, unit, at);
        }
    }
    bool closed = hdl_is(at, "endmodule");
    unit->end = at + (!closed ? 0 : hdl_match(at, "endmodule : _") ? 3 : 1);
    unit->empty = unit->encrypted || (closed && only_declares(unit));
    return unit->end;
}

void verilog_outline(pool *memory, hdl_file *file)
{
    for (hdl_token *at = file->tokens; at->kind;) {
        if (hdl_is(at, "module macromodule")) {
            at = read_module(memory, file, at);
        } else {
            if (hdl_match(at, "package _ ;")) {
                hdl_add_unit(memory, file, HDL_PACKAGE, at, at + 1);
            }
            at++;
        }
    }
}
