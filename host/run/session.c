/* The run loop. Every way out, Ctrl-C and a closed window too, passes through session_conclude().
 */
#include "run/session.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "console/console.h"
#include "console/interrupt.h"
#include "paths/inputs.h"
#include "run/generic_fit.h"
#include "run/outputs.h"
#include "run/session_state.h"

static const struct {
    int64_t headless_frames; /* 0: as many as there are */
    bool counts_frames; /* the driver itself ends after --frames, of which it counts the lit ones */
} drivers[] = {
    [SESSION_RUN] = {4, true}, /* one cycle of FRC */
    [SESSION_REPLAY] = {0, false},
    [SESSION_ATTACH] = {2, false},
    [SESSION_GUEST] = {0, false},
};

static void on_note(void *context, const char *text)
{
    const session *run = context;
    if (!run->plan.benchmark) {
        console_note("%s", text);
    }
}

static void show_progress(session *run, double fraction)
{
    char line[768] = "";
    if (fraction >= 0) {
        text_append(line, sizeof line, "%3.0f %%  ", floor(fmin(fraction, 1) * 100));
    }
    if (run->driving) {
        const panelsim_state *state = panelsim_get_state(run->panel);
        text_append(line, sizeof line, "%.3f ms simulated, frame %" PRId64 "%s%s",
                    seconds_of(state->now) * 1e3, state->frames, state->no_picture[0] ? ": " : "",
                    state->no_picture);
    } else {
        text_append(line, sizeof line, run->panel ? "tracing" : "preparing");
    }
    console_progress(line);
}

static void on_progress(void *context, double fraction)
{
    session *run = context;
    if (run->driving && interrupt_signal()) {
        panelsim_stop(run->panel);
    }
    if (run->driving && run->plan.log) {
        log_writer_catch_up(&run->log, panelsim_now(run->panel));
    }
    if (run->driving && run->window) {
        run->plan.window->progress(run->window, fraction);
    } else if (!run->plan.benchmark && console_progress_due()) {
        show_progress(run, fraction);
    }
}

static void stop_at_limit(void *context, const panelsim_frame *frame)
{
    session *run = context;
    if (frame->index + 1 >= run->plan.request.frames) {
        run->reached_limit = true;
        panelsim_stop(run->panel);
    }
}

/* Ctrl-C and closing the window are the way to end a run that has no end of its own. */
static bool was_cut_short(const session *run, int signal_number)
{
    const run_request *request = &run->plan.request;
    bool endless =
        request->frames == 0 && request->max_time == 0 && run->plan.kind != SESSION_REPLAY;
    bool window_closed =
        run->window && panelsim_stopped(run->panel) && run->plan.window->stopped_run(run->window);
    /* A file may be saved before the first frame, which is no fault of the design. */
    endless &= !run->plan.watch || panelsim_last_frame(run->panel);
    return (signal_number || window_closed) && !endless && !run->reached_limit;
}

static void simulate(void *context)
{
    session *run = context;
    panelsim_error error;
    double start = wall_seconds();
    int64_t frames = run->plan.request.frames;
    if (frames > 0 && drivers[run->plan.kind].counts_frames) {
        panelsim_ask_lit_frames(run->panel, frames);
    } else if (frames == 0 && run->plan.expect) {
        /* Each reference asks for a frame to compare it with. */
        int64_t references = run->plan.accept ? 0 : expectation_frames(run->expected);
        panelsim_ask_frames(run->panel, references > 0 ? references : 1);
    } else {
        panelsim_ask_frames(run->panel, frames);
    }
    run->driving = true;
    bool driven = run->source->drive(run->source, run->panel, &run->host, &error);
    run->driving = false;
    run->result.wall_seconds = wall_seconds() - start;
    run->result.design_share = run->source->design_share;
    int signal_number = interrupt_signal();
    if (!driven) {
        session_report_error(run, &error);
    }
    bool cut_short = was_cut_short(run, signal_number);
    if (cut_short) {
        console_note("Interrupted.");
        panelsim_set_ending(run->panel, PANELSIM_INTERRUPTED, NULL);
    }
    session_conclude(run, driven);
    if (cut_short && signal_number && run->status != STATUS_ERROR) {
        run->status = 128 + signal_number;
    }
}

static driver *create_driver(void *context, const driver_host *host, panelsim_error *error)
{
    const session *run = context;
    return run->plan.create(&run->plan.request, run->spec, host, error);
}

static driver *create_second_driver(void *context, const driver_host *host, panelsim_error *error)
{
    const run_request *request = &((const session *)context)->plan.request;
    const char *const files[] = {request->capture, request->image, request->mode};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (files[i] && input_changed(files[i])) {
            error_set(error, "%s has changed since it made this picture, so no trace is saved",
                      files[i]);
            return NULL;
        }
    }
    return create_driver(context, host, error);
}

static bool run_in_window(session *run, view *kept, const window_errand *superseded,
                          panelsim_error *error)
{
    const session_plan *plan = &run->plan;
    bool attended = kept || plan->request.frames == 0;
    const view_options options = {
        .expect = expectation_wanted(plan),
        .returns_at_end = kept || !attended,
        .pauses_at_failure = attended && !plan->no_pause,
        .unpaced = plan->benchmark,
        .source = run->source,
        .superseded = superseded,
        .context = run,
        .simulate = simulate,
        .create_driver = create_second_driver,
    };
    run->window = kept ? kept : plan->window->open(plan->stage, session_panel_info(run), error);
    bool ok = run->window && plan->window->run(run->window, &options, run->panel, error);
    if (!kept) {
        plan->window->close(run->window);
    }
    run->window = NULL;
    return ok;
}

static void choose_defaults(session *run)
{
    session_plan *plan = &run->plan;
    plan->headless |= plan->accept;
    if (!plan->headless && !run->has_window && !(plan->window && plan->window->available())) {
        plan->headless = run->lacks_display = true;
        if (!plan->png && !plan->dump && !plan->record && !plan->watch) {
            dumper_choose_name(panelsim_spec_info(run->spec)->id, run->stand_in);
            plan->png = run->stand_in;
        }
    }
    if (plan->headless && plan->request.frames == 0 && plan->request.max_time == 0) {
        /* A power-up sends frames ahead of the lit ones that it counts. */
        bool counts_all = plan->kind == SESSION_ATTACH || plan->request.video_only;
        int64_t references = counts_all ? expectation_frames(run->expected) : 0;
        plan->request.frames = references > 0 ? references : drivers[plan->kind].headless_frames;
    }
}

static bool wants_waves(const waves_options *asked)
{
    return asked->path || asked->time || asked->frame || asked->lines || asked->pixel ||
           asked->failure || asked->pins || asked->view;
}

static bool open_panel(session *run, panelsim_error *error)
{
    run->panel = panelsim_open(run->spec, error);
    if (!run->panel) {
        return false;
    }
    panelsim_set_strict(run->panel, run->plan.strict);
    for (size_t i = 0; i < run->plan.waivers.count; i++) {
        if (!panelsim_waive(run->panel, run->plan.waivers.items[i], error)) {
            return error_prefix(error, "--waive: ");
        }
    }
    return true;
}

/* Ahead of their readers, so that a refusal need not wait for a compiler. */
static void record_operands(const run_request *request)
{
    if (request->capture) {
        input_record(request->capture);
    }
    for (size_t i = 0; i < request->files.count; i++) {
        input_record(request->files.items[i]);
    }
}

static bool fit_panel(session *run, panelsim_error *error)
{
    bool changed;
    if (!generic_fit(run->spec, &run->plan.request, run->source, &run->host, &changed, error)) {
        return false;
    }
    if (!changed) {
        return true;
    }
    panelsim_close(run->panel);
    return open_panel(run, error) && expectation_begin(run->expected, run->panel, error);
}

/* All that can be refused is refused here, and the slow step, compiling a design, comes last. */
bool session_prepare(session *run, panelsim_error *error)
{
    session_plan *plan = &run->plan;
    record_operands(&plan->request);
    run->expected = expectation_create(plan, &run->source, error);
    if (run->expected && !plan->request.panel && outputs_check(plan, error)) {
        run->reached_driver = true;
        plan->request.panel = plan->choose_panel(&plan->request, &run->host, error);
    }
    run->spec =
        run->expected && plan->request.panel ? session_load_spec(&plan->request, error) : NULL;
    if (!run->spec) {
        return false;
    }
    choose_defaults(run);
    if (!open_panel(run, error) || !expectation_begin(run->expected, run->panel, error) ||
        !outputs_check(plan, error)) {
        return false;
    }
    if (wants_waves(&plan->waves)) {
        run->trace = waves_create(&plan->waves, error);
        if (!run->trace) {
            return false;
        }
    }
    run->reached_driver = true;
    run->source = create_driver(run, &run->host, error);
    if (run->source && run->source->has_no_video) {
        run->plan.headless = true;
        run->plan.png = run->stand_in[0] ? NULL : run->plan.png;
    }
    return run->source && expectation_guard(run->expected, error) && outputs_check(plan, error) &&
           fit_panel(run, error);
}

/* Only what was asked for watches the panel, so a plain headless run pays for nothing. */
static bool add_observers(session *run, panelsim_error *error)
{
    const session_plan *plan = &run->plan;
    if (run->trace && !waves_begin(run->trace, run->panel, error)) {
        return false;
    }
    if (plan->log && !log_writer_open(&run->log, plan->log, run->panel, error)) {
        return false;
    }
    if (plan->png || plan->dump || plan->record) {
        run->dumper = dumper_create(
            &(dump_options){plan->stage, plan->dump, plan->png, plan->record}, run->panel, error);
        if (!run->dumper) {
            return false;
        }
    }
    if (plan->html) {
        run->page = html_create(plan->html, run->panel, error);
        if (!run->page) {
            return false;
        }
    }
    const panelsim_observer limit = {.context = run, .on_frame = stop_at_limit};
    bool limited = plan->request.frames > 0 && !drivers[plan->kind].counts_frames;
    return !limited || panelsim_observe(run->panel, &limit) ||
           error_set(error, "the panel has too many observers");
}

void session_destroy(session *run)
{
    if (!run) {
        return;
    }
    log_writer_close(&run->log, NULL);
    dumper_destroy(run->dumper);
    if (run->page) {
        html_destroy(run->page);
    }
    if (run->trace) {
        waves_destroy(run->trace);
    }
    if (run->panel) {
        panelsim_close(run->panel);
    }
    if (run->source) {
        run->source->destroy(run->source);
    }
    expectation_destroy(run->expected);
    if (run->spec) {
        panelsim_spec_free(run->spec);
    }
    free(run);
}

session *session_create(const session_plan *plan, bool has_window)
{
    session *run = memory_alloc(1, sizeof *run);
    run->plan = *plan;
    run->host =
        (driver_host){.context = run, .note = on_note, .progress = on_progress, .live = true};
    run->has_window = has_window;
    return run;
}

bool session_reached_driver(const session *run)
{
    return run->reached_driver;
}

const panelsim_info *session_panel_info(const session *run)
{
    return run->spec ? panelsim_spec_info(run->spec) : NULL;
}

const char *session_error(const session *run)
{
    return run->result.error.message;
}

int session_play(session *run, view *window, const window_errand *superseded)
{
    panelsim_error error;
    if (run->plan.kind != SESSION_GUEST) {
        interrupt_catch();
    }
    bool ok = add_observers(run, &error);
    if (ok && run->plan.headless) {
        if (run->lacks_display && !run->source->has_no_video) {
            console_note("There is no display, so this runs headless.");
        }
        simulate(run);
    } else if (ok) {
        ok = run_in_window(run, window, superseded, &error);
    }
    if (!ok) {
        session_report_error(run, &error);
    }
    return run->status;
}

int session_run(const session_plan *plan, session_result *result)
{
    session *run = session_create(plan, false);
    panelsim_error error;
    if (session_prepare(run, &error)) {
        session_play(run, NULL, NULL);
    } else {
        session_report_error(run, &error);
    }
    int status = run->status;
    if (result) {
        *result = run->result;
    }
    session_destroy(run);
    return status;
}
