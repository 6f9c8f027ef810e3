/* Reading and writing the value of one key. */
#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"
#include "spec/events.h"
#include "spec/keys.h"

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
    int links = (key->setting.lvds ? ON_LVDS : 0) | (key->setting.edp ? ON_EDP : 0);
    return !key->setting.key || value_check_link(key->setting.key, links, info->link, error);
}

static bool read_bound(const char *value, const char *unit, double *field, panelsim_error *error)
{
    if (!*unit) {
        return error_set(error, "this rule takes no figures");
    }
    double max = strcmp(unit, "s") == 0 ? 1000 : strcmp(unit, "%") == 0 ? 100 : 1e11;
    double min = strcmp(unit, "V") == 0 ? -100 : 0;
    return value_read(&(value_type){VALUE_NUMBER, min, max, .unit = unit}, value, field, error);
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

static bool read_rates(const char *value, uint8_t *field, panelsim_error *error)
{
    uint8_t codes[PANELSIM_LINK_RATES_MAX] = {0};
    size_t count = 0;
    for (const char *at = ascii_same(value, "none") ? NULL : value; at && (*at || !count);
         at += strspn(at, " \t,")) {
        double rate = 0;
        at = units_scan_number(at, 0, &rate);
        if (!at || !strchr(" \t,", *at)) {
            return error_set(error, "'%.80s' is not a list of rates in Gb/s, such as 1.62,2.16,2.7",
                             value);
        }
        double code = round(rate / 0.27);
        if (!(code >= PANELSIM_RBR && code <= PANELSIM_HBR3) || fabs(code * 0.27 - rate) > 0.001) {
            return error_set(error, "%g is not a multiple of 0.27 Gb/s from 1.62 to 8.1", rate);
        }
        if (count == sizeof codes) {
            return error_set(error, "a rate table has at most %zu entries", sizeof codes);
        }
        codes[count++] = (uint8_t)code;
    }
    memcpy(field, codes, sizeof codes);
    return true;
}

static const char *write_rates(const uint8_t *codes, char *buffer, size_t size)
{
    buffer[0] = '\0';
    for (size_t i = 0; i < PANELSIM_LINK_RATES_MAX && codes[i]; i++) {
        text_append(buffer, size, "%s%s", i ? "," : "", units_format(codes[i] * 0.27, "").text);
    }
    return codes[0] ? buffer : "none";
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
    switch (key->form) {
    case KEY_PLAIN:
        return key->type.kind == VALUE_TEXT ? read_text(value, field, spec, error)
                                            : value_read(&key->type, value, field, error);
    case KEY_BOUND:
        return read_bound(value, ((const spec_limit *)object)->limit.unit, field, error);
    case KEY_POINT:
        return read_point(value, field, error);
    case KEY_RATES:
        return read_rates(value, field, error);
    case KEY_EVENT:
        return read_event(value, field, error);
    default:
        return read_duty(value, field, error);
    }
}

const char *key_write(const spec_key *key, const void *object, char *buffer, size_t size)
{
    const void *field = (const char *)object + key->offset;
    const double *numbers = field;
    value_type type = key->type;
    switch (key->form) {
    case KEY_RATES:
        return write_rates(field, buffer, size);
    case KEY_DUTY:
        return duty_holders[*(const bool *)field];
    case KEY_POINT:
        buffer[0] = '\0';
        text_append(buffer, size, "%s %s", units_format(numbers[0], "").text,
                    units_format(numbers[1], "").text);
        return buffer;
    case KEY_BOUND:
        type.unit = ((const spec_limit *)object)->limit.unit;
        break;
    default:
        break;
    }
    return value_write(&type, field, buffer, size);
}
