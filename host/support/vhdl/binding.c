/* Instances of Verilog modules in a netlist. GHDL spells their names as the VHDL does, and writes
 * every generic as a vector of bits. */
#include <stdlib.h>

#include "base/ascii.h"
#include "vhdl/parts.h"

/* The type of a generic in the component's declaration. NULL if there is no such component. */
static const char *generic_type(const hdl_library *library, const char *component, const char *name)
{
    const char *type = NULL;
    for (size_t i = 0; (!type || !*type) && i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        if (unit->kind == HDL_COMPONENT && ascii_same(unit->name, component)) {
            const hdl_declaration *generic = hdl_declared(unit, name, true);
            type = generic ? generic->type : "";
        }
    }
    return type;
}

static const char *string_value(pool *memory, const char *bits)
{
    string_list characters = {0};
    for (; strlen(bits) >= 8; bits += 8) {
        int code = (int)strtol(pool_format(memory, "%.8s", bits), NULL, 2);
        bool plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
        pool_add(memory, &characters,
                 plain ? pool_format(memory, "%c", code) : pool_format(memory, "\\%03o", code));
    }
    return pool_format(memory, "\"%s\"", pool_join(memory, &characters, ""));
}

/* NULL if the generic was not given. */
static const char *parameter_value(pool *memory, const hdl_token *value, const char *type,
                                   const hdl_declaration *parameter)
{
    const char *bits = strstr(value->text, "'b");
    if (!bits) {
        return *value->text ? hdl_current(memory, value) : NULL;
    }
    bits += 2;
    uint64_t number = strtoull(bits, NULL, 2);
    if (strcmp(type, "real") == 0 && strlen(bits) == 64) {
        double real;
        memcpy(&real, &number, sizeof real);
        return real == strtod(UNSET_REAL, NULL) ? NULL : pool_format(memory, "%.17e", real);
    }
    if (*type && strstr(INTEGER_TYPES, type) && strlen(bits) <= 32) {
        const char *text = pool_format(memory, "%d", (int32_t)number);
        return strcmp(text, UNSET_INTEGER) == 0 ? NULL : text;
    }
    if (strcmp(type, "boolean") == 0 && parameter && parameter->value &&
        parameter->value->kind == HDL_STRING) {
        return number ? "\"TRUE\"" : "\"FALSE\"";
    }
    return strcmp(type, "string") == 0 ? string_value(memory, bits) : value->text;
}

/* Whether the net is the constant Z, which GHDL declares as a localparam. */
static bool is_open(const hdl_unit *parent, const hdl_token *net)
{
    for (const hdl_token *at = parent->first; at < parent->end && !hdl_is(at, "assign"); at++) {
        if (hdl_match(at, "_ = _ ;") && strcmp(at->text, net->text) == 0) {
            const char *bits = strstr(at[2].text, "'b");
            bits = bits ? bits + 2 : at[2].text;
            return !bits[strspn(bits, "Z")];
        }
    }
    return false;
}

bool vhdl_bind_instance(const hdl_library *library, const hdl_unit *parent,
                        const hdl_instance *instance)
{
    pool *memory = library->memory;
    const char *component = vhdl_without_suffix(memory, instance->module->text);
    const hdl_unit *module = hdl_library_find(library, component, true);
    if ((module && module->kind == HDL_ENTITY) || !generic_type(library, component, "")) {
        return false;
    }
    string_list parameters = {0}, pins = {0};
    for (size_t i = 0; module && i < instance->connection_count; i++) {
        const hdl_connection *next = &instance->connections[i];
        const char *name = vhdl_without_suffix(memory, next->name ? next->name->text : "");
        const hdl_declaration *declared = hdl_declared(module, name, next->parameter);
        const char *value = next->parameter
                                ? parameter_value(memory, next->value,
                                                  generic_type(library, component, name), declared)
                            : hdl_is(next->value, ")") || is_open(parent, next->value)
                                ? NULL
                                : hdl_current(memory, next->value);
        if (value) {
            pool_add(memory, next->parameter ? &parameters : &pins,
                     pool_format(memory, ".\\%s (%s)", declared ? declared->name : name, value));
        }
    }
    if (module) {
        module->file->needed = true;
    }
    hdl_token *label =
        hdl_is(instance->module + 1, "#") ? hdl_after(instance->module + 2) : instance->module + 1;
    hdl_replace(instance->module, hdl_until(label, ";"),
                pool_format(memory, "\\%s #(%s) %s (%s)", module ? module->name : component,
                            pool_join(memory, &parameters, ", "), label->text,
                            pool_join(memory, &pins, ", ")));
    return true;
}
