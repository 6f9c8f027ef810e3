/* Columns and wrapped text for a terminal. Control characters in the text are made harmless. */
#ifndef DESCRIBE_LAYOUT_H
#define DESCRIBE_LAYOUT_H

#include <stdio.h>

#include "base/error.h"

enum { LAYOUT_WIDTH = 100, LAYOUT_LABEL_WIDTH = 11 };

/* Characters, not bytes. */
int layout_length(const char *text);
/* The text, padded to `width` with at least one space after it. */
void layout_cell(FILE *out, int width, const char *text);
/* The label in a column of `indent`, then the text, wrapped under itself, and a line end. */
void layout_paragraph(FILE *out, int indent, const char *label, const char *text);
/* A paragraph with the usual label column. */
void layout_field(FILE *out, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
