/* A video, by raw frames on a pipe to ffmpeg, at the rate of the first two. */
#include <stdlib.h>

#include "base/units.h"
#include "output/movie_writer.h"
#include "process/process.h"

typedef struct ffmpeg_writer {
    movie_writer base;
    outfile *file;
    const char *options;
    pid_t child;
    FILE *pipe;
} ffmpeg_writer;

/* It has a group of its own, so that it completes the file after Ctrl-C. */
static bool start(ffmpeg_writer *self, const picture *first, panelsim_time duration,
                  panelsim_error *error)
{
    pool memory = {0};
    string_list command = {0};
    const outfile *file = self->file;
    long long millihertz = llround(1e3 / seconds_of(duration));
    POOL_ADD(&memory, &command, "ffmpeg", "-loglevel", "error", "-y", "-f", "rawvideo", "-pix_fmt",
             "bgr0", "-video_size", pool_format(&memory, "%dx%d", first->width, first->height),
             "-framerate", pool_format(&memory, "%lld/1000", millihertz > 0 ? millihertz : 1), "-i",
             "-");
    pool_add_all(&memory, &command, pool_split(&memory, self->options, " ").items);
    pool_add(&memory, &command,
             pool_format(&memory, "file:%s", file->temporary[0] ? file->temporary : file->path));
    int input = -1;
    self->child = process_start(
        &(process_setup){.argv = command.items, .input_pipe = &input, .own_group = true}, error);
    pool_free(&memory);
    self->pipe = self->child < 0 ? NULL : memory_require(fdopen(input, "w"));
    return self->pipe != NULL;
}

static bool add(movie_writer *base, const picture *frame, panelsim_time duration,
                panelsim_error *error)
{
    ffmpeg_writer *self = (ffmpeg_writer *)base;
    size_t count = (size_t)frame->width * (size_t)frame->height;
    if (!self->pipe && !start(self, frame, duration, error)) {
        return false;
    }
    return fwrite(frame->pixels, sizeof *frame->pixels, count, self->pipe) == count ||
           error_set(error, "ffmpeg stopped taking the frames of %s", self->file->path);
}

static bool close_writer(movie_writer *base, bool whole, panelsim_error *error)
{
    ffmpeg_writer *self = (ffmpeg_writer *)base;
    bool sent = !self->pipe || fclose(self->pipe) == 0;
    int status = self->pipe ? process_wait(self->child) : 0;
    const char *path = self->file->path;
    free(self);
    return !whole || (sent && status == 0) ||
           error_set(error, "ffmpeg could not write %s, and ended with status %d", path, status);
}

movie_writer *ffmpeg_writer_create(outfile *file, const char *options)
{
    ffmpeg_writer *self = memory_alloc(1, sizeof *self);
    *self = (ffmpeg_writer){.base = {add, close_writer}, .file = file, .options = options};
    return &self->base;
}
