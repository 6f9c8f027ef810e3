#include "output/movie.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "console/console.h"
#include "output/movie_writer.h"
#include "process/process.h"

/* What players take: even sizes, and colour at half the resolution. */
#define FOR_PLAYERS                                                                                \
    "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace " \
    "bt709"

typedef struct movie_format {
    const char *ending;
    const char *ffmpeg_options; /* NULL for our own GIF */
} movie_format;

static const movie_format formats[] = {
    {".gif", NULL},
    {".mp4", FOR_PLAYERS " -f mp4"},
    {".webm", FOR_PLAYERS " -f webm"},
    {".mkv", "-c:v ffv1 -f matroska"},
};

struct movie {
    const char *path;
    outfile file;
    movie_writer *writer;
    picture held; /* a frame's duration is known only when the next begins */
    panelsim_time held_start, duration;
    bool told_of_size;
    panelsim_error failure; /* empty if there has been none */
};

static const movie_format *format_of(const char *path)
{
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < COUNT_OF(formats); i++) {
        if (strcasecmp(ending, formats[i].ending) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

bool movie_check(const char *path, panelsim_error *error)
{
    const movie_format *format = format_of(path);
    if (!format) {
        return error_set(error, "--record: the name %s must end in .gif, .mp4, .webm or .mkv",
                         path);
    }
    pool memory = {0};
    bool can_write = !format->ffmpeg_options || process_find(&memory, "ffmpeg");
    pool_free(&memory);
    return can_write || error_set(error,
                                  "--record %s needs ffmpeg, which is not in PATH. Install it, or "
                                  "record a .gif",
                                  path);
}

movie *movie_create(const char *path)
{
    movie *self = memory_alloc(1, sizeof *self);
    self->path = path;
    self->duration = PANELSIM_S / 60;
    return self;
}

static bool open_writer(movie *self, const panelsim_picture *first)
{
    if (!picture_create(&self->held, first->width, first->height, &self->failure) ||
        !outfile_open(&self->file, self->path, &self->failure)) {
        return false;
    }
    const char *options = format_of(self->path)->ffmpeg_options;
    self->writer =
        options ? ffmpeg_writer_create(&self->file, options) : gif_writer_create(&self->file);
    return true;
}

static void hold(movie *self, const panelsim_picture *frame)
{
    picture *held = &self->held;
    if (frame->width != held->width || frame->height != held->height) {
        if (!self->told_of_size) {
            console_note(
                "%s is %dx%d, as its first frame; a frame of %dx%d is cut or filled to that.",
                self->path, held->width, held->height, frame->width, frame->height);
        }
        self->told_of_size = true;
        memset(held->pixels, 0, (size_t)held->width * (size_t)held->height * sizeof *held->pixels);
    }
    size_t width = (size_t)(frame->width < held->width ? frame->width : held->width);
    for (int y = 0; y < frame->height && y < held->height; y++) {
        memcpy(held->pixels + (size_t)y * (size_t)held->width,
               frame->pixels + (size_t)y * (size_t)frame->stride, width * sizeof *held->pixels);
    }
}

void movie_add(movie *self, const panelsim_picture *frame, panelsim_time start)
{
    if (self->failure.message[0]) {
        return;
    }
    if (self->writer && start > self->held_start) {
        self->duration = start - self->held_start;
    }
    if (self->writer ? self->writer->add(self->writer, &self->held, self->duration, &self->failure)
                     : open_writer(self, frame)) {
        hold(self, frame);
        self->held_start = start;
    }
}

bool movie_finish(movie *self, panelsim_error *error)
{
    movie_writer *writer = self->writer;
    bool good = !self->failure.message[0];
    if (writer) {
        self->writer = NULL;
        good = good && writer->add(writer, &self->held, self->duration, &self->failure);
        good = writer->close(writer, good, &self->failure) && good &&
               outfile_commit(&self->file, &self->failure);
    } else if (good) {
        console_note("No whole frame arrived, so %s was not written.", self->path);
    }
    return good || error_set(error, "%s", self->failure.message);
}

void movie_destroy(movie *self)
{
    if (!self) {
        return;
    }
    if (self->writer) {
        self->writer->close(self->writer, false, NULL);
    }
    if (self->file.stream) {
        outfile_discard(&self->file);
    }
    picture_free(&self->held);
    free(self);
}
