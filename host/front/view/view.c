#include "view/view.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/suggest.h"
#include "pool/memory.h"
#include "view/scale.h"
#include "view/window.h"

enum { NARROWEST = 960, LOWEST = 480, SMALLEST_WIDTH = 320, SMALLEST_HEIGHT = 200 };
enum { DENSE_DISPLAY_HEIGHT = 1800 };

/* In seconds. */
static const double input_period = 0.01;
static const double longest_rest = 0.5;
/* While the simulation is behind real time, painting rests this many times as long as it took. */
static const double rest_ratio = 4;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Left to itself, SDL falls back to a driver that shows nothing. The connection stays open, as an X
 * server with no other client would reset, and refuse the next. */
static bool view_available(void)
{
    bool x11 = is_set("DISPLAY"), wayland = is_set("WAYLAND_DISPLAY");
    if (!is_set("SDL_VIDEODRIVER")) {
        if (!x11 && !wayland) {
            return false;
        }
        SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER,
                                !wayland ? "x11"
                                : x11    ? "x11,wayland"
                                         : "wayland",
                                SDL_HINT_OVERRIDE);
    }
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    return SDL_WasInit(SDL_INIT_VIDEO) || SDL_Init(SDL_INIT_VIDEO) == 0;
}

static bool find_stage(view *window, panelsim_error *error)
{
    const char *name = window->options.stage ? window->options.stage : scene_stage_names[0];
    for (scene_stage stage = 0; stage < SCENE_DIFFERENCE; stage++) {
        if (strcasecmp(name, scene_stage_names[stage]) == 0) {
            window->picture.stage = stage;
            return true;
        }
    }
    return suggest_unknown(error, "stage", name, scene_stage_names, SCENE_DIFFERENCE);
}

/* Actual size if the desktop has room for it. */
static SDL_Point first_size(const panelsim_info *info, int *unit)
{
    SDL_Rect desktop = {0, 0, 1280, 800};
    SDL_GetDisplayUsableBounds(0, &desktop);
    *unit = desktop.h >= DENSE_DISPLAY_HEIGHT ? 2 : 1;
    int bars = (TOP_BAR_HEIGHT + STATUS_BAR_HEIGHT) * *unit;
    double room = fmin(0.9 * desktop.w / info->width, (0.9 * desktop.h - bars) / info->height);
    double scale = room >= 1 ? 1 : fmin(room, 2.0 / 3);
    int width = SDL_max((int)lround(info->width * scale), NARROWEST * *unit);
    int height = SDL_max((int)lround(info->height * scale), LOWEST * *unit) + bars;
    return (SDL_Point){SDL_min(width, desktop.w), SDL_min(height, desktop.h)};
}

static bool open_frame(view *window, panelsim_error *error)
{
    if (!view_available()) {
        return error_set(error, "cannot open a window: there is no display");
    }
    /* Without a GPU, OpenGL costs more than all our painting. Wayland offers no other way. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "wayland") != 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    int unit;
    SDL_Point size = first_size(window->info, &unit);
    window->frame =
        SDL_CreateWindow("panelsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    const SDL_Surface *surface = window->frame ? SDL_GetWindowSurface(window->frame) : NULL;
    if (!surface) {
        return error_set(error, "cannot open a window: %s", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(window->frame, SMALLEST_WIDTH, SMALLEST_HEIGHT);
    painter_open(&window->painter, surface->w >= 2 * size.x ? 2 : unit);
    return true;
}

static void view_close(view *window)
{
    if (!window) {
        return;
    }
    saver_destroy(window->saver);
    channel_destroy(window->channel);
    scene_free(&window->picture);
    picture_free(&window->scaled);
    painter_close(&window->painter);
    if (window->frame) {
        SDL_DestroyWindow(window->frame);
    }
    SDL_Quit();
    free(window);
}

static view *view_open(const view_options *options, panelsim_panel *panel, panelsim_error *error)
{
    view *window = memory_alloc(1, sizeof *window);
    window->options = *options;
    window->spec = panelsim_panel_spec(panel);
    window->info = panelsim_spec_info(window->spec);
    window->found_x = -1;
    window->stale = STALE_SCENE;
    if (find_stage(window, error) && open_frame(window, error)) {
        window->channel = channel_create(panel, options->source, !options->unpaced, error);
    }
    if (!window->channel) {
        view_close(window);
        return NULL;
    }
    window->picture.snapshot = &window->channel->snapshot;
    window->picture.optics = window->channel->optics;
    return window;
}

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
        window->frame_index = window->channel->snapshot.index;
        window->new_rows = window->channel->snapshot.new_rows;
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

static void repaint(view *window)
{
    if (!lay_out(window)) {
        return;
    }
    paint_picture(window);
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

static void update_notice(view *window)
{
    if (window->saver) {
        char text[sizeof window->notice];
        bool done = saver_poll(window->saver, text, sizeof text);
        if (strcmp(text, window->notice) != 0) {
            window_notify(window, "%s", text);
        }
        if (done) {
            saver_destroy(window->saver);
            window->saver = NULL;
        }
    } else if (window->notice[0] && wall_seconds() > window->notice_until) {
        window->notice[0] = '\0';
        window_spoil(window, STALE_WORDS);
    }
}

static unsigned parts_needed(const view *window)
{
    scene_stage stage = window->picture.stage;
    bool received = stage == SCENE_RECEIVED || stage == SCENE_DIFFERENCE || window->pointing;
    return (received ? SNAPSHOT_RECEIVED : 0U) | (stage == SCENE_DRIVEN ? SNAPSHOT_DRIVEN : 0U);
}

typedef struct news_seen {
    unsigned statuses, pictures;
} news_seen;

/* Waits for the simulation, but no longer than input may. `cost` is that of the last new picture,
 * or 0. */
static void take_news(view *window, news_seen *seen, double cost)
{
    view_channel *channel = window->channel;
    pthread_mutex_lock(&channel->lock);
    double wall = wall_seconds();
    channel->needs = parts_needed(window);
    channel->shows_rows = window->picture.stage != SCENE_SEEN;
    if (cost > 0) {
        channel->next_picture =
            channel->keeping_up ? 0 : wall + fmin(rest_ratio * cost, longest_rest);
    }
    bool resting = wall < channel->next_picture;
    if (resting || (seen->statuses == channel->statuses && seen->pictures == channel->pictures)) {
        channel_wait(channel, &channel->news, wall + input_period);
    }
    if (seen->statuses != channel->statuses) {
        bool halts = channel->status.halted || channel->status.finished;
        resting &= !halts && channel->status.state.glass == window->status.state.glass;
        window->status = channel->status;
        window->paused = channel->paused;
        seen->statuses = channel->statuses;
        window_spoil(window, STALE_WORDS);
    }
    if (seen->pictures != channel->pictures && !resting) {
        seen->pictures = channel->pictures;
        window_spoil(window, STALE_SCENE);
    }
    window->closing |= channel->abandoned || (channel->over && window->options.close_at_end);
    pthread_mutex_unlock(&channel->lock);
}

static void *simulate(void *context)
{
    view *window = context;
    window->options.simulate(window->options.context);
    channel_end(window->channel);
    return NULL;
}

static bool view_run(view *window, panelsim_error *error)
{
    const view_options *options = &window->options;
    news_seen seen = {~0U, ~0U};
    take_news(window, &seen, 0);
    repaint(window);
    pthread_t thread;
    int failure = pthread_create(&thread, NULL, simulate, window);
    if (failure != 0) {
        return error_set(error, "cannot start a thread: %s", strerror(failure));
    }
    for (double cost = 0; !window->closing;) {
        take_news(window, &seen, cost);
        for (SDL_Event event; SDL_PollEvent(&event);) {
            window_handle(window, &event);
        }
        update_notice(window);
        window->closing |= options->interrupted && options->interrupted(options->context);
        bool new_picture = window->stale == STALE_SCENE;
        double before = wall_seconds();
        if (window->stale) {
            repaint(window);
        }
        cost = new_picture ? wall_seconds() - before : 0;
    }
    SDL_HideWindow(window->frame);
    channel_quit(window->channel);
    pthread_join(thread, NULL);
    return true;
}

static void view_progress(view *window, double fraction)
{
    channel_progress(window->channel, fraction);
}

static bool view_closing(view *window)
{
    pthread_mutex_lock(&window->channel->lock);
    bool quit = window->channel->quit;
    pthread_mutex_unlock(&window->channel->lock);
    return quit;
}

static void view_finish(view *window, const panelsim_report *report)
{
    channel_finish(window->channel, report);
}

/* For LeakSanitizer: SDL leaves some of libdbus's memory behind. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libdbus-1\n";
}

const window_interface sdl_window = {
    .available = view_available,
    .open = view_open,
    .run = view_run,
    .progress = view_progress,
    .closing = view_closing,
    .finish = view_finish,
    .close = view_close,
};
