#include "base/textbuffer.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/outfile.h"

bool textbuffer_open(textbuffer *buffer)
{
    *buffer = (textbuffer){0};
    buffer->out = open_memstream(&buffer->text, &buffer->size);
    return buffer->out != NULL;
}

char *textbuffer_close(textbuffer *buffer)
{
    bool failed = ferror(buffer->out);
    if (fclose(buffer->out) != 0 || failed) {
        free(buffer->text);
        return NULL;
    }
    return buffer->text;
}

bool text_save_and_free(char *text, const char *path, panelsim_error *error)
{
    bool saved = text ? outfile_save(path, text, strlen(text), error)
                      : error_set(error, "cannot write %s: out of memory", path);
    free(text);
    return saved;
}
