#include "scenario/scenario.h"

#include <libgen.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/suggest.h"
#include "base/textfile.h"
#include "base/units.h"
#include "paths/inputs.h"
#include "scenario/keys.h"
#include "scenario/outcome.h"

enum { AXES_MAX = 16, VARIANTS_MAX = 64 };

/* One key of [matrix]. */
typedef struct matrix_axis {
    scenario_entry entry;
    string_list values;
    size_t chosen;
} matrix_axis;

/* One [outcome] section, for the cases that have the wanted value on each axis that it names. */
typedef struct variant {
    const char *heading;
    scenario_entry *first, *last;
    const char *wanted[AXES_MAX];
} variant;

typedef struct scenario_file {
    const char *path;
    pool *memory;
    size_t keys;
    scenario_entry plain[SCENARIO_KEYS_MAX + AXES_MAX]; /* with room for one case's axes */
    size_t plain_count;
    matrix_axis axes[AXES_MAX];
    size_t axis_count;
    variant variants[VARIANTS_MAX];
    size_t variant_count;
    bool versioned;
} scenario_file;

static bool refuse_repeat(const scenario_entry *earlier, panelsim_error *error)
{
    return error_set(error, "%s is already given on line %d", earlier->key, earlier->line);
}

static bool add_plain(scenario_file *file, scenario_entry entry, panelsim_error *error)
{
    for (size_t i = 0; i < file->plain_count; i++) {
        if (strcmp(file->plain[i].key, entry.key) == 0 && !key_repeats(entry.key)) {
            return refuse_repeat(&file->plain[i], error);
        }
    }
    file->plain[file->plain_count++] = entry;
    if (strcmp(entry.key, "version") != 0) {
        return true;
    }
    long long version = 0;
    file->versioned = true;
    return units_parse_integer(entry.value, SCENARIO_VERSION, SCENARIO_VERSION, &version, NULL) ||
           error_set(error, "this panelsim reads scenarios of version %d, not '%s'",
                     SCENARIO_VERSION, entry.value);
}

static bool add_axis(scenario_file *file, scenario_entry entry, panelsim_error *error)
{
    for (size_t i = 0; i < file->axis_count; i++) {
        if (strcmp(file->axes[i].entry.key, entry.key) == 0 && !key_repeats(entry.key)) {
            return refuse_repeat(&file->axes[i].entry, error);
        }
    }
    if (file->axis_count == AXES_MAX) {
        return error_set(error, "a matrix has at most %d keys", AXES_MAX);
    }
    string_list values =
        pool_split_trimmed(file->memory, entry.value, strchr(entry.value, '|') ? "|" : ",");
    file->axes[file->axis_count++] = (matrix_axis){.entry = entry, .values = values};
    return values.count > 0 || error_set(error, "%s needs values, such as a, b, c", entry.key);
}

static bool add_outcome(scenario_file *file, scenario_entry entry, panelsim_error *error)
{
    variant *section = file->variants;
    while (section < file->variants + file->variant_count &&
           strcmp(section->heading, entry.section) != 0) {
        section++;
    }
    if (section == file->variants + VARIANTS_MAX) {
        return error_set(error, "a file has at most %d [outcome] sections", VARIANTS_MAX);
    }
    scenario_entry *kept = pool_alloc(file->memory, sizeof *kept);
    *kept = entry;
    if (section->last) {
        section->last->next = kept;
    } else {
        *section = (variant){.heading = entry.section, .first = kept};
        file->variant_count++;
    }
    section->last = kept;
    return true;
}

static const char *condition_of(const char *section)
{
    size_t length = strlen("outcome");
    bool outcome = strncmp(section, "outcome", length) == 0 &&
                   (!section[length] || ascii_blank(section[length]));
    return outcome ? section + length : NULL;
}

static bool on_entry(void *context, const char *section, const char *key, const char *value,
                     int line, panelsim_error *error)
{
    static const char *const sections[] = {"scenario", "matrix", "outcome"};
    scenario_file *file = context;
    if (++file->keys > SCENARIO_KEYS_MAX) {
        return error_set(error, "a scenario has at most %d keys", SCENARIO_KEYS_MAX);
    }
    scenario_entry entry = {.section = pool_format(file->memory, "%s", section),
                            .key = key_normalize(key, file->memory),
                            .value = pool_format(file->memory, "%s", value),
                            .line = line};
    if (strcmp(section, "scenario") == 0) {
        return add_plain(file, entry, error);
    }
    if (strcmp(section, "matrix") == 0) {
        return add_axis(file, entry, error);
    }
    if (condition_of(section)) {
        return add_outcome(file, entry, error);
    }
    return *section ? suggest_unknown(error, "section", section, sections, COUNT_OF(sections))
                    : error_set(error, "%s comes before any section; start with [scenario]", key);
}

static bool add_condition(scenario_file *file, variant *section, const char *text,
                          panelsim_error *error)
{
    char *value = pool_format(file->memory, "%s", text);
    const char *key = key_normalize(ascii_trim(strsep(&value, "=")), file->memory);
    if (!value) {
        return error_set(error, "expected KEY=VALUE, not '%s'", text);
    }
    value = ascii_trim(value);
    for (size_t i = 0; i < file->axis_count; i++) {
        const matrix_axis *range = &file->axes[i];
        for (size_t k = 0; strcmp(range->entry.key, key) == 0 && k < range->values.count; k++) {
            if (ascii_same(range->values.items[k], value) && !section->wanted[i]) {
                section->wanted[i] = range->values.items[k];
                return true;
            }
        }
    }
    return error_set(error, "no case of [matrix] has %s = %s here", key, value);
}

static bool check_variant(scenario_file *file, variant *section, panelsim_error *error)
{
    string_list conditions = pool_split_trimmed(file->memory, condition_of(section->heading), ",");
    for (size_t i = 0; i < conditions.count; i++) {
        if (!add_condition(file, section, conditions.items[i], error)) {
            return error_prefix(error, "%s:%d: [%s]: ", file->path, section->first->line,
                                section->heading);
        }
    }
    return outcome_validate(file->path, section->first, error);
}

/* Of the sections that fit, the one with the most conditions. */
static const scenario_entry *choose_outcome(const scenario_file *file)
{
    const scenario_entry *best = NULL;
    int most = -1;
    for (const variant *section = file->variants; section < file->variants + file->variant_count;
         section++) {
        int met = 0;
        bool fits = true;
        for (size_t i = 0; i < file->axis_count; i++) {
            const matrix_axis *range = &file->axes[i];
            met += section->wanted[i] != NULL;
            fits &= !section->wanted[i] || section->wanted[i] == range->values.items[range->chosen];
        }
        if (fits && met > most) {
            best = section->first;
            most = met;
        }
    }
    return best;
}

static bool make_case(scenario_file *file, scenario_case *made, panelsim_error *error)
{
    size_t count = file->plain_count;
    made->name = file->path;
    for (size_t i = 0; i < file->axis_count; i++) {
        const matrix_axis *range = &file->axes[i];
        const char *value = range->values.items[range->chosen];
        made->name = pool_format(file->memory, "%s%s%s=%s%s", made->name, i ? ", " : " [",
                                 range->entry.key, value, i + 1 == file->axis_count ? "]" : "");
        if (!ascii_same(value, "default")) {
            file->plain[count] = range->entry;
            file->plain[count++].value = value;
        }
    }
    made->outcome = choose_outcome(file);
    return keys_make_command(file->plain, count, made, file->memory, error);
}

/* Like an odometer, with the last key fastest. False after the last case. */
static bool next_combination(scenario_file *file)
{
    for (size_t i = file->axis_count; i-- > 0;) {
        if (++file->axes[i].chosen < file->axes[i].values.count) {
            return true;
        }
        file->axes[i].chosen = 0;
    }
    return false;
}

static bool check_whole(scenario_file *file, panelsim_error *error)
{
    if (!file->versioned) {
        return error_set(error, "%s: a scenario file needs 'version = %d' under [scenario]",
                         file->path, SCENARIO_VERSION);
    }
    size_t cases = 1;
    for (size_t i = 0; i < file->axis_count; i++) {
        cases *= file->axes[i].values.count;
        if (cases > SCENARIO_CASES_MAX) {
            return error_set(error, "%s:%d: a matrix has at most %d cases", file->path,
                             file->axes[i].entry.line, SCENARIO_CASES_MAX);
        }
    }
    for (size_t i = 0; i < file->variant_count; i++) {
        if (!check_variant(file, &file->variants[i], error)) {
            return false;
        }
    }
    return true;
}

static scenario_case *unfold(scenario_file *file, panelsim_error *error)
{
    const char *folder = dirname(pool_format(file->memory, "%s", file->path));
    scenario_case *first = NULL;
    scenario_case **end = &first;
    do {
        *end = pool_alloc(file->memory, sizeof **end);
        **end = (scenario_case){.file = file->path, .folder = folder};
        if (!make_case(file, *end, error)) {
            return NULL;
        }
        end = &(*end)->next;
    } while (next_combination(file));
    return first;
}

scenario_case *scenario_parse(const char *path, const char *text, pool *memory,
                              panelsim_error *error)
{
    pool brief = {0};
    scenario_file *file = pool_alloc(&brief, sizeof *file);
    file->path = pool_format(memory, "%s", path);
    file->memory = memory;
    bool ok = textfile_parse_ini(path, text, on_entry, file, error) && check_whole(file, error);
    scenario_case *cases = ok ? unfold(file, error) : NULL;
    pool_free(&brief);
    return cases;
}

scenario_case *scenario_load(const char *path, pool *memory, panelsim_error *error)
{
    char *text = input_read_text(path, error);
    scenario_case *cases = text ? scenario_parse(path, text, memory, error) : NULL;
    free(text);
    return cases;
}
