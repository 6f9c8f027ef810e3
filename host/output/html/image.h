/* Pictures inside the page. */
#ifndef HTML_IMAGE_H
#define HTML_IMAGE_H

#include "picture/picture.h"

/* A copy with no side longer than `size`. */
bool html_shrink(picture *result, const panelsim_picture *original, int size,
                 panelsim_error *error);

/* An <img> that holds its own PNG, made smaller if it is large. `alt` must need no escapes. */
bool html_write_image(FILE *out, const panelsim_picture *image, const char *alt,
                      panelsim_error *error);

#endif
