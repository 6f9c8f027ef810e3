/* The files that keys of the window save. */
#include <unistd.h>

#include "view/window.h"

/* STEM.ENDING, or STEM-2.ENDING and so on if that is taken. */
static void unused_path(char *path, size_t size, const char *stem, const char *ending)
{
    snprintf(path, size, "%s.%s", stem, ending);
    for (int copy = 2; access(path, F_OK) == 0; copy++) {
        snprintf(path, size, "%s-%d.%s", stem, copy, ending);
    }
}

static void copy_expected(view *window, int64_t frame, picture *copy)
{
    pthread_mutex_lock(&window->channel->picture_lock);
    const view_snapshot *snapshot = window->picture.snapshot;
    panelsim_picture expected = window->expects_still || snapshot->index == frame
                                    ? picture_view(&snapshot->expected)
                                    : (panelsim_picture){0};
    if (expected.pixels) {
        picture_copy(copy, &expected, NULL);
    }
    pthread_mutex_unlock(&window->channel->picture_lock);
}

void window_save_waveform(view *window, int unused)
{
    (void)unused;
    if (window->saver) {
        return;
    }
    if (!window->has_readout) {
        window_notify(window, "Point at a pixel first.");
        return;
    }
    const pixel_place *place = &window->readout.place;
    char stem[96], path[128];
    snprintf(stem, sizeof stem, "frame-%04lld-pixel-%d-%d", (long long)place->frame, place->x,
             place->y);
    unused_path(path, sizeof path, stem, "fst");
    saver_order order = {.path = path,
                         .at = moment_of_pixel(window->info, place),
                         .place = *place,
                         .received = window->readout.received_colour};
    order.at.view = window->picture.stage == SCENE_DRIVEN ? "frc" : order.at.view;
    copy_expected(window, place->frame, &order.expected);
    panelsim_error error;
    window->saver = saver_start(&window->options, window->channel, window->spec, &order, &error);
    if (!window->saver) {
        window_notify(window, "%s", error.message);
    }
}

static bool copy_window(const view *window, picture *copy, panelsim_error *error)
{
    const SDL_Surface *screen = SDL_GetWindowSurface(window->frame);
    if (!screen) {
        return error_set(error, "%s", SDL_GetError());
    }
    return picture_create(copy, screen->w, screen->h, error) &&
           (SDL_ConvertPixels(screen->w, screen->h, screen->format->format, screen->pixels,
                              screen->pitch, SDL_PIXELFORMAT_RGB888, copy->pixels,
                              screen->w * (int)sizeof *copy->pixels) == 0 ||
            error_set(error, "%s", SDL_GetError()));
}

static bool copy_stage(view *window, picture *copy, panelsim_error *error)
{
    pthread_mutex_lock(&window->channel->picture_lock);
    scene_update(&window->picture, window->status.finished ? NULL : &window->status.state);
    window->frame_index = window->picture.snapshot->index;
    panelsim_picture shown = picture_view(window->picture.shown);
    bool copied = picture_copy(copy, &shown, error);
    pthread_mutex_unlock(&window->channel->picture_lock);
    return copied;
}

void window_save_screenshot(view *window, int whole_window)
{
    picture copy = {0};
    panelsim_error error;
    bool saved =
        whole_window ? copy_window(window, &copy, &error) : copy_stage(window, &copy, &error);
    char stem[96], path[128];
    snprintf(stem, sizeof stem, "frame-%04lld-%s",
             (long long)(window->frame_index < 0 ? 0 : window->frame_index),
             whole_window ? "window" : scene_stage_names[window->picture.stage]);
    unused_path(path, sizeof path, stem, "png");
    panelsim_picture pixels = picture_view(&copy);
    saved = saved && picture_save_png(&pixels, path, &error);
    picture_free(&copy);
    window_notify(window, saved ? "Saved %s" : "%s", saved ? path : error.message);
}
