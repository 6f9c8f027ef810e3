#include "view/view.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/suggest.h"
#include "pool/memory.h"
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

static bool find_stage(view *window, const char *given, panelsim_error *error)
{
    const char *name = given ? given : scene_stage_names[0];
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
    SDL_Point panel =
        info ? (SDL_Point){info->width, info->height} : (SDL_Point){NARROWEST, LOWEST};
    double room = fmin(0.9 * desktop.w / panel.x, (0.9 * desktop.h - bars) / panel.y);
    double scale = room >= 1 ? 1 : fmin(room, 2.0 / 3);
    int width = SDL_max((int)lround(panel.x * scale), NARROWEST * *unit);
    int height = SDL_max((int)lround(panel.y * scale), LOWEST * *unit) + bars;
    return (SDL_Point){SDL_min(width, desktop.w), SDL_min(height, desktop.h)};
}

static bool open_frame(view *window, const panelsim_info *info, panelsim_error *error)
{
    if (!view_available()) {
        return error_set(error, "cannot open a window: there is no display");
    }
    /* Without a GPU, OpenGL costs more than all our painting. Wayland offers no other way. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "wayland") != 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    int unit;
    SDL_Point size = first_size(info, &unit);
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

static void drop_run(view *window)
{
    saver_destroy(window->saver);
    channel_destroy(window->channel);
    snapshot_free(&window->past);
    window->saver = NULL;
    window->channel = NULL;
    window->info = NULL;
    window->status = (run_status){0};
    window->frame_index = -1;
    window->new_rows = window->next_rule = 0;
    window->has_readout = window->marks_found = window->paused = false;
}

static void view_close(view *window)
{
    if (!window) {
        return;
    }
    drop_run(window);
    scene_free(&window->picture);
    picture_free(&window->scaled);
    painter_close(&window->painter);
    if (window->frame) {
        SDL_DestroyWindow(window->frame);
    }
    SDL_Quit();
    free(window);
}

static view *view_open(const char *stage, const panelsim_info *info, panelsim_error *error)
{
    view *window = memory_alloc(1, sizeof *window);
    window->found_x = -1;
    drop_run(window);
    if (!find_stage(window, stage, error) || !open_frame(window, info, error)) {
        view_close(window);
        return NULL;
    }
    return window;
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

/* Waits for the simulation, but no longer than input may. */
static void take_news(view *window)
{
    view_channel *channel = window->channel;
    double cost = window->paint_cost;
    pthread_mutex_lock(&channel->lock);
    double wall = wall_seconds();
    channel->needs = parts_needed(window);
    channel->shows_rows = window->picture.stage != SCENE_SEEN;
    if (cost > 0) {
        channel->next_picture =
            channel->keeping_up ? 0 : wall + fmin(rest_ratio * cost, longest_rest);
    }
    bool resting = wall < channel->next_picture;
    if (resting || (window->statuses_seen == channel->statuses &&
                    window->pictures_seen == channel->pictures)) {
        channel_wait(channel, &channel->news, wall + input_period);
    }
    if (window->statuses_seen != channel->statuses) {
        bool halts = channel->status.halted || channel->status.finished;
        resting &= !halts && channel->status.state.glass == window->status.state.glass;
        window->status = channel->status;
        window->paused = channel->paused;
        window->statuses_seen = channel->statuses;
        window_spoil(window, STALE_WORDS);
    }
    if (window->pictures_seen != channel->pictures && !resting) {
        window->pictures_seen = channel->pictures;
        window_spoil(window, STALE_SCENE);
    }
    window->run_is_over = channel->over;
    window->run_is_abandoned = channel->abandoned;
    pthread_mutex_unlock(&channel->lock);
}

static void *simulate(void *context)
{
    view *window = context;
    window->options.simulate(window->options.context);
    channel_end(window->channel);
    return NULL;
}

/* One turn of the window's loop, which lasts `input_period` at most if nothing is painted. */
static void take_turn(view *window)
{
    if (window->channel) {
        take_news(window);
    } else {
        SDL_Delay((uint32_t)(1e3 * input_period));
    }
    for (SDL_Event event; SDL_PollEvent(&event);) {
        window_handle(window, &event);
    }
    update_notice(window);
    window->closing |= interrupt_signal() != 0;
    bool new_picture = window->stale == STALE_SCENE;
    double before = wall_seconds();
    if (window->stale) {
        window_repaint(window);
    }
    window->paint_cost = new_picture ? wall_seconds() - before : 0;
    if (window->closing) {
        SDL_HideWindow(window->frame);
    }
}

static bool take_run(view *window, const view_options *options, panelsim_panel *panel,
                     panelsim_error *error)
{
    window->channel = channel_create(panel, options, error);
    if (!window->channel) {
        return false;
    }
    window->options = *options;
    window->expects_still = panelsim_get_expected(panel) != NULL;
    window->spec = panelsim_panel_spec(panel);
    window->info = panelsim_spec_info(window->spec);
    window->picture.optics = window->channel->optics;
    window->statuses_seen = window->pictures_seen = ~0U;
    window->interval = INTERVAL_NONE;
    window->paint_cost = 0;
    window_show_newest(window);
    take_news(window);
    window_repaint(window);
    return true;
}

static bool view_run(view *window, const view_options *options, panelsim_panel *panel,
                     panelsim_error *error)
{
    if (!take_run(window, options, panel, error)) {
        return false;
    }
    pthread_t thread;
    int failure = pthread_create(&thread, NULL, simulate, window);
    if (failure != 0) {
        return error_set(error, "cannot start a thread: %s", strerror(failure));
    }
    const window_errand *superseded = options->superseded;
    while (!window->closing &&
           !(window->run_is_over && (options->returns_at_end || window->run_is_abandoned))) {
        take_turn(window);
        if (superseded && superseded->is_due(superseded->context)) {
            superseded = NULL;
            channel_quit(window->channel);
        }
    }
    channel_quit(window->channel);
    pthread_join(thread, NULL);
    return true;
}

static bool view_wait(view *window, const window_errand *errand, bool compiling, const char *error)
{
    window->interval = compiling ? INTERVAL_COMPILING : *error ? INTERVAL_ERROR : INTERVAL_NONE;
    SDL_strlcpy(window->error, error, sizeof window->error);
    for (char *tab = window->error; (tab = strchr(tab, '\t'));) {
        *tab = ' ';
    }
    window->hide_error = false;
    window_spoil(window, STALE_WORDS);
    while (!window->closing && !errand->is_due(errand->context)) {
        take_turn(window);
    }
    return !window->closing;
}

static bool view_clear(view *window)
{
    while (!window->closing && window->saver) {
        take_turn(window);
    }
    drop_run(window);
    return !window->closing;
}

static void view_progress(view *window, double fraction)
{
    channel_progress(window->channel, fraction);
}

static bool view_stopped_run(view *window)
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
    .stopped_run = view_stopped_run,
    .finish = view_finish,
    .wait = view_wait,
    .clear = view_clear,
    .close = view_close,
};
