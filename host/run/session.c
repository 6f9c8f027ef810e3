/* The run loop. Every way out of it, Ctrl-C and a closed window too, passes through conclude(). */
#include "run/session.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/units.h"
#include "console/console.h"
#include "console/interrupt.h"
#include "html/html.h"
#include "output/frame_dumper.h"
#include "output/log_writer.h"
#include "paths/inputs.h"
#include "run/expectation.h"
#include "run/generic_fit.h"
#include "run/outputs.h"
#include "run/reports.h"

static const struct {
    int64_t headless_frames; /* 0: as many as there are */
    bool counts_frames; /* the driver itself ends after --frames, of which it counts the lit ones */
} drivers[] = {
    [SESSION_RUN] = {4, true}, /* one cycle of FRC */
    [SESSION_REPLAY] = {0, false},
    [SESSION_ATTACH] = {2, false},
    [SESSION_GUEST] = {0, false},
};

typedef struct session {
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
} session;

static void report_error(session *run, const panelsim_error *error)
{
    run->result.error = *error;
    run->status = error->message[0] ? console_error(error) : STATUS_ERROR;
}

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

static void print_item(const session *run, const char *label, const char *text)
{
    FILE *stream = reports_stream(&run->plan);
    console_progress_clear();
    fprintf(stream, "%-11s", label);
    escape_plain(stream, text);
    fputc('\n', stream);
    fflush(stream);
}

static void print_speed(const session *run, const panelsim_report *report)
{
    double seconds = fmax(run->result.wall_seconds, 1e-6);
    double rate = (double)report->frames / seconds;
    if (rate > 0) {
        console_note("Simulated in %.2f s, at %.*f frames/s.", seconds, rate < 10 ? 2 : 0, rate);
    } else {
        console_note("Simulated in %.2f s.", seconds);
    }
}

/* Each output is tried, whatever has become of the others. */
static void write_outputs(session *run, const panelsim_report *report)
{
    panelsim_error error;
    bool saved = false;
    if (run->dumper && !dumper_finish(run->dumper, &saved, &error)) {
        report_error(run, &error);
    }
    char difference[PATH_MAX];
    if (!expectation_save_difference(&run->plan, run->panel, difference, &error)) {
        report_error(run, &error);
    }
    const char *accepted;
    if (!expectation_finish(run->expected, report, &accepted, &error)) {
        report_error(run, &error);
    }
    int verdict = reports_deliver(&run->plan, report);
    bool failed = run->status == STATUS_ERROR || (run->dumper && dumper_dump_failed(run->dumper));
    run->status = failed ? STATUS_ERROR : verdict;
    if (saved && run->stand_in[0]) {
        print_item(run, "Picture", run->stand_in);
    }
    if (difference[0]) {
        print_item(run, "Difference", difference);
    }
    if (accepted) {
        print_item(run, ACCEPTED_LABEL, accepted);
    }
    if (run->trace &&
        !waves_finish(run->trace, run->panel, report, run->source, &run->host, &error)) {
        report_error(run, &error);
    }
    const char *command = run->trace ? waves_command(run->trace) : NULL;
    if (command) {
        print_item(run, "Waveform", command);
    }
    if (run->page && !html_write(run->page, report, run->source->name, command, &error)) {
        report_error(run, &error);
    }
}

static void conclude(session *run, bool driven)
{
    panelsim_error error;
    const panelsim_report *report = panelsim_finish(run->panel, &error);
    if (driven && !report) {
        report_error(run, &error);
        /* A trace that could not be written leaves the findings sound. */
        report = run->trace ? panelsim_get_report(run->panel) : NULL;
        waves_destroy(run->trace);
        run->trace = NULL;
    }
    report = driven ? report : NULL;
    if (!log_writer_close(&run->log, &error)) {
        report_error(run, &error);
    }
    if (run->window) {
        run->plan.window->finish(run->window, report);
    }
    if (!report) {
        return;
    }
    run->result.frames = report->frames;
    run->result.measured = report->measured;
    if (!run->plan.benchmark) {
        print_speed(run, report);
    }
    write_outputs(run, report);
}

/* Ctrl-C and closing the window are the way to end a run that has no end of its own. */
static bool was_cut_short(const session *run, int signal_number)
{
    const run_request *request = &run->plan.request;
    bool endless =
        request->frames == 0 && request->max_time == 0 && run->plan.kind != SESSION_REPLAY;
    bool window_closed =
        run->window && panelsim_stopped(run->panel) && run->plan.window->closing(run->window);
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
        report_error(run, &error);
    }
    bool cut_short = was_cut_short(run, signal_number);
    if (cut_short) {
        console_note("Interrupted.");
        panelsim_set_ending(run->panel, PANELSIM_INTERRUPTED, NULL);
    }
    conclude(run, driven);
    if (cut_short && signal_number && run->status != STATUS_ERROR) {
        run->status = 128 + signal_number;
    }
}

static driver *create_driver(void *context, const driver_host *host, panelsim_error *error)
{
    const session *run = context;
    return run->plan.create(&run->plan.request, run->spec, host, error);
}

static bool is_interrupted(void *context)
{
    (void)context;
    return interrupt_signal() != 0;
}

static bool run_in_window(session *run, panelsim_error *error)
{
    const view_options options = {
        .stage = run->plan.stage,
        .expect = expectation_wanted(&run->plan),
        .close_at_end = run->plan.request.frames > 0,
        .unpaced = run->plan.benchmark,
        .source = run->source,
        .context = run,
        .simulate = simulate,
        .create_driver = create_driver,
        .interrupted = is_interrupted,
    };
    run->window = run->plan.window->open(&options, run->panel, error);
    if (!run->window) {
        return false;
    }
    bool ok = run->plan.window->run(run->window, error);
    run->plan.window->close(run->window);
    run->window = NULL;
    return ok;
}

static void choose_defaults(session *run)
{
    session_plan *plan = &run->plan;
    plan->headless |= plan->accept;
    if (!plan->headless && !(plan->window && plan->window->available())) {
        plan->headless = true;
        if (!plan->png && !plan->dump) {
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
static bool read_inputs(session *run, panelsim_error *error)
{
    session_plan *plan = &run->plan;
    record_operands(&plan->request);
    run->expected = expectation_create(plan, &run->source, error);
    if (run->expected && !plan->request.panel && outputs_check(plan, error)) {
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
    if (plan->png || plan->dump) {
        run->dumper =
            dumper_create(&(dump_options){plan->stage, plan->dump, plan->png}, run->panel, error);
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

static void release(session *run)
{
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
}

int session_run(const session_plan *plan, session_result *result)
{
    session run = {.plan = *plan,
                   .host = {.context = &run, .note = on_note, .progress = on_progress}};
    panelsim_error error;
    bool ok = read_inputs(&run, &error);
    if (ok && plan->kind != SESSION_GUEST) {
        interrupt_catch();
    }
    ok = ok && add_observers(&run, &error);
    if (ok && run.plan.headless) {
        if (!plan->headless && !plan->accept && !run.source->has_no_video) {
            console_note("There is no display, so this runs headless.");
        }
        simulate(&run);
    } else if (ok) {
        ok = run_in_window(&run, &error);
    }
    if (!ok) {
        report_error(&run, &error);
    }
    release(&run);
    if (result) {
        *result = run.result;
    }
    return run.status;
}
