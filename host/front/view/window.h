/* The state of the window, shared by its loop (view.c), its controls and its painting. */
#ifndef VIEW_WINDOW_H
#define VIEW_WINDOW_H

#include "base/error.h"
#include "view/paint.h"
#include "view/saver.h"
#include "view/scene.h"
#include "view/viewport.h"

enum { TOP_BAR_HEIGHT = 36, STATUS_BAR_HEIGHT = 32 };

/* How much must be done again. Each includes those before it. */
typedef enum staleness { STALE_NOTHING, STALE_WORDS, STALE_CAMERA, STALE_SCENE } staleness;

struct view {
    view_options options;
    const panelsim_spec *spec;
    const panelsim_info *info;
    view_channel *channel;
    wave_saver *saver; /* or NULL */

    SDL_Window *frame;
    surface_painter painter;
    SDL_Rect area; /* of the picture, between the bars */
    picture scaled;
    scene picture;
    picture_viewport viewport;
    staleness stale;
    char title[768];

    /* As of the last repaint. */
    run_status status;
    bool paused;
    int64_t frame_index;
    int new_rows;
    bool has_readout;
    pixel_readout readout;
    SDL_Rect tabs[SCENE_STAGES];

    bool pointing, dragging;
    SDL_Point pointer;    /* in the area */
    int found_x, found_y; /* the last difference that was gone to */
    bool on_found;        /* the readout shows it, until the pointer moves */
    bool show_help, hide_rules, closing;
    char notice[1100];
    double notice_until;
};

static inline void window_spoil(view *window, staleness what)
{
    window->stale = what > window->stale ? what : window->stale;
}

/* controls.c */

typedef struct window_control {
    const char *keys, *summary; /* for the help */
    const char *characters;     /* typed ones that work it */
    SDL_Keycode key;            /* or this key */
    void (*act)(view *window, int argument);
    int argument;
} window_control;

/* A row with no summary belongs to the one above it. */
extern const window_control window_controls[];
extern const size_t window_control_count;

void window_handle(view *window, const SDL_Event *event);
/* Shows a message for a few seconds. */
void window_notify(view *window, const char *format, ...) PRINTF_LIKE(2, 3);

/* bars.c */
void paint_bars(view *window);
/* The same facts, for the title bar. */
void describe_window(const view *window, char *text, size_t size);

/* cards.c */
void paint_cards(const view *window);

/* marks.c: what is drawn on the picture itself. Needs the picture lock. */
void paint_marks(const view *window);

#endif
