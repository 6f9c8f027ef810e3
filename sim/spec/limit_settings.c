#include "spec/limit_settings.h"

#include <math.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "spec/keys.h"
#include "spec/limits.h"

/* In rising order. */
enum { MIN, WARN_MIN, TYPICAL, WARN_MAX, MAX, FIGURE_COUNT };
static const char *const figures[FIGURE_COUNT] = {"min", "warn_min", "typical", "warn_max", "max"};

static const char absent[] = "none";

typedef struct limit_setting {
    char rule[64];
    int figure;
} limit_setting;

bool limit_setting_named(const char *key)
{
    return strchr(key, '.') != strrchr(key, '.') && strncasecmp(key, "panel.", 6) != 0;
}

bool limit_is_changed(const panelsim_limit *limit)
{
    return strcmp(limit->cites, LIMIT_CHANGED) == 0;
}

static bool read_name(const char *key, limit_setting *setting, panelsim_error *error)
{
    const char *dot = strrchr(key, '.');
    *setting = (limit_setting){0};
    for (size_t i = 0; key + i < dot && i + 1 < sizeof setting->rule; i++) {
        setting->rule[i] = ascii_lower(key[i]);
    }
    for (; setting->figure < FIGURE_COUNT; setting->figure++) {
        if (ascii_same(dot + 1, figures[setting->figure])) {
            return true;
        }
    }
    return suggest_unknown(error, "figure", dot + 1, figures, FIGURE_COUNT);
}

static const spec_key *key_of(int figure)
{
    return key_find(&limit_keys, figures[figure], NULL);
}

static double *figure_of(spec_limit *entry, int figure)
{
    return (double *)(void *)((char *)entry + key_of(figure)->offset);
}

/* A setting changes one figure, so the bounds that a margin implies must stand by themselves. */
static void spell_out_margin(spec_limit *entry)
{
    panelsim_limit *limit = &entry->limit;
    if (limit->own_margin) {
        limit->min = isnan(limit->min) ? limit->typical / LIMIT_FAR_OFF : limit->min;
        limit->max = isnan(limit->max) ? limit->typical * LIMIT_FAR_OFF : limit->max;
        limit->own_margin = false;
    }
    entry->margin = NAN;
}

/* The file's inner figures yield to one that contradicts them, unless a setting gave them. Warnings
 * on the side of a new `min` or `max` go too, as they were about the old one. */
static void drop_outdated(spec_limit *entry, int changed)
{
    double value = *figure_of(entry, changed);
    for (int other = 0; other < FIGURE_COUNT; other++) {
        double *figure = figure_of(entry, other);
        bool contradicts = other < changed ? *figure > value : *figure < value;
        bool outdated =
            (changed == MIN && other == WARN_MIN) || (changed == MAX && other == WARN_MAX);
        bool is_bound = other == MIN || other == MAX;
        if (!(entry->set >> other & 1) && !is_bound && (contradicts || outdated)) {
            *figure = other == TYPICAL ? value : NAN;
        }
    }
}

/* So that panelsim_spec_text() writes what now holds, and no longer cites the datasheet. */
static void mark_as_changed(spec_limit *entry)
{
    for (int figure = 0; figure < FIGURE_COUNT; figure++) {
        uint64_t bit = key_bit(&limit_keys, figures[figure]);
        entry->given = isnan(*figure_of(entry, figure)) ? entry->given & ~bit : entry->given | bit;
    }
    entry->given &= ~(key_bit(&limit_keys, "margin") | key_bit(&limit_keys, "section") |
                      key_bit(&limit_keys, "note"));
    entry->section = entry->limit.note = NULL;
    entry->limit.cites = LIMIT_CHANGED;
}

static bool change(panelsim_spec *spec, spec_limit *entry, int figure, const char *value,
                   panelsim_error *error)
{
    spell_out_margin(entry);
    if (ascii_same(value, absent)) {
        *figure_of(entry, figure) = NAN;
    } else if (!key_read(key_of(figure), entry, value, spec, error)) {
        return false;
    }
    entry->set |= 1U << figure;
    drop_outdated(entry, figure);
    mark_as_changed(entry);
    return limits_close(spec, entry, error);
}

/* An interval needs its events, which only a panel file can give. */
static bool refuse_new(const panelsim_spec *spec, const char *rule, panelsim_error *error)
{
    const char *ids[SPEC_LIMITS_MAX];
    for (size_t i = 0; i < spec->limit_count; i++) {
        ids[i] = spec->limits[i].limit.id;
    }
    return spec->limit_count > 0
               ? suggest_unknown(error, "limit", rule, ids, spec->limit_count)
               : error_set(error, "%s has no limit '%s', and a setting cannot add that one",
                           spec->info.id, rule);
}

bool limit_setting_set(panelsim_spec *spec, const char *key, const char *value,
                       panelsim_error *error)
{
    limit_setting setting;
    if (!read_name(key, &setting, error)) {
        return error_prefix(error, "%.80s: ", key);
    }
    size_t count = spec->limit_count;
    bool addable = strncmp(setting.rule, "power.", 6) != 0;
    spec_limit *entry = addable || panelsim_spec_find_limit(spec, setting.rule)
                            ? limits_open(spec, setting.rule, 0, NULL)
                            : NULL;
    if (!entry) {
        return refuse_new(spec, setting.rule, error);
    }
    const spec_limit before = *entry;
    if (!change(spec, entry, setting.figure, value, error)) {
        *entry = before;
        spec->limit_count = count;
        return error_prefix(error, "%s.%s: ", before.limit.id, figures[setting.figure]);
    }
    return true;
}

bool limit_setting_get(const panelsim_spec *spec, const char *key, char *value, size_t size)
{
    limit_setting setting;
    const panelsim_limit *limit =
        read_name(key, &setting, NULL) ? panelsim_spec_find_limit(spec, setting.rule) : NULL;
    if (!limit || size == 0) {
        return false;
    }
    spec_limit entry = {.limit = *limit};
    char buffer[64];
    value[0] = '\0';
    text_append(value, size, "%s",
                isnan(*figure_of(&entry, setting.figure))
                    ? absent
                    : key_write(key_of(setting.figure), &entry, buffer, sizeof buffer));
    return true;
}
