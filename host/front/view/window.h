/* The state of the window, shared by its loop (view.c), its controls and its painting. */
#ifndef VIEW_WINDOW_H
#define VIEW_WINDOW_H

#include "base/error.h"
#include "view/paint.h"
#include "view/saver.h"
#include "view/scene.h"
#include "view/viewport.h"

enum { TOP_BAR_HEIGHT = 36, STATUS_BAR_HEIGHT = 32, SMALL_WIDTH = 560, SMALL_HEIGHT = 280 };

/* How much must be done again. Each includes those before it. */
typedef enum staleness { STALE_NOTHING, STALE_WORDS, STALE_CAMERA, STALE_SCENE } staleness;

/* What goes on between two runs. */
typedef enum interval_kind { INTERVAL_NONE, INTERVAL_COMPILING, INTERVAL_ERROR } interval_kind;

struct view {
    /* Of the run that is shown. With no channel there is none. */
    view_options options;
    bool expects_still; /* one picture for every frame */
    const panelsim_spec *spec;
    const panelsim_info *info;
    view_channel *channel;
    wave_saver *saver;  /* or NULL */
    view_snapshot past; /* the frame that the user has gone back to */
    unsigned statuses_seen, pictures_seen;
    bool run_is_over, run_is_abandoned; /* as the channel has them */
    double paint_cost;                  /* of the last new picture, or 0 */

    interval_kind interval;
    char error[sizeof(panelsim_error)];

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
    SDL_Rect rules_card, rule_rows[STATUS_RULES_MAX]; /* empty where there is none */

    bool pointing, dragging;
    SDL_Point pointer;         /* in the area */
    int found_x, found_y;      /* the last difference or failure that was gone to */
    bool on_found;             /* the readout shows it, until the pointer moves */
    bool marks_found;          /* it is a failure's pixel, in the frame that is shown */
    int next_rule;             /* of the list, to go to by key */
    int help_page, help_pages; /* counted from 1; 0 while the help is hidden */
    bool hide_rules, hide_error, closing;
    bool key_is_designs; /* the last one pressed, whose text is then left alone */
    char notice[1100];
    double notice_until;
};

static inline void window_spoil(view *window, staleness what)
{
    window->stale = what > window->stale ? what : window->stale;
}

/* Too small for whole sentences beside the picture. */
static inline bool window_is_small(const view *window)
{
    return window->area.w < SMALL_WIDTH * window->painter.unit ||
           window->area.h < SMALL_HEIGHT * window->painter.unit;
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

/* Shows a message for a few seconds. */
void window_notify(view *window, const char *format, ...) PRINTF_LIKE(2, 3);
void window_choose_stage(view *window, int stage);
void window_close(view *window, int help_first);
void window_zoom(view *window, int steps);
/* Brings a pixel to the middle, enlarged, and into the readout. */
void window_show_pixel(view *window, int x, int y);

/* events.c */
void window_handle(view *window, const SDL_Event *event);
/* "Ctrl+" if the design has this key, so that the window's own use of it needs that. Else "". */
const char *window_key_prefix(const view *window, SDL_Keycode key);

/* stepping.c: each pauses the run, but for the first, which shows its newest frame again. */
void window_show_newest(view *window);
void window_step(view *window, int step);
void window_go_to_rule(view *window, int listed);

/* saving.c */
void window_save_waveform(view *window, int unused);
void window_save_screenshot(view *window, int whole_window);

/* repaint.c */
void window_repaint(view *window);

/* bars.c */
void paint_bars(view *window);
/* The same facts, for the title bar. */
void describe_window(const view *window, char *text, size_t size);

/* cards.c */
void paint_cards(view *window);

/* marks.c: what is drawn on the picture itself. Needs the picture lock. */
void paint_marks(const view *window);

#endif
