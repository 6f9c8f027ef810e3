#ifndef PICTURE_CODECS_H
#define PICTURE_CODECS_H

#include "picture/picture.h"

/* `result` starts empty, and the caller frees it even after a failure. */
bool picture_read_png(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_jpeg(picture *result, FILE *stream, panelsim_error *error);

#endif
