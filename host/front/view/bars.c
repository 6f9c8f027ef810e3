/* The bar of stages at the top, and the status bar at the bottom. */
#include "base/units.h"
#include "view/window.h"

enum { MARGIN = 8, PADDING = 10, GAP = 14, PILL_HEIGHT = 22 };

typedef struct phrase {
    char text[128];
} phrase;

static phrase say(const char *format, ...) PRINTF_LIKE(1, 2);

static phrase say(const char *format, ...)
{
    phrase result = {""};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

static phrase verdict_of(const view *window)
{
    const run_status *status = &window->status;
    if (window->interval != INTERVAL_NONE) {
        return say(window->interval == INTERVAL_ERROR ? "ERROR" : "COMPILING");
    }
    if (status->failures > 0) {
        return say(status->incomplete ? "INCOMPLETE" : "FAIL");
    }
    return say(status->finished ? "PASS" : status->state.frames > 0 ? "PASS so far" : "WAITING");
}

static phrase frame_of(const view *window)
{
    if (window->new_rows > 0) {
        return say("frame %lld, line %d", (long long)window->frame_index + 1, window->new_rows - 1);
    }
    return window->frame_index < 0 ? say("no frame")
                                   : say("frame %lld", (long long)window->frame_index);
}

static phrase mode_of(const panelsim_measured *mode)
{
    phrase result = {""};
    if (mode->h_active > 0) {
        result = say("%d × %d, %d bpc", mode->h_active, mode->v_active, mode->bpc);
    }
    if (mode->frame_rate_hz > 0) {
        text_append(result.text, sizeof result.text, ", %.2f Hz", mode->frame_rate_hz);
    }
    if (mode->pixel_clock_hz > 0) {
        text_append(result.text, sizeof result.text, ", %.2f MHz", mode->pixel_clock_hz / 1e6);
    }
    return result;
}

static const char *halt_of(const view *window)
{
    return window->status.finished ? "finished" : window->status.halted ? "paused" : NULL;
}

static phrase speed_of(const view *window)
{
    const run_status *status = &window->status;
    if (halt_of(window)) {
        return say("%s", halt_of(window));
    }
    if (status->frames_per_second >= 2) {
        return say("%.1f frames/s, %.2f × real time", status->frames_per_second,
                   status->of_real_time);
    }
    return status->of_real_time > 0 ? say("%.2g × real time", status->of_real_time) : (phrase){""};
}

void describe_window(const view *window, char *text, size_t size)
{
    const run_status *status = &window->status;
    text[0] = '\0';
    text_append(text, size, "panelsim: ");
    if (window->info) {
        text_append(text, size, "%s - %s - ", window->info->name,
                    scene_stage_names[window->picture.stage]);
    }
    text_append(text, size, "%s", verdict_of(window).text);
    if (halt_of(window)) {
        text_append(text, size, " - %s %s %s", halt_of(window),
                    window->frame_index < 0 && window->new_rows == 0 ? "with" : "at",
                    frame_of(window).text);
    }
    if (window->on_found && window->has_readout) {
        text_append(text, size, ", pixel %d,%d", window->found_x, window->found_y);
    }
    if (!window->painter.fonts[FONT_PLAIN]) {
        const char *news = window->interval == INTERVAL_ERROR ? window->error
                           : status->listed                   ? status->rules[0].message
                                                              : status->state.no_picture;
        text_append(text, size, " - %s - no font: install fonts-dejavu-core",
                    *news ? news : status->state.link);
    }
}

static SDL_Rect pill_for(const surface_painter *painter, int x, int middle, int content)
{
    int height = PILL_HEIGHT * painter->unit;
    return (SDL_Rect){x, middle - height / 2, content + 2 * PADDING * painter->unit, height};
}

static int paint_tab(view *window, scene_stage stage, int x, int middle)
{
    const surface_painter *painter = &window->painter;
    bool chosen = stage == window->picture.stage;
    bool named = chosen || window->area.w >= SMALL_WIDTH * painter->unit;
    phrase key = say(named ? "%d  " : "%d", (int)stage + 1);
    const char *name = named ? scene_stage_names[stage] : "";
    bool usable = stage != SCENE_DIFFERENCE || window->options.expect;
    SDL_Rect tab =
        pill_for(painter, x, middle,
                 text_width(painter, FONT_PLAIN, key.text) + text_width(painter, FONT_PLAIN, name));
    if (chosen) {
        paint_pill(painter, tab, COLOUR_ACCENT);
    }
    x = paint_text(painter, FONT_PLAIN, x + PADDING * painter->unit, middle,
                   chosen             ? COLOUR_TEXT
                   : !named && usable ? COLOUR_DIM
                                      : COLOUR_FAINT,
                   key.text);
    paint_text(painter, FONT_PLAIN, x, middle,
               chosen   ? 0xFFFFFF
               : usable ? COLOUR_DIM
                        : COLOUR_FAINT,
               name);
    window->tabs[stage] = tab;
    return tab.x + tab.w + 2 * painter->unit;
}

/* Lays phrases out from one end of a bar, leaving out those that would pass `limit`. */
typedef struct bar_cursor {
    const surface_painter *painter;
    int x, limit, middle;
    int direction; /* 1 or -1 */
    bool started;
} bar_cursor;

static void add_phrase(bar_cursor *at, uint32_t colour, const char *text)
{
    const surface_painter *painter = at->painter;
    int gap = GAP * painter->unit * at->direction;
    int start = at->x + (at->started ? 2 * gap : 0);
    int end = start + at->direction * text_width(painter, FONT_PLAIN, text);
    if (end == start || (at->limit - end - gap) * at->direction < 0) {
        return;
    }
    if (at->started) {
        paint_box(painter,
                  (SDL_Rect){at->x + gap, at->middle - 7 * painter->unit, painter->unit,
                             14 * painter->unit},
                  COLOUR_EDGE);
    }
    paint_text(painter, FONT_PLAIN, start < end ? start : end, at->middle, colour, text);
    at->x = end;
    at->started = true;
}

static void paint_top_bar(view *window)
{
    const surface_painter *painter = &window->painter;
    int width = painter->target->w, middle = window->area.y / 2, x = MARGIN * painter->unit;
    paint_box(painter, (SDL_Rect){0, 0, width, window->area.y}, COLOUR_BAR);
    if (!window->channel) {
        return;
    }
    for (scene_stage stage = 0; stage < SCENE_STAGES; stage++) {
        x = paint_tab(window, stage, x, middle);
    }
    bar_cursor right = {painter, width - GAP * painter->unit, x, middle, -1, false};
    add_phrase(&right, COLOUR_DIM, "? help");
    add_phrase(&right, COLOUR_DIM, say("%.0f %%", 100 * window->viewport.scale).text);
    add_phrase(&right, COLOUR_TEXT, window->info->name);
    if (window->picture.stage == SCENE_DIFFERENCE) {
        long long count = window->picture.differences;
        add_phrase(&right, count ? COLOUR_FAIL_TEXT : COLOUR_TEXT,
                   say(count == 1 ? "%lld pixel differs" : "%lld pixels differ", count).text);
    }
}

static int paint_verdict(const view *window, int middle)
{
    const surface_painter *painter = &window->painter;
    const run_status *status = &window->status;
    phrase verdict = verdict_of(window);
    SDL_Rect pill = pill_for(painter, MARGIN * painter->unit, middle,
                             text_width(painter, FONT_BOLD, verdict.text));
    bool judged = status->finished || status->state.frames > 0;
    bool failed = status->failures > 0 || window->interval == INTERVAL_ERROR;
    paint_pill(painter, pill,
               window->interval == INTERVAL_COMPILING ? COLOUR_ACCENT
               : failed                               ? COLOUR_FAIL
               : judged                               ? COLOUR_PASS
                                                      : COLOUR_EDGE);
    paint_text(painter, FONT_BOLD, pill.x + PADDING * painter->unit, middle, 0xFFFFFF,
               verdict.text);
    return pill.x + pill.w + GAP * painter->unit;
}

static void paint_status_bar(const view *window)
{
    const surface_painter *painter = &window->painter;
    const run_status *status = &window->status;
    int width = painter->target->w, top = window->area.y + window->area.h;
    int height = painter->target->h - top, middle = top + height / 2;
    paint_box(painter, (SDL_Rect){0, top, width, height}, COLOUR_BAR);
    if (status->fraction > 0 && !status->finished) {
        paint_box(painter,
                  (SDL_Rect){0, top, (int)(width * fmin(status->fraction, 1)), 2 * painter->unit},
                  COLOUR_ACCENT);
    }
    bar_cursor left = {painter, paint_verdict(window, middle), width, middle, 1, false};
    if (!window->channel) {
        return;
    }
    /* What matters most comes first, since a narrow bar leaves out the rest. */
    bar_cursor right = {
        painter, width - GAP * painter->unit, left.x - GAP * painter->unit, middle, -1, false};
    add_phrase(&right, window->picture.is_past ? COLOUR_WARN_TEXT : COLOUR_TEXT,
               frame_of(window).text);
    add_phrase(&right, status->halted ? COLOUR_WARN_TEXT : COLOUR_DIM, speed_of(window).text);
    left.limit = right.x;
    add_phrase(&left, COLOUR_TEXT, mode_of(&status->measured).text);
    add_phrase(&left, COLOUR_TEXT, status->state.link);
    right.limit = left.x;
    add_phrase(&right, COLOUR_DIM, say("%.4f s", seconds_of(status->state.now)).text);
    left.limit = right.x;
    if (status->warnings > 0) {
        add_phrase(
            &left, COLOUR_WARN_TEXT,
            say(status->warnings == 1 ? "%d warning" : "%d warnings", status->warnings).text);
    }
    add_phrase(&left, COLOUR_DIM,
               status->state.backlight > 0
                   ? say("backlight %.0f %%", 100 * status->state.backlight).text
                   : "backlight off");
}

void paint_bars(view *window)
{
    paint_top_bar(window);
    paint_status_bar(window);
}
