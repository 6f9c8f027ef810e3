#include "pool/memory.h"

#include <stdio.h>
#include <stdlib.h>

void *memory_require(void *allocated)
{
    if (!allocated) {
        fputs("panelsim: out of memory\n", stderr);
        exit(2);
    }
    return allocated;
}

void *memory_alloc(size_t count, size_t item_size)
{
    return memory_require(calloc(count ? count : 1, item_size ? item_size : 1));
}

void *memory_resize(void *items, size_t count, size_t item_size)
{
    return memory_require(reallocarray(items, count ? count : 1, item_size));
}

char *memory_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text;
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return memory_require(length < 0 ? NULL : text);
}

void text_begin(textbuffer *buffer)
{
    memory_require(textbuffer_open(buffer) ? buffer : NULL);
}

char *text_end(textbuffer *buffer)
{
    return memory_require(textbuffer_close(buffer));
}
