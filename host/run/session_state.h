/* What the run loop (session.c) shares with its last step (conclusion.c). */
#ifndef RUN_SESSION_STATE_H
#define RUN_SESSION_STATE_H

#include "html/html.h"
#include "output/frame_dumper.h"
#include "output/log_writer.h"
#include "run/expectation.h"

struct session {
    session_plan plan;       /* with its defaults filled in */
    char stand_in[PATH_MAX]; /* the PNG that takes the place of a window, if any */
    driver_host host;

    panelsim_spec *spec;
    driver *source;
    panelsim_panel *panel;
    expectation *expected;
    frame_dumper *dumper;
    log_writer log;
    waves *trace;
    html_page *page;
    view *window;

    bool driving, reached_limit;
    session_result result;
    int status;
    bool has_window, lacks_display, reached_driver;
};

/* Prints the error unless it is empty, and makes it the run's result. */
void session_report_error(session *run, const panelsim_error *error);

/* Finishes the panel, and writes the report and every output. */
void session_conclude(session *run, bool driven);

#endif
