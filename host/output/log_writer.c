#include "output/log_writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "console/console.h"
#include "paths/paths.h"
#include "base/escape.h"

/* Some events are known only in hindsight: that a ramp has ended, or that PWM has stopped. */
static const panelsim_time HINDSIGHT = 500 * PANELSIM_MS;

typedef struct held_event {
    panelsim_time time;
    char *line;
} held_event;

static void write_until(logbook *book, panelsim_time time)
{
    size_t done = 0;
    for (; done < book->count && book->held[done].time <= time; done++) {
        console_progress_clear();
        escape_plain(book->stream, book->held[done].line);
        free(book->held[done].line);
    }
    if (done > 0) {
        book->count -= done;
        memmove(book->held, book->held + done, book->count * sizeof *book->held);
        if ((fflush(book->stream) != 0 || ferror(book->stream)) && !book->failure) {
            book->failure = errno;
        }
    }
}

void logbook_catch_up(logbook *book, panelsim_time now)
{
    write_until(book, now - HINDSIGHT);
}

static bool make_room(logbook *book)
{
    if (book->count < book->capacity) {
        return true;
    }
    size_t capacity = 2 * book->capacity + 64;
    held_event *larger = realloc(book->held, capacity * sizeof *larger);
    if (larger) {
        book->held = larger;
        book->capacity = capacity;
    }
    return larger != NULL;
}

static void on_event(void *context, const panelsim_event *event)
{
    logbook *book = context;
    if (!book->stream || book->failure) {
        return;
    }
    char *line;
    if (!make_room(book) ||
        asprintf(&line, "%7" PRId64 ".%06" PRId64 " ms  %-8s  %s\n", event->time / PANELSIM_MS,
                 event->time % PANELSIM_MS / PANELSIM_NS, event->topic, event->text) < 0) {
        book->failure = ENOMEM;
        return;
    }
    size_t place = book->count++;
    for (; place > 0 && book->held[place - 1].time > event->time; place--) {
        book->held[place] = book->held[place - 1];
    }
    book->held[place] = (held_event){event->time, line};
}

bool logbook_open(logbook *book, const char *path, panelsim_panel *panel, panelsim_error *error)
{
    *book = (logbook){.path = path, .stream = path_is_stdout(path) ? stdout : fopen(path, "we")};
    if (!book->stream) {
        return error_set(error, "cannot write %s: %s", path, strerror(errno));
    }
    return panelsim_observe(panel, &(panelsim_observer){.context = book, .on_event = on_event}) ||
           error_set(error, "the panel has too many observers for --log");
}

bool logbook_close(logbook *book, panelsim_error *error)
{
    if (!book->stream) {
        return true;
    }
    write_until(book, PANELSIM_NEVER);
    free(book->held);
    logbook closed = *book;
    *book = (logbook){0};
    if (closed.stream == stdout) {
        return true;
    }
    if (fclose(closed.stream) != 0 && !closed.failure) {
        closed.failure = errno;
    }
    return !closed.failure ||
           error_set(error, "cannot write %s: %s", closed.path, strerror(closed.failure));
}
