#include "hdl/repairs.h"

#include <stdlib.h>

#include "base/ascii.h"

enum { STATEMENT_DEPTH_MAX = 200 };

#define PROCESSES "always always_ff always_comb always_latch initial"

static hdl_token *first_on_line(const hdl_place *place)
{
    hdl_token *at = place->file->tokens;
    while (at->kind && at->line < place->line) {
        at++;
    }
    return at;
}

static const hdl_unit *module_at(const hdl_place *place)
{
    for (size_t i = 0; i < place->file->unit_count; i++) {
        const hdl_unit *unit = &place->file->units[i];
        if (unit->kind == HDL_MODULE && unit->first->line <= place->line &&
            place->line <= unit->end[-1].line) {
            return unit;
        }
    }
    return NULL;
}

static bool is_name(const hdl_token *token, const char *name)
{
    return token->kind == HDL_WORD && strcmp(token->text, name) == 0 && !hdl_is(token - 1, ".");
}

/* What follows the statement that starts here. */
static hdl_token *statement_end(hdl_token *at, int depth)
{
    while (hdl_is(at, "if for while repeat @ # unique priority")) {
        bool chooses = hdl_is(at, "if");
        at = hdl_is(at, "unique priority") ? at + 1 : hdl_after(at + 1);
        if (chooses && depth < STATEMENT_DEPTH_MAX) {
            at = statement_end(at, depth + 1);
            if (!hdl_is(at, "else")) {
                return at;
            }
            at++;
        }
    }
    if (!hdl_is(at, "begin case casex casez")) {
        return hdl_after(hdl_until(at, ";"));
    }
    for (int open = 0; at->kind; at++) {
        open += hdl_is(at, "begin case casex casez") - hdl_is(at, "end endcase");
        if (open == 0) {
            return at + (hdl_match(at, "end : _") ? 3 : 1);
        }
    }
    return at;
}

/* The = or <= if a statement starts here with this variable as its target; else NULL. */
static hdl_token *assignment_at(hdl_token *name)
{
    hdl_token *at = name + 1;
    while (hdl_is(at, "[")) {
        at = hdl_after(at);
    }
    bool starts = hdl_is(name - 1, "; ) : begin end else endcase default") ||
                  hdl_match(name - 3, "begin : _") || name[-1].kind == HDL_DIRECTIVE;
    return starts && hdl_is(at, "= <=") && hdl_is(hdl_until(at, ";"), ";") ? at : NULL;
}

static bool give_working_copy(pool *memory, hdl_token *process, const char *name)
{
    hdl_token *body = hdl_after(process + 2), *end = statement_end(body, 0);
    bool blocks = false;
    for (hdl_token *at = body; at < end; at++) {
        blocks |= is_name(at, name) && !at->replacement && assignment_at(at) &&
                  hdl_is(assignment_at(at), "=");
    }
    if (!blocks) {
        return false;
    }
    const char *copy = pool_format(memory, "\\%s_in_line_%d ", name, process->line);
    for (hdl_token *at = body; at < end; at++) {
        if (is_name(at, name) && !assignment_at(at)) {
            at->replacement = copy;
        }
    }
    for (hdl_token *at = body; at < end; at++) {
        hdl_token *sign = is_name(at, name) ? assignment_at(at) : NULL;
        if (sign && hdl_is(sign, "=")) {
            const char *part = hdl_join(memory, at + 1, sign);
            at->replacement = pool_format(memory, "begin %s", copy);
            hdl_surround(memory, hdl_until(sign, ";"), "",
                         pool_format(memory, " \\%s %s <= %s%s; end", name, part, copy, part));
        }
    }
    hdl_surround(memory, process,
                 pool_format(memory,
                             "`begin_keywords \"1800-2017\" var type(\\%s ) %s; `end_keywords ",
                             name, copy),
                 "");
    hdl_surround(memory, body - 1, "", pool_format(memory, " begin %s = \\%s ;", copy, name));
    hdl_surround(memory, end - 1, "", " end");
    return true;
}

bool hdl_repair_mixed_assignments(pool *memory, const hdl_place *place)
{
    const hdl_unit *module = module_at(place);
    hdl_token *declared = first_on_line(place);
    while (declared->line == place->line && !is_name(declared, place->name)) {
        declared++;
    }
    /* The elements of an array are updated one by one, so there nothing is lost. */
    if (!module || hdl_match(declared, "_ [")) {
        return false;
    }
    bool changed = false;
    for (hdl_token *at = module->first; at < module->end; at++) {
        if (hdl_is(at, "always always_ff") && hdl_match(at + 1, "@ ( _") &&
            hdl_is(at + 3, "posedge negedge")) {
            changed |= give_working_copy(memory, at, place->name);
        }
    }
    return changed;
}

static bool is_left_open(const hdl_library *library, const hdl_unit *module, const char *port)
{
    for (size_t i = 0; i < library->unit_count; i++) {
        for (size_t j = 0; j < library->units[i]->instance_count; j++) {
            const hdl_instance *instance = &library->units[i]->instances[j];
            const hdl_connection *pin = hdl_connected(instance, port, false);
            if (ascii_same(instance->module->text, module->name) &&
                (pin ? hdl_is(pin->value, ")")
                     : !instance->connection_count ||
                           instance->connections[instance->connection_count - 1].name)) {
                return true;
            }
        }
    }
    return false;
}

/* Where the pull must stay, a plain 0 or 1 on that pin gets the size that Verilator wants. */
static bool size_constants(const hdl_place *place)
{
    bool changed = false;
    for (hdl_token *at = first_on_line(place); at->line == place->line; at++) {
        if (hdl_match(at - 1, ". _ ( _ )") && strcmp(at->text, place->name) == 0 &&
            hdl_is(at + 2, "0 1") && !at[2].replacement) {
            at[2].replacement = hdl_is(at + 2, "0") ? "1'b0" : "1'b1";
            changed = true;
        }
    }
    return changed;
}

bool hdl_repair_pulled_input(pool *memory, const hdl_place *place)
{
    (void)memory;
    const hdl_unit *parent = module_at(place), *module = NULL;
    for (size_t i = 0; parent && i < parent->instance_count; i++) {
        if (parent->instances[i].module->line <= place->line) {
            module = hdl_library_find(place->library, parent->instances[i].module->text, false);
        }
    }
    for (hdl_token *at = module ? module->first : NULL; at && at < module->end; at++) {
        if (hdl_is(at, "tri0 tri1") && !at->replacement) {
            const hdl_token *name = hdl_is(at + 1, "[") ? hdl_after(at + 1) : at + 1;
            if (is_name(name, place->name) &&
                (hdl_is(at, "tri0") ||
                 (hdl_is(name + 1, ";") && !is_left_open(place->library, module, place->name)))) {
                at->replacement = "wire";
                return true;
            }
        }
    }
    return size_constants(place);
}

static long number_after(const char *message, const char *word)
{
    const char *at = strstr(message, word);
    return at ? strtol(at + strlen(word), NULL, 10) : 0;
}

bool hdl_repair_narrow_inout(pool *memory, const hdl_place *place)
{
    const hdl_unit *module = module_at(place);
    long wanted = number_after(place->message, " requires ");
    long given = number_after(place->message, " generates ");
    for (hdl_token *at = first_on_line(place);
         module && given > 0 && wanted > given && at->line == place->line; at++) {
        if (hdl_match(at - 1, ". _ ( _") && strcmp(at->text, place->name) == 0 &&
            !at[1].replacement && at[1].partner->kind) {
            const char *spare =
                pool_format(memory, "\\%s_spare_%td ", at->text, at - module->first);
            hdl_surround(memory, at + 1, "", pool_format(memory, "{%s, ", spare));
            hdl_surround(memory, at[1].partner, "}", "");
            hdl_surround(memory, hdl_until(module->first, ";"), "",
                         pool_format(memory, " wire [%ld:1] %s;", wanted - given, spare));
            return true;
        }
    }
    return false;
}

bool hdl_repair_floating_register(pool *memory, const hdl_place *place)
{
    const hdl_unit *module = module_at(place);
    hdl_token *first = first_on_line(place);
    if (!module) {
        return false;
    }
    const hdl_token *process = hdl_until(first, "; " PROCESSES);
    while (process > module->first && !hdl_is(process, "assign " PROCESSES)) {
        process--;
    }
    bool releases = hdl_is(process, "assign");
    for (size_t i = 0; !hdl_is(process, "initial") && i < module->declaration_count; i++) {
        const char *direction = module->declarations[i].direction;
        releases |= direction && strcmp(direction, "inout") == 0;
    }
    bool changed = false;
    for (hdl_token *at = first;
         !releases && at->kind && (at->line == place->line || !hdl_is(at - 1, ";")); at++) {
        if (at->kind == HDL_NUMBER && strpbrk(at->key, "zZ") && !at->replacement &&
            !hdl_is(at + 1, ":")) {
            char *number = pool_format(memory, "%s", at->key);
            for (char *digit = number; (digit = strpbrk(digit, "zZ"));) {
                *digit = '0';
            }
            at->replacement = number;
            changed = true;
        }
    }
    return changed;
}

/* NULL for anything but a sized number in binary, octal or hex. */
static const char *cut_to_size(pool *memory, const char *number)
{
    char *rest = NULL;
    size_t size = strtoul(number, &rest, 10);
    const char *tick = ascii_skip_blanks(rest);
    bool is_signed = *tick == '\'' && ascii_lower(tick[1]) == 's';
    const char *base = *tick == '\'' ? tick + 1 + is_signed : "";
    int step = !*base                ? 0
               : strchr("bB", *base) ? 1
               : strchr("oO", *base) ? 3
               : strchr("hH", *base) ? 4
                                     : 0;
    if (!size || !step) {
        return NULL;
    }
    char *bits = pool_alloc(memory, 4 * strlen(base) + 1), *end = bits;
    for (const char *at = base + 1; *at; at++) {
        for (int bit = step - 1; *at != '_' && !ascii_blank(*at) && bit >= 0; bit--) {
            *end++ = (char)(ascii_hex(*at) < 0 ? *at : '0' + (ascii_hex(*at) >> bit & 1));
        }
    }
    return strlen(bits) > size
               ? pool_format(memory, "%zu'%sb%s", size, is_signed ? "s" : "", end - size)
               : NULL;
}

bool hdl_repair_long_number(pool *memory, const hdl_place *place)
{
    bool changed = false;
    for (hdl_token *at = first_on_line(place); at->line == place->line; at++) {
        if (at->kind == HDL_NUMBER && !at->replacement) {
            at->replacement = cut_to_size(memory, at->key);
            changed |= at->replacement != NULL;
        }
    }
    return changed;
}

bool hdl_repair_second_declaration(pool *memory, const hdl_place *place)
{
    hdl_token *name = NULL, *keyword = NULL, *last_keyword = NULL;
    for (hdl_token *at = place->file->tokens; at->kind && at->line <= place->line;
         at = hdl_is(at, "( [ {") ? hdl_after(at) : at + 1) {
        last_keyword = hdl_is(at, "wire reg logic") ? at : hdl_is(at, ";") ? NULL : last_keyword;
        if (last_keyword && at->line == place->line && is_name(at, place->name) &&
            hdl_is(at + 1, ", ; =") && hdl_is(at - 1, "wire reg logic ] ,")) {
            name = at;
            keyword = last_keyword;
        }
    }
    if (!name || name->replacement) {
        return false;
    }
    name->replacement = pool_format(memory, "\\%s_in_line_%d ", name->text, name->line);
    hdl_token *end = hdl_until(name, ";");
    if (hdl_is(name + 1, "=") && end->kind) {
        hdl_surround(memory, end, "",
                     pool_format(memory, " %s \\%s = %s;",
                                 hdl_is(keyword, "wire") ? "assign" : "initial", name->text,
                                 name->replacement));
    }
    return true;
}

bool hdl_repair_last_comma(pool *memory, const hdl_place *place)
{
    (void)memory;
    bool changed = false;
    for (hdl_token *at = first_on_line(place); at->line == place->line; at++) {
        if (hdl_match(at - 1, ", )") && !at[-1].replacement) {
            at[-1].replacement = "";
            changed = true;
        }
    }
    return changed;
}
