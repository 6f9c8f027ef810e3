#include "hdl/outline.h"

#include "base/ascii.h"

hdl_file *hdl_outline(pool *memory, const char *path, const char *text, bool vhdl)
{
    hdl_file *file = pool_alloc(memory, sizeof *file);
    *file = (hdl_file){
        .path = path, .text = text, .vhdl = vhdl, .tokens = hdl_tokenize(memory, text, vhdl)};
    (vhdl ? vhdl_outline : verilog_outline)(memory, file);
    return file;
}

const hdl_declaration *hdl_declared(const hdl_unit *unit, const char *name, bool parameter)
{
    const hdl_declaration *found = NULL;
    for (size_t i = 0; i < unit->declaration_count; i++) {
        const hdl_declaration *next = &unit->declarations[i];
        if (!next->direction == parameter && ascii_same(next->name, name) &&
            (!found || strcmp(next->name, name) == 0)) {
            found = next;
        }
    }
    return found;
}

const hdl_connection *hdl_connected(const hdl_instance *instance, const char *name, bool parameter)
{
    for (size_t i = 0; i < instance->connection_count; i++) {
        const hdl_connection *next = &instance->connections[i];
        if (next->parameter == parameter && next->name && ascii_same(next->name->text, name)) {
            return next;
        }
    }
    return NULL;
}

hdl_unit *hdl_add_unit(pool *memory, hdl_file *file, hdl_unit_kind kind, hdl_token *first,
                       const hdl_token *name)
{
    file->units = pool_grow(memory, file->units, file->unit_count, sizeof *file->units);
    hdl_unit *unit = &file->units[file->unit_count++];
    *unit =
        (hdl_unit){.kind = kind, .name = name->text, .file = file, .first = first, .end = first};
    return unit;
}

void hdl_add_declaration(pool *memory, hdl_unit *unit, hdl_declaration declaration)
{
    unit->declarations =
        pool_grow(memory, unit->declarations, unit->declaration_count, sizeof declaration);
    unit->declarations[unit->declaration_count++] = declaration;
}

hdl_instance *hdl_add_instance(pool *memory, hdl_unit *unit, hdl_token *module)
{
    unit->instances =
        pool_grow(memory, unit->instances, unit->instance_count, sizeof *unit->instances);
    hdl_instance *instance = &unit->instances[unit->instance_count++];
    *instance = (hdl_instance){.module = module};
    return instance;
}

void hdl_add_connections(pool *memory, hdl_instance *instance, hdl_token *open, bool parameter)
{
    for (hdl_token *at = open; hdl_is(at, at == open ? "(" : ",") && at + 1 != open->partner;) {
        hdl_connection next = {.first = at + 1, .value = at + 1, .parameter = parameter};
        hdl_token *arrow = hdl_until(next.first, ", =>"), *dot = next.first;
        next.end = at = hdl_until(arrow, ",");
        while (dot->kind == HDL_DIRECTIVE) {
            dot++;
        }
        if (hdl_is(arrow, "=>")) {
            next.name = next.first;
            next.value = arrow + 1;
        } else if (hdl_is(dot, ".") && dot[1].kind == HDL_WORD) {
            next.name = dot + 1;
            next.value = hdl_is(dot + 2, "(") ? dot + 3 : dot + 1;
        }
        instance->connections =
            pool_grow(memory, instance->connections, instance->connection_count, sizeof next);
        instance->connections[instance->connection_count++] = next;
    }
}
