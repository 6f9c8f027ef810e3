/* What the keys do. */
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

void window_choose_stage(view *window, int stage)
{
    if (stage == SCENE_DIFFERENCE && !window->options.expect) {
        window_notify(window, "There is no picture to compare with. Give one with --expect FILE.");
        return;
    }
    if (window->picture.is_past && (stage == SCENE_DRIVEN || stage == SCENE_SEEN)) {
        window_notify(window, "Of an earlier frame, only what was received is kept.");
        return;
    }
    window->picture.stage = (scene_stage)stage;
    window_spoil(window, STALE_SCENE);
}

static void next_stage(view *window, int step)
{
    int stages = window->options.expect ? SCENE_STAGES : SCENE_DIFFERENCE;
    int stage = ((int)window->picture.stage + step) % stages;
    bool skips = window->picture.is_past && stage == SCENE_DRIVEN;
    window_choose_stage(window, skips ? SCENE_DIFFERENCE % stages : stage);
}

static bool still_running(view *window)
{
    if (window->status.finished) {
        window_notify(window, "The run is over.");
    }
    return !window->status.finished;
}

static void toggle_pause(view *window, int unused)
{
    (void)unused;
    window_show_newest(window);
    if (still_running(window)) {
        window->paused = !window->paused;
        channel_set_paused(window->channel, window->paused);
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

void window_zoom(view *window, int steps)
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

void window_show_pixel(view *window, int x, int y)
{
    window->found_x = x;
    window->found_y = y;
    window->on_found = true;
    if (window->viewport.scale < DIFFERENCE_SCALE) {
        set_scale(window, DIFFERENCE_SCALE);
    }
    viewport_centre(&window->viewport, x, y);
    window_spoil(window, STALE_CAMERA);
}

static void next_rule(view *window, int unused)
{
    (void)unused;
    if (window->status.listed == 0) {
        window_notify(window, "No rule is broken.");
        return;
    }
    window_go_to_rule(window, window->next_rule % window->status.listed);
}

static void next_difference(view *window, int unused)
{
    (void)unused;
    window_choose_stage(window, SCENE_DIFFERENCE);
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
    window->marks_found = false;
    window_show_pixel(window, window->found_x, window->found_y);
}

static void toggle_rules(view *window, int unused)
{
    (void)unused;
    bool *hidden = window->interval == INTERVAL_ERROR ? &window->hide_error : &window->hide_rules;
    *hidden = !*hidden;
    window_spoil(window, STALE_WORDS);
}

static void toggle_help(view *window, int unused)
{
    (void)unused;
    window->help_page =
        window->help_page && window->help_page >= window->help_pages ? 0 : window->help_page + 1;
    window_spoil(window, STALE_WORDS);
}

void window_close(view *window, int help_first)
{
    if (help_first && window->help_page) {
        window->help_page = 0;
        window_spoil(window, STALE_WORDS);
    } else {
        window->closing = true;
    }
}

const window_control window_controls[] = {
    {"1 2 3 4, Tab", "Stage: received, driven, seen, difference", "1", 0, window_choose_stage,
     SCENE_RECEIVED},
    {NULL, NULL, "2", 0, window_choose_stage, SCENE_DRIVEN},
    {NULL, NULL, "3", 0, window_choose_stage, SCENE_SEEN},
    {NULL, NULL, "4", 0, window_choose_stage, SCENE_DIFFERENCE},
    {NULL, NULL, "", SDLK_TAB, next_stage, 1},
    {"Space", "Pause, or go on", " ", 0, toggle_pause, 0},
    {", .", "Step one frame back, or forward", ",", 0, window_step, -1},
    {NULL, NULL, ".", 0, window_step, 1},
    {"e, click", "Go to the frame and pixel of a broken rule", "e", 0, next_rule, 0},
    {"+ -, wheel", "Zoom at the pointer, down to subpixels", "+=", 0, window_zoom, 1},
    {NULL, NULL, "-_", 0, window_zoom, -1},
    {"f", "Fit the picture to the window", "f0", 0, set_scale, 0},
    {"a", "Actual size", "a", 0, set_scale, 1},
    {"Arrows, drag", "Pan", "", SDLK_LEFT, pan, LEFT},
    {NULL, NULL, "", SDLK_RIGHT, pan, RIGHT},
    {NULL, NULL, "", SDLK_UP, pan, UP},
    {NULL, NULL, "", SDLK_DOWN, pan, DOWN},
    {"n", "Go to the next pixel that differs from --expect", "n", 0, next_difference, 0},
    {"w", "Save the waveform around the pixel in the readout", "w", 0, window_save_waveform, 0},
    {"p P", "Next or previous pattern", "p", 0, change_pattern, 1},
    {NULL, NULL, "P", 0, change_pattern, -1},
    {"s S", "Save the picture, or the whole window, as a PNG", "s", 0, window_save_screenshot, 0},
    {NULL, NULL, "S", 0, window_save_screenshot, 1},
    {"r", "Hide or show the broken rules, or the error", "r", 0, toggle_rules, 0},
    {"?", "Hide or show this help", "?h", SDLK_F1, toggle_help, 0},
    {"q, Esc", "End the run and close the window", "q", 0, window_close, 0},
    {NULL, NULL, "", SDLK_ESCAPE, window_close, 1},
};
const size_t window_control_count = COUNT_OF(window_controls);
