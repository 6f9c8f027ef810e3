#include "html/gallery.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/textbuffer.h"
#include "pool/memory.h"

enum { STRIP_SIZE = 240, STAGE_SIZE = 640 };

bool gallery_init(gallery *frames, const panelsim_spec *spec, panelsim_error *error)
{
    *frames = (gallery){.optics = panelsim_optics_create(spec, error), .last_lit = -1, .stride = 1};
    return frames->optics != NULL;
}

void gallery_free(gallery *frames)
{
    panelsim_optics_destroy(frames->optics);
    for (int i = 0; i < frames->count; i++) {
        picture_free(&frames->strip[i]);
    }
}

static bool shrink(picture *result, const panelsim_picture *original, int size,
                   panelsim_error *error)
{
    int longest = original->width > original->height ? original->width : original->height;
    if (longest <= size) {
        return picture_copy(result, original, error);
    }
    return picture_fit(result, original, (original->width * size + longest - 1) / longest,
                       (original->height * size + longest - 1) / longest, error);
}

/* The run's length is not known, so a full strip drops every other frame. */
static void thin_out(gallery *frames)
{
    for (int i = 0; i < frames->count; i++) {
        if (i % 2 == 0) {
            frames->strip[i / 2] = frames->strip[i];
        } else {
            picture_free(&frames->strip[i]);
        }
    }
    frames->count /= 2;
    frames->stride *= 2;
}

void gallery_add(gallery *frames, const panelsim_frame *frame)
{
    if (frame->backlight > 0 && panelsim_optics_feed(frames->optics, frame, NULL)) {
        frames->last_lit = frame->index;
    }
    if (frame->index != frames->count * frames->stride) {
        return;
    }
    if (frames->count == GALLERY_STRIP_MAX) {
        thin_out(frames);
    }
    frames->count += shrink(&frames->strip[frames->count], &frame->received, STRIP_SIZE, NULL);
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

static bool write_figure(FILE *out, const panelsim_picture *image, const char *stage, int64_t index,
                         panelsim_error *error)
{
    picture small = {0};
    textbuffer png;
    text_begin(&png);
    bool made = shrink(&small, image, STAGE_SIZE, error);
    panelsim_picture pixels = picture_view(&small);
    made = made && picture_write_png(&pixels, png.out, error);
    picture_free(&small);
    char *bytes = text_end(&png);
    if (made) {
        fprintf(out, "<figure><img alt=\"%sframe %lld\" src=\"data:image/png;base64,", stage,
                (long long)index);
        write_base64(out, (const uint8_t *)bytes, png.size);
        fprintf(out, "\"><figcaption>%sframe %lld</figcaption></figure>\n", stage,
                (long long)index);
    }
    free(bytes);
    return made;
}

static bool write_seen(const gallery *frames, FILE *out, panelsim_error *error)
{
    int width, height;
    picture seen;
    panelsim_optics_size(frames->optics, &width, &height);
    if (!picture_create(&seen, width, height, error)) {
        return false;
    }
    panelsim_optics_render(frames->optics, seen.pixels, width);
    panelsim_picture pixels = picture_view(&seen);
    bool written = write_figure(out, &pixels, "seen, ", frames->last_lit, error);
    picture_free(&seen);
    return written;
}

bool gallery_write(const gallery *frames, FILE *out, const panelsim_frame *last,
                   panelsim_error *error)
{
    if (!last) {
        return true;
    }
    fputs("<section id=\"frames\"><h2>Frames</h2><div class=\"stages\">\n", out);
    bool written = write_figure(out, &last->received, "received, ", last->index, error) &&
                   write_figure(out, &last->driven, "driven, ", last->index, error) &&
                   (frames->last_lit < 0 || write_seen(frames, out, error));
    fputs("</div><div class=\"strip\">\n", out);
    for (int i = 0; written && frames->count > 1 && i < frames->count; i++) {
        panelsim_picture pixels = picture_view(&frames->strip[i]);
        written = write_figure(out, &pixels, "", i * frames->stride, error);
    }
    fputs("</div></section>\n", out);
    return written;
}
