#include <errno.h>
#include <png.h>
#include <string.h>
#include <zlib.h>

#include "base/error.h"
#include "picture/codecs.h"
#include "pool/memory.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are passed to libpng as BGRX");

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    FILE *stream = png_get_io_ptr(png);
    if (fread(bytes, 1, size, stream) != size) {
        png_error(png, ferror(stream) ? strerror(errno) : "the PNG is cut off");
    }
}

static void write_bytes(png_structp png, png_bytep bytes, size_t size)
{
    if (fwrite(bytes, 1, size, png_get_io_ptr(png)) != size) {
        png_error(png, strerror(errno));
    }
}

static bool decode(png_structp png, png_infop info, picture *result, panelsim_error *error)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but the pixels */
    png_read_info(png, info);
    if (!picture_create(result, (int)png_get_image_width(png, info),
                        (int)png_get_image_height(png, info), error)) {
        return false;
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_bgr(png);
    png_set_filler(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int row = 0; row < passes * result->height; row++) {
        png_read_row(png, (png_bytep)(result->pixels + row % result->height * result->width), NULL);
    }
    for (int i = 0; i < result->width * result->height; i++) {
        result->pixels[i] = picture_over_black(result->pixels[i]);
    }
    return true;
}

bool picture_read_png(picture *result, FILE *stream, panelsim_error *error)
{
    png_structp png =
        memory_require(png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning));
    png_infop info = memory_require(png_create_info_struct(png));
    png_set_read_fn(png, stream, read_bytes);
    bool ok = decode(png, info, result, error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}

static bool encode(png_structp png, png_infop info, const panelsim_picture *image)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    /* Frames are dumped by the hundred. Test patterns turn into runs under this one filter. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_set_compression_level(png, Z_BEST_SPEED);
    png_write_info(png, info);
    png_set_bgr(png);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < image->height; y++) {
        png_write_row(png, (png_const_bytep)(image->pixels + y * image->stride));
    }
    png_write_end(png, NULL);
    return true;
}

bool picture_write_png(const panelsim_picture *image, FILE *stream, panelsim_error *error)
{
    png_structp png =
        memory_require(png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning));
    png_infop info = memory_require(png_create_info_struct(png));
    png_set_write_fn(png, stream, write_bytes, NULL);
    bool ok = encode(png, info, image);
    png_destroy_write_struct(&png, &info);
    return ok;
}
