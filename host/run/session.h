/* One run, from loading the panel to the last report. */
#ifndef RUN_SESSION_H
#define RUN_SESSION_H

#include "console/console.h"
#include "run/window.h"
#include "waves/waves.h"

#define EXPECT_SOURCE "source"
/* Begins the line that says what --accept did. */
#define ACCEPTED_LABEL "Accepted"

typedef enum session_kind {
    SESSION_RUN,
    SESSION_REPLAY,
    SESSION_ATTACH,
    SESSION_GUEST /* inside a simulator, which keeps its own signal handlers */
} session_kind;

typedef driver *driver_factory(const run_request *request, const panelsim_spec *spec,
                               const driver_host *host, panelsim_error *error);

/* The id of the panel for a request that names none. NULL on failure. */
typedef const char *panel_chooser(const run_request *request, const driver_host *host,
                                  panelsim_error *error);

/* A string that was not given is NULL. */
typedef struct session_plan {
    session_kind kind;
    driver_factory *create;         /* the driver; the command chooses it */
    panel_chooser *choose_panel;    /* likewise; only `attach` has one */
    const window_interface *window; /* NULL in a program that has none */
    run_request request;

    const char *expect; /* a file, a folder, or EXPECT_SOURCE */
    bool accept;
    const char *diff;
    string_list waivers;
    bool strict;

    bool headless, verbose;
    const char *stage;
    const char *dump, *png;
    const char *json, *junit, *log; /* each may be "-", for standard output */
    const char *html;
    waves_options waves;

    bool benchmark; /* prints nothing but errors, and the window does not hold to real time */
} session_plan;

typedef struct session_result {
    int64_t frames;
    double wall_seconds; /* of the simulation itself */
    double design_share; /* the driver's */
    panelsim_measured measured;
    panelsim_error error; /* the last that was printed; empty for none */
} session_result;

/* Prints what there is to say, errors too, and returns the exit status. `result` may be NULL. */
int session_run(const session_plan *plan, session_result *result);

/* The request's panel with its --edid, --dpcd and `panel.` settings. NULL on failure. */
panelsim_spec *session_load_spec(const run_request *request, panelsim_error *error);

#endif
