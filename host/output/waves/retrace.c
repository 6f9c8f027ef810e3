#include "waves/retrace.h"

#include <math.h>

#include "base/error.h"
#include "waves/savefile.h"

/* A line reaches the trace only when it is over. */
#define OVERRUN (250 * PANELSIM_US)

typedef struct rerun {
    const retrace *job;
    panelsim_panel *panel;
    bool cancelled;
} rerun;

static void stop_when_past(rerun *run)
{
    if (panelsim_now(run->panel) > run->job->at.to + OVERRUN) {
        panelsim_stop(run->panel);
    }
}

static void on_line(void *context, const panelsim_frame *partial)
{
    const retrace *job = ((rerun *)context)->job;
    if (job->on_line) {
        job->on_line(job->context, partial);
    }
    stop_when_past(context);
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    const retrace *job = ((rerun *)context)->job;
    if (job->on_frame) {
        job->on_frame(job->context, frame);
    }
}

static void on_progress(void *context, double of_whole_run)
{
    (void)of_whole_run;
    rerun *run = context;
    double fraction = fmin((double)panelsim_now(run->panel) / (double)run->job->at.to, 1);
    if (!run->job->progress(run->job->context, fraction)) {
        run->cancelled = true;
        panelsim_stop(run->panel);
    }
    stop_when_past(run);
}

static void ignore_note(void *context, const char *text)
{
    (void)context;
    (void)text;
}

static void ignore_progress(void *context, double fraction)
{
    (void)context;
    (void)fraction;
}

const driver_host retrace_silent_host = {.note = ignore_note, .progress = ignore_progress};

static bool drive(rerun *run, panelsim_error *error)
{
    const retrace *job = run->job;
    if (!panelsim_trace_open(run->panel, job->path, job->contents, job->at.from, job->at.to,
                             error)) {
        return false;
    }
    panelsim_trace_limit_detail(run->panel, job->at.detail_from, job->at.detail_to);
    panelsim_trace_mark(run->panel, job->at.marker, job->at.label);
    if (!panelsim_trace_expect(run->panel, job->expected_frame, &job->expected)) {
        return error_set(error, "out of memory");
    }
    for (size_t i = 0; job->report && i < job->report->rule_count; i++) {
        panelsim_trace_foretell(run->panel, job->report->rules[i]);
    }
    panelsim_observer observer = {.context = run, .on_line = on_line, .on_frame = on_frame};
    panelsim_observe(run->panel, &observer);
    driver_host host = {.context = run, .note = ignore_note, .progress = on_progress};
    if (!job->source->drive(job->source, run->panel, &host, error) ||
        !panelsim_finish(run->panel, error)) {
        return false;
    }
    return !run->cancelled ||
           error_set(error, "stopped before %s was reached in %s", job->at.label, job->path);
}

char *retrace_run(const retrace *job, panelsim_error *error)
{
    rerun run = {.job = job, .panel = panelsim_open(job->spec, error)};
    if (!run.panel) {
        return NULL;
    }
    bool traced = drive(&run, error);
    panelsim_close(run.panel);
    return traced ? savefile_write(job->path, &job->at, job->source, error) : NULL;
}
