#include <stdlib.h>

#include "base/ascii.h"
#include "vhdl/parts.h"

#define REQUEST "panelsim_needs_vhdl"
#define UNSET_OTHER "64'h70616e656c73696d"

static bool is_integer(const hdl_declaration *generic)
{
    return list_has(&(string_list){(const char *[]){"integer", "natural", "positive"}, 3},
                    generic->type);
}

static bool is_real(const hdl_declaration *generic)
{
    return strcmp(generic->type, "real") == 0;
}

static vhdl_wrapper *wrapper_for(vhdl_converter *self, const char *name, const hdl_unit *entity)
{
    for (size_t i = 0; i < self->wrapper_count; i++) {
        if (strcmp(self->wrappers[i].name, name) == 0) {
            return &self->wrappers[i];
        }
    }
    self->wrappers =
        pool_grow(self->library->memory, self->wrappers, self->wrapper_count, sizeof(vhdl_wrapper));
    self->wrappers[self->wrapper_count] = (vhdl_wrapper){.name = name, .entity = entity};
    return &self->wrappers[self->wrapper_count++];
}

void vhdl_start(vhdl_converter *converter, const hdl_unit *top)
{
    hdl_library *library = converter->library;
    if (top && top->kind == HDL_ENTITY) {
        wrapper_for(converter, top->name, top);
    }
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        for (size_t j = 0; unit->kind == HDL_MODULE && j < unit->instance_count; j++) {
            const char *name = unit->instances[j].module->text;
            const hdl_unit *entity = hdl_library_find(library, name, false);
            if (entity && entity->kind == HDL_ENTITY) {
                vhdl_wrapper *wrapper = wrapper_for(converter, name, entity);
                wrapper->uses = pool_grow(library->memory, wrapper->uses, wrapper->use_count,
                                          sizeof(hdl_instance *));
                wrapper->uses[wrapper->use_count++] = &unit->instances[j];
            }
        }
    }
    if (converter->wrapper_count) {
        vhdl_prepare(library);
    }
}

/* As the Verilog that uses it spells it, or NULL if none names it. */
static const char *spelling_of(const vhdl_wrapper *wrapper, const char *name, bool parameter)
{
    for (size_t i = 0; i < wrapper->use_count; i++) {
        const hdl_connection *connection = hdl_connected(wrapper->uses[i], name, parameter);
        if (connection) {
            return connection->name->text;
        }
    }
    return NULL;
}

static const char *escaped(pool *memory, const vhdl_wrapper *wrapper, const hdl_declaration *item)
{
    const char *name = vhdl_without_suffix(memory, item->name);
    const char *spelling = spelling_of(wrapper, name, !item->direction);
    return pool_format(memory, "\\%s ", spelling ? spelling : name);
}

/* The pieces of one wrapper. */
typedef struct wrapper_text {
    pool *memory;
    const vhdl_wrapper *wrapper;
    string_list parameters, formats, arguments, ports, body;
    string_list *conditions; /* for each netlist */
} wrapper_text;

static void add_generic(wrapper_text *self, const hdl_declaration *generic)
{
    pool *memory = self->memory;
    const char *name = escaped(memory, self->wrapper, generic);
    bool real = is_real(generic), other = !real && !is_integer(generic);
    for (size_t i = 0; i < self->wrapper->netlist_count; i++) {
        const char *value = self->wrapper->netlists[i].values.items[self->parameters.count];
        pool_add(memory, &self->conditions[i],
                 other ? pool_format(memory, " && $bits(%s) == $bits(%s) && %s === %s", name, value,
                                     name, value)
                       : pool_format(memory, " && %s == %s%s", name, value,
                                     real && !strpbrk(value, ".e") ? ".0" : ""));
    }
    pool_add(memory, &self->parameters,
             pool_format(memory, "parameter %s %s = %s",
                         other  ? ""
                         : real ? "real"
                                : "integer",
                         name,
                         other  ? UNSET_OTHER
                         : real ? UNSET_REAL
                                : UNSET_INTEGER));
    pool_add(memory, &self->formats, other ? " %0d'h%0h" : real ? " %.17g" : " %0d");
    pool_add(memory, &self->arguments,
             other ? pool_format(memory, ", $bits(%s), %s", name, name)
                   : pool_format(memory, ", %s", name));
}

static const hdl_declaration *port_in(pool *memory, const vhdl_netlist *netlist, const char *name)
{
    const hdl_declaration *port = hdl_declared(netlist->top, name, false);
    return port ? port
                : hdl_declared(netlist->top, pool_format(memory, "%s" KEYWORD_SUFFIX, name), false);
}

static bool is_plain_number(const hdl_token *token)
{
    return *token->key && !token->key[strspn(token->key, "0123456789")];
}

/* GHDL numbers every vector down to 0; a range that is written in figures is kept. */
static const char *range_of(const wrapper_text *self, const hdl_declaration *port)
{
    pool *memory = self->memory;
    const hdl_token *range = port->range;
    if (range && hdl_match(range, "( _ _ _ )") && is_plain_number(range + 1) &&
        is_plain_number(range + 3) && strstr("std_logic_vector unsigned", port->type)) {
        return pool_format(memory, "[%s:%s]", range[1].key, range[3].key);
    }
    string_list choices = {0};
    for (size_t i = 0; i < self->wrapper->netlist_count; i++) {
        const hdl_declaration *made = port_in(memory, &self->wrapper->netlists[i], port->name);
        if (made && made->range) {
            pool_add(memory, &choices,
                     pool_format(memory, "NETLIST == %zu ? %s : ", i + 1, made->range[1].key));
        }
    }
    return choices.count ? pool_format(memory, "[%s0:0]", pool_join(memory, &choices, "")) : "";
}

static void add_port(wrapper_text *self, const hdl_declaration *port)
{
    const char *name = escaped(self->memory, self->wrapper, port);
    if (!list_has(&self->ports, name)) {
        pool_add(self->memory, &self->ports, name);
        pool_add(self->memory, &self->body,
                 pool_format(self->memory, "  %s wire %s %s;\n", port->direction,
                             range_of(self, port), name));
    }
}

/* An input that no Verilog parent connects has its VHDL default, if that is all ones. */
static bool defaults_to_ones(const vhdl_wrapper *wrapper, const char *name)
{
    const hdl_declaration *port = hdl_declared(wrapper->entity, name, false);
    for (size_t i = 0; i < wrapper->use_count; i++) {
        const hdl_instance *use = wrapper->uses[i];
        const hdl_connection *connection = hdl_connected(use, name, false);
        if (connection
                ? !hdl_is(connection->value, ")")
                : use->connection_count && !use->connections[use->connection_count - 1].name) {
            return false;
        }
    }
    return wrapper->use_count && port && port->value && strcmp(port->direction, "input") == 0 &&
           (hdl_is(port->value, "'1' true") || hdl_match(port->value, "( others => '1' )"));
}

static void add_instance(wrapper_text *self, size_t index)
{
    pool *memory = self->memory;
    const vhdl_netlist *netlist = &self->wrapper->netlists[index];
    string_list pins = {0};
    for (size_t i = 0; i < netlist->top->declaration_count; i++) {
        const hdl_declaration *port = &netlist->top->declarations[i];
        bool ones = defaults_to_ones(self->wrapper, vhdl_without_suffix(memory, port->name));
        pool_add(memory, &pins,
                 pool_format(memory, ".\\%s (%s)", port->name,
                             ones ? "'1" : escaped(memory, self->wrapper, port)));
    }
    const char *instance =
        pool_format(memory, "\\%s vhdl (%s);", netlist->module, pool_join(memory, &pins, ", "));
    pool_add(memory, &self->body,
             self->wrapper->netlist_count == 1
                 ? pool_format(memory, "  %s\n", instance)
                 : pool_format(memory, "  if (NETLIST == %zu) begin : netlist%zu %s end\n",
                               index + 1, index + 1, instance));
}

/* The ports are the entity's, in its order, and then those that GHDL has made of records. */
static const char *wrapper_verilog(pool *memory, const vhdl_wrapper *wrapper, size_t number)
{
    wrapper_text self = {.memory = memory, .wrapper = wrapper};
    self.conditions = pool_alloc(memory, wrapper->netlist_count * sizeof(string_list));
    for (size_t i = 0; i < wrapper->entity->declaration_count; i++) {
        const hdl_declaration *next = &wrapper->entity->declarations[i];
        if (!next->direction) {
            add_generic(&self, next);
        } else if (!wrapper->netlist_count || port_in(memory, wrapper->netlists, next->name) ||
                   spelling_of(wrapper, next->name, false)) {
            add_port(&self, next);
        }
    }
    string_list choices = {0};
    for (size_t i = 0; i < wrapper->netlist_count; i++) {
        for (size_t j = 0; j < wrapper->netlists[i].top->declaration_count; j++) {
            add_port(&self, &wrapper->netlists[i].top->declarations[j]);
        }
        pool_add(
            memory, &choices,
            pool_format(memory, "1%s ? %zu : ", pool_join(memory, &self.conditions[i], ""), i + 1));
    }
    for (size_t i = 0; i < wrapper->netlist_count; i++) {
        add_instance(&self, i);
    }
    return pool_format(memory,
                       "module \\%s #(%s) (%s);\n  localparam NETLIST = %s0;\n%s"
                       "  if (NETLIST == 0) begin : request $info(\"" REQUEST " %zu%s\"%s); end\n"
                       "endmodule\n",
                       wrapper->name, pool_join(memory, &self.parameters, ", "),
                       pool_join(memory, &self.ports, ", "), pool_join(memory, &choices, ""),
                       pool_join(memory, &self.body, ""), number,
                       pool_join(memory, &self.formats, ""),
                       pool_join(memory, &self.arguments, ""));
}

const char *vhdl_verilog(const vhdl_converter *converter)
{
    pool *memory = converter->library->memory;
    string_list parts = {0};
    for (size_t i = 0; i < converter->wrapper_count; i++) {
        const vhdl_wrapper *wrapper = &converter->wrappers[i];
        pool_add(memory, &parts, wrapper_verilog(memory, wrapper, i));
        for (size_t j = 0; j < wrapper->netlist_count; j++) {
            POOL_ADD(memory, &parts, "`begin_keywords \"1364-2005\"\n", wrapper->netlists[j].text,
                     "`end_keywords\n");
        }
    }
    return pool_join(memory, &parts, "");
}

/* The bits of N'hDIGITS, the highest first. */
static char *bits_of(pool *memory, const char *literal)
{
    size_t width = strtoul(literal, NULL, 10) & 0xFFFF;
    char *bits = pool_alloc(memory, width + 1);
    const char *start = strchr(literal, 'h');
    size_t digits = start ? strlen(start + 1) : 0;
    for (size_t i = 0; i < width; i++) {
        int digit = i / 4 < digits ? ascii_hex(start[digits - i / 4]) : 0;
        bits[width - 1 - i] = digit > 0 && digit & 1 << i % 4 ? '1' : '0';
    }
    return bits;
}

/* The same as characters, with each quote doubled. */
static char *text_of(pool *memory, const char *bits)
{
    char *text = pool_alloc(memory, strlen(bits) / 4 + 1), *end = text;
    for (bits += strlen(bits) % 8; *bits; bits += 8) {
        long code = strtol(pool_format(memory, "%.8s", bits), NULL, 2);
        for (int i = 0; code >= ' ' && i <= (code == '"'); i++) {
            *end++ = (char)code;
        }
    }
    return text;
}

static const char *vector_value(pool *memory, const hdl_declaration *generic, const char *bits)
{
    hdl_token *way = generic->range ? hdl_until(generic->range + 1, "downto to") : NULL;
    if (!way || !hdl_is(way, "downto to")) {
        return pool_format(memory, "\"%s\"", bits);
    }
    const char *package = strcmp(generic->type, "bit_vector") == 0 ? "bit" : "std";
    return pool_format(
        memory,
        "%s(ieee.numeric_%s.resize(ieee.numeric_%s.unsigned'(\"%s\"), abs((%s) - (%s)) + 1))",
        hdl_join(memory, generic->subtype, generic->range), package, package, bits,
        hdl_join(memory, generic->range + 1, way),
        hdl_join(memory, way + 1, generic->range->partner));
}

const char *vhdl_generic_value(pool *memory, const hdl_declaration *generic, const char *value)
{
    if (is_real(generic)) {
        double number = strtod(value, NULL);
        return number == strtod(UNSET_REAL, NULL) ? NULL : pool_format(memory, "%.17e", number);
    }
    if (strcmp(value, is_integer(generic) ? UNSET_INTEGER : UNSET_OTHER) == 0) {
        return NULL;
    }
    if (is_integer(generic)) {
        return value;
    }
    const char *bits = bits_of(memory, value), *text = text_of(memory, bits);
    const hdl_token *type = hdl_tokenize(memory, generic->type, true);
    const hdl_token *word = hdl_tokenize(memory, text, true);
    if (hdl_is(type, "string")) {
        return pool_format(memory, "\"%s\"", text);
    }
    if (hdl_is(type, "boolean")) {
        return strchr(bits, '1') && !hdl_is(word, "false") ? "true" : "false";
    }
    if (hdl_is(type, "bit std_logic std_ulogic")) {
        return ends_with(bits, "1") ? "'1'" : "'0'";
    }
    if (hdl_is(type, "bit_vector std_logic_vector std_ulogic_vector signed unsigned")) {
        return vector_value(memory, generic, bits);
    }
    /* One of the design's own types: an enumeration if the value is a name, else a number. */
    if (word->kind == HDL_WORD && strlen(word->text) * 8 == strlen(bits)) {
        return word->text;
    }
    size_t high = strlen(bits) > 32 ? strlen(bits) - 32 : 0;
    return pool_format(memory, "%d", (int32_t)strtoul(bits + high, NULL, 2));
}

static size_t generic_count(const hdl_unit *entity)
{
    size_t count = 0;
    for (size_t i = 0; i < entity->declaration_count; i++) {
        count += !entity->declarations[i].direction;
    }
    return count;
}

static bool add_netlist(vhdl_converter *self, const char *request, panelsim_error *error)
{
    pool *memory = self->library->memory;
    char *rest = NULL;
    size_t number = strtoul(request, &rest, 10);
    vhdl_netlist netlist = {.values = pool_split(memory, rest, " ")};
    if (number >= self->wrapper_count ||
        netlist.values.count != generic_count(self->wrappers[number].entity)) {
        return error_set(error, "Verilator did not tell the generics of a VHDL entity: %s",
                         request);
    }
    vhdl_wrapper *wrapper = &self->wrappers[number];
    for (size_t i = 0; i < wrapper->netlist_count; i++) {
        if (strcmp(pool_join(memory, &wrapper->netlists[i].values, " "), rest + (*rest == ' ')) ==
            0) {
            return error_set(error,
                             "Verilog gives the VHDL entity %s a generic that it cannot take:%s",
                             wrapper->name, rest);
        }
    }
    if (++self->netlist_count > VHDL_NETLISTS_MAX) {
        return error_set(error,
                         "Verilog uses VHDL with more than %d sets of generics, the last for %s",
                         VHDL_NETLISTS_MAX, wrapper->name);
    }
    netlist.module =
        pool_format(memory, "%s_netlist%zu", wrapper->entity->name, self->netlist_count);
    if (!vhdl_synthesize(self, wrapper->entity, &netlist, error)) {
        return false;
    }
    wrapper->netlists =
        pool_grow(memory, wrapper->netlists, wrapper->netlist_count, sizeof netlist);
    wrapper->netlists[wrapper->netlist_count++] = netlist;
    return true;
}

int vhdl_convert(vhdl_converter *converter, const char *log, panelsim_error *error)
{
    pool *memory = converter->library->memory;
    string_list lines = pool_split(memory, log, "\n"), served = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *request = strstr(lines.items[i], REQUEST);
        if (request && starts_with(lines.items[i], "-Info") && !list_has(&served, request)) {
            pool_add(memory, &served, request);
            if (!add_netlist(converter, request + strlen(REQUEST), error)) {
                return -1;
            }
        }
    }
    return (int)served.count;
}
