#include "run/repeat.h"

#include <stdlib.h>
#include <string.h>

#include "base/escape.h"

static void write_word(FILE *out, const char *word)
{
    fputc(' ', out);
    escape_shell(out, word);
}

char *repeat_command(const session_plan *plan, driver *source, const panelsim_panel *panel)
{
    if (!source->key_count || !plan->words) {
        return NULL;
    }
    const panelsim_frame *last = panelsim_last_frame(panel);
    char *presses = source->describe_presses(source, last ? last->end : panelsim_now(panel));
    if (!*presses) {
        free(presses);
        return NULL;
    }
    textbuffer buffer;
    text_begin(&buffer);
    fputs("panelsim", buffer.out);
    const char *const *word = plan->words;
    for (; *word && strcmp(*word, "--") != 0; word++) {
        if (!starts_with(*word, "--watch")) {
            write_word(buffer.out, *word);
        }
    }
    write_word(buffer.out, "--drive");
    write_word(buffer.out, presses);
    if (last && last->index + 1 != plan->request.frames) {
        fprintf(buffer.out, " --frames %lld", (long long)last->index + 1);
    }
    for (; *word; word++) {
        write_word(buffer.out, *word);
    }
    free(presses);
    return text_end(&buffer);
}
