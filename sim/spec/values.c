/* Reading and writing the value of one key. */
#include "spec/events.h"
#include "spec/keys.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"

static const char *const duty_holders[] = {"source", "panel"};

const spec_key *key_find(const key_table *table, const char *name, panelsim_error *error)
{
    for (size_t i = 0; i < table->count; i++) {
        if (ascii_same(table->keys[i].name, name)) {
            return &table->keys[i];
        }
    }
    suggest_unknown_in(error, "key", name, table->keys, table->count, sizeof *table->keys);
    return NULL;
}

uint64_t key_bit(const key_table *table, const char *name)
{
    const spec_key *key = key_find(table, name, NULL);
    return key ? UINT64_C(1) << (key - table->keys) : 0;
}

bool key_fits_link(const spec_key *key, const panelsim_info *info, panelsim_error *error)
{
    bool edp = info->link == PANELSIM_EDP;
    if (!key->setting.key || (edp ? key->setting.edp : key->setting.lvds)) {
        return true;
    }
    return error_set(error, "%s is a setting of %s panels, and %s is an %s panel", key->setting.key,
                     edp ? "LVDS" : "eDP", info->id, edp ? "eDP" : "LVDS");
}

static bool read_choice(const spec_key *key, const char *value, int *field, panelsim_error *error)
{
    char valid[128] = "";
    long long number;
    bool numeric = units_parse_integer(value, 0, 255, &number, NULL);
    for (const key_choice *choice = key->choices; choice->name; choice++) {
        bool same_number = numeric && ascii_digit(choice->name[0]) && number == choice->value;
        if (same_number || ascii_same(choice->name, value)) {
            *field = choice->value;
            return true;
        }
        text_append(valid, sizeof valid, "%s%s", *valid ? ", " : "", choice->name);
    }
    return error_set(error, "'%.80s' is not one of %s", value, valid);
}

static bool read_integer(const spec_key *key, const char *value, int *field, panelsim_error *error)
{
    long long number;
    if (!units_parse_integer(value, (long long)key->min, (long long)key->max, &number, error)) {
        return false;
    }
    *field = (int)number;
    return true;
}

static bool read_number(const char *value, const char *unit, double min, double max, double *field,
                        panelsim_error *error)
{
    double number;
    if (!units_parse(value, unit, &number, error)) {
        return false;
    }
    if (number < min || number > max) {
        return error_set(error, "'%s' is outside the range %s to %s", value,
                         units_format(min, unit).text, units_format(max, unit).text);
    }
    *field = number;
    return true;
}

static bool read_bound(const char *value, const char *unit, double *field, panelsim_error *error)
{
    if (!*unit) {
        return error_set(error, "this rule takes no figures");
    }
    double max = strcmp(unit, "s") == 0 ? 1000 : strcmp(unit, "%") == 0 ? 100 : 1e11;
    return read_number(value, unit, strcmp(unit, "V") == 0 ? -100 : 0, max, field, error);
}

static bool read_point(const char *value, double *field, panelsim_error *error)
{
    double x = 0, y = 0;
    const char *rest = units_scan_number(value, 0, &x);
    rest = rest ? units_scan_number(rest + strspn(rest, " \t,"), 0, &y) : NULL;
    if (!rest || *rest || x < 0 || y < 0.001 || x + y > 1.001) {
        return error_set(error, "'%.80s' is not a CIE x and y, such as 0.313 0.329", value);
    }
    field[0] = x;
    field[1] = y;
    return true;
}

static bool read_event(const char *value, const char **field, panelsim_error *error)
{
    sequence_event event = event_named(value);
    if (event == EVENT_COUNT) {
        return suggest_unknown_in(error, "event", value, event_definitions, EVENT_AUX_REQUEST,
                                  sizeof *event_definitions);
    }
    *field = event_definitions[event].name;
    return true;
}

static bool read_duty(const char *value, bool *field, panelsim_error *error)
{
    if (!ascii_same(value, duty_holders[0]) && !ascii_same(value, duty_holders[1])) {
        return error_set(error, "'%.80s' is neither source nor panel", value);
    }
    *field = ascii_same(value, duty_holders[1]);
    return true;
}

static bool read_text(const char *value, const char **field, panelsim_spec *spec,
                      panelsim_error *error)
{
    if (!*value) {
        return error_set(error, "the value is missing");
    }
    *field = spec_keep_text(spec, value, error);
    return *field != NULL;
}

bool key_read(const spec_key *key, void *object, const char *value, panelsim_spec *spec,
              panelsim_error *error)
{
    void *field = (char *)object + key->offset;
    switch (key->kind) {
    case KEY_TEXT:
        return read_text(value, field, spec, error);
    case KEY_SWITCH:
        return units_parse_switch(value, field, error);
    case KEY_INTEGER:
        return read_integer(key, value, field, error);
    case KEY_CHOICE:
        return read_choice(key, value, field, error);
    case KEY_NUMBER:
        return read_number(value, key->unit, key->min, key->max, field, error);
    case KEY_BOUND:
        return read_bound(value, ((const spec_limit *)object)->limit.unit, field, error);
    case KEY_POINT:
        return read_point(value, field, error);
    case KEY_EVENT:
        return read_event(value, field, error);
    default:
        return read_duty(value, field, error);
    }
}

static const char *choice_name(const spec_key *key, int value)
{
    const key_choice *choice = key->choices;
    while (choice->name && choice->value != value) {
        choice++;
    }
    return choice->name;
}

const char *key_write(const spec_key *key, const void *object, char *buffer, size_t size)
{
    const void *field = (const char *)object + key->offset;
    const double *numbers = field;
    buffer[0] = '\0';
    switch (key->kind) {
    case KEY_TEXT:
    case KEY_EVENT:
        return *(const char *const *)field;
    case KEY_SWITCH:
        return *(const bool *)field ? "on" : "off";
    case KEY_DUTY:
        return duty_holders[*(const bool *)field];
    case KEY_CHOICE:
        return choice_name(key, *(const int *)field);
    case KEY_INTEGER:
        text_append(buffer, size, "%d", *(const int *)field);
        return buffer;
    case KEY_POINT:
        text_append(buffer, size, "%s %s", units_format(numbers[0], "").text,
                    units_format(numbers[1], "").text);
        return buffer;
    default: {
        const char *unit = key->unit ? key->unit : ((const spec_limit *)object)->limit.unit;
        text_append(buffer, size, "%s", units_format(numbers[0], unit).text);
        return isnan(numbers[0]) ? NULL : buffer;
    }
    }
}
