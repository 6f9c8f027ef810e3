#include "view/window.h"

enum { OUTLINE_SCALE = 8, CODES_SCALE = 96, RING_MARGIN = 8 };

static SDL_Rect box_of(const view *window, int x, int y, int margin)
{
    const picture_viewport *viewport = &window->viewport;
    int size = SDL_max((int)viewport->scale, 1) + 2 * margin;
    return (SDL_Rect){viewport->left + (int)(x * viewport->scale) - margin,
                      window->area.y + viewport->top + (int)(y * viewport->scale) - margin, size,
                      size};
}

static void paint_subpixel_codes(const view *window, int x, int y, int bits)
{
    const picture *shown = window->picture.shown;
    SDL_Rect box = box_of(window, x, y, 0);
    for (int channel = 0; channel < 3; channel++) {
        unsigned value = shown->pixels[y * shown->width + x] >> (16 - 8 * channel) & 0xFF;
        char text[8];
        snprintf(text, sizeof text, "%u", value >> (8 - bits));
        int middle = box.x + box.w * (2 * channel + 1) / 6 - box.w / 96;
        uint32_t ink = channel == 1 && value > 160 ? 0x000000 : 0xFFFFFF;
        paint_text(&window->painter, FONT_MONO,
                   middle - text_width(&window->painter, FONT_MONO, text) / 2, box.y + box.h / 2,
                   ink, text);
    }
}

static void paint_all_codes(const view *window)
{
    const picture *shown = window->picture.shown;
    scene_stage stage = window->picture.stage;
    bool six =
        stage == SCENE_DRIVEN || (stage == SCENE_RECEIVED && window->picture.snapshot->bpc == 6);
    int left, top, right, bottom;
    viewport_pixel_at(&window->viewport, 0, 0, &left, &top);
    viewport_pixel_at(&window->viewport, window->area.w, window->area.h, &right, &bottom);
    for (int y = SDL_max(top, 0); y <= bottom && y < shown->height; y++) {
        for (int x = SDL_max(left, 0); x <= right && x < shown->width; x++) {
            paint_subpixel_codes(window, x, y, six ? 6 : 8);
        }
    }
}

void paint_marks(const view *window)
{
    const surface_painter *painter = &window->painter;
    const scene *shown = &window->picture;
    double scale = window->viewport.scale;
    if (window->viewport.zoomed && scale >= CODES_SCALE * painter->unit &&
        shown->stage != SCENE_DIFFERENCE) {
        paint_all_codes(window);
    }
    /* A lone wrong pixel is too small to see. */
    for (int i = 0; shown->differences <= SCENE_RINGS_MAX && i < shown->differences; i++) {
        paint_outline(
            painter,
            box_of(window, shown->rings[i][0], shown->rings[i][1], RING_MARGIN * painter->unit),
            painter->unit, DIFFERENCE_COLOUR);
    }
    if (window->marks_found) {
        paint_outline(painter,
                      box_of(window, window->found_x, window->found_y, RING_MARGIN * painter->unit),
                      2 * painter->unit, COLOUR_FAIL);
    }
    if (window->new_rows > 0) {
        SDL_Rect beam = box_of(window, 0, window->new_rows, 0);
        beam.w = (int)(window->viewport.picture_width * scale);
        beam.h = 2 * painter->unit;
        paint_box(painter, beam, COLOUR_ACCENT);
    }
    if (window->has_readout && scale >= OUTLINE_SCALE) {
        const pixel_place *place = &window->readout.place;
        paint_outline(painter, box_of(window, place->x, place->y, 2 * painter->unit), painter->unit,
                      0x000000);
        paint_outline(painter, box_of(window, place->x, place->y, painter->unit), painter->unit,
                      0xFFFFFF);
    }
}
