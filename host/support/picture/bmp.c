/* Windows and OS/2 bitmaps. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "picture/codecs.h"

enum { FILE_HEADER = 14, OS2_HEADER = 12, INFO_HEADER = 40, ALPHA_HEADER = 56, HEADER_MAX = 124 };
enum { PLAIN = 0, RUNS_OF_8 = 1, RUNS_OF_4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_LINE = 0, END_OF_PICTURE = 1, JUMP = 2 };

typedef struct bmp_reader {
    FILE *stream;
    uint64_t position;
    bool cut_off;
    uint32_t bits, compression;
    bool top_down;
    uint32_t masks[4]; /* red, green, blue and alpha */
    uint32_t palette[256];
} bmp_reader;

/* Zeros past the end. */
static uint32_t read_number(bmp_reader *in, uint32_t size)
{
    uint32_t number = 0;
    for (uint32_t i = 0; i < size; i++) {
        int byte = getc_unlocked(in->stream);
        in->cut_off |= byte == EOF;
        number |= byte == EOF ? 0 : (uint32_t)byte << 8 * i;
    }
    in->position += size;
    return number;
}

static void skip_to(bmp_reader *in, uint64_t position)
{
    while (in->position < position && !in->cut_off) {
        read_number(in, 1);
    }
}

static bool is_known_format(const bmp_reader *in)
{
    switch (in->compression) {
    case PLAIN:
        return in->bits == 24 || (in->bits <= 32 && __builtin_popcount(in->bits) == 1);
    case RUNS_OF_8:
    case RUNS_OF_4:
        return in->bits == (in->compression == RUNS_OF_8 ? 8 : 4);
    case BIT_FIELDS:
    case ALPHA_BIT_FIELDS:
        return in->bits == 16 || in->bits == 32;
    default:
        return false;
    }
}

static void read_masks(bmp_reader *in, uint32_t header_size)
{
    static const uint32_t of_16[4] = {0x7C00, 0x03E0, 0x001F}, of_24[4] = {0xFF0000, 0xFF00, 0xFF};
    memcpy(in->masks, in->bits == 16 ? of_16 : of_24, sizeof in->masks);
    if (in->compression >= BIT_FIELDS) {
        bool has_alpha = in->compression == ALPHA_BIT_FIELDS || header_size >= ALPHA_HEADER;
        for (int i = 0; i < 3 + has_alpha; i++) {
            in->masks[i] = read_number(in, 4);
        }
    }
}

static bool read_header(bmp_reader *in, picture *result, panelsim_error *error)
{
    if (read_number(in, 2) != ('B' | 'M' << 8)) {
        return error_set(error, PICTURE_UNKNOWN);
    }
    skip_to(in, FILE_HEADER - 4);
    uint32_t start = read_number(in, 4);
    uint32_t header_size = read_number(in, 4);
    bool os2 = header_size == OS2_HEADER;
    int32_t width = (int32_t)read_number(in, os2 ? 2 : 4);
    int32_t height = (int32_t)read_number(in, os2 ? 2 : 4);
    read_number(in, 2);
    in->bits = read_number(in, 2);
    if (!os2) {
        in->compression = read_number(in, 4);
        skip_to(in, FILE_HEADER + INFO_HEADER);
    }
    read_masks(in, header_size);
    if (in->cut_off || (!os2 && (header_size < INFO_HEADER || header_size > HEADER_MAX)) ||
        start < FILE_HEADER + header_size || start < in->position) {
        return error_set(error, "the BMP's header is cut off or damaged");
    }
    if (!is_known_format(in)) {
        return error_set(error, "a BMP of %u bits with compression %u is not read; save it as PNG",
                         in->bits, in->compression);
    }
    skip_to(in, FILE_HEADER + header_size);
    uint32_t entry_size = os2 ? 3 : 4;
    for (size_t i = 0; i < COUNT_OF(in->palette) && in->position + entry_size <= start; i++) {
        in->palette[i] = read_number(in, entry_size) & 0xFFFFFF;
    }
    skip_to(in, start);
    in->top_down = height < 0;
    return picture_create(result, width, height == INT32_MIN ? INT32_MAX : abs(height), error);
}

static uint32_t field_of(uint32_t value, uint32_t mask)
{
    int shift = mask ? __builtin_ctz(mask) : 0;
    return mask ? picture_level((value & mask) >> shift, mask >> shift) : 0;
}

static uint32_t colour_of(const bmp_reader *in, uint32_t value)
{
    uint32_t alpha = in->masks[3] ? field_of(value, in->masks[3]) : 0xFF;
    return picture_over_black(alpha << 24 | field_of(value, in->masks[0]) << 16 |
                              field_of(value, in->masks[1]) << 8 | field_of(value, in->masks[2]));
}

/* The palette's colour for the pixel `index` of those that are packed like this in bytes. */
static uint32_t packed_colour(const bmp_reader *in, uint32_t byte, uint32_t index)
{
    uint32_t shift = 8 - in->bits - index * in->bits % 8;
    return in->palette[byte >> shift & ((1U << in->bits) - 1)];
}

static void put_pixel(const bmp_reader *in, picture *result, uint32_t x, int row, uint32_t colour)
{
    if (x < (uint32_t)result->width && row < result->height) {
        result->pixels[(in->top_down ? row : result->height - 1 - row) * result->width + (int)x] =
            colour;
    }
}

static void read_pixels(bmp_reader *in, picture *result, uint32_t x, int row, uint32_t count)
{
    uint32_t byte = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (in->bits > 8) {
            put_pixel(in, result, x + i, row, colour_of(in, read_number(in, in->bits / 8)));
        } else {
            byte = i * in->bits % 8 == 0 ? read_number(in, 1) : byte;
            put_pixel(in, result, x + i, row, packed_colour(in, byte, i));
        }
    }
}

/* Some writers leave out the last row's padding. */
static void read_rows(bmp_reader *in, picture *result)
{
    uint64_t start = in->position, stride = ((uint64_t)result->width * in->bits + 31) / 32 * 4;
    for (int row = 0; row < result->height && !in->cut_off; row++) {
        skip_to(in, start + (uint64_t)row * stride);
        read_pixels(in, result, 0, row, (uint32_t)result->width);
    }
}

static void read_runs(bmp_reader *in, picture *result)
{
    uint32_t x = 0;
    for (int row = 0; row < result->height && !in->cut_off;) {
        uint32_t count = read_number(in, 1), byte = read_number(in, 1);
        uint64_t start = in->position;
        if (count > 0) {
            for (uint32_t i = 0; i < count; i++) {
                put_pixel(in, result, x++, row, packed_colour(in, byte, i));
            }
        } else if (byte == END_OF_PICTURE) {
            return;
        } else if (byte == END_OF_LINE || byte == JUMP) {
            x = byte == JUMP ? x + read_number(in, 1) : 0;
            row += byte == JUMP ? (int)read_number(in, 1) : 1;
        } else {
            read_pixels(in, result, x, row, byte);
            x += byte;
            read_number(in, (in->position - start) % 2);
        }
    }
}

bool picture_read_bmp(picture *result, FILE *stream, panelsim_error *error)
{
    bmp_reader in = {.stream = stream};
    if (!read_header(&in, result, error)) {
        return false;
    }
    bool has_runs = in.compression == RUNS_OF_8 || in.compression == RUNS_OF_4;
    (has_runs ? read_runs : read_rows)(&in, result);
    return !in.cut_off ||
           error_set(error, "%s", ferror(stream) ? strerror(errno) : "the BMP is cut off");
}
