#include "edid/hex_row.h"

#include <stdlib.h>
#include <strings.h>

#include "base/ascii.h"

static size_t hex_span(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

/* An odd count stands for a missing leading zero. */
static void add_digits(hex_row *row, const char *digits, size_t length, bool swapped)
{
    size_t count = (length + 1) / 2;
    for (size_t i = 0; i < count && row->count < sizeof row->bytes; i++) {
        const char *low = digits + 2 * (swapped ? count - 1 - i : i) + 1 - length % 2;
        int high = low > digits ? ascii_hex(low[-1]) : 0;
        row->bytes[row->count++] = (uint8_t)(16 * high + ascii_hex(*low));
    }
}

/* 00ff..., 0xff, 8'hff, $ff or ffh. */
static bool add_token(hex_row *row, const char *token, size_t length)
{
    static const char *const marks[] = {"0x", "8'h", "'h", "$", NULL};
    const char *const *mark = marks;
    while (*mark && strncasecmp(token, *mark, strlen(*mark)) != 0) {
        mark++;
    }
    size_t skip = *mark ? strlen(*mark) : 0;
    size_t digits = hex_span(token + skip);
    bool suffixed = digits == 2 && length == 3 && ascii_lower(token[2]) == 'h';
    bool whole =
        digits > 0 && skip + digits == length && (digits % 2 == 0 || (skip && digits == 1));
    if (whole || suffixed) {
        add_digits(row, token + skip, digits, false);
    }
    return whole || suffixed;
}

void hex_row_from_tail(const char *line, hex_row *row)
{
    row->count = 0;
    row->has_words = false;
    for (const char *at = line; *at;) {
        size_t length = strcspn(at, " \t,;:={}[]<>()\"\\|");
        bool label = at[0] == '=' || (at[0] == ':' && (!at[1] || ascii_blank(at[1])));
        if (label || (length > 0 && !add_token(row, at, length))) {
            row->count = 0;
            row->has_words = true;
        }
        at += length ? length : 1;
    }
}

/* Octal or decimal groups, which od pads with zeros or with blanks. */
static void add_numbers(hex_row *row, const char *at, dump_format format)
{
    while (ascii_digit(*at) && row->count + format.group_size <= sizeof row->bytes) {
        char *end;
        unsigned long number = strtoul(at, &end, format.radix);
        if (number >> 8 * format.group_size || (*end && !ascii_blank(*end))) {
            return;
        }
        for (size_t i = 0; i < format.group_size; i++) {
            row->bytes[row->count++] = (uint8_t)(number >> 8 * i);
        }
        at = ascii_skip_blanks(end);
    }
}

const char *hex_row_from_dump(const char *line, dump_format format, hex_row *row)
{
    row->count = 0;
    const char *offset = ascii_skip_blanks(line);
    offset += strncasecmp(offset, "0x", 2) == 0 ? 2 : 0;
    size_t width = hex_span(offset);
    const char *at = offset + width;
    const char *bar = ascii_skip_blanks(at);
    at = *bar == '|' ? bar : at;
    bool marked = *at == ':' || *at == '|';
    size_t least = marked ? 1 : format.short_offsets ? 2 : 4;
    if (width < least || width > 16 || (!marked && *at && !ascii_blank(*at))) {
        return NULL;
    }
    at = ascii_skip_blanks(at + marked);
    if (format.radix != 16) {
        add_numbers(row, at, format);
        return offset;
    }
    size_t group = hex_span(at);
    while (group > 0 && group % 2 == 0 && hex_span(at) == group &&
           (!at[group] || ascii_blank(at[group]))) {
        add_digits(row, at, group, format.swapped);
        at = ascii_skip_blanks(at + group);
    }
    return offset;
}
