#include "command/topics.h"

#include <string.h>
#include <strings.h>

#include "attach/attach.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "replay/replay.h"
#include "setting/table.h"
#include "source/source.h"
#include "wiring/wiring.h"

enum { SETTINGS_MAX = 256 };

/* In the help, it stands for the id of any rule that has a limit. */
#define LIMIT_PREFIX "RULE."

static bool fill(topic_row *row, const help_entry *entry)
{
    if (!entry) {
        return false;
    }
    *row = (topic_row){.name = entry->name};
    const char *argument = entry->argument ? entry->argument : "";
    bool joined = !argument[0] || argument[0] == '=' || strncmp(argument, "[=", 2) == 0;
    text_append(row->usage, sizeof row->usage, "%s%s%s", entry->name, joined ? "" : "=", argument);
    text_append(row->summary, sizeof row->summary, "%s", entry->summary);
    return true;
}

static const char *link_remark(bool lvds, bool edp)
{
    return lvds == edp ? "" : lvds ? " (LVDS)" : " (eDP)";
}

static bool pattern_row(size_t index, topic_row *row)
{
    return fill(row, source_pattern_help(index));
}

static bool fault_row(size_t index, topic_row *row)
{
    return fill(row, source_fault_help(index));
}

static bool pin_row(size_t index, topic_row *row)
{
    const panelsim_wire_info *wire = panelsim_wire_describe((panelsim_wire)index);
    if (!wire) {
        return false;
    }
    fill(row, &(help_entry){wire->name, NULL, wire->summary});
    bool says_link = strstr(wire->summary, "LVDS") || strstr(wire->summary, "eDP");
    text_append(row->summary, sizeof row->summary, "%s. Bits: %s",
                says_link ? "" : link_remark(wire->lvds, wire->edp), wire->widths);
    return true;
}

static bool panel_setting_row(size_t index, topic_row *row)
{
    const panelsim_panel_setting *setting = panelsim_spec_setting(index);
    if (!setting) {
        return false;
    }
    fill(row, &(help_entry){setting->key, setting->values, setting->help});
    text_append(row->summary, sizeof row->summary, "%s", link_remark(setting->lvds, setting->edp));
    return true;
}

static const help_entry *limit_setting_help(size_t index)
{
    static const help_entry entries[] = {
        {LIMIT_PREFIX "min", "VALUE|none", "A limit that `show` lists, as in power.T13.min=300ms"},
        {LIMIT_PREFIX "max", "VALUE|none",
         "Likewise; there are also typical, warn_min and warn_max"},
    };
    return index < COUNT_OF(entries) ? &entries[index] : NULL;
}

static const struct setting_family {
    const char *prefix;
    unsigned commands;
    const help_entry *(*entry)(size_t index); /* NULL: the panel's own */
} families[] = {
    {"panel.", FOR_PANEL, NULL},
    {LIMIT_PREFIX, FOR_PANEL, limit_setting_help},
    {"source.", FOR_RUN, source_setting_help},
    {"wiring.", FOR_REPLAY | FOR_ATTACH, wiring_setting},
    {"replay.", FOR_REPLAY, replay_setting},
    {"attach.", FOR_ATTACH, attach_setting},
};

static bool family_row(const struct setting_family *family, size_t index, topic_row *row)
{
    return family->entry ? fill(row, family->entry(index)) : panel_setting_row(index, row);
}

static bool setting_row(size_t index, topic_row *row)
{
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        for (size_t within = 0; family_row(&families[i], within, row); within++) {
            if (index-- == 0) {
                return true;
            }
        }
    }
    return false;
}

const topic *topic_at(size_t index)
{
    static const topic topics[] = {
        {"patterns", "Patterns", "--pattern", pattern_row},
        {"faults", "Faults", "--fault", fault_row},
        {"settings", "Settings", "--set", setting_row},
        {"pins", "Pins", "--map", pin_row},
    };
    return index < COUNT_OF(topics) ? &topics[index] : NULL;
}

static bool suggest_setting(const char *key, command_id id, panelsim_error *error)
{
    const char *valid[SETTINGS_MAX];
    size_t count = 0;
    for (const struct setting_family *family = families; family < families + COUNT_OF(families);
         family++) {
        topic_row row;
        for (size_t i = 0; count < SETTINGS_MAX && family_row(family, i, &row); i++) {
            if (family->commands >> id & 1) {
                valid[count++] = row.name;
            }
        }
    }
    return suggest_unknown(error, "setting", key, valid, count);
}

bool setting_check_family(const char *key, command_id id, panelsim_error *error)
{
    if (setting_is_of_limit(key)) {
        return strchr(key, '.') != strrchr(key, '.') ||
               error_set(error, "%s is a rule; to change its limit, set %s.min or %s.max", key, key,
                         key);
    }
    if (strncasecmp(key, LIMIT_PREFIX, strlen(LIMIT_PREFIX)) == 0) {
        return error_set(error, "RULE stands for the id of a rule, as in power.T13.min=300ms");
    }
    for (const struct setting_family *family = families; family < families + COUNT_OF(families);
         family++) {
        if (strncasecmp(key, family->prefix, strlen(family->prefix)) != 0) {
            continue;
        }
        char names[128];
        command_names(family->commands, names, sizeof names);
        return family->commands >> id & 1 ||
               error_set(error, "%s does not apply to %s; it is for %s", key,
                         command_at(id)->help.name, names);
    }
    return suggest_setting(key, id, error);
}

/* The table has one row for all of source.T1, source.T2 and so on. */
static bool is_interval(const char *key)
{
    static const char prefix[] = "source.T";
    return strncasecmp(key, prefix, strlen(prefix)) == 0 && ascii_digit(key[strlen(prefix)]);
}

bool setting_check_name(const char *key, command_id id, panelsim_error *error)
{
    topic_row row;
    for (size_t i = 0; setting_row(i, &row); i++) {
        if (ascii_same(row.name, key)) {
            return true;
        }
    }
    return is_interval(key) || setting_is_of_limit(key) || suggest_setting(key, id, error);
}
