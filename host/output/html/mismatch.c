#include "html/mismatch.h"

#include "base/error.h"
#include "html/image.h"

enum { ZOOM_WIDTH = 25, ZOOM_HEIGHT = 15, WRONG = 0xFF00FF };
enum { EXPECTED, RECEIVED, DIFFERENCE, VIEW_COUNT };

static const char *const view_names[VIEW_COUNT] = {"expected", "received", "difference"};

typedef struct pixel_area {
    int x, y, width, height;
} pixel_area;

void mismatch_take_frame(mismatch *self, const panelsim_panel *panel, const panelsim_frame *frame)
{
    const panelsim_picture *expected = panelsim_get_expected(panel);
    if (!self->expected.pixels && expected && panelsim_get_difference(panel)) {
        picture_copy(&self->expected, expected, NULL);
        picture_copy(&self->received, &frame->received, NULL);
        self->index = frame->index;
    }
}

void mismatch_free(mismatch *self)
{
    picture_free(&self->expected);
    picture_free(&self->received);
}

/* The rule names no pixel when the sizes differ. */
static pixel_area first_wrong_pixel(const panelsim_picture *difference)
{
    for (int y = 0; y < difference->height; y++) {
        for (int x = 0; x < difference->width; x++) {
            if (difference->pixels[y * difference->stride + x] == WRONG) {
                return (pixel_area){x, y, 1, 1};
            }
        }
    }
    return (pixel_area){0, 0, 1, 1};
}

static int smaller(int one, int other)
{
    return one < other ? one : other;
}

/* The start of `length` pixels around `centre` that stay within `limit`. */
static int start_around(int centre, int length, int limit)
{
    return smaller(centre - smaller(centre, length / 2), limit - length);
}

/* The part of `image` in `area`, which may reach beyond it, with a box around `marked`. */
static bool write_area(FILE *out, const panelsim_picture *image, pixel_area area, pixel_area marked,
                       const char *alt, panelsim_error *error)
{
    picture part;
    if (!picture_create(&part, area.width, area.height, error)) {
        return false;
    }
    for (int y = 0; y < area.height && area.y + y < image->height; y++) {
        for (int x = 0; x < area.width && area.x + x < image->width; x++) {
            part.pixels[y * area.width + x] =
                image->pixels[(area.y + y) * image->stride + area.x + x];
        }
    }
    const panelsim_picture pixels = picture_view(&part);
    fputs("<div class=\"marked\">", out);
    bool written = html_write_image(out, &pixels, alt, error);
    fprintf(out, "<i style=\"left:%.3f%%;top:%.3f%%;width:%.3f%%;height:%.3f%%\"></i></div>",
            100.0 * (marked.x - area.x) / area.width, 100.0 * (marked.y - area.y) / area.height,
            100.0 * marked.width / area.width, 100.0 * marked.height / area.height);
    picture_free(&part);
    return written;
}

static void write_colour(FILE *out, const panelsim_report *report, int view)
{
    panelsim_wrong_pixel colours;
    if (view != DIFFERENCE &&
        panelsim_rule_colours(panelsim_find_rule(report, "pixel.expect"), &colours)) {
        const int *codes = view == EXPECTED ? colours.expected : colours.received;
        fprintf(out, ": <code>R=%d G=%d B=%d</code> in %d bits", codes[0], codes[1], codes[2],
                colours.bits);
    }
}

bool mismatch_write(const mismatch *self, FILE *out, const panelsim_panel *panel,
                    const panelsim_report *report, panelsim_error *error)
{
    if (!self->expected.pixels) {
        return true;
    }
    const panelsim_picture views[VIEW_COUNT] = {picture_view(&self->expected),
                                                picture_view(&self->received),
                                                *panelsim_get_difference(panel)};
    const pixel_area whole = {0, 0, views[DIFFERENCE].width, views[DIFFERENCE].height};
    const pixel_area pixel = first_wrong_pixel(&views[DIFFERENCE]);
    pixel_area zoom = {0, 0, smaller(ZOOM_WIDTH, whole.width), smaller(ZOOM_HEIGHT, whole.height)};
    zoom.x = start_around(pixel.x, zoom.width, whole.width);
    zoom.y = start_around(pixel.y, zoom.height, whole.height);

    fprintf(out,
            "<section id=\"mismatch\"><h2>Frame %lld is the first that differs</h2>"
            "<div class=\"stages\">\n",
            (long long)self->index);
    bool written = true;
    for (int view = 0; written && view < VIEW_COUNT; view++) {
        fputs("<figure>", out);
        written = write_area(out, &views[view], whole, zoom, view_names[view], error);
        if (view == DIFFERENCE) {
            fputs("<figcaption>difference, with the wrong pixels in magenta", out);
        } else {
            fprintf(out, "<figcaption>%s, %d × %d", view_names[view], views[view].width,
                    views[view].height);
        }
        fputs("</figcaption></figure>\n", out);
    }
    for (int view = 0; written && view < VIEW_COUNT; view++) {
        char alt[64] = "";
        text_append(alt, sizeof alt, "%s at x=%d, y=%d", view_names[view], pixel.x, pixel.y);
        fputs("<figure class=\"zoom\">", out);
        written = write_area(out, &views[view], zoom, pixel, alt, error);
        fprintf(out, "<figcaption>%s", alt);
        write_colour(out, report, view);
        fputs("</figcaption></figure>\n", out);
    }
    fputs("</div></section>\n", out);
    return written;
}
