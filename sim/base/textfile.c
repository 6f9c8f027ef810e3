#include "base/textfile.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static uint8_t *read_stream(FILE *file, size_t *size)
{
    uint8_t *bytes = NULL;
    size_t capacity = 0;
    for (*size = 0; *size == capacity && *size <= TEXTFILE_BYTES_MAX;) {
        capacity = capacity ? 2 * capacity - 1 : 4097;
        uint8_t *grown = realloc(bytes, capacity);
        if (!grown) {
            free(bytes);
            return NULL;
        }
        bytes = grown;
        *size += fread(bytes + *size, 1, capacity - *size, file);
    }
    if (ferror(file)) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

uint8_t *textfile_read_bytes(const char *path, size_t *size, panelsim_error *error)
{
    FILE *file = fopen(path, "rbe");
    uint8_t *bytes = file ? read_stream(file, size) : NULL;
    if (!bytes) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
    } else if (*size > TEXTFILE_BYTES_MAX) {
        error_set(error, "%s is larger than the limit of %d MB", path, TEXTFILE_BYTES_MAX >> 20);
        free(bytes);
        bytes = NULL;
    }
    if (file) {
        fclose(file);
    }
    return bytes;
}

typedef struct text_decoder {
    const uint8_t *at, *end;
    size_t width; /* bytes in a code unit */
    bool big_endian;
} text_decoder;

static uint32_t peek_unit(const text_decoder *in)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < in->width && in->at + i < in->end; i++) {
        unit |= (uint32_t)in->at[i] << 8 * (in->big_endian ? in->width - 1 - i : i);
    }
    return unit;
}

/* A byte-order mark settles it. Without one, wide text still gives itself away: most of its first
 * units are ASCII characters, which bytes of any other text never add up to. */
static bool reads_as(text_decoder in)
{
    if ((size_t)(in.end - in.at) < in.width) {
        return false;
    }
    if (peek_unit(&in) == 0xFEFF) {
        return true;
    }
    int units = 0, plain = 0;
    for (; units < 256 && (size_t)(in.end - in.at) >= in.width; units++, in.at += in.width) {
        plain += peek_unit(&in) >= '\t' && peek_unit(&in) < 0x7F;
    }
    return 2 * plain > units;
}

static text_decoder detect_encoding(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < 4; i++) {
        text_decoder wide = {bytes, bytes + size, i < 2 ? 4 : 2, i % 2};
        if (reads_as(wide)) {
            return wide;
        }
    }
    return (text_decoder){bytes, bytes + size, 1, false};
}

static bool is_character(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* A byte that is not part of valid UTF-8 is taken as Windows-1252, a superset of Latin-1. */
static uint32_t next_narrow(text_decoder *in)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    static const uint32_t punctuation[] = {0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014};
    uint32_t lead = *in->at++;
    int more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t code = lead & (0x7FU >> more);
    int have = 0;
    for (; have < more && in->at + have < in->end && (in->at[have] & 0xC0) == 0x80; have++) {
        code = code << 6 | (in->at[have] & 0x3FU);
    }
    if (more && have == more && code >= least[more] && is_character(code)) {
        in->at += more;
        return code;
    }
    if (lead >= 0x91 && lead <= 0x97) {
        return punctuation[lead - 0x91];
    }
    return lead >= 0x80 && lead < 0xA0 ? 0xFFFD : lead;
}

static uint32_t next_wide(text_decoder *in)
{
    uint32_t code = peek_unit(in);
    in->at += in->width;
    if (in->width == 2 && code >> 10 == 0x36 && peek_unit(in) >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (peek_unit(in) & 0x3FF));
        in->at += in->width;
    }
    return is_character(code) ? code : 0xFFFD;
}

/* What word processors and web pages put in place of plain characters. 0 drops it. */
static uint32_t plain_form(uint32_t code)
{
    static const struct {
        uint32_t first, last, plain;
    } forms[] = {{'\r', '\r', '\n'},     {0x1A, 0x1A, 0},       {0xA0, 0xA0, ' '},
                 {0x2000, 0x200A, ' '},  {0x200B, 0x200B, 0},   {0x201C, 0x201D, '"'},
                 {0x2028, 0x2029, '\n'}, {0x202F, 0x202F, ' '}, {0x2212, 0x2212, '-'},
                 {0x3000, 0x3000, ' '},  {0xFEFF, 0xFEFF, 0}};
    for (size_t i = 0; i < COUNT_OF(forms) && code >= forms[i].first; i++) {
        if (code <= forms[i].last) {
            return forms[i].plain;
        }
    }
    return code;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    }
    return out;
}

static uint32_t next_character(text_decoder *in)
{
    return in->width == 1 ? next_narrow(in) : next_wide(in);
}

/* Steps over the rest of ESC [ 1 ; 32 m, as logs saved from a terminal have them. */
static bool skip_colour_code(text_decoder *in)
{
    text_decoder ahead = *in;
    if (ahead.at == ahead.end || next_character(&ahead) != '[') {
        return false;
    }
    uint32_t code = ';';
    while (ahead.at < ahead.end && code >= '0' && code <= ';') {
        code = next_character(&ahead);
    }
    if (code != 'm' && code != 'K') {
        return false;
    }
    *in = ahead;
    return true;
}

static bool convert(text_decoder in, char *out, panelsim_error *error)
{
    const char *line_start = out;
    int line = 1;
    for (uint32_t previous = 0, code; in.at < in.end; previous = code) {
        code = next_character(&in);
        if (code == 0x1B && skip_colour_code(&in)) {
            continue;
        }
        if (code == 0 && in.at < in.end) {
            return error_set(error, "not a text file: line %d holds a zero byte", line);
        }
        uint32_t plain = previous == '\r' && code == '\n' ? 0 : plain_form(code);
        out = plain ? put_utf8(out, plain) : out;
        if (plain == '\n') {
            line_start = out;
            line++;
        } else if (out - line_start > TEXTFILE_LINE_MAX) {
            return error_set(error, "line %d is longer than the limit of %d bytes", line,
                             TEXTFILE_LINE_MAX);
        }
    }
    *out = '\0';
    return true;
}

char *textfile_decode(const uint8_t *bytes, size_t size, panelsim_error *error)
{
    text_decoder in = detect_encoding(bytes, size);
    if (size % in.width != 0) {
        error_set(error, "the UTF-%zu text ends in the middle of a character", 8 * in.width);
        return NULL;
    }
    char *text = malloc(3 * size + 1);
    if (!text) {
        error_set(error, "out of memory");
    } else if (!convert(in, text, error)) {
        free(text);
        text = NULL;
    }
    return text;
}

char *textfile_read(const char *path, panelsim_error *error)
{
    size_t size;
    uint8_t *bytes = textfile_read_bytes(path, &size, error);
    if (!bytes) {
        return NULL;
    }
    char *text = textfile_decode(bytes, size, error);
    if (!text) {
        error_prefix(error, "%s: ", path);
    }
    free(bytes);
    return text;
}
