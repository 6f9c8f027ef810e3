/* Character classes and small string helpers that, unlike <ctype.h>, ignore the locale. */
#ifndef BASE_ASCII_H
#define BASE_ASCII_H

#include <stdbool.h>
#include <string.h>

static inline bool ascii_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

static inline bool ascii_word(char c)
{
    return ascii_letter(c) || ascii_digit(c) || c == '_';
}

static inline bool ascii_blank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* The digit's value, or -1. */
static inline int ascii_hex(char c)
{
    if (ascii_digit(c)) {
        return c - '0';
    }
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'f' ? ascii_lower(c) - 'a' + 10 : -1;
}

/* Equal but for letter case. */
static inline bool ascii_same(const char *a, const char *b)
{
    while (*a && ascii_lower(*a) == ascii_lower(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

static inline const char *ascii_skip_blanks(const char *text)
{
    while (ascii_blank(*text)) {
        text++;
    }
    return text;
}

/* These two work in place and return the new start. */
static inline char *ascii_trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && ascii_blank(text[length - 1])) {
        text[--length] = '\0';
    }
    return text + (ascii_skip_blanks(text) - text);
}

/* Takes off the quotes if the whole text is one quoted string. */
static inline char *ascii_unquote(char *text)
{
    char *close = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    if (!close || close[1]) {
        return text;
    }
    *close = '\0';
    return text + 1;
}

#endif
