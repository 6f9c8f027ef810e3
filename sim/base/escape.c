#include "base/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/unicode.h"

#define REPLACEMENT "\xEF\xBF\xBD"

static bool is_printable(uint32_t code)
{
    bool control = (code < 0x20 && code != '\t' && code != '\n') || (code >= 0x7F && code < 0xA0);
    return !control && code != 0xFFFE && code != 0xFFFF;
}

static void write_clean(FILE *out, const char *text, bool markup)
{
    while (*text) {
        uint32_t code;
        size_t length = utf8_decode((const uint8_t *)text, strnlen(text, 4), &code);
        if (length == 0 || !is_printable(code)) {
            fputs(REPLACEMENT, out);
        } else if (markup && length == 1 && strchr("&<>\"'", *text)) {
            fprintf(out, "&#%d;", *text);
        } else {
            fwrite(text, 1, length, out);
        }
        text += length ? length : 1;
    }
}

void escape_plain(FILE *out, const char *text)
{
    write_clean(out, text, false);
}

void escape_xml(FILE *out, const char *text)
{
    write_clean(out, text, true);
}

void escape_shell(FILE *out, const char *word)
{
    static const char safe[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                               "0123456789_-+=.,/:@%";
    if (*word && word[strspn(word, safe)] == '\0') {
        fputs(word, out);
        return;
    }
    fputc('\'', out);
    for (; *word; word++) {
        if (*word == '\'') {
            fputs("'\\''", out);
        } else {
            fputc(*word, out);
        }
    }
    fputc('\'', out);
}
