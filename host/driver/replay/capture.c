#include "replay/capture.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "pool/memory.h"
#include "process/process.h"
#include "replay/child.h"
#include "replay/fst.h"
#include "replay/vcd.h"

#define BLOCKS_AHEAD 16

/* Corrupt declarations can send the FST code round in circles. */
#define HEADER_CPU_SECONDS 300

static const char corrupt_fst[] = "the FST data is corrupt";

/* The capture as text, straight from the file or from the converter. */
typedef struct text_source {
    token_stream in;
    pid_t converter;
} text_source;

static bool open_text(const capture *recording, text_source *source, panelsim_error *error)
{
    *source = (text_source){.converter = -1};
    int descriptor = -1;
    if (recording->converted) {
        const char *argv[] = {"fst2vcd", "-f", recording->file.path, NULL};
        process_setup setup = {
            .argv = argv, .error_path = "/dev/null", .output_pipe = &descriptor, .own_group = true};
        source->converter = process_start(&setup, error);
        if (source->converter < 0) {
            return error_prefix(error, "FST is read with fst2vcd, of the gtkwave package: ");
        }
    } else if ((descriptor = open(recording->file.path, O_RDONLY | O_CLOEXEC)) < 0) {
        return error_set(error, "%s", strerror(errno));
    }
    tokens_open(&source->in, descriptor);
    return true;
}

/* False if the converter came to a bad end by itself. */
static bool close_text(text_source *source)
{
    bool ended = source->in.ended;
    tokens_close(&source->in);
    if (source->converter > 0 && !ended) {
        kill(source->converter, SIGKILL);
    }
    return source->converter <= 0 || process_wait(source->converter) == 0 || !ended;
}

static bool read_text_header(capture *recording, panelsim_error *error)
{
    text_source source;
    bool done =
        open_text(recording, &source, error) && (header_read(&recording->head, &source.in, error) ||
                                                 error_prefix(error, "line %zu: ", source.in.line));
    return close_text(&source) ? done : error_set(error, corrupt_fst);
}

static bool read_csv_header(capture *recording, csv_radix radix, panelsim_error *error)
{
    text_source source;
    bool done = open_text(recording, &source, error) &&
                csv_read_header(&recording->layout, &recording->head, &source.in, radix, error);
    close_text(&source);
    return done;
}

static void write_fst_header(child *self, void *context)
{
    const capture *recording = context;
    setrlimit(RLIMIT_CPU, &(struct rlimit){HEADER_CPU_SECONDS, HEADER_CPU_SECONDS});
    fst_write_header(recording->file.path, self->socket);
}

static bool read_fst_header(capture *recording, panelsim_error *error)
{
    child reader;
    if (!child_start(&reader, 1, write_fst_header, recording, error)) {
        return false;
    }
    token_stream in;
    tokens_open(&in, fcntl(reader.socket, F_DUPFD_CLOEXEC, 0));
    bool done = header_read(&recording->head, &in, error);
    if (!done && in.ended) {
        error_set(error, "%s, or holds no values", corrupt_fst);
    }
    tokens_close(&in);
    child_stop(&reader);
    return done;
}

bool capture_open(capture *recording, const char *path, bool convert, csv_radix radix,
                  panelsim_error *error)
{
    *recording = (capture){0};
    if (!capture_file_open(&recording->file, path, error)) {
        return false;
    }
    if (recording->file.log) {
        return true;
    }
    if (recording->file.csv) {
        return read_csv_header(recording, radix, error);
    }
    recording->converted = recording->file.fst && (convert || !fst_is_built_in());
    return recording->file.fst && !recording->converted ? read_fst_header(recording, error)
                                                        : read_text_header(recording, error);
}

void capture_close(capture *recording)
{
    header_free(&recording->head);
    pool_free(&recording->layout.memory);
    capture_file_close(&recording->file);
}

static void read_vcd_changes(const capture *recording, token_stream *in, router *route)
{
    header again = {0};
    bool same = header_read(&again, in, NULL) && again.net_count == recording->head.net_count;
    header_free(&again);
    if (same) {
        vcd_read_changes(in, &recording->head, route,
                         recording->converted ? 0 : recording->file.size);
    } else {
        error_set(&route->error, "the file changed while it was being read");
    }
}

static void read_text_changes(const capture *recording, router *route)
{
    text_source source;
    bool opened = open_text(recording, &source, &route->error);
    if (opened && recording->file.csv) {
        csv_read_changes(&source.in, &recording->layout, route, recording->file.size);
    } else if (opened) {
        read_vcd_changes(recording, &source.in, route);
    }
    if (!close_text(&source)) {
        error_set(&route->error, corrupt_fst);
    }
}

typedef struct reading {
    const capture *recording;
    const routes *map;
    block_sink sink;
} reading;

static void read_changes(const reading *job, block_outlet outlet)
{
    const capture *recording = job->recording;
    router route;
    router_init(&route, job->map, outlet);
    if (recording->file.fst && !recording->converted) {
        fst_read_changes(recording->file.path, &recording->head, &route);
    } else {
        read_text_changes(recording, &route);
    }
    if (recording->file.unclosed) {
        router_warn(&route,
                    "it is cut off, as its writer never closed it; what it holds was replayed");
    }
    router_finish(&route);
}

static change_block *pass_to_sink(void *context, change_block *full)
{
    const reading *job = context;
    return job->sink.take(job->sink.context, full) ? full : NULL;
}

static void read_here(reading *job)
{
    change_block *block = memory_alloc(1, sizeof *block);
    read_changes(job, (block_outlet){pass_to_sink, job, block});
    free(block);
}

static void read_for_parent(child *self, void *context)
{
    read_changes(context, child_outlet(self));
}

static bool read_in_child(reading *job, size_t blocks, panelsim_error *error)
{
    child reader;
    if (!child_start(&reader, blocks, read_for_parent, job, error)) {
        return false;
    }
    child_news news;
    for (change_block *block; (news = child_take(&reader, &block)) != CHILD_GONE;) {
        bool has_block = news == CHILD_BLOCK;
        if (!job->sink.take(job->sink.context, has_block ? block : NULL) ||
            (has_block && block->last)) {
            break;
        }
        if (has_block) {
            child_release(&reader);
        }
    }
    child_stop(&reader);
    return news != CHILD_GONE ||
           error_set(error, "%s",
                     job->recording->file.fst ? corrupt_fst : "the process that read it was ended");
}

bool capture_read(const capture *recording, const routes *map, bool ahead, block_sink sink,
                  panelsim_error *error)
{
    reading job = {recording, map, sink};
    if (ahead || (recording->file.fst && !recording->converted)) {
        return read_in_child(&job, ahead ? BLOCKS_AHEAD : 1, error);
    }
    read_here(&job);
    return true;
}
