/* Whatever plugs into a panel: the reference source, a capture or a user's design. */
#ifndef DRIVER_DRIVER_H
#define DRIVER_DRIVER_H

#include "driver/request.h"

/* The session's side. A driver calls these only on the thread that called it. */
typedef struct driver_host {
    void *context;
    /* Tells the user something: the wiring that was guessed, a picture that was fitted. */
    void (*note)(void *context, const char *text);
    /* To be called many times a second. `fraction` is 0 to 1, or negative if unknown. It may block
     * (pause) and may stop the panel (Ctrl-C). */
    void (*progress)(void *context, double fraction);
    bool quiet; /* the run is only a trial, so a design's own messages are not printed */
} driver_host;

typedef struct driver driver;

struct driver {
    /* Drives the panel until the input is over or panelsim_stopped(), calling it only on this
     * thread. False for bad input only: a broken rule is the panel's to report. It can be called
     * again with a fresh panel, and then repeats itself exactly. An empty message drops the run
     * without a word. */
    bool (*drive)(driver *self, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error);
    /* Changes the picture from the next frame on, and is remembered for a repeat. NULL if the
     * driver has no patterns. Called from within `progress` or an observer. */
    void (*next_pattern)(driver *self, int step);
    void (*destroy)(driver *self);
    /* Of the last drive()'s time, the part spent in the user's design; 0 if it was not measured. */
    double design_share;
    bool has_no_video; /* ever, so a window would show nothing */
    /* What it has connected; NULL if it takes that from the panel. */
    const panelsim_hookup *hookup;
    const char *name; /* the top module or the capture, for reports; else NULL */
};

/* These check the whole request, so that bad input is refused before a window opens. The request
 * and the spec must outlast the driver. NULL on failure. */
driver *source_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);
driver *replay_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);
driver *attach_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error);

#endif
