#include "command/parse.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "attach/attach.h"
#include "attach/sources.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"
#include "command/topics.h"
#include "setting/table.h"

enum { OPTIONS_MAX = 128 };

_Static_assert(sizeof(panelsim_rate) == sizeof(int), "--rate is stored through an int");

bool command_find(const char *name, command_id *id, panelsim_error *error)
{
    for (size_t i = 0; command_at(i); i++) {
        if (strcmp(command_at(i)->help.name, name) == 0) {
            *id = (command_id)i;
            return true;
        }
    }
    return suggest_unknown_in(error, "command", name, command_at(0), COMMAND_COUNT,
                              sizeof(command));
}

const option *option_find(const char *name, command_id id, panelsim_error *error)
{
    const char *valid[OPTIONS_MAX] = {"--help"};
    size_t count = 1;
    unsigned takers = 0;
    for (size_t i = 0; option_at(i); i++) {
        const option *entry = option_at(i);
        bool applies = entry->commands >> id & 1;
        if (strcmp(entry->help.name, name) == 0) {
            if (applies) {
                return entry;
            }
            takers |= entry->commands;
        } else if (applies && count < OPTIONS_MAX) {
            valid[count++] = entry->help.name;
        }
    }
    if (takers) {
        char names[128];
        command_names(takers, names, sizeof names);
        error_set(error, "%s does not apply to %s; it is for %s", name, command_at(id)->help.name,
                  names);
    } else {
        suggest_unknown(error, "option", name, valid, count);
    }
    return NULL;
}

static bool add_setting(const char *value, string_list *list, invocation *into,
                        panelsim_error *error)
{
    setting_text given;
    if (!strchr(value, '=') || !setting_split(value, "", &given)) {
        return error_set(error, "expected KEY=VALUE, not '%s'", value);
    }
    pool_add(&into->memory, list,
             ascii_trim(pool_format(&into->memory, "%s=%s", given.key, given.value)));
    return setting_check_family(given.key, into->command, error);
}

/* Verilator wants -f apart from its file, and the others joined to their values. */
static void add_verilator_option(const char *name, const char *value, string_list *list,
                                 pool *memory)
{
    if (strcasecmp(name, "-f") == 0) {
        POOL_ADD(memory, list, name, value);
    } else {
        pool_add(memory, list, pool_format(memory, "%s%s", name, value));
    }
}

static bool store(const option *entry, const char *value, invocation *into, panelsim_error *error)
{
    void *field = (char *)into + entry->offset;
    switch (entry->kind) {
    case OPTION_FLAG:
        return units_parse_switch(value ? value : "on", field, error);
    case OPTION_LIST:
        pool_add(&into->memory, field, value);
        return true;
    case OPTION_NAMES:
        pool_add_all(&into->memory, field, pool_split(&into->memory, value, ", ").items);
        return true;
    case OPTION_SETTING:
        return add_setting(value, field, into, error);
    case OPTION_VERILATOR:
        add_verilator_option(entry->help.name, value, field, &into->memory);
        return true;
    default:
        return value_read(&entry->type, value, field, error);
    }
}

bool option_apply(const option *entry, const char *value, invocation *into, panelsim_error *error)
{
    if (entry->kind != OPTION_FLAG && (!value || !*value)) {
        return error_set(error, "%s needs a value: %s %s", entry->help.name, entry->help.name,
                         entry->help.argument);
    }
    return store(entry, value, into, error) || error_prefix(error, "%s: ", entry->help.name);
}

/* The length of the option's name in "--name=value", "-Ivalue" or a mistyped "-name". */
static size_t name_length(const char *word, command_id id)
{
    const option *entry = option_find((char[]){word[0], word[1], '\0'}, id, NULL);
    return entry && word[1] != 'f' ? 2 : strcspn(word, "=");
}

/* Leaves the cursor on the last word that it has used. */
static bool parse_option(invocation *into, const char *const **cursor, panelsim_error *error)
{
    const char *word = **cursor;
    size_t length = name_length(word, into->command);
    char name[80];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    const option *entry = option_find(name, into->command, error);
    if (!entry) {
        return false;
    }
    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    const char *next = (*cursor)[1];
    if (!value && entry->kind != OPTION_FLAG && next && strncmp(next, "--", 2) != 0) {
        value = *++*cursor;
    }
    return option_apply(entry, value, into, error);
}

static bool is_verilator_plus(const char *word)
{
    return strncmp(word, "+incdir+", 8) == 0 || strncmp(word, "+define+", 8) == 0;
}

static bool count_operands(const invocation *parsed, panelsim_error *error)
{
    const command *chosen = command_at(parsed->command);
    const string_list *given = &parsed->operands;
    if (given->count > chosen->operands_max) {
        return error_set(error, "unexpected '%s'; usage: panelsim %s %s",
                         given->items[chosen->operands_max], chosen->help.name,
                         chosen->help.argument);
    }
    return given->count >= chosen->operands_min ||
           error_set(error, "too few arguments; usage: panelsim %s %s", chosen->help.name,
                     chosen->help.argument);
}

static void place_operands(invocation *into)
{
    const string_list *given = &into->operands;
    run_request *request = &into->plan.request;
    if (!(FOR_PANEL >> into->command & 1)) {
        return;
    }
    into->plan.create = source_create;
    request->panel = given->count > 0 ? given->items[0] : DEFAULT_PANEL;
    if (into->command == COMMAND_REPLAY) {
        into->plan.kind = SESSION_REPLAY;
        into->plan.create = replay_create;
        request->capture = given->count > 1 ? given->items[1] : NULL;
    }
    if (into->command == COMMAND_ATTACH) {
        into->plan.kind = SESSION_ATTACH;
        into->plan.create = attach_create;
        into->plan.choose_panel = attach_choose_panel;
        if (given->count == 0 || sources_is_known_file(given->items[0]) ||
            is_verilator_plus(given->items[0])) {
            request->panel = NULL;
        }
        for (size_t i = request->panel ? 1 : 0; i < given->count; i++) {
            const char *word = given->items[i];
            pool_add(&into->memory,
                     is_verilator_plus(word) ? &request->verilator_options : &request->files, word);
        }
    }
}

bool invocation_parse(invocation *result, const char *const *words, panelsim_error *error)
{
    *result = (invocation){.plan.words = words};
    bool ok = command_find(words[0], &result->command, error);
    bool options_over = false;
    for (const char *const *cursor = words + 1; ok && *cursor; cursor++) {
        const char *word = *cursor;
        if (options_over || word[0] != '-' || !word[1]) {
            pool_add(&result->memory, &result->operands, word);
        } else if (strcmp(word, "--") == 0) {
            options_over = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            result->help = true;
            return true;
        } else {
            ok = parse_option(result, &cursor, error);
        }
    }
    place_operands(result);
    return ok && count_operands(result, error);
}

void invocation_free(invocation *parsed)
{
    pool_free(&parsed->memory);
}
