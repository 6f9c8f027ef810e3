/* Pictures that the program owns, and their files. */
#ifndef PICTURE_PICTURE_H
#define PICTURE_PICTURE_H

#include <stdio.h>

#include "panelsim/base.h"

/* The largest picture file, in pixels each way and in all. */
enum { PICTURE_SIDE_MAX = 16384, PICTURE_PIXELS_MAX = PANELSIM_SIZE_MAX * PANELSIM_SIZE_MAX };

/* Rows of 0x00RRGGBB pixels with no gap between them. All zero when empty, as after a failure. */
typedef struct picture {
    uint32_t *pixels;
    int width, height;
} picture;

/* A black picture. */
bool picture_create(picture *result, int width, int height, panelsim_error *error);
bool picture_copy(picture *result, const panelsim_picture *original, panelsim_error *error);
/* Leaves it empty. */
void picture_free(picture *image);

static inline panelsim_picture picture_view(const picture *image)
{
    return (panelsim_picture){image->pixels, image->width, image->height, image->width};
}

/* A PNG, JPEG, BMP or Netpbm file, told apart by content. Values are as stored, with no gamma or
 * colour profile applied; samples are scaled to 8 bits, and transparency is laid over black. */
bool picture_load(picture *result, const char *path, panelsim_error *error);

/* Scales the original to fit, keeping its shape, and centres it on black. */
bool picture_fit(picture *result, const panelsim_picture *original, int width, int height,
                 panelsim_error *error);

/* A failure leaves any earlier file of that name as it was. */
bool picture_save_png(const panelsim_picture *image, const char *path, panelsim_error *error);
/* The same bytes to an open stream, such as one from open_memstream(). */
bool picture_write_png(const panelsim_picture *image, FILE *stream, panelsim_error *error);

#endif
