/* Stands in for `unisim.vcomponents` and its kin. A Verilog parameter has no type that VHDL could
 * use, so each generic takes the type of what the design gives it. */
#include "base/ascii.h"
#include "vhdl/parts.h"

typedef struct component_uses {
    const hdl_instance **items;
    size_t count;
} component_uses;

/* The type of the constant or generic of this name, or NULL. */
static const char *type_of_name(const hdl_library *library, const hdl_token *name)
{
    for (size_t i = 0; i < library->file_count; i++) {
        for (const hdl_token *at = library->files[i]->tokens; library->files[i]->vhdl && at->kind;
             at++) {
            if (hdl_match(at, "_ : _") && strcmp(at->key, name->key) == 0 &&
                hdl_is(at + 2, "real string boolean bit std_logic bit_vector "
                               "std_logic_vector " INTEGER_TYPES)) {
                return at[2].key;
            }
        }
    }
    return NULL;
}

static const char *type_of_literal(const hdl_token *literal)
{
    if (literal->kind == HDL_STRING) {
        return "string";
    }
    if (literal->kind != HDL_NUMBER) {
        return hdl_is(literal, "true false") ? "boolean" : NULL;
    }
    return *literal->key == '\''       ? "std_logic"
           : strchr(literal->key, '"') ? "bit_vector"
           : strchr(literal->key, '.') ? "real"
                                       : "integer";
}

static const char *generic_type(const hdl_library *library, const hdl_declaration *parameter,
                                const hdl_connection *use)
{
    const char *own = parameter->value ? type_of_literal(parameter->value) : NULL;
    bool bits = parameter->range || (parameter->value && strchr(parameter->value->key, '\''));
    own = strcmp(parameter->type, "real") == 0 ? "real" : own ? own : "integer";
    const hdl_token *value = use->value + hdl_is(use->value, "- +");
    if (value + 1 != use->end) {
        return bits && hdl_is(value, "(") ? "bit_vector" : own;
    }
    const char *given = type_of_literal(value);
    if (value->kind == HDL_STRING && bits && !value->text[strspn(value->text, "01")]) {
        return "bit_vector";
    }
    given = given ? given : type_of_name(library, value);
    return given ? given : own;
}

static const char *generic_text(const hdl_library *library, const hdl_declaration *parameter,
                                const hdl_connection *use)
{
    const char *type = generic_type(library, parameter, use), *unset = "\"\"";
    const char *own = parameter->value ? parameter->value->text : "";
    bool on = ascii_same(own, "true") || strcmp(own, "1") == 0 || ends_with(own, "'b1");
    if (strstr(INTEGER_TYPES, type)) {
        type = "integer";
        unset = UNSET_INTEGER;
    } else if (strcmp(type, "real") == 0) {
        unset = UNSET_REAL;
    } else if (strcmp(type, "boolean") == 0) {
        unset = on ? "true" : "false";
    } else if (strcmp(type, "bit") == 0 || strcmp(type, "std_logic") == 0) {
        unset = on ? "'1'" : "'0'";
    }
    return pool_format(library->memory, "%s : %s := %s", parameter->name, type, unset);
}

/* An input that is left open gets Z, which vhdl_bind_instance() leaves unconnected. */
static const char *port_text(pool *memory, const hdl_declaration *port)
{
    bool input = strcmp(port->direction, "input") == 0;
    const char *mode = input ? "in" : strcmp(port->direction, "output") == 0 ? "out" : "inout";
    const hdl_token *range = port->range;
    if (!range) {
        return pool_format(memory, "%s : %s std_logic%s", port->name, mode, input ? " := 'Z'" : "");
    }
    if (!hdl_match(range, "[ _ : _ ]") || !ascii_digit(*range[1].key) ||
        !ascii_digit(*range[3].key)) {
        return pool_format(memory, "%s : %s std_logic_vector%s", port->name, mode,
                           input ? " := \"Z\"" : "");
    }
    return pool_format(memory, "%s : %s std_logic_vector(%s %s %s)%s", port->name, mode,
                       range[1].key,
                       hdl_is(range + 1, "0") && !hdl_is(range + 3, "0") ? "to" : "downto",
                       range[3].key, input ? " := (others => 'Z')" : "");
}

/* A connection of this name, or else one by position, which needs every port declared. */
static const hdl_connection *use_of(const component_uses *uses, const hdl_declaration *declaration)
{
    const hdl_connection *found = NULL;
    for (size_t i = 0; !found && i < uses->count; i++) {
        const hdl_instance *instance = uses->items[i];
        found = hdl_connected(instance, declaration->name, !declaration->direction);
        for (size_t j = 0; !found && declaration->direction && j < instance->connection_count;
             j++) {
            const hdl_connection *next = &instance->connections[j];
            found = !next->name && !next->parameter ? next : NULL;
        }
    }
    return found;
}

static const char *component_text(const hdl_library *library, const hdl_unit *module,
                                  const component_uses *uses)
{
    pool *memory = library->memory;
    string_list generics = {0}, ports = {0};
    for (size_t i = 0; i < module->declaration_count; i++) {
        const hdl_declaration *next = &module->declarations[i];
        const hdl_connection *use = use_of(uses, next);
        if (use && hdl_declared(module, next->name, !next->direction) == next) {
            pool_add(memory, next->direction ? &ports : &generics,
                     next->direction ? port_text(memory, next) : generic_text(library, next, use));
        }
    }
    return pool_format(memory, "component %s %s%s%s %s%s%s end component;\n", module->name,
                       generics.count ? "generic (" : "", pool_join(memory, &generics, "; "),
                       generics.count ? ");" : "", ports.count ? "port (" : "",
                       pool_join(memory, &ports, "; "), ports.count ? ");" : "");
}

static component_uses uses_of(const hdl_library *library, const hdl_unit *module)
{
    component_uses uses = {0};
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        for (size_t j = 0; unit->file->vhdl && j < unit->instance_count; j++) {
            if (ascii_same(unit->instances[j].module->text, module->name)) {
                uses.items =
                    pool_grow(library->memory, uses.items, uses.count, sizeof(hdl_instance *));
                uses.items[uses.count++] = &unit->instances[j];
            }
        }
    }
    return uses;
}

const char *vhdl_components(const hdl_library *library)
{
    string_list lines = {0};
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        component_uses uses =
            unit->kind == HDL_MODULE ? uses_of(library, unit) : (component_uses){0};
        if (uses.count && hdl_library_find(library, unit->name, true) == unit) {
            pool_add(library->memory, &lines, component_text(library, unit, &uses));
        }
    }
    return pool_format(library->memory,
                       "library ieee; use ieee.std_logic_1164.all;\n"
                       "package panelsim_components is\n%send;\n",
                       pool_join(library->memory, &lines, ""));
}
