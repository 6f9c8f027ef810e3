/* The window. It lives on the main thread and runs the simulation on another. */
#ifndef VIEW_VIEW_H
#define VIEW_VIEW_H

#include "session/driver.h"

typedef struct view view;

/* What the pointers name must outlast the view. */
typedef struct view_options {
    const char *stage; /* "received", "driven" or "seen"; NULL: "received" */
    bool expect;       /* the panel compares its frames with a picture */
    bool close_at_end; /* else the window stays until the user closes it */
    bool unpaced;      /* for benchmarks: may run ahead of real time */
    driver *source;    /* for switching patterns */

    void *context;
    /* The whole run, on the simulation thread: drive, panelsim_finish(), view_finish(), reports. */
    void (*simulate)(void *context);
    /* A second driver like `source`, which the view destroys: it saves the waveform around a pixel
     * while the first is still busy. Called on a third thread. */
    driver *(*create_driver)(void *context, const driver_host *host, panelsim_error *error);
    /* Whether Ctrl-C has been pressed, which closes the window. Called on any thread. */
    bool (*interrupted)(void *context);
} view_options;

/* Whether there is a display to open a window on. */
bool view_available(void);

/* Opens the window and observes the panel, which has not been driven yet. NULL on failure. */
view *view_open(const view_options *options, panelsim_panel *panel, panelsim_error *error);

/* Returns once `simulate` has returned and the window has closed. Closing it stops the panel. */
bool view_run(view *window, panelsim_error *error);

/* From driver_host.progress, on the simulation thread. Blocks while the run is paused. */
void view_progress(view *window, double fraction);

/* On the simulation thread, after panelsim_finish(). With a NULL report, the window closes. */
void view_finish(view *window, const panelsim_report *report);

/* Before the panel is closed. */
void view_close(view *window);

#endif
