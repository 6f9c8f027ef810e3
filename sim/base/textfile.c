#include "base/textfile.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/unicode.h"

static uint8_t *read_stream(FILE *file, size_t limit, size_t *size)
{
    uint8_t *bytes = NULL;
    size_t capacity = 0;
    for (*size = 0; *size == capacity && *size <= limit;) {
        capacity = capacity ? 2 * capacity - 1 : 4097;
        uint8_t *grown = realloc(bytes, capacity + 1);
        if (!grown) {
            free(bytes);
            return NULL;
        }
        bytes = grown;
        *size += fread(bytes + *size, 1, capacity - *size, file);
    }
    if (ferror(file) || *size > limit) {
        errno = *size > limit ? EFBIG : errno;
        free(bytes);
        return NULL;
    }
    bytes[*size] = 0;
    return bytes;
}

uint8_t *file_read_whole(const char *path, size_t limit, size_t *size)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return NULL;
    }
    uint8_t *bytes = read_stream(file, limit, size);
    int cause = errno;
    fclose(file);
    errno = cause;
    return bytes;
}

uint8_t *textfile_read_bytes(const char *path, size_t *size, panelsim_error *error)
{
    uint8_t *bytes = file_read_whole(path, TEXTFILE_BYTES_MAX, size);
    if (!bytes && errno == EFBIG) {
        error_set(error, "%s is larger than the limit of %d MB", path, TEXTFILE_BYTES_MAX >> 20);
    } else if (!bytes) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
    }
    return bytes;
}

int textfile_legacy_line(const uint8_t *bytes, size_t size)
{
    if (memchr(bytes, 0, size)) {
        return 0;
    }
    unicode_decoder in = {bytes, bytes + size, .width = 1};
    int line = 1;
    for (uint32_t previous = 0, code; in.at < in.end && !in.legacy; previous = code) {
        code = unicode_next(&in);
        line += code == '\r' || (code == '\n' && previous != '\r');
    }
    return in.legacy ? line : 0;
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

/* Steps over the rest of ESC [ 1 ; 32 m, as logs saved from a terminal have them. */
static bool skip_colour_code(unicode_decoder *in)
{
    unicode_decoder ahead = *in;
    if (ahead.at == ahead.end || unicode_next(&ahead) != '[') {
        return false;
    }
    uint32_t code = ';';
    while (ahead.at < ahead.end && code >= '0' && code <= ';') {
        code = unicode_next(&ahead);
    }
    if (code != 'm' && code != 'K') {
        return false;
    }
    *in = ahead;
    return true;
}

static bool convert(unicode_decoder in, char *out, panelsim_error *error)
{
    const char *line_start = out;
    int line = 1;
    for (uint32_t previous = 0, code; in.at < in.end; previous = code) {
        code = unicode_next(&in);
        if (code == 0x1B && skip_colour_code(&in)) {
            continue;
        }
        if (code == 0 && in.at < in.end) {
            return error_set(error, "not a text file: line %d holds a zero byte", line);
        }
        uint32_t plain = previous == '\r' && code == '\n' ? 0 : plain_form(code);
        out = plain ? utf8_encode(out, plain) : out;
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
    unicode_decoder in = unicode_detect(bytes, size);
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
