#include "picture/picture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/outfile.h"
#include "paths/inputs.h"
#include "picture/codecs.h"
#include "pool/memory.h"

bool picture_create(picture *result, int width, int height, panelsim_error *error)
{
    *result = (picture){0};
    if (width < 1 || height < 1 || width > PICTURE_SIDE_MAX || height > PICTURE_SIDE_MAX ||
        width * height > PICTURE_PIXELS_MAX) {
        return error_set(error,
                         "a picture of %dx%d is outside the limits of 1 to %d pixels each way and "
                         "%d megapixels",
                         width, height, PICTURE_SIDE_MAX, PICTURE_PIXELS_MAX >> 20);
    }
    uint32_t *pixels = memory_alloc((size_t)width * (size_t)height, sizeof *pixels);
    *result = (picture){pixels, width, height};
    return true;
}

bool picture_copy(picture *result, const panelsim_picture *original, panelsim_error *error)
{
    if (!picture_create(result, original->width, original->height, error)) {
        return false;
    }
    for (int y = 0; y < original->height; y++) {
        memcpy(result->pixels + y * result->width, original->pixels + y * original->stride,
               (size_t)original->width * sizeof *original->pixels);
    }
    return true;
}

void picture_free(picture *image)
{
    free(image->pixels);
    *image = (picture){0};
}

uint32_t picture_over_black(uint32_t pixel)
{
    uint32_t alpha = pixel >> 24;
    if (alpha == 0xFF) {
        return pixel & 0xFFFFFF;
    }
    uint32_t result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        result |= ((pixel >> shift & 0xFF) * alpha + 127) / 255 << shift;
    }
    return result;
}

/* Two bytes tell them apart, and the C library can put those back even on a pipe. */
bool picture_read(picture *result, FILE *stream, panelsim_error *error)
{
    int first = getc(stream);
    int second = ungetc(getc(stream), stream);
    ungetc(first, stream);
    if (first == EOF) {
        return error_set(error, "%s", ferror(stream) ? strerror(errno) : "the file is empty");
    }
    if ((first == 0xFF && second == 0xFE) || (first == 0xFE && second == 0xFF)) {
        return picture_read_wide_netpbm(result, stream, error);
    }
    switch (first) {
    case 0x89:
        return picture_read_png(result, stream, error);
    case 0xFF:
        return picture_read_jpeg(result, stream, error);
    case 'B':
        return picture_read_bmp(result, stream, error);
    default:
        return picture_read_netpbm(result, stream, error);
    }
}

bool picture_load(picture *result, const char *path, panelsim_error *error)
{
    *result = (picture){0};
    input_record(path);
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return error_set(error, "cannot read %s: %s", path, strerror(errno));
    }
    bool ok = picture_read(result, stream, error);
    fclose(stream);
    if (!ok) {
        picture_free(result);
        error_prefix(error, "cannot read %s: ", path);
    }
    return ok;
}

bool picture_save_png(const panelsim_picture *image, const char *path, panelsim_error *error)
{
    outfile out;
    if (!outfile_open(&out, path, error)) {
        return false;
    }
    if (!picture_write_png(image, out.stream, error)) {
        outfile_discard(&out);
        return error_prefix(error, "cannot write %s: ", path);
    }
    return outfile_commit(&out, error);
}
