#include "base/value.h"

#include <inttypes.h>
#include <limits.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"

const value_choice mapping_choices[] = {{"jeida-18", PANELSIM_JEIDA_18},
                                        {"jeida-24", PANELSIM_JEIDA_24},
                                        {"vesa-24", PANELSIM_VESA_24},
                                        {0}};
const value_choice rate_choices[] = {{"rbr", PANELSIM_RBR},
                                     {"hbr", PANELSIM_HBR},
                                     {"hbr2", PANELSIM_HBR2},
                                     {"hbr3", PANELSIM_HBR3},
                                     {"2.16", 8},
                                     {"2.43", 9},
                                     {"3.24", 12},
                                     {"4.32", 16},
                                     {"6.75", 25},
                                     {0}};
const value_choice lane_count_choices[] = {{"1", 1}, {"2", 2}, {"4", 4}, {0}};

static const value_choice *find_choice(const value_choice *choices, const char *text,
                                       panelsim_error *error)
{
    char valid[128] = "";
    long long number;
    bool numeric = units_parse_integer(text, 0, 255, &number, NULL);
    const value_choice *choice = choices;
    for (; choice->name; choice++) {
        bool same_number = numeric && ascii_digit(choice->name[0]) && number == choice->value;
        if (same_number || ascii_same(choice->name, text)) {
            return choice;
        }
        text_append(valid, sizeof valid, "%s%s", *valid ? ", " : "", choice->name);
    }
    /* One number is no misspelling of another. */
    if (ascii_digit(valid[0])) {
        error_set(error, "'%.80s' is not one of %s", text, valid);
    } else {
        suggest_unknown_in(error, "value", text, choices, (size_t)(choice - choices),
                           sizeof *choices);
    }
    return NULL;
}

static bool read_choice(const value_type *type, const char *text, void *field,
                        panelsim_error *error)
{
    const value_choice *choice = find_choice(type->choices, text, error);
    if (choice && type->kind == VALUE_WORD) {
        *(const char **)field = choice->name;
    } else if (choice) {
        *(int *)field = choice->value;
    }
    return choice != NULL;
}

static bool read_integer(const value_type *type, const char *text, void *field,
                         panelsim_error *error)
{
    long long number;
    long long max = type->max < (double)LLONG_MAX ? (long long)type->max : LLONG_MAX;
    if (!units_parse_integer(text, (long long)type->min, max, &number, error)) {
        return false;
    }
    if (type->kind == VALUE_INT64) {
        *(int64_t *)field = number;
    } else {
        *(int *)field = (int)number;
    }
    return true;
}

static bool read_number(const value_type *type, const char *text, double *field,
                        panelsim_error *error)
{
    double number;
    if (!units_parse(text, type->unit, &number, error)) {
        return false;
    }
    if (type->kind == VALUE_POSITIVE && number <= 0) {
        return error_set(error, "it must be more than 0, not '%s'", text);
    }
    if (type->kind == VALUE_NUMBER && (number < type->min || number > type->max)) {
        return error_set(error, "'%s' is outside the range %s to %s", text,
                         units_format(type->min, type->unit).text,
                         units_format(type->max, type->unit).text);
    }
    *field = number;
    return true;
}

bool value_read(const value_type *type, const char *text, void *field, panelsim_error *error)
{
    switch (type->kind) {
    case VALUE_TEXT:
        *(const char **)field = text;
        return true;
    case VALUE_SWITCH:
        return units_parse_switch(text, field, error);
    case VALUE_INTEGER:
    case VALUE_INT64:
        return read_integer(type, text, field, error);
    case VALUE_NUMBER:
    case VALUE_POSITIVE:
        return read_number(type, text, field, error);
    default:
        return read_choice(type, text, field, error);
    }
}

static const char *choice_name(const value_choice *choice, int value)
{
    while (choice->name && choice->value != value) {
        choice++;
    }
    return choice->name;
}

const char *value_write(const value_type *type, const void *field, char *buffer, size_t size)
{
    buffer[0] = '\0';
    switch (type->kind) {
    case VALUE_TEXT:
    case VALUE_WORD:
        return *(const char *const *)field;
    case VALUE_SWITCH:
        return *(const bool *)field ? "on" : "off";
    case VALUE_CHOICE:
        return choice_name(type->choices, *(const int *)field);
    case VALUE_INTEGER:
        text_append(buffer, size, "%d", *(const int *)field);
        return buffer;
    case VALUE_INT64:
        text_append(buffer, size, "%" PRId64, *(const int64_t *)field);
        return buffer;
    default:
        text_append(buffer, size, "%s", units_format(*(const double *)field, type->unit).text);
        return isnan(*(const double *)field) ? NULL : buffer;
    }
}

bool value_check_link(const char *what, int links, panelsim_link link, panelsim_error *error)
{
    bool edp = link == PANELSIM_EDP;
    return links & (edp ? ON_EDP : ON_LVDS) ||
           error_set(error, "%s is for %s panels, and this is an %s panel", what,
                     edp ? "LVDS" : "eDP", edp ? "eDP" : "LVDS");
}
