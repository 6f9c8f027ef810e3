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
    const char *const *words;       /* of the command, without the program's name; or NULL */
    run_request request;

    const char *expect; /* a file, a folder, or EXPECT_SOURCE */
    bool accept;
    const char *diff;
    string_list waivers;
    bool strict;

    bool headless, verbose, watch, no_pause;
    const char *stage;
    const char *dump, *png, *record;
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

/* The steps of that, for a caller who keeps a window open from one run to the next. */
typedef struct session session;

/* `has_window` says that the caller has found a display. */
session *session_create(const session_plan *plan, bool has_window);
/* Reads the inputs and compiles the design, on any thread. */
bool session_prepare(session *run, panelsim_error *error);
/* After a failure of that: whether it came so late that an edit of the design could mend it. */
bool session_reached_driver(const session *run);
/* NULL until it is known. */
const panelsim_info *session_panel_info(const session *run);
/* Runs it, and returns the exit status. `window` then holds on to the session until it is cleared
 * or closed; with NULL, one is opened for this run if the plan wants it. */
int session_play(session *run, view *window, const window_errand *superseded);
/* The last error that has been printed, or "". */
const char *session_error(const session *run);
void session_destroy(session *run);

/* The request's panel with its --edid, --dpcd and `panel.` settings. NULL on failure. */
panelsim_spec *session_load_spec(const run_request *request, panelsim_error *error);

#endif
