#include "setting/table.h"

#include <string.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/suggest.h"

bool setting_split(const char *text, const char *prefix, setting_text *result)
{
    text = ascii_skip_blanks(text);
    size_t length = strcspn(text, "=");
    *result = (setting_text){.value = ascii_skip_blanks(text + length + (text[length] == '='))};
    text_append(result->key, sizeof result->key, "%.*s", (int)length, text);
    ascii_trim(result->key);
    return strncasecmp(result->key, prefix, strlen(prefix)) == 0;
}

bool setting_is_of_limit(const char *key)
{
    static const char *const families[] = {"timing.", "power.", "supply.", "backlight.", "lvds."};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (strncasecmp(key, families[i], strlen(families[i])) == 0) {
            return true;
        }
    }
    return false;
}

bool setting_is_given(const string_list *given, const char *key)
{
    for (size_t i = 0; i < given->count; i++) {
        setting_text one;
        if (setting_split(given->items[i], key, &one) && ascii_same(one.key, key)) {
            return true;
        }
    }
    return false;
}

static bool store(const setting_table *table, const setting_text *given, void *object, pool *memory,
                  panelsim_error *error)
{
    for (const setting_entry *entry = table->entries; entry < table->entries + table->count;
         entry++) {
        if (!ascii_same(given->key, entry->help.name)) {
            continue;
        }
        void *field = (char *)object + entry->offset;
        if (entry->repeats) {
            pool_add(memory, field, given->value);
            return true;
        }
        return value_read(&entry->type, given->value, field, error) ||
               error_prefix(error, "%s: ", entry->help.name);
    }
    return suggest_unknown_in(error, "setting", given->key, table->entries, table->count,
                              sizeof *table->entries);
}

bool setting_table_read(const setting_table *table, const string_list *given, void *object,
                        pool *memory, panelsim_error *error)
{
    for (size_t i = 0; i < given->count; i++) {
        setting_text one;
        if (setting_split(given->items[i], table->prefix, &one) &&
            !store(table, &one, object, memory, error)) {
            return false;
        }
    }
    return true;
}

const help_entry *setting_table_help(const setting_table *table, size_t index)
{
    return index < table->count ? &table->entries[index].help : NULL;
}
