#include "describe/layout.h"

#include <string.h>

#include "base/escape.h"

int layout_length(const char *text)
{
    int length = 0;
    for (; *text; text++) {
        length += (*text & 0xC0) != 0x80;
    }
    return length;
}

void layout_cell(FILE *out, int width, const char *text)
{
    escape_plain(out, text);
    int padding = width - layout_length(text);
    fprintf(out, "%*s", padding > 1 ? padding : 1, "");
}

void layout_paragraph(FILE *out, int indent, const char *label, const char *text)
{
    layout_cell(out, indent, label);
    int column = indent;
    while (*(text += strspn(text, " \n"))) {
        char word[1024] = "";
        size_t size = strcspn(text, " \n");
        text_append(word, sizeof word, "%.*s", (int)size, text);
        text += size;
        if (column > indent && column + 1 + layout_length(word) > LAYOUT_WIDTH) {
            column = fprintf(out, "\n%*s", indent, "") - 1;
        } else if (column > indent) {
            fputc(' ', out);
            column++;
        }
        escape_plain(out, word);
        column += layout_length(word);
    }
    fputc('\n', out);
}

void layout_field(FILE *out, const char *label, const char *format, ...)
{
    char text[2048] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    layout_paragraph(out, LAYOUT_LABEL_WIDTH, label, text);
}
