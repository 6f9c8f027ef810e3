#include "html/gallery.h"

#include "base/error.h"
#include "html/image.h"

enum { STRIP_SIZE = 240 };

bool gallery_init(gallery *frames, const panelsim_spec *spec, panelsim_error *error)
{
    *frames = (gallery){.stride = 1};
    return seen_keeper_init(&frames->seen, spec, error);
}

void gallery_free(gallery *frames)
{
    seen_keeper_free(&frames->seen);
    for (int i = 0; i < frames->count; i++) {
        picture_free(&frames->strip[i]);
    }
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
    seen_keeper_take_frame(&frames->seen, frame);
    if (frame->index != frames->count * frames->stride) {
        return;
    }
    if (frames->count == GALLERY_STRIP_MAX) {
        thin_out(frames);
    }
    frames->count += html_shrink(&frames->strip[frames->count], &frame->received, STRIP_SIZE, NULL);
}

static bool write_figure(FILE *out, const panelsim_picture *image, const char *stage, int64_t index,
                         panelsim_error *error)
{
    char caption[64] = "";
    text_append(caption, sizeof caption, "%sframe %lld", stage, (long long)index);
    fputs("<figure>", out);
    bool written = html_write_image(out, image, caption, error);
    fprintf(out, "<figcaption>%s</figcaption></figure>\n", caption);
    return written;
}

static bool write_seen(seen_keeper *keeper, FILE *out, panelsim_panel *panel, panelsim_error *error)
{
    panelsim_picture seen = seen_keeper_last_lit(keeper, panelsim_get_state(panel), NULL);
    return seen.pixels ? write_figure(out, &seen, "seen, ", keeper->lit_index, error)
                       : error_set(error, "%s", keeper->failure.message);
}

bool gallery_write(gallery *frames, FILE *out, panelsim_panel *panel, panelsim_error *error)
{
    const panelsim_frame *last = panelsim_last_frame(panel);
    if (!last) {
        return true;
    }
    fputs("<section id=\"frames\"><h2>Frames</h2><div class=\"stages\">\n", out);
    bool written = write_figure(out, &last->received, "received, ", last->index, error) &&
                   write_figure(out, &last->driven, "driven, ", last->index, error) &&
                   (frames->seen.lit_index < 0 || write_seen(&frames->seen, out, panel, error));
    fputs("</div><div class=\"strip\">\n", out);
    for (int i = 0; written && frames->count > 1 && i < frames->count; i++) {
        panelsim_picture pixels = picture_view(&frames->strip[i]);
        written = write_figure(out, &pixels, "", i * frames->stride, error);
    }
    fputs("</div></section>\n", out);
    return written;
}
