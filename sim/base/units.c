#include "base/units.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"

enum { TYPED_MAX = 96, EXPONENT_MAX = 9999 };

typedef struct prefix {
    const char *name;
    int exponent;
} prefix;

/* Letter case is free, so 'm' is milli in one table and mega in the other. */
static const prefix fractions[] = {
    {"", 0},    {"m", -3},     {"u", -6},     {"µ", -6},    {"μ", -6}, {"n", -9}, {"p", -12},
    {"f", -15}, {"milli", -3}, {"micro", -6}, {"nano", -9}, {"k", 3},  {NULL, 0}};
static const prefix multiples[] = {{"", 0}, {"k", 3}, {"M", 6}, {"G", 9}, {NULL, 0}};
static const prefix no_prefix[] = {{"", 0}, {NULL, 0}};

typedef struct unit_kind {
    const char *unit;
    const prefix *prefixes;
    const char *spellings[7];
    const char *usual; /* for messages */
    /* A bare number in this range could be meant in more than one way. */
    double unclear_above, unclear_up_to;
} unit_kind;

static const unit_kind kinds[] = {
    {"s", fractions, {"s", "sec", "secs", "second", "seconds"}, "s, ms, us or ns", 0, INFINITY},
    {"Hz", multiples, {"hz", "hertz"}, "Hz, kHz or MHz", 0, 999999},
    {"b/s", multiples, {"b/s", "bps", "bit/s"}, "Mb/s or Gb/s", 0, 999999},
    {"V", fractions, {"v", "volt", "volts", "vrms", "vpp"}, "V or mV", 30, INFINITY},
    {"A", fractions, {"a", "amp", "amps", "arms"}, "A or mA", 0, INFINITY},
    {"%", no_prefix, {"%", "percent"}, "%", 0, 1},
    {"pixels", no_prefix, {"pixels", "pixel", "px", "clocks", "clock"}, "pixels", 0, 0},
    {"lines", no_prefix, {"lines", "line"}, "lines", 0, 0},
};

static const unit_kind *find_kind(const char *unit)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (strcmp(kinds[i].unit, unit) == 0) {
            return &kinds[i];
        }
    }
    return NULL;
}

/* Copies the text without the blanks and quotes around it, and with typographic spaces and minus
 * signs made plain. */
static bool tidy(const char *text, char plain[TYPED_MAX], panelsim_error *error)
{
    static const struct {
        const char *typed;
        char plain;
    } signs[] = {
        {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2009", ' '}, {"\u2212", '-'}, {"\u2013", '-'}};
    char copy[TYPED_MAX] = "";
    size_t length = 0;
    for (const char *at = text; *at; length++) {
        if (length == TYPED_MAX - 1) {
            return error_set(error, "'%.20s...' is too long for a value", text);
        }
        size_t i = 0;
        while (i < COUNT_OF(signs) && strncmp(at, signs[i].typed, strlen(signs[i].typed)) != 0) {
            i++;
        }
        copy[length] = *(i < COUNT_OF(signs) ? &signs[i].plain : at);
        at += i < COUNT_OF(signs) ? strlen(signs[i].typed) : 1;
    }
    snprintf(plain, TYPED_MAX, "%s", ascii_trim(ascii_unquote(ascii_trim(copy))));
    return plain[0] || error_set(error, "the value is missing");
}

/* A number without its decimal point, which is all that strtod() takes from the locale. Keeping
 * the exponent apart also lets a prefix scale it without rounding. */
typedef struct decimal {
    char digits[TYPED_MAX];
    long exponent;
} decimal;

static const char *scan_exponent(const char *at, decimal *number)
{
    if (ascii_lower(*at) != 'e' || !ascii_digit(at[at[1] == '-' || at[1] == '+' ? 2 : 1])) {
        return at;
    }
    char *end;
    long exponent = strtol(at + 1, &end, 10);
    if (exponent > EXPONENT_MAX || exponent < -EXPONENT_MAX) {
        exponent = exponent < 0 ? -EXPONENT_MAX : EXPONENT_MAX;
    }
    number->exponent += exponent;
    return end;
}

/* Returns what follows the number, or NULL if there is none. */
static const char *scan_decimal(const char *at, decimal *number)
{
    *number = (decimal){.digits = {*at == '-' ? '-' : '+'}};
    at += *at == '-' || *at == '+';
    size_t count = 1;
    bool fraction = false;
    for (; count < TYPED_MAX - 1; at++) {
        if (ascii_digit(*at)) {
            number->digits[count++] = *at;
            number->exponent -= fraction;
        } else if (*at == '.' && !fraction) {
            fraction = true;
        } else if (*at != '_' || count == 1 || !ascii_digit(at[1])) {
            break;
        }
    }
    return count > 1 ? scan_exponent(at, number) : NULL;
}

static double decimal_value(const decimal *number)
{
    char text[TYPED_MAX + 24];
    snprintf(text, sizeof text, "%se%ld", number->digits, number->exponent);
    return strtod(text, NULL) + 0.0;
}

const char *units_scan_number(const char *text, int exponent, double *value)
{
    decimal number;
    const char *rest = scan_decimal(text, &number);
    if (rest) {
        number.exponent += exponent;
        *value = decimal_value(&number);
    }
    return rest;
}

static bool find_exponent(const char *suffix, const unit_kind *kind, int *exponent)
{
    for (const prefix *scale = kind->prefixes; scale->name; scale++) {
        size_t length = strlen(scale->name);
        for (const char *const *spelling = kind->spellings; *spelling; spelling++) {
            if (strncasecmp(suffix, scale->name, length) == 0 &&
                ascii_same(suffix + length, *spelling)) {
                *exponent = scale->exponent;
                return true;
            }
        }
    }
    return false;
}

static bool suffix_exponent(const char *suffix, const char *unit, int *exponent)
{
    const unit_kind *kind = find_kind(unit);
    bool percent = strcmp(unit, "%") == 0;
    *exponent = 0;
    if (!*suffix || ascii_same(suffix, unit)) {
        return true;
    }
    if (ascii_same(suffix, "ppm") && (percent || !*unit)) {
        *exponent = percent ? -4 : -6;
        return true;
    }
    if (!*unit) {
        *exponent = -2;
        return strcmp(suffix, "%") == 0;
    }
    return kind && find_exponent(suffix, kind, exponent);
}

static bool refuse_comma(const char *plain, panelsim_error *error)
{
    return error_set(error,
                     "'%s' has a comma, which could mark decimals or thousands; write decimals "
                     "with a point, and thousands with no mark",
                     plain);
}

bool units_parse(const char *text, const char *unit, double *value, panelsim_error *error)
{
    char plain[TYPED_MAX];
    if (!tidy(text, plain, error)) {
        return false;
    }
    const unit_kind *kind = find_kind(unit);
    const char *usual = kind ? kind->usual : unit;
    double number = 0;
    const char *suffix = units_scan_number(plain, 0, &number);
    if (suffix && suffix[0] == ',' && ascii_digit(suffix[1])) {
        return refuse_comma(plain, error);
    }
    int exponent;
    if (!suffix || !suffix_exponent(ascii_skip_blanks(suffix), unit, &exponent)) {
        return error_set(error, "'%s' is not a number%s%s", plain, *unit ? " in " : "", usual);
    }
    if (!*suffix && kind && fabs(number) > kind->unclear_above &&
        fabs(number) <= kind->unclear_up_to) {
        return error_set(error, "'%s' needs a unit: %s", plain, usual);
    }
    units_scan_number(plain, exponent, &number);
    if (!isfinite(number)) {
        return error_set(error, "'%s' is too large", plain);
    }
    *value = number;
    return true;
}

/* Hex or binary with its C prefix. A leading zero alone does not make a number octal. */
static int radix_of(const char *digits)
{
    if (digits[0] == '0' && ascii_lower(digits[1]) == 'x' && ascii_hex(digits[2]) >= 0) {
        return 16;
    }
    return digits[0] == '0' && ascii_lower(digits[1]) == 'b' && ascii_digit(digits[2]) ? 2 : 10;
}

bool units_parse_integer(const char *text, long long min, long long max, long long *value,
                         panelsim_error *error)
{
    char plain[TYPED_MAX];
    if (!tidy(text, plain, error)) {
        return false;
    }
    int radix = radix_of(plain);
    char *end;
    errno = 0;
    long long number = strtoll(radix == 10 ? plain : plain + 2, &end, radix);
    bool fits = errno == 0;
    if (*end == ',' && end > plain && ascii_digit(end[1])) {
        return refuse_comma(plain, error);
    }
    if (*end) {
        /* 1e6, 1_000 and 4.0 are whole numbers too. */
        double real = 0;
        const char *rest = units_scan_number(plain, 0, &real);
        if (!rest || *rest || real != floor(real)) {
            return error_set(error, "'%s' is not a whole number", plain);
        }
        fits = fabs(real) < 0x1p53;
        number = fits ? (long long)real : 0;
    }
    if (!fits || number < min || number > max) {
        return error_set(error, "'%s' is outside the range %lld to %lld", plain, min, max);
    }
    *value = number;
    return true;
}

bool units_parse_switch(const char *text, bool *value, panelsim_error *error)
{
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    char plain[TYPED_MAX];
    if (!tidy(text, plain, error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (ascii_same(plain, words[i])) {
            *value = i % 2;
            return true;
        }
    }
    return error_set(error, "'%s' is neither on nor off", plain);
}

static const char *choose_prefix(const unit_kind *kind, double *value)
{
    static const char *const small[] = {"", "m", "u", "n", "p", "f"};
    static const char *const large[] = {"", "k", "M", "G"};
    size_t step = 0;
    /* The thresholds are where six digits round up to the next prefix. */
    if (kind && kind->prefixes == multiples) {
        for (; fabs(*value) >= 999.9995 && step + 1 < COUNT_OF(large); step++) {
            *value /= 1000;
        }
        return large[step];
    }
    if (kind && kind->prefixes == fractions && *value != 0) {
        for (; fabs(*value) < 0.9999995 && step + 1 < COUNT_OF(small); step++) {
            *value *= 1000;
        }
    }
    return small[step];
}

units_text units_format(double value, const char *unit)
{
    const char *scale = isfinite(value) ? choose_prefix(find_kind(unit), &value) : "";
    char digits[32];
    bool count = value == floor(value) && fabs(value) < 1e15;
    snprintf(digits, sizeof digits, count ? "%.0f" : "%.6g", value + 0.0);

    units_text result = {""};
    size_t whole = strspn(digits, "-0123456789");
    const char *fraction = digits + whole + strcspn(digits + whole, "0123456789e");
    if (ascii_digit(*fraction)) {
        /* The locale may have put any decimal mark here. */
        text_append(result.text, sizeof result.text, "%.*s.%s", (int)whole, digits, fraction);
    } else {
        text_append(result.text, sizeof result.text, "%s", digits);
    }
    text_append(result.text, sizeof result.text, "%s%s%s", *unit ? " " : "", scale, unit);
    return result;
}
