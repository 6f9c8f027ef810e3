#include "base/error.h"

#include <stdio.h>
#include <string.h>

static void drop_cut_character(char *text, size_t length)
{
    size_t start = length;
    while (start > 0 && ((unsigned char)text[start - 1] & 0xC0) == 0x80) {
        start--;
    }
    if (start > 0 && (unsigned char)text[start - 1] >= 0xC0) {
        text[start - 1] = '\0';
    }
}

void text_append_list(char *text, size_t size, const char *format, va_list arguments)
{
    size_t used = strlen(text);
    int wanted = vsnprintf(text + used, size - used, format, arguments);
    if (wanted > 0 && (size_t)wanted >= size - used) {
        drop_cut_character(text, size - 1);
    }
}

void text_append(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, size, format, arguments);
    va_end(arguments);
}

bool error_set(panelsim_error *error, const char *format, ...)
{
    if (error) {
        panelsim_error fresh = {""};
        va_list arguments;
        va_start(arguments, format);
        text_append_list(fresh.message, sizeof fresh.message, format, arguments);
        va_end(arguments);
        *error = fresh;
    }
    return false;
}

bool error_prefix(panelsim_error *error, const char *format, ...)
{
    if (error) {
        panelsim_error place = {""};
        va_list arguments;
        va_start(arguments, format);
        text_append_list(place.message, sizeof place.message, format, arguments);
        va_end(arguments);
        error_set(error, "%s%s", place.message, error->message);
    }
    return false;
}
