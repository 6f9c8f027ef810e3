#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdarg.h>

#include "panelsim/base.h"

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Both return false, so that a failing function can end with `return error_set(...)`. */
bool error_set(panelsim_error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts the place ("file.ini:12: ") in front of a message that is already there. */
bool error_prefix(panelsim_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds to the string in `text`, cutting it short, between UTF-8 characters, if it does not fit. */
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append_list(char *text, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

#endif
