/* What the run loop asks of a window, which lives on the main thread and runs the simulation on
 * another. The program hands one in, so that a headless library needs no SDL. */
#ifndef RUN_WINDOW_H
#define RUN_WINDOW_H

#include "driver/driver.h"

typedef struct view view;

/* Something to wait for, which the window asks after on its own thread, many times a second. */
typedef struct window_errand {
    void *context;
    bool (*is_due)(void *context);
} window_errand;

/* One run. What the pointers name must last until the window is cleared or closed. */
typedef struct view_options {
    bool expect;                     /* the panel compares its frames with a picture */
    bool returns_at_end;             /* else `run` stays until the user closes the window */
    bool pauses_at_failure;          /* at the first */
    bool unpaced;                    /* for benchmarks: may run ahead of real time */
    driver *source;                  /* for its patterns and keys */
    const window_errand *superseded; /* stops the run, while `run` lasts; may be NULL */

    void *context;
    /* The whole run, on the simulation thread: drive, panelsim_finish(), `finish`, reports. */
    void (*simulate)(void *context);
    /* Unless `source` is reentrant, a second driver like it, which the view destroys: it saves the
     * waveform around a pixel while the first is still busy. Called on a third thread. */
    driver *(*create_driver)(void *context, const driver_host *host, panelsim_error *error);
} view_options;

/* Ctrl-C closes the window, as the user can. Closing it stops the panel. */
typedef struct window_interface {
    /* Whether there is a display to open a window on. */
    bool (*available)(void);
    /* `stage` is "received", "driven" or "seen", and `info` gives the size. Either may be NULL.
     * NULL on failure. */
    view *(*open)(const char *stage, const panelsim_info *info, panelsim_error *error);
    /* Observes the panel, which has not been driven yet. Returns once `simulate` has. */
    bool (*run)(view *window, const view_options *options, panelsim_panel *panel,
                panelsim_error *error);
    /* Between runs: shows the last one, with an error over it unless that is "", until the errand
     * is due. False if the window has been closed. */
    bool (*wait)(view *window, const window_errand *errand, bool compiling, const char *error);
    /* Lets go of the last run, once any waveform of it has been saved. False as for `wait`. */
    bool (*clear)(view *window);
    /* Before the panel is closed. The window may be NULL. */
    void (*close)(view *window);

    /* These are for the simulation thread. */
    /* From driver_host.progress. Blocks while the run is paused. */
    void (*progress)(view *window, double fraction);
    /* Whether the window has asked the run to end. */
    bool (*stopped_run)(view *window);
    /* After panelsim_finish(). With a NULL report, `run` returns. */
    void (*finish)(view *window, const panelsim_report *report);
} window_interface;

#endif
