/* One format of a movie. */
#ifndef OUTPUT_MOVIE_WRITER_H
#define OUTPUT_MOVIE_WRITER_H

#include "base/outfile.h"
#include "picture/picture.h"

typedef struct movie_writer movie_writer;

struct movie_writer {
    /* All frames have one size. */
    bool (*add)(movie_writer *self, const picture *frame, panelsim_time duration,
                panelsim_error *error);
    /* Completes the file if `whole`, and frees the writer. */
    bool (*close)(movie_writer *self, bool whole, panelsim_error *error);
};

/* Each writes to a file that the caller has opened, and later commits. */
movie_writer *gif_writer_create(outfile *file);
/* `options` are ffmpeg's for the format, between spaces. */
movie_writer *ffmpeg_writer_create(outfile *file, const char *options);

#endif
