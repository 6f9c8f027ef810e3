#include "scenario/range.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/units.h"

static const double LONE_TOLERANCE = 0.001;

static bool is_count(const char *unit)
{
    return !*unit || strcmp(unit, "pixels") == 0 || strcmp(unit, "lines") == 0;
}

static bool parse_number(char *text, const char *unit, double *value, panelsim_error *error)
{
    text = ascii_trim(text);
    const char *rest = units_scan_number(text, 0, value);
    if (rest && (!*rest || strcmp(ascii_skip_blanks(rest), unit) == 0)) {
        return true;
    }
    return units_parse(text, is_count(unit) ? "" : unit, value, error);
}

/* Ends the text at the mark and returns what follows it; NULL if there is no such mark. */
static char *cut_at(char *text, const char *mark)
{
    char *found = strstr(text, mark);
    if (!found) {
        return NULL;
    }
    *found = '\0';
    return found + strlen(mark);
}

static bool parse_about(char *text, const char *unit, expected_range *result, panelsim_error *error)
{
    char *spread = cut_at(text, "+-");
    spread = spread ? spread : cut_at(text, "+/-");
    spread = spread ? spread : cut_at(text, "±");
    double centre;
    if (!parse_number(text, unit, &centre, error)) {
        return false;
    }
    double tolerance = is_count(unit) ? 0 : fabs(centre) * LONE_TOLERANCE;
    bool relative = spread && strchr(spread, '%') && strcmp(unit, "%") != 0;
    if (spread && !parse_number(spread, relative ? "%" : unit, &tolerance, error)) {
        return false;
    }
    tolerance *= relative ? fabs(centre) / 100 : 1;
    *result = (expected_range){centre - tolerance, centre + tolerance};
    return true;
}

static bool parse_between(char *low, char *high, const char *unit, expected_range *result,
                          panelsim_error *error)
{
    *result = (expected_range){-INFINITY, INFINITY};
    bool has_low = *ascii_skip_blanks(low);
    bool has_high = *ascii_skip_blanks(high);
    if (!has_low && !has_high) {
        return error_set(error, "a range needs at least one end");
    }
    /* "290 .. 310 ms" must not be read as from 290 s. */
    double bare;
    const char *rest = units_scan_number(ascii_trim(low), 0, &bare);
    const char *suffix = units_scan_number(ascii_trim(high), 0, &bare);
    char whole[160] = "";
    text_append(whole, sizeof whole, "%s%s", low, rest && !*rest && suffix ? suffix : "");
    return (!has_low || parse_number(whole, unit, &result->low, error)) &&
           (!has_high || parse_number(high, unit, &result->high, error));
}

bool range_parse(const char *text, const char *unit, expected_range *result, panelsim_error *error)
{
    char copy[128] = "";
    if (strlen(text) >= sizeof copy) {
        return error_set(error, "'%.40s...' is too long for a number", text);
    }
    text_append(copy, sizeof copy, "%s", text);
    char *high = cut_at(copy, "..");
    bool ok = high ? parse_between(copy, high, unit, result, error)
                   : parse_about(copy, unit, result, error);
    return ok && (result->low <= result->high || error_set(error, "no value lies in '%s'", text));
}
