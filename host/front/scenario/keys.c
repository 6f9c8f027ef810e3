#include "scenario/keys.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "base/units.h"
#include "command/parse.h"
#include "command/topics.h"
#include "scenario/file_pattern.h"

enum { KEYS_MAX = 160 };

/* What the command line says without an option, and what only a scenario says. */
static const struct own_key {
    const char *name;
    unsigned commands;
} own_keys[] = {
    {"version", FOR_VERDICT}, {"command", FOR_VERDICT}, {"panel", FOR_VERDICT},
    {"capture", FOR_REPLAY},  {"file", FOR_ATTACH},     {"files", FOR_ATTACH},
    {"project", FOR_ATTACH},  {"timeout", FOR_VERDICT},
};

/* Any of these makes the command `attach`. */
static const char *const design_keys[] = {"file", "files", "project", "top", "f"};

/* Options that would hold a case open, or let it write its own reference. */
static const struct {
    const char *name, *advice;
} refused_options[] = {
    {"--accept", "it would always pass; run `panelsim test --accept` when the frames are right"},
    {"--watch", "it runs once, with no window"},
    {"--key", "it has no window; use drive = PORT=VALUE@TIME"},
};

typedef struct command_builder {
    scenario_case *into;
    pool *memory;
    invocation trial; /* takes each value, to check it */
    const char *panel, *capture;
    string_list files, options;
} command_builder;

static const char *without_dashes(const char *name)
{
    return name + strspn(name, "-");
}

const char *key_normalize(const char *key, pool *memory)
{
    char *name = pool_format(memory, "%s", without_dashes(key));
    for (char *at = name; !strchr(name, '.') && *at; at++) {
        if (*at == '_') {
            *at = '-';
        }
    }
    /* The reader has folded the case, but datasheets write T13. */
    char *interval = strstr(name, ".t");
    if (interval && ascii_digit(interval[2])) {
        interval[1] = 'T';
    }
    return name;
}

static const option *option_of(const char *key)
{
    for (size_t i = 0; option_at(i); i++) {
        const option *entry = option_at(i);
        if (entry->commands & FOR_VERDICT && ascii_same(without_dashes(entry->help.name), key)) {
            return entry;
        }
    }
    return NULL;
}

bool key_repeats(const char *key)
{
    const option *entry = option_of(key);
    return entry
               ? option_repeats(entry)
               : ascii_same(key, "file") || ascii_same(key, "files") || ascii_same(key, "project");
}

static bool refuse_unknown(const char *key, command_id id, panelsim_error *error)
{
    const char *valid[KEYS_MAX];
    size_t count = 0;
    for (; count < COUNT_OF(own_keys); count++) {
        valid[count] = own_keys[count].name;
    }
    for (size_t i = 0; option_at(i) && count < KEYS_MAX; i++) {
        if (option_at(i)->commands >> id & 1) {
            valid[count++] = without_dashes(option_at(i)->help.name);
        }
    }
    return suggest_unknown(error, "key", key, valid, count);
}

static bool take_own_key(command_builder *line, const char *key, const char *value,
                         panelsim_error *error)
{
    if (!*value) {
        return error_set(error, "%s needs a value", key);
    }
    if (strcmp(key, "panel") == 0) {
        line->panel = value;
    } else if (strcmp(key, "capture") == 0) {
        line->capture = value;
    } else if (strcmp(key, "file") == 0 || strcmp(key, "project") == 0) {
        pool_add(line->memory, &line->files, value);
    } else if (strcmp(key, "files") == 0) {
        string_list names =
            pool_split_trimmed(line->memory, value, strchr(value, ',') ? "," : " \t");
        for (size_t i = 0; i < names.count; i++) {
            if (!file_pattern_expand(line->into->folder, names.items[i], &line->files,
                                     line->memory)) {
                return error_set(error, "no file in %s matches '%s'", line->into->folder,
                                 names.items[i]);
            }
        }
    } else if (strcmp(key, "timeout") == 0) {
        return units_parse(value, "s", &line->into->timeout, error) &&
               (line->into->timeout > 0 || error_set(error, "the timeout must be more than 0"));
    }
    return true;
}

static bool take_output(command_builder *line, const option *entry, const char *value,
                        panelsim_error *error)
{
    bool printed = strcmp(value, "-") == 0;
    if (printed && strcmp(entry->help.name, "--log") == 0) {
        pool_add(line->memory, &line->options, "--log=-");
        return true;
    }
    if (printed || strchr(value, '/') || strcmp(value, "..") == 0) {
        return error_set(error,
                         "%s must be a plain name, not '%s': each case writes into a folder of "
                         "its own under --results",
                         without_dashes(entry->help.name), value);
    }
    pool_add(line->memory, &line->into->outputs, entry->help.name);
    pool_add(line->memory, &line->into->outputs, value);
    return true;
}

static bool take_option(command_builder *line, const option *entry, const char *value,
                        panelsim_error *error)
{
    const char *name = entry->help.name;
    for (size_t i = 0; i < COUNT_OF(refused_options); i++) {
        if (strcmp(name, refused_options[i].name) == 0) {
            return error_set(error, "a scenario cannot have %s, as %s", without_dashes(name),
                             refused_options[i].advice);
        }
    }
    entry = option_find(name, line->into->command, error);
    if (!entry || !option_apply(entry, value, &line->trial, error)) {
        return false;
    }
    if (entry->kind == OPTION_SETTING) {
        const string_list *settings = &line->trial.plan.request.settings;
        value = pool_format(line->memory, "%s", settings->items[settings->count - 1]);
        const char *key = pool_format(line->memory, "%.*s", (int)strcspn(value, "="), value);
        if (!setting_check_name(key, line->into->command, error)) {
            return false;
        }
    }
    if (entry->kind == OPTION_OUTPUT) {
        return take_output(line, entry, value, error);
    }
    bool on = false;
    if (entry->kind == OPTION_FLAG && units_parse_switch(value, &on, NULL) && on) {
        pool_add(line->memory, &line->options, name);
    } else if (entry->kind == OPTION_FLAG || value[0] == '-') {
        pool_add(line->memory, &line->options, pool_format(line->memory, "%s=%s", name, value));
    } else {
        pool_add(line->memory, &line->options, name);
        pool_add(line->memory, &line->options, value);
    }
    return true;
}

static bool take(command_builder *line, const char *key, const char *value, panelsim_error *error)
{
    command_id id = line->into->command;
    for (size_t i = 0; i < COUNT_OF(own_keys); i++) {
        if (strcmp(own_keys[i].name, key) == 0) {
            return own_keys[i].commands >> id & 1 ? take_own_key(line, key, value, error)
                                                  : error_set(error, "%s does not apply to %s", key,
                                                              command_at(id)->help.name);
        }
    }
    if (strchr(key, '.')) {
        value = pool_format(line->memory, "%s=%s", key, value);
        key = "set";
    }
    const option *entry = option_of(key);
    return entry ? take_option(line, entry, value, error) : refuse_unknown(key, id, error);
}

static const scenario_entry *last_with(const scenario_entry *entries, size_t count, const char *key)
{
    while (count-- > 0) {
        if (strcmp(entries[count].key, key) == 0) {
            return &entries[count];
        }
    }
    return NULL;
}

static bool choose_command(const scenario_entry *entries, size_t count, scenario_case *into,
                           panelsim_error *error)
{
    const scenario_entry *stated = last_with(entries, count, "command");
    if (!stated) {
        bool design = false;
        for (size_t i = 0; i < COUNT_OF(design_keys); i++) {
            design |= last_with(entries, count, design_keys[i]) != NULL;
        }
        into->command = last_with(entries, count, "capture") ? COMMAND_REPLAY
                        : design                             ? COMMAND_ATTACH
                                                             : COMMAND_RUN;
        return true;
    }
    for (size_t id = 0; command_at(id); id++) {
        if (FOR_VERDICT >> id & 1 && ascii_same(command_at(id)->help.name, stated->value)) {
            into->command = (command_id)id;
            return true;
        }
    }
    return error_set(error, "%s:%d: the command must be run, replay, attach or check, not '%s'",
                     into->file, stated->line, stated->value);
}

static void add_operand(command_builder *line, const char *path)
{
    pool_add(line->memory, &line->into->words,
             path[0] == '-' ? pool_format(line->memory, "./%s", path) : path);
}

static bool assemble(command_builder *line, panelsim_error *error)
{
    scenario_case *into = line->into;
    bool lacks_capture = into->command == COMMAND_REPLAY && !line->capture;
    if ((!line->panel && into->command != COMMAND_ATTACH) || lacks_capture) {
        return error_set(error, "%s: [scenario] needs a %s", into->file,
                         line->panel ? "capture" : "panel");
    }
    pool_add(line->memory, &into->words, command_at(into->command)->help.name);
    if (line->panel) {
        add_operand(line, line->panel);
    }
    if (line->capture) {
        add_operand(line, line->capture);
    }
    for (size_t i = 0; i < line->files.count; i++) {
        const char *path = line->files.items[i];
        if (ends_with(path, ".f")) {
            POOL_ADD(line->memory, &into->words, "-F", path);
        } else {
            add_operand(line, path);
        }
    }
    for (size_t i = 0; i < line->options.count; i++) {
        pool_add(line->memory, &into->words, line->options.items[i]);
    }
    if (into->command != COMMAND_CHECK) {
        pool_add(line->memory, &into->words, "--headless");
    }
    return true;
}

bool keys_make_command(const scenario_entry *entries, size_t count, scenario_case *into,
                       pool *memory, panelsim_error *error)
{
    bool ok = choose_command(entries, count, into, error);
    command_builder line = {.into = into, .memory = memory, .trial.command = into->command};
    for (size_t i = 0; ok && i < count; i++) {
        ok = take(&line, entries[i].key, entries[i].value, error) ||
             error_prefix(error, "%s:%d: ", into->file, entries[i].line);
    }
    const char *reference = line.trial.plan.expect;
    if (reference && strcmp(reference, EXPECT_SOURCE) != 0) {
        into->reference = pool_format(memory, "%s", reference);
    }
    invocation_free(&line.trial);
    return ok && assemble(&line, error);
}
