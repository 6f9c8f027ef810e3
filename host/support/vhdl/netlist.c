/* GHDL 2.0 writes Verilog that is wrong in several ways, some of them silently. Each correction
 * here looks for the wrong form, and so leaves a right one alone. */
#include "base/ascii.h"
#include "vhdl/parts.h"

enum { DRIVER_DEPTH_MAX = 8 };

/* @N stands for the token at index N, in hex. `comment` must follow the statement. */
static const struct {
    const char *wrong, *comment, *right;
} corrections[] = {
    {"_ <= std_logic_vector ( abs $signed ( _ ) ) ;", "",
     "assign @0 = $signed(@7) < 0 ? -@7 : @7;"},
    {"_ <= _ when $signed ( _ ) _ $signed ( _ ) else _ ;", "",
     "assign @0 = $signed(@6) @8 $signed(@b) ? @2 : @e;"},
    {"assign _ = $signed ( _ ) >> _ ;", "", "assign @1 = $signed(@5) >>> @8;"},
    {"assign _ = _ / _ ;", " // sdiv", "assign @1 = $signed(@3) / $signed(@5);"},
    {"assign _ = _ % _ ;", " // srem", "assign @1 = $signed(@3) % $signed(@5);"},
    {"assign _ = _ % _ ;", " // smod",
     "assign @1 = $signed(@3) % $signed(@5) + ($signed(@3) % $signed(@5) != 0 && "
     "($signed(@3) < 0) != ($signed(@5) < 0) ? $signed(@5) : 0);"},
    {"= _ ; initial _ <= _ ;", "", "= @1;"}, /* a signal's first value would outlast its driver's */
    {"initial _ <= _ ;", "", "initial @1 = @3;"},
};

static const char *filled(pool *memory, const char *pattern, const hdl_token *first)
{
    string_list parts = {0};
    for (const char *mark; (mark = strchr(pattern, '@')); pattern = mark + 2) {
        POOL_ADD(memory, &parts, pool_format(memory, "%.*s", (int)(mark - pattern), pattern),
                 hdl_current(memory, first + ascii_hex(mark[1])));
    }
    pool_add(memory, &parts, pattern);
    return pool_join(memory, &parts, "");
}

/* Returns the last token that it has dealt with. */
static hdl_token *correct_statement(pool *memory, hdl_token *first)
{
    for (size_t i = 0; i < COUNT_OF(corrections); i++) {
        if (!hdl_match(first, corrections[i].wrong) ||
            (*corrections[i].wrong == '=' && !hdl_is(first - 2, "*"))) {
            continue;
        }
        hdl_token *last = first;
        for (const char *at = corrections[i].wrong; (at = strchr(at, ' ')); at++) {
            last++;
        }
        if (starts_with(last->end, corrections[i].comment)) {
            hdl_replace(first, last + 1, filled(memory, corrections[i].right, first));
            return last;
        }
    }
    return first;
}

/* A value of the VHDL netlist, as Verilog. */
static const char *verilog_value(pool *memory, const hdl_unit *module, const hdl_token *last)
{
    if (hdl_match(last - 2, "=> _ )") && last->partner && *last[-1].key == '\'') {
        return pool_format(memory, "{%s + 1{1'b%c}}",
                           hdl_is(last - 3, "others") ? "1023" : last->partner[1].key,
                           last[-1].key[1]);
    }
    if (last->kind == HDL_STRING) {
        return pool_format(memory, "%zu'b%s", strlen(last->text), last->text);
    }
    if (last->kind == HDL_NUMBER && *last->key == '\'') {
        return pool_format(memory, "1'b%c", last->key[1]);
    }
    bool port = starts_with(last->text, "wrap_") && hdl_declared(module, last->text + 5, false);
    return last->kind != HDL_WORD ? NULL
           : port                 ? hdl_declared(module, last->text + 5, false)->name
                                  : last->text;
}

/* The `when others` of every case is missing, but the netlist's VHDL form has it. `*cursor` moves
 * through that form, which has the cases in the same order. */
static bool add_default(pool *memory, const hdl_unit *module, hdl_token *first, hdl_token **cursor,
                        panelsim_error *error)
{
    hdl_token *end = hdl_until(first, "default endcase");
    if (!hdl_is(end, "endcase")) {
        return true;
    }
    const char *net = first[6].text;
    hdl_token *at = *cursor;
    while (at->kind && !(hdl_match(at, "select _ <=") && ascii_same(at[1].text, net))) {
        at++;
    }
    *cursor = at = hdl_until(at, ";");
    const char *value =
        hdl_match(at - 2, "when others ;") ? verilog_value(memory, module, at - 3) : NULL;
    if (value) {
        hdl_surround(memory, end, pool_format(memory, "default: %s <= %s; ", net, value), "");
    }
    return value ||
           error_set(error, "its netlist does not give the `others` of a case, at %s", net);
}

static hdl_token *assignment_of(const hdl_unit *module, const char *net)
{
    for (hdl_token *at = module->first; at < module->end; at++) {
        if (hdl_is(at, "assign") && strcmp(at[1].text, net) == 0 && hdl_is(at + 2, "=")) {
            return at;
        }
    }
    return NULL;
}

/* What drives a net, written out as far as it holds a Z; NULL if it holds none. */
static const char *floating_value(pool *memory, const hdl_unit *module, const hdl_token *net,
                                  int depth)
{
    if (net->kind != HDL_WORD) {
        return net->kind && strchr(net->text, 'Z') ? hdl_current(memory, net) : NULL;
    }
    hdl_token *assignment = depth < DRIVER_DEPTH_MAX ? assignment_of(module, net->text) : NULL;
    string_list parts = {0};
    bool floats = false;
    for (hdl_token *at = assignment ? assignment + 3 : NULL; at && at->kind && !hdl_is(at, ";");
         at++) {
        bool carries = hdl_is(at - 1, "= ? : { ,") && hdl_is(at + 1, "; : } ,");
        const char *value = carries ? floating_value(memory, module, at, depth + 1) : NULL;
        floats |= value != NULL;
        pool_add(memory, &parts, value ? value : hdl_current(memory, at));
    }
    return floats ? pool_format(memory, "(%s)", pool_join(memory, &parts, " ")) : NULL;
}

/* Verilator loses a Z, and the way back from an inout pin, at each net in between. */
static void join_inout(pool *memory, const hdl_unit *module, const hdl_declaration *port)
{
    hdl_token *assignment = assignment_of(module, port->name);
    if (!assignment || !hdl_match(assignment, "assign _ = _ ;")) {
        return;
    }
    const char *value = floating_value(memory, module, assignment + 3, 0);
    if (value) {
        assignment[3].replacement = value;
        return;
    }
    const hdl_token *link = assignment;
    const char *net = NULL;
    for (int i = 0; link && hdl_match(link, "assign _ = _ ;") && i < DRIVER_DEPTH_MAX; i++) {
        net = link[3].text;
        link = assignment_of(module, net);
    }
    for (size_t i = 0; !link && i < module->instance_count; i++) {
        for (size_t j = 0; j < module->instances[i].connection_count; j++) {
            hdl_token *pin = module->instances[i].connections[j].value;
            if (net && strcmp(pin->text, net) == 0) {
                pin->replacement = port->name;
                hdl_replace(assignment, assignment + 5,
                            pool_format(memory, "assign %s = %s;", net, port->name));
            }
        }
    }
}

static bool correct_module(pool *memory, const hdl_unit *module, hdl_token **cursor,
                           panelsim_error *error)
{
    for (hdl_token *at = module->first; at < module->end; at++) {
        /* A constant of more than 32 bits is written as in VHDL. */
        if (at->kind == HDL_STRING && *at->text && !at->text[strspn(at->text, "01XZ")]) {
            at->replacement = pool_format(memory, "%zu'b%s", strlen(at->text), at->text);
        }
    }
    for (size_t i = 0; i < module->declaration_count; i++) {
        const hdl_declaration *port = &module->declarations[i];
        if (port->direction && strcmp(port->direction, "inout") == 0) {
            join_inout(memory, module, port);
        }
    }
    for (hdl_token *at = module->first; at < module->end; at++) {
        if (hdl_match(at, "case ( _ ) _ : _ <=") &&
            !add_default(memory, module, at, cursor, error)) {
            return false;
        }
        at = correct_statement(memory, at);
    }
    return true;
}

/* GHDL writes the top last. The names are made those of this netlist alone. */
bool vhdl_correct_netlist(const hdl_library *library, vhdl_netlist *netlist, const char *verilog,
                          const char *vhdl, panelsim_error *error)
{
    pool *memory = library->memory;
    hdl_file *file = hdl_outline(memory, "", verilog, false);
    if (!file->unit_count) {
        return error_set(error, "it wrote no module");
    }
    netlist->top = &file->units[file->unit_count - 1];
    hdl_token *selections = hdl_tokenize(memory, vhdl, true);
    const char *suffix = pool_format(memory, "_in_%s", netlist->module);
    string_list own = {0};
    for (size_t i = 0; i < file->unit_count; i++) {
        const hdl_unit *module = &file->units[i];
        hdl_token *cursor = selections;
        if (!correct_module(memory, module, &cursor, error)) {
            return false;
        }
        for (size_t j = 0; j < module->instance_count; j++) {
            if (!vhdl_bind_instance(library, module, &module->instances[j])) {
                hdl_surround(memory, module->instances[j].module, "", suffix);
                pool_add(memory, &own, module->instances[j].module->text);
            }
        }
    }
    for (size_t i = 0; i + 1 < file->unit_count; i++) {
        if (list_has(&own, file->units[i].name)) {
            hdl_surround(memory, file->units[i].first + 1, "", suffix);
        } else {
            hdl_drop(&file->units[i]);
        }
    }
    netlist->top->first[1].replacement = netlist->module;
    netlist->text = hdl_render(memory, verilog, file->tokens);
    return true;
}
