#include <unistd.h>

#include "view/window.h"

static const double notice_seconds = 6;

enum { PAN_PARTS = 8, DIFFERENCE_SCALE = 12 };
enum { LEFT, RIGHT, UP, DOWN };

void window_notify(view *window, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    window->notice[0] = '\0';
    text_append_list(window->notice, sizeof window->notice, format, arguments);
    va_end(arguments);
    window->notice_until = wall_seconds() + notice_seconds;
    window_spoil(window, STALE_WORDS);
}

static void choose_stage(view *window, int stage)
{
    if (stage == SCENE_DIFFERENCE && !window->options.expect) {
        window_notify(window, "There is no picture to compare with. Give one with --expect FILE.");
        return;
    }
    window->picture.stage = (scene_stage)stage;
    window_spoil(window, STALE_SCENE);
}

static void next_stage(view *window, int step)
{
    int stages = window->options.expect ? SCENE_STAGES : SCENE_DIFFERENCE;
    choose_stage(window, ((int)window->picture.stage + step) % stages);
}

static bool still_running(view *window)
{
    if (window->status.finished) {
        window_notify(window, "The run is over.");
    }
    return !window->status.finished;
}

static void pause_or_step(view *window, int step)
{
    if (still_running(window)) {
        (step ? channel_step : channel_toggle_pause)(window->channel);
    }
}

static void change_pattern(view *window, int step)
{
    if (!window->options.source || !window->options.source->next_pattern) {
        window_notify(window, "Only the reference source has patterns to switch.");
    } else if (still_running(window)) {
        channel_change_pattern(window->channel, step);
        if (window->paused) {
            window_notify(window, "The pattern changes when the run goes on.");
        }
    }
}

static SDL_Point focus(const view *window)
{
    bool at_pointer = window->pointing && !window->on_found;
    return at_pointer ? window->pointer : (SDL_Point){window->area.w / 2, window->area.h / 2};
}

static void zoom(view *window, int steps)
{
    viewport_zoom(&window->viewport, steps, focus(window).x, focus(window).y);
    window_spoil(window, STALE_CAMERA);
}

/* 0 fits the picture. */
static void set_scale(view *window, int scale)
{
    if (scale == 0) {
        viewport_fit(&window->viewport);
    } else {
        viewport_set_scale(&window->viewport, scale, focus(window).x, focus(window).y);
    }
    window_spoil(window, STALE_CAMERA);
}

static void pan(view *window, int towards)
{
    int step = window->area.h / PAN_PARTS;
    viewport_pan(&window->viewport, step * ((towards == LEFT) - (towards == RIGHT)),
                 step * ((towards == UP) - (towards == DOWN)));
    window_spoil(window, STALE_CAMERA);
}

static void next_difference(view *window, int unused)
{
    (void)unused;
    choose_stage(window, SCENE_DIFFERENCE);
    if (!window->options.expect) {
        return;
    }
    pthread_mutex_lock(&window->channel->picture_lock);
    window->on_found = scene_next_difference(&window->picture, &window->found_x, &window->found_y);
    pthread_mutex_unlock(&window->channel->picture_lock);
    if (!window->on_found) {
        window_notify(window, "No pixel differs.");
        return;
    }
    if (window->viewport.scale < DIFFERENCE_SCALE) {
        set_scale(window, DIFFERENCE_SCALE);
    }
    viewport_centre(&window->viewport, window->found_x, window->found_y);
}

/* STEM.ENDING, or STEM-2.ENDING and so on if that is taken. */
static void unused_path(char *path, size_t size, const char *stem, const char *ending)
{
    snprintf(path, size, "%s.%s", stem, ending);
    for (int copy = 2; access(path, F_OK) == 0; copy++) {
        snprintf(path, size, "%s-%d.%s", stem, copy, ending);
    }
}

static void save_waveform(view *window, int unused)
{
    (void)unused;
    if (window->saver || !window->options.create_driver) {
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
    moment at = moment_of_pixel(window->info, place);
    at.view = window->picture.stage == SCENE_DRIVEN ? "frc" : at.view;
    panelsim_error error;
    window->saver = saver_start(&window->options, window->channel, window->spec, &at, path, &error);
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
    window->frame_index = window->channel->snapshot.index;
    panelsim_picture shown = picture_view(window->picture.shown);
    bool copied = picture_copy(copy, &shown, error);
    pthread_mutex_unlock(&window->channel->picture_lock);
    return copied;
}

static void save_screenshot(view *window, int whole_window)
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

static void toggle_rules(view *window, int unused)
{
    (void)unused;
    window->hide_rules = !window->hide_rules;
    window_spoil(window, STALE_WORDS);
}

static void toggle_help(view *window, int unused)
{
    (void)unused;
    window->show_help = !window->show_help;
    window_spoil(window, STALE_WORDS);
}

static void close_window(view *window, int help_first)
{
    if (help_first && window->show_help) {
        toggle_help(window, 0);
    } else {
        window->closing = true;
    }
}

const window_control window_controls[] = {
    {"1 2 3 4, Tab", "Stage: received, driven, seen, difference", "1", 0, choose_stage,
     SCENE_RECEIVED},
    {NULL, NULL, "2", 0, choose_stage, SCENE_DRIVEN},
    {NULL, NULL, "3", 0, choose_stage, SCENE_SEEN},
    {NULL, NULL, "4", 0, choose_stage, SCENE_DIFFERENCE},
    {NULL, NULL, "", SDLK_TAB, next_stage, 1},
    {"Space", "Pause, or go on", " ", 0, pause_or_step, 0},
    {".", "Step one frame", ".", 0, pause_or_step, 1},
    {"+ -, wheel", "Zoom at the pointer, down to subpixels", "+=", 0, zoom, 1},
    {NULL, NULL, "-_", 0, zoom, -1},
    {"f", "Fit the picture to the window", "f0", 0, set_scale, 0},
    {"a", "Actual size", "a", 0, set_scale, 1},
    {"Arrows, drag", "Pan", "", SDLK_LEFT, pan, LEFT},
    {NULL, NULL, "", SDLK_RIGHT, pan, RIGHT},
    {NULL, NULL, "", SDLK_UP, pan, UP},
    {NULL, NULL, "", SDLK_DOWN, pan, DOWN},
    {"n", "Go to the next pixel that differs from --expect", "n", 0, next_difference, 0},
    {"w", "Save the waveform around the pixel in the readout", "w", 0, save_waveform, 0},
    {"p P", "Next or previous pattern", "p", 0, change_pattern, 1},
    {NULL, NULL, "P", 0, change_pattern, -1},
    {"s S", "Save the picture, or the whole window, as a PNG", "s", 0, save_screenshot, 0},
    {NULL, NULL, "S", 0, save_screenshot, 1},
    {"r", "Hide or show the broken rules", "r", 0, toggle_rules, 0},
    {"?", "Hide or show this help", "?h", SDLK_F1, toggle_help, 0},
    {"q, Esc", "End the run and close the window", "q", 0, close_window, 0},
    {NULL, NULL, "", SDLK_ESCAPE, close_window, 1},
};
const size_t window_control_count = COUNT_OF(window_controls);

/* Characters come as text, so that they are the same on any keyboard layout. */
static void press(view *window, char character, SDL_Keycode key)
{
    for (size_t i = 0; i < window_control_count; i++) {
        const window_control *control = &window_controls[i];
        if ((character && strchr(control->characters, character)) || (key && key == control->key)) {
            control->act(window, control->argument);
        }
    }
}

/* Events count in the desktop's units, which on some desktops are not pixels. */
static SDL_Point on_surface(const view *window, int x, int y)
{
    int width = 1;
    SDL_GetWindowSize(window->frame, &width, NULL);
    return (SDL_Point){x * window->area.w / width, y * window->area.w / width};
}

static void move_pointer(view *window, int x, int y)
{
    SDL_Point at = on_surface(window, x, y);
    window->pointing = SDL_PointInRect(&at, &window->area);
    at.y -= window->area.y;
    if (window->dragging) {
        viewport_pan(&window->viewport, at.x - window->pointer.x, at.y - window->pointer.y);
    }
    window->pointer = at;
    window->on_found = false;
    window_spoil(window, window->dragging ? STALE_CAMERA : STALE_WORDS);
}

static void click(view *window, const SDL_MouseButtonEvent *button)
{
    SDL_Point at = on_surface(window, button->x, button->y);
    move_pointer(window, button->x, button->y);
    window->dragging = button->state == SDL_PRESSED && window->pointing;
    for (int stage = 0; stage < SCENE_STAGES && button->state == SDL_PRESSED; stage++) {
        if (SDL_PointInRect(&at, &window->tabs[stage])) {
            choose_stage(window, stage);
        }
    }
}

void window_handle(view *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        window->closing = true;
        break;
    case SDL_TEXTINPUT:
        press(window, event->text.text[0], 0);
        break;
    case SDL_KEYDOWN:
        if (!(event->key.keysym.mod & KMOD_ALT)) {
            press(window, '\0', event->key.keysym.sym);
        }
        break;
    case SDL_MOUSEMOTION:
        move_pointer(window, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        click(window, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        zoom(window, event->wheel.y);
        break;
    case SDL_WINDOWEVENT:
        window->pointing &= event->window.event != SDL_WINDOWEVENT_LEAVE;
        window_spoil(window, STALE_WORDS);
        break;
    default:
        break;
    }
}
