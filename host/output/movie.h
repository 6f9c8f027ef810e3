/* --record: frames as an animated GIF, or as a video through ffmpeg. */
#ifndef OUTPUT_MOVIE_H
#define OUTPUT_MOVIE_H

#include "panelsim/base.h"

typedef struct movie movie;

/* Whether the name's ending is that of a format, and what writes it is installed. */
bool movie_check(const char *path, panelsim_error *error);

/* The path must have passed that check, and must outlast the movie. */
movie *movie_create(const char *path);
/* The first frame sets the size. A failure is kept for movie_finish(). */
void movie_add(movie *self, const panelsim_picture *frame, panelsim_time start);
/* Until this has succeeded, an earlier file of that name stays as it was. */
bool movie_finish(movie *self, panelsim_error *error);
void movie_destroy(movie *self);

#endif
