/* Paints the whole window again, doing no more than its staleness calls for. */
#include "view/scale.h"
#include "view/window.h"

static bool lay_out(view *window)
{
    const SDL_Surface *screen = window->painter.target = SDL_GetWindowSurface(window->frame);
    if (!screen) {
        return false;
    }
    int top = TOP_BAR_HEIGHT * window->painter.unit,
        bottom = STATUS_BAR_HEIGHT * window->painter.unit;
    window->area = (SDL_Rect){0, top, screen->w, SDL_max(screen->h - top - bottom, 1)};
    if (window->scaled.width == window->area.w && window->scaled.height == window->area.h) {
        return true;
    }
    window_spoil(window, STALE_CAMERA);
    picture_free(&window->scaled);
    return picture_create(&window->scaled, window->area.w, window->area.h, NULL);
}

static void read_pixel(view *window)
{
    int x = window->found_x, y = window->found_y;
    bool chosen = window->on_found ||
                  (window->pointing && viewport_pixel_at(&window->viewport, window->pointer.x,
                                                         window->pointer.y, &x, &y));
    window->has_readout = chosen && scene_read_pixel(&window->picture, x, y, &window->readout);
}

static void blit_scaled(view *window)
{
    const picture *scaled = &window->scaled;
    SDL_Surface *layer = SDL_CreateRGBSurfaceWithFormatFrom(
        scaled->pixels, scaled->width, scaled->height, 32,
        scaled->width * (int)sizeof *scaled->pixels, SDL_PIXELFORMAT_RGB888);
    SDL_Rect place = window->area;
    SDL_BlitSurface(layer, NULL, window->painter.target, &place);
    SDL_FreeSurface(layer);
}

static void scale_shown(view *window)
{
    const picture *shown = window->picture.shown;
    if (window->stale >= STALE_CAMERA && shown->pixels) {
        viewport_resize(&window->viewport, window->area.w, window->area.h, shown->width,
                        shown->height);
        scale_picture(&window->scaled, shown, &window->viewport, COLOUR_BACKGROUND);
    }
    blit_scaled(window);
}

static void paint_picture(view *window)
{
    pthread_mutex_t *lock = &window->channel->picture_lock;
    pthread_mutex_lock(lock);
    if (window->stale >= STALE_SCENE) {
        scene_update(&window->picture, window->status.finished ? NULL : &window->status.state);
        window->frame_index = window->picture.snapshot->index;
        window->new_rows = window->picture.snapshot->new_rows;
    }
    /* The simulation need not wait while we scale a picture of our own. */
    if (window->picture.shown == &window->picture.made) {
        pthread_mutex_unlock(lock);
        scale_shown(window);
        pthread_mutex_lock(lock);
    } else {
        scale_shown(window);
    }
    read_pixel(window);
    paint_marks(window);
    pthread_mutex_unlock(lock);
}

void window_repaint(view *window)
{
    if (!lay_out(window)) {
        return;
    }
    if (window->channel) {
        paint_picture(window);
    } else {
        paint_box(&window->painter, window->area, COLOUR_BACKGROUND);
    }
    paint_cards(window);
    paint_bars(window);
    SDL_UpdateWindowSurface(window->frame);
    window->stale = STALE_NOTHING;

    char title[sizeof window->title];
    describe_window(window, title, sizeof title);
    if (strcmp(title, window->title) != 0) {
        memcpy(window->title, title, sizeof title);
        SDL_SetWindowTitle(window->frame, title);
    }
}
