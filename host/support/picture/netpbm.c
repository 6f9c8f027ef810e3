/* PBM, PGM and PPM, plain and raw. */
#include <errno.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/unicode.h"
#include "picture/codecs.h"
#include "pool/memory.h"

enum { SAMPLE_MAX = 65535, NUMBER_CAP = 100000000, NO_NUMBER = -1, CUT_OFF = -2 };
enum { WIDE_BYTES_MAX = 256 << 20, WIDE_BLOCK = 4096 };

typedef struct netpbm_reader {
    FILE *stream;
    bool plain, bitmap;
    int channels, maximum;
    int line, byte;
} netpbm_reader;

static int next_letter(netpbm_reader *in)
{
    int letter = getc_unlocked(in->stream);
    if (letter == '#') {
        while (letter != EOF && letter != '\n' && letter != '\r') {
            letter = getc_unlocked(in->stream);
        }
    }
    return letter;
}

static int read_number(netpbm_reader *in, bool one_digit)
{
    int letter;
    while ((letter = next_letter(in)) != EOF && ascii_blank((char)letter)) {
        in->line += letter == '\n';
    }
    if (letter == EOF || !ascii_digit((char)letter)) {
        return letter == EOF ? CUT_OFF : NO_NUMBER;
    }
    int number = letter - '0';
    while (!one_digit && ascii_digit((char)(letter = next_letter(in)))) {
        number = number < NUMBER_CAP ? 10 * number + letter - '0' : number;
    }
    if (!one_digit && letter != EOF && !ascii_blank((char)letter)) {
        return NO_NUMBER;
    }
    if (!one_digit && letter != EOF) {
        ungetc(letter, in->stream);
    }
    return number;
}

static int read_sample(netpbm_reader *in, int x)
{
    if (in->plain) {
        return read_number(in, in->bitmap);
    }
    if (!in->bitmap || x % 8 == 0) {
        in->byte = getc_unlocked(in->stream);
    }
    int low = in->maximum > 255 ? getc_unlocked(in->stream) : 0;
    if (in->byte == EOF || low == EOF) {
        return CUT_OFF;
    }
    if (in->bitmap) {
        return in->byte >> (7 - x % 8) & 1;
    }
    return in->maximum > 255 ? in->byte << 8 | low : in->byte;
}

static bool refuse_sample(const netpbm_reader *in, int sample, int x, int y, panelsim_error *error)
{
    if (sample == CUT_OFF) {
        return ferror(in->stream) ? error_set(error, "%s", strerror(errno))
                                  : error_set(error, "it is cut off at pixel x=%d, y=%d", x, y);
    }
    if (sample == NO_NUMBER) {
        return error_set(error,
                         "line %d, pixel x=%d, y=%d, has something that is not a decimal number, "
                         "such as a simulator's x",
                         in->line, x, y);
    }
    return error_set(error, "pixel x=%d, y=%d has the value %d, above the stated maximum of %d", x,
                     y, sample, in->maximum);
}

static bool read_pixels(netpbm_reader *in, picture *result, panelsim_error *error)
{
    uint32_t *pixel = result->pixels;
    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++, pixel++) {
            for (int channel = 0; channel < in->channels; channel++) {
                int sample = read_sample(in, x);
                if (sample < 0 || sample > in->maximum) {
                    return refuse_sample(in, sample, x, y, error);
                }
                *pixel = *pixel << 8 |
                         picture_level((uint32_t)(sample ^ in->bitmap), (uint32_t)in->maximum);
            }
            *pixel *= in->channels == 1 ? 0x010101 : 1;
        }
    }
    return true;
}

/* Another picture may follow. More samples mean that the size is wrong, or that a raw file was
 * written in text mode, and either would spoil the picture unseen. */
static bool check_end(netpbm_reader *in, panelsim_error *error)
{
    int letter;
    while ((letter = next_letter(in)) != EOF && ascii_blank((char)letter)) {
    }
    return letter == EOF || letter == 'P' || letter == 0x1A ||
           error_set(error, "it has more samples than its width and height allow%s",
                     in->plain ? "" : "; if it was written in text mode, open it with \"wb\"");
}

bool picture_read_netpbm(picture *result, FILE *stream, panelsim_error *error)
{
    netpbm_reader in = {.stream = stream, .line = 1};
    char magic[4] = "";
    bool has_mark = ungetc(getc(stream), stream) != 'P';
    if ((has_mark && (fread(magic, 3, 1, stream) != 1 || strcmp(magic, "\xEF\xBB\xBF") != 0)) ||
        fread(magic, 2, 1, stream) != 1 || magic[0] != 'P' || magic[1] < '1' || magic[1] > '6') {
        return error_set(error, PICTURE_UNKNOWN);
    }
    int kind = magic[1] - '1';
    in.plain = kind < 3;
    in.bitmap = kind % 3 == 0;
    in.channels = kind % 3 == 2 ? 3 : 1;
    int width = read_number(&in, false);
    int height = read_number(&in, false);
    in.maximum = in.bitmap ? 1 : read_number(&in, false);
    if (width < 0 || height < 0 || in.maximum < 1 || in.maximum > SAMPLE_MAX) {
        return error_set(error, "its header needs a width, a height and a maximum of 1 to %d",
                         SAMPLE_MAX);
    }
    /* One blank, or CR LF, stands before raw samples. */
    if (!in.plain && getc(stream) == '\r' && ungetc(getc(stream), stream) == '\n') {
        getc(stream);
    }
    return picture_create(result, width, height, error) && read_pixels(&in, result, error) &&
           check_end(&in, error);
}

bool picture_read_wide_netpbm(picture *result, FILE *stream, panelsim_error *error)
{
    uint8_t wide[WIDE_BLOCK];
    size_t size = fread(wide, 1, sizeof wide, stream), total = size;
    unicode_decoder in = unicode_detect(wide, size);
    textbuffer narrow;
    text_begin(&narrow);
    for (; size > 0 && total <= WIDE_BYTES_MAX;
         total += size = fread(wide, 1, sizeof wide, stream)) {
        char block[3 * WIDE_BLOCK];
        in.at = wide;
        in.end = wide + size;
        fwrite(block, 1, (size_t)(unicode_to_utf8(&in, block) - block), narrow.out);
    }
    char *text = text_end(&narrow);
    bool ok = false;
    if (total > WIDE_BYTES_MAX) {
        error_set(error, "it is UTF-16, and larger than the limit of %d MB", WIDE_BYTES_MAX >> 20);
    } else if (text[0] != 'P' || text[1] < '1' || text[1] > '3') {
        error_set(error, "it has been turned into UTF-16, which only a plain PPM survives");
    } else {
        FILE *converted = memory_require(fmemopen(text, strlen(text), "r"));
        ok = picture_read_netpbm(result, converted, error);
        fclose(converted);
    }
    free(text);
    return ok;
}
