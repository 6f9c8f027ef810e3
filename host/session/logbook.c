#include "session/logbook.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "session/console.h"
#include "session/paths.h"
#include "util/escape.h"

static void on_event(void *context, const panelsim_event *event)
{
    logbook *book = context;
    if (!book->stream || book->failure) {
        return;
    }
    console_progress_clear();
    fprintf(book->stream, "%7" PRId64 ".%06" PRId64 " ms  %-8s  ", event->time / PANELSIM_MS,
            event->time % PANELSIM_MS / PANELSIM_NS, event->topic);
    escape_plain(book->stream, event->text);
    if (fputc('\n', book->stream) == EOF) {
        book->failure = errno;
    }
}

bool logbook_open(logbook *book, const char *path, panelsim_panel *panel, panelsim_error *error)
{
    *book = (logbook){.path = path, .stream = path_is_stdout(path) ? stdout : fopen(path, "we")};
    if (!book->stream) {
        return error_set(error, "cannot write %s: %s", path, strerror(errno));
    }
    /* Line by line, so that it can be followed while the run goes on. */
    setvbuf(book->stream, NULL, _IOLBF, 0);
    return panelsim_observe(panel, &(panelsim_observer){.context = book, .on_event = on_event}) ||
           error_set(error, "the panel has too many observers for --log");
}

bool logbook_close(logbook *book, panelsim_error *error)
{
    FILE *stream = book->stream;
    book->stream = NULL;
    if (!stream || stream == stdout) {
        return true;
    }
    if (fclose(stream) != 0 && !book->failure) {
        book->failure = errno;
    }
    return !book->failure ||
           error_set(error, "cannot write %s: %s", book->path, strerror(book->failure));
}
