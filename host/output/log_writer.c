#include "output/log_writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "console/console.h"
#include "paths/paths.h"
#include "pool/memory.h"

/* Some events are known only in hindsight: that a ramp has ended, or that PWM has stopped. */
static const panelsim_time HINDSIGHT = 500 * PANELSIM_MS;

typedef struct held_event {
    panelsim_time time;
    char *line;
} held_event;

static void write_until(log_writer *writer, panelsim_time time)
{
    size_t done = 0;
    for (; done < writer->count && writer->held[done].time <= time; done++) {
        console_progress_clear();
        escape_plain(writer->stream, writer->held[done].line);
        free(writer->held[done].line);
    }
    if (done > 0) {
        writer->count -= done;
        memmove(writer->held, writer->held + done, writer->count * sizeof *writer->held);
        if ((fflush(writer->stream) != 0 || ferror(writer->stream)) && !writer->failure) {
            writer->failure = errno;
        }
    }
}

void log_writer_catch_up(log_writer *writer, panelsim_time now)
{
    write_until(writer, now - HINDSIGHT);
}

static void on_event(void *context, const panelsim_event *event)
{
    log_writer *writer = context;
    if (!writer->stream || writer->failure) {
        return;
    }
    if (writer->count == writer->capacity) {
        writer->capacity = 2 * writer->capacity + 64;
        writer->held = memory_resize(writer->held, writer->capacity, sizeof *writer->held);
    }
    char *line =
        memory_format("%7" PRId64 ".%06" PRId64 " ms  %-8s  %s\n", event->time / PANELSIM_MS,
                      event->time % PANELSIM_MS / PANELSIM_NS, event->topic, event->text);
    size_t place = writer->count++;
    for (; place > 0 && writer->held[place - 1].time > event->time; place--) {
        writer->held[place] = writer->held[place - 1];
    }
    writer->held[place] = (held_event){event->time, line};
}

bool log_writer_open(log_writer *writer, const char *path, panelsim_panel *panel,
                     panelsim_error *error)
{
    *writer =
        (log_writer){.path = path, .stream = path_is_stdout(path) ? stdout : fopen(path, "we")};
    if (!writer->stream) {
        return error_set(error, "cannot write %s: %s", path, strerror(errno));
    }
    return panelsim_observe(panel, &(panelsim_observer){.context = writer, .on_event = on_event}) ||
           error_set(error, "the panel has too many observers for --log");
}

bool log_writer_close(log_writer *writer, panelsim_error *error)
{
    if (!writer->stream) {
        return true;
    }
    write_until(writer, PANELSIM_NEVER);
    free(writer->held);
    log_writer closed = *writer;
    *writer = (log_writer){0};
    if (closed.stream == stdout) {
        return true;
    }
    if (fclose(closed.stream) != 0 && !closed.failure) {
        closed.failure = errno;
    }
    return !closed.failure ||
           error_set(error, "cannot write %s: %s", closed.path, strerror(closed.failure));
}
