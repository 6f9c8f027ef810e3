#ifndef PICTURE_CODECS_H
#define PICTURE_CODECS_H

#include "picture/picture.h"

#define PICTURE_UNKNOWN "it is neither a PNG nor a JPEG, nor a BMP, PPM, PGM or PBM"

/* `result` starts empty, and the caller frees it even after a failure. The first tells the format
 * and calls one of the others. */
bool picture_read(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_bmp(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_netpbm(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_wide_netpbm(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_png(picture *result, FILE *stream, panelsim_error *error);
bool picture_read_jpeg(picture *result, FILE *stream, panelsim_error *error);

/* A sample of 0 to `maximum` as one of 0 to 255. */
static inline uint32_t picture_level(uint32_t sample, uint32_t maximum)
{
    /* Six-bit codes widen as the panel's do, so that they compare equal. */
    if (maximum == 63) {
        return sample << 2 | sample >> 4;
    }
    return maximum == 255 ? sample : (uint32_t)(((uint64_t)sample * 255 + maximum / 2) / maximum);
}

/* From 0xAARRGGBB. */
uint32_t picture_over_black(uint32_t pixel);

#endif
