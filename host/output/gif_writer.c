/* An animated GIF. Each frame holds only the box in which it differs from the one before. */
#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "console/console.h"
#include "output/movie_writer.h"
#include "pool/memory.h"

enum { COLOURS_MAX = 256, SLOTS = 1024, SLOT_USED = 1 << 24 };

/* A delay counts hundredths of a second. Viewers take one below 2 as 10. */
#define DELAY_UNIT (10 * PANELSIM_MS)
enum { DELAY_MIN = 2, DELAY_MAX = 65535 };

/* The levels of red, green and blue for a frame with too many colours. */
static const unsigned cube_levels[3] = {6, 7, 6};

typedef struct gif_writer {
    movie_writer base;
    outfile *file;
    GifFileType *gif;
    picture shown;
    GifPixelType *indices;
    bool told_of_dither;
} gif_writer;

typedef struct pixel_box {
    int left, top, width, height;
} pixel_box;

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    return (int)fwrite(bytes, 1, (size_t)count, gif->UserData);
}

static bool cannot_write(const gif_writer *self, panelsim_error *error)
{
    return error_set(error, "cannot write %s: %s", self->file->path, strerror(errno));
}

static bool write_header(gif_writer *self, const picture *first)
{
    static const char looping[] = "NETSCAPE2.0", for_ever[] = {1, 0, 0};
    self->gif = memory_require(EGifOpen(self->file->stream, write_bytes, NULL));
    self->indices = memory_alloc((size_t)first->width, (size_t)first->height);
    EGifSetGifVersion(self->gif, true);
    return EGifPutScreenDesc(self->gif, first->width, first->height, 8, 0, NULL) &&
           EGifPutExtensionLeader(self->gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(self->gif, sizeof looping - 1, looping) &&
           EGifPutExtensionBlock(self->gif, sizeof for_ever, for_ever) &&
           EGifPutExtensionTrailer(self->gif);
}

/* Of a frame that is as the one before, one pixel carries the delay. */
static pixel_box find_changes(const picture *before, const picture *frame)
{
    int left = frame->width, right = 0, top = frame->height, bottom = 0;
    for (int y = 0; y < frame->height; y++) {
        const uint32_t *old = before->pixels + (size_t)y * (size_t)frame->width;
        const uint32_t *row = frame->pixels + (size_t)y * (size_t)frame->width;
        if (memcmp(old, row, (size_t)frame->width * sizeof *row) == 0) {
            continue;
        }
        top = y < top ? y : top;
        bottom = y + 1;
        for (int x = 0; x < frame->width; x++) {
            left = old[x] != row[x] && x < left ? x : left;
            right = old[x] != row[x] && x >= right ? x + 1 : right;
        }
    }
    return bottom ? (pixel_box){left, top, right - left, bottom - top} : (pixel_box){0, 0, 1, 1};
}

static const uint32_t *row_of(const picture *frame, pixel_box box, int y)
{
    return frame->pixels + (size_t)(box.top + y) * (size_t)frame->width + box.left;
}

/* False if the box has too many colours. */
static bool index_exactly(const picture *frame, pixel_box box, GifColorType *palette,
                          GifPixelType *out)
{
    uint32_t keys[SLOTS] = {0};
    GifPixelType numbers[SLOTS];
    int count = 0;
    for (int y = 0; y < box.height; y++) {
        const uint32_t *row = row_of(frame, box, y);
        for (int x = 0; x < box.width; x++) {
            uint32_t key = row[x] | SLOT_USED,
                     slot = (uint32_t)(key * 0x9E3779B1U) / (UINT32_MAX / SLOTS + 1);
            while (keys[slot] && keys[slot] != key) {
                slot = (slot + 1) % SLOTS;
            }
            if (!keys[slot]) {
                if (count == COLOURS_MAX) {
                    return false;
                }
                keys[slot] = key;
                numbers[slot] = (GifPixelType)count;
                palette[count++] =
                    (GifColorType){(uint8_t)(key >> 16), (uint8_t)(key >> 8), (uint8_t)key};
            }
            *out++ = numbers[slot];
        }
    }
    return true;
}

/* An ordered dither on a fixed palette keeps the still parts of a picture still. */
static void index_by_dither(const picture *frame, pixel_box box, GifColorType *palette,
                            GifPixelType *out)
{
    static const unsigned thresholds[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    const unsigned *levels = cube_levels;
    for (unsigned i = 0; i < levels[0] * levels[1] * levels[2]; i++) {
        palette[i] = (GifColorType){(uint8_t)(i / levels[2] / levels[1] * 255 / (levels[0] - 1)),
                                    (uint8_t)(i / levels[2] % levels[1] * 255 / (levels[1] - 1)),
                                    (uint8_t)(i % levels[2] * 255 / (levels[2] - 1))};
    }
    for (int y = 0; y < box.height; y++) {
        const uint32_t *row = row_of(frame, box, y);
        for (int x = 0; x < box.width; x++) {
            unsigned bias = 16 * thresholds[(box.top + y) % 4][(box.left + x) % 4] + 7, index = 0;
            for (int channel = 0; channel < 3; channel++) {
                unsigned value = row[x] >> (16 - 8 * channel) & 0xFF;
                index = index * levels[channel] + (value * (levels[channel] - 1) + bias) / 255;
            }
            *out++ = (GifPixelType)index;
        }
    }
}

static bool write_image(gif_writer *self, const picture *frame, pixel_box box, int delay)
{
    GifColorType palette[COLOURS_MAX] = {0};
    if (!index_exactly(frame, box, palette, self->indices)) {
        index_by_dither(frame, box, palette, self->indices);
        if (!self->told_of_dither) {
            console_note("A GIF holds 256 colours a frame, so %s is dithered. An .mkv is exact.",
                         self->file->path);
        }
        self->told_of_dither = true;
    }
    GifByteType control[4];
    EGifGCBToExtension(&(GraphicsControlBlock){.DisposalMode = DISPOSE_DO_NOT,
                                               .DelayTime = delay,
                                               .TransparentColor = NO_TRANSPARENT_COLOR},
                       control);
    const ColorMapObject map = {.ColorCount = COLOURS_MAX, .BitsPerPixel = 8, .Colors = palette};
    return EGifPutExtension(self->gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control) &&
           EGifPutImageDesc(self->gif, box.left, box.top, box.width, box.height, false, &map) &&
           EGifPutLine(self->gif, self->indices, box.width * box.height);
}

static bool add(movie_writer *base, const picture *frame, panelsim_time duration,
                panelsim_error *error)
{
    gif_writer *self = (gif_writer *)base;
    pixel_box box = self->gif ? find_changes(&self->shown, frame)
                              : (pixel_box){0, 0, frame->width, frame->height};
    panelsim_time delay = (duration + DELAY_UNIT / 2) / DELAY_UNIT;
    delay = delay < DELAY_MIN ? DELAY_MIN : delay > DELAY_MAX ? DELAY_MAX : delay;
    if ((!self->gif && !write_header(self, frame)) || !write_image(self, frame, box, (int)delay)) {
        return cannot_write(self, error);
    }
    picture_free(&self->shown);
    panelsim_picture pixels = picture_view(frame);
    return picture_copy(&self->shown, &pixels, error);
}

static bool close_writer(movie_writer *base, bool whole, panelsim_error *error)
{
    gif_writer *self = (gif_writer *)base;
    bool good = !self->gif || EGifCloseFile(self->gif, NULL) || !whole || cannot_write(self, error);
    picture_free(&self->shown);
    free(self->indices);
    free(self);
    return good;
}

movie_writer *gif_writer_create(outfile *file)
{
    gif_writer *self = memory_alloc(1, sizeof *self);
    *self = (gif_writer){.base = {add, close_writer}, .file = file};
    return &self->base;
}
