/* What the run loop asks of a window, which lives on the main thread and runs the simulation on
 * another. The program hands one in, so that a headless library needs no SDL. */
#ifndef RUN_WINDOW_H
#define RUN_WINDOW_H

#include "driver/driver.h"

typedef struct view view;

/* What the pointers name must outlast the view. */
typedef struct view_options {
    const char *stage; /* "received", "driven" or "seen"; NULL: "received" */
    bool expect;       /* the panel compares its frames with a picture */
    bool close_at_end; /* else the window stays until the user closes it */
    bool unpaced;      /* for benchmarks: may run ahead of real time */
    driver *source;    /* for switching patterns */

    void *context;
    /* The whole run, on the simulation thread: drive, panelsim_finish(), `finish`, reports. */
    void (*simulate)(void *context);
    /* A second driver like `source`, which the view destroys: it saves the waveform around a pixel
     * while the first is still busy. Called on a third thread. */
    driver *(*create_driver)(void *context, const driver_host *host, panelsim_error *error);
    /* Whether Ctrl-C has been pressed, which closes the window. Called on any thread. */
    bool (*interrupted)(void *context);
} view_options;

typedef struct window_interface {
    /* Whether there is a display to open a window on. */
    bool (*available)(void);
    /* Opens the window and observes the panel, which has not been driven yet. NULL on failure. */
    view *(*open)(const view_options *options, panelsim_panel *panel, panelsim_error *error);
    /* Returns once `simulate` has returned and the window has closed. Closing stops the panel. */
    bool (*run)(view *window, panelsim_error *error);
    /* From driver_host.progress, on the simulation thread. Blocks while the run is paused. */
    void (*progress)(view *window, double fraction);
    /* Whether the user has asked to close the window. */
    bool (*closing)(view *window);
    /* On the simulation thread, after panelsim_finish(). With a NULL report, the window closes. */
    void (*finish)(view *window, const panelsim_report *report);
    /* Before the panel is closed. */
    void (*close)(view *window);
} window_interface;

#endif
