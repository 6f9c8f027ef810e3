#include "picture/codecs.h"

#include <jerror.h>
#include <jpeglib.h>
#include <setjmp.h>
#include <string.h>

#include "base/error.h"

enum { SCANS_MAX = 500, EXIF_MARKER = JPEG_APP0 + 1, EXIF_ORIENTATION = 0x0112 };

typedef struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that libjpeg's callbacks lead back here */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    panelsim_error *error;
} decoder;

static void on_error(j_common_ptr jpeg)
{
    decoder *self = (decoder *)jpeg;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    error_set(self->error, "%s", message);
    longjmp(self->escape, 1);
}

/* libjpeg only warns of lost data, and makes up grey pixels for it. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg)
{
    decoder *self = (decoder *)jpeg;
    if (self->jpeg.input_scan_number > SCANS_MAX) {
        error_set(self->error, "the JPEG has more than the limit of %d scans", SCANS_MAX);
        longjmp(self->escape, 1);
    }
}

static size_t tiff_number(const uint8_t *tiff, size_t at, size_t size)
{
    size_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];
    }
    return number;
}

/* Cameras store the sensor's rows, and say here which way is up: 1 to 8. */
static size_t exif_orientation(jpeg_saved_marker_ptr marker)
{
    while (marker && (marker->data_length < 14 || memcmp(marker->data, "Exif\0", 6) != 0)) {
        marker = marker->next;
    }
    if (!marker) {
        return 1;
    }
    const uint8_t *tiff = marker->data + 6;
    size_t size = marker->data_length - 6, at = tiff_number(tiff, 4, 4) + 2;
    for (size_t left = at <= size ? tiff_number(tiff, at - 2, 2) : 0; left && at + 12 <= size;
         left--, at += 12) {
        size_t value = tiff_number(tiff, at + 8, 2);
        if (tiff_number(tiff, at, 2) == EXIF_ORIENTATION && value >= 1 && value <= 8) {
            return value;
        }
    }
    return 1;
}

/* Adobe's CMYK is stored inverted, which leaves a product to take. */
static uint32_t pixel_of(const JSAMPLE *sample, bool cmyk)
{
    uint32_t scale = cmyk ? sample[3] : 255;
    return sample[0] * scale / 255 << 16 | sample[1] * scale / 255 << 8 | sample[2] * scale / 255;
}

static void place_row(picture *result, const JSAMPLE *row, int y, size_t orientation, bool cmyk)
{
    bool turned = orientation >= 5;
    bool flip_x = orientation % 4 >= 2, flip_y = (orientation - 1) % 4 >= 2;
    for (int x = 0; x < (turned ? result->height : result->width); x++) {
        int column = turned ? y : x, line = turned ? x : y;
        column = flip_x ? result->width - 1 - column : column;
        line = flip_y ? result->height - 1 - line : line;
        result->pixels[line * result->width + column] = pixel_of(row + x * (cmyk ? 4 : 3), cmyk);
    }
}

static bool decode(decoder *self, FILE *stream, picture *result)
{
    if (setjmp(self->escape)) {
        return false;
    }
    j_decompress_ptr jpeg = &self->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg_stdio_src(jpeg, stream);
    jpeg_save_markers(jpeg, EXIF_MARKER, 4096);
    jpeg_read_header(jpeg, TRUE);
    size_t orientation = exif_orientation(jpeg->marker_list);
    int size[2] = {(int)jpeg->image_width, (int)jpeg->image_height};
    if (!picture_create(result, size[orientation >= 5], size[orientation < 5], self->error)) {
        return false;
    }
    bool cmyk = jpeg->num_components == 4;
    jpeg->out_color_space = cmyk ? JCS_CMYK : JCS_RGB;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY row =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->image_width, 1);
    for (int y = 0; y < size[1]; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        place_row(result, row[0], y, orientation, cmyk);
    }
    return true;
}

bool picture_read_jpeg(picture *result, FILE *stream, panelsim_error *error)
{
    decoder self = {.error = error, .progress.progress_monitor = on_progress};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_message;
    bool ok = decode(&self, stream, result);
    jpeg_destroy_decompress(&self.jpeg);
    return ok;
}
