#include "replay/csv_row.h"

#include <stdlib.h>
#include <time.h>

#include "base/ascii.h"
#include "pool/memory.h"

char csv_separator(vcd_token line)
{
    bool quoted = false, has_tab = false, has_comma_blank = false;
    for (const char *at = line.text; at < line.text + line.length; at++) {
        quoted ^= *at == '"';
        if (!quoted && *at == ';') {
            return ';';
        }
        has_tab |= !quoted && *at == '\t';
        has_comma_blank |= !quoted && *at == ',' && ascii_blank(at[1]);
    }
    return has_tab && !has_comma_blank ? '\t' : ',';
}

static bool is_padding(char letter, char separator)
{
    return letter != separator && (letter == ' ' || letter == '\t');
}

/* Vivado does not escape a quote, so the closing one is told by what follows it. */
static const char *closing_quote(const char *at, const char *end, char separator)
{
    while ((at = memchr(at, '"', (size_t)(end - at)))) {
        const char *quote = at++;
        while (at < end && is_padding(*at, separator)) {
            at++;
        }
        if (at == end || *at == separator) {
            return quote;
        }
    }
    return NULL;
}

/* Returns the separator after the field, or `end`. */
static const char *take_field(const char *at, const char *end, char separator, vcd_token *field)
{
    while (at < end && is_padding(*at, separator)) {
        at++;
    }
    const char *quote = at < end && *at == '"' ? closing_quote(at + 1, end, separator) : NULL;
    const char *next = quote ? quote : at;
    while (next < end && *next != separator) {
        next++;
    }
    const char *last = quote ? quote : next;
    at += quote != NULL;
    while (at < last && is_padding(*at, separator)) {
        at++;
    }
    while (last > at && is_padding(last[-1], separator)) {
        last--;
    }
    *field = (vcd_token){at, (size_t)(last - at)};
    return next;
}

void csv_split(csv_row *row, vcd_token line, char separator)
{
    if (!row->fields) {
        row->fields = memory_resize(NULL, CSV_COLUMNS_MAX + 1, sizeof *row->fields);
    }
    row->count = 0;
    const char *end = line.text + line.length;
    size_t index = 0;
    for (const char *at = line.text; at < end && index <= CSV_COLUMNS_MAX; at++, index++) {
        at = take_field(at, end, separator, &row->fields[index]);
        row->count = row->fields[index].length ? index + 1 : row->count;
    }
}

void csv_row_free(csv_row *row)
{
    free(row->fields);
    *row = (csv_row){0};
}

/* 2021-03-04T12:34:56.123456789+01:00. The zone is the same in every row, and so is ignored. */
static bool read_time_stamp(const char *text, csv_number *number)
{
    struct tm parts = {0};
    const char *rest = strptime(text, "%Y-%m-%dT%H:%M:%S", &parts);
    if (!rest) {
        return false;
    }
    *number = (csv_number){timegm(&parts), *rest == '.' ? strtold(rest, NULL) : 0};
    return number->rest < 1;
}

/* Nearly every row has one of these, and strtold() takes longer than all the rest of the row. */
static bool read_short_decimal(vcd_token field, csv_number *number)
{
    int64_t digits = 0, divisor = 0;
    for (size_t index = 0; index < field.length; index++) {
        if (ascii_digit(field.text[index])) {
            digits = 10 * digits + (field.text[index] - '0');
            divisor *= 10;
        } else if (field.text[index] == '.' && divisor == 0 && index > 0) {
            divisor = 1;
        } else {
            return false;
        }
    }
    *number = (csv_number){.rest = (long double)digits / (long double)(divisor ? divisor : 1)};
    return true;
}

bool csv_read_number(vcd_token field, csv_number *number)
{
    if (field.length > 0 && field.length <= 18 && read_short_decimal(field, number)) {
        return true;
    }
    char text[80];
    if (field.length == 0 || field.length >= sizeof text) {
        return false;
    }
    for (size_t index = 0; index < field.length; index++) {
        text[index] = (char)(field.text[index] == ',' ? '.' : field.text[index]);
    }
    text[field.length] = '\0';
    if (strspn(text, "0123456789.eE+-") != field.length) {
        return read_time_stamp(text, number);
    }
    char *end;
    *number = (csv_number){.rest = strtold(text, &end)};
    return !*end && number->rest > -1e19L && number->rest < 1e19L;
}

static csv_radix take_prefix(vcd_token *digits, csv_radix radix)
{
    int mark = digits->length > 2 && *digits->text == '0' ? ascii_lower(digits->text[1]) : 0;
    if (mark != 'x' && (mark != 'b' || radix == CSV_HEX)) {
        return radix;
    }
    *digits = (vcd_token){digits->text + 2, digits->length - 2};
    return mark == 'x' ? CSV_HEX : CSV_BINARY;
}

/* There is a limb to spare, so that a number that does not fit shows there. */
static bool add_digit(uint32_t *limbs, size_t width, csv_radix radix, int digit)
{
    uint64_t carry = (uint64_t)digit;
    for (size_t index = 0; index <= width / 32; index++) {
        carry += (uint64_t)limbs[index] * radix;
        limbs[index] = (uint32_t)carry;
        carry >>= 32;
    }
    return carry == 0 && limbs[width / 32] >> width % 32 == 0;
}

/* False if the result is not negative, as when the number was too large. */
static bool negate(char *bits, size_t width)
{
    bool any = false;
    for (size_t index = width; index-- > 0;) {
        bool one = bits[index] == '1';
        bits[index] = one != any ? '1' : '0';
        any |= one;
    }
    return !any || *bits == '1';
}

bool csv_read_bits(vcd_token field, csv_radix radix, size_t width, char *bits)
{
    bool negative = field.length > 1 && *field.text == '-';
    vcd_token digits = {field.text + negative, field.length - negative};
    radix = take_prefix(&digits, radix);
    if (digits.length > 2 && memcmp(digits.text + digits.length - 2, ".0", 2) == 0) {
        digits.length -= 2; /* as a table of floating-point numbers is saved */
    }
    if (radix == CSV_UNSTATED && (digits.length == 1 || negative)) {
        radix = negative ? CSV_DECIMAL : CSV_HEX;
    }
    uint32_t limbs[CSV_BITS_MAX / 32 + 1];
    memset(limbs, 0, (width / 32 + 1) * sizeof *limbs);
    bool unknown = false;
    for (size_t index = 0; index < digits.length; index++) {
        char letter = ascii_lower(digits.text[index]);
        int digit = ascii_hex(letter);
        if (letter == 'x' || letter == 'z' || letter == 'u') {
            unknown = true;
        } else if (radix < CSV_BINARY || digit < 0 || digit >= (int)radix ||
                   !add_digit(limbs, width, radix, digit)) {
            return false;
        }
    }
    for (size_t bit = 0; bit < width; bit++) {
        bits[width - 1 - bit] = (char)(unknown ? 'x' : '0' + (limbs[bit / 32] >> bit % 32 & 1));
    }
    return digits.length > 0 && radix != CSV_TEXT && (!negative || negate(bits, width));
}
