#include "html/image.h"

#include <stdlib.h>

#include "pool/memory.h"

enum { IMAGE_SIZE = 640 };

bool html_shrink(picture *result, const panelsim_picture *original, int size, panelsim_error *error)
{
    int longest = original->width > original->height ? original->width : original->height;
    if (longest <= size) {
        return picture_copy(result, original, error);
    }
    return picture_fit(result, original, (original->width * size + longest - 1) / longest,
                       (original->height * size + longest - 1) / longest, error);
}

static void write_base64(FILE *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (at + i < size ? bytes[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
        }
    }
}

bool html_write_image(FILE *out, const panelsim_picture *image, const char *alt,
                      panelsim_error *error)
{
    picture small = {0};
    textbuffer png;
    text_begin(&png);
    bool made = html_shrink(&small, image, IMAGE_SIZE, error);
    panelsim_picture pixels = picture_view(&small);
    made = made && picture_write_png(&pixels, png.out, error);
    picture_free(&small);
    char *bytes = text_end(&png);
    if (made) {
        fprintf(out, "<img alt=\"%s\" src=\"data:image/png;base64,", alt);
        write_base64(out, (const uint8_t *)bytes, png.size);
        fputs("\">", out);
    }
    free(bytes);
    return made;
}
