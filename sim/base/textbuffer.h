/* Text that is built up with stdio, and then kept or saved. */
#ifndef BASE_TEXTBUFFER_H
#define BASE_TEXTBUFFER_H

#include <stdio.h>

#include "panelsim/base.h"

typedef struct textbuffer {
    FILE *out;
    char *text;
    size_t size;
} textbuffer;

/* False when out of memory. The structure must stay where it is until it is closed. */
bool textbuffer_open(textbuffer *buffer);
/* The text, for the caller to free; NULL when out of memory. */
char *textbuffer_close(textbuffer *buffer);

/* Writes `text` to a file and frees it. A NULL text counts as a lack of memory. */
bool text_save_and_free(char *text, const char *path, panelsim_error *error);

#endif
