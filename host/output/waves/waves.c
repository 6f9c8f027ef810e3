#include "waves/waves.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/error.h"
#include "base/units.h"
#include "console/interrupt.h"
#include "picture/picture.h"
#include "pool/memory.h"
#include "waves/retrace.h"
#include "waves/savefile.h"
#include "waves/span.h"

struct waves {
    waves_options options;
    wave_span span;
    const panelsim_info *info;
    bool placed; /* `at` is known */
    moment at;
    panelsim_time first_pixel, pixel_time;
    int width, height; /* of the frame asked for, once it has come */
    panelsim_panel *panel;
    picture expected;       /* for the second run; may be empty */
    int64_t expected_frame; /* -1 for a still picture */
    bool has_failed;
    const driver_host *host;
    bool interrupted; /* before the second run, which then still takes place */
    char *command;
};

/* A late trace is opened only after the run: too late to learn of a bad path. */
static bool check_path(const char *path, panelsim_error *error)
{
    const char *ending = strrchr(path, '.');
    if (!ending || (strcasecmp(ending, ".fst") != 0 && strcasecmp(ending, ".vcd") != 0)) {
        return error_set(error, "the name of the trace %s must end in .fst or .vcd", path);
    }
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path);
    } else if (errno != EEXIST || (access(path, W_OK) != 0 && errno != ENOENT)) {
        return error_set(error, "cannot write the trace %s: %s", path, strerror(errno));
    }
    return true;
}

waves *waves_create(const waves_options *options, panelsim_error *error)
{
    wave_span span;
    if (!options->path) {
        error_set(error, "the --wave-... options need --wave FILE");
        return NULL;
    }
    if (!span_parse(options, &span, error) ||
        (options->view && !savefile_check_view(options->view, error)) ||
        !check_path(options->path, error)) {
        return NULL;
    }
    waves *job = memory_alloc(1, sizeof *job);
    *job = (waves){.options = *options, .span = span, .first_pixel = -1};
    return job;
}

void waves_destroy(waves *job)
{
    if (job) {
        picture_free(&job->expected);
        free(job->command);
        free(job);
    }
}

const char *waves_command(const waves *job)
{
    return job ? job->command : NULL;
}

static panelsim_trace_contents contents_of(const waves *job)
{
    return job->options.pins ? PANELSIM_TRACE_PINS : PANELSIM_TRACE_ALL;
}

static void place_in_frame(waves *job, const panelsim_frame *frame)
{
    const wave_span *span = &job->span;
    job->width = frame->received.width;
    job->height = frame->received.height;
    int last = span->last_line == SPAN_LAST_LINE ? job->height - 1 : span->last_line;
    job->placed = span->first_line <= last && last < job->height && span->x < job->width;
    if (job->placed && span->kind == SPAN_LINES) {
        job->at = moment_of_lines(job->info, frame, span->first_line, last);
    } else if (job->placed) {
        pixel_place place = {.frame = frame->index,
                             .x = span->x,
                             .y = last,
                             .width = job->width,
                             .line_start = frame->line_starts[last],
                             .pixel_time = frame->pixel_time};
        job->at = moment_of_pixel(job->info, &place);
    }
}

/* Of a picture that moves, the second run gets the one frame that it is about. */
static void keep_expected(waves *job, int64_t frame)
{
    const panelsim_picture *expected = panelsim_get_expected(job->panel);
    if (expected && !job->expected.pixels && picture_copy(&job->expected, expected, NULL)) {
        job->expected_frame = frame;
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    waves *job = context;
    if (job->first_pixel < job->span.from && frame->start <= job->span.to) {
        job->first_pixel = frame->start;
        job->pixel_time = frame->pixel_time;
    }
    bool by_frame = job->span.kind == SPAN_LINES || job->span.kind == SPAN_PIXEL;
    if (by_frame && frame->index == job->span.frame) {
        place_in_frame(job, frame);
        keep_expected(job, frame->index);
    }
    if (job->span.kind == SPAN_FAILURE && !job->has_failed &&
        moment_first_failure(panelsim_get_report(job->panel))) {
        job->has_failed = true;
        keep_expected(job, frame->index);
    }
}

bool waves_begin(waves *job, panelsim_panel *panel, panelsim_error *error)
{
    job->info = panelsim_spec_info(panelsim_panel_spec(panel));
    if (!panelsim_observe(panel, &(panelsim_observer){.context = job, .on_frame = on_frame})) {
        return error_set(error, "the panel has too many observers to be traced");
    }
    job->panel = panel;
    if (job->span.kind != SPAN_TIME) {
        keep_expected(job, -1);
        return true;
    }
    return panelsim_trace_open(panel, job->options.path, contents_of(job), job->span.from,
                               job->span.to, error) &&
           (panelsim_trace_expect(panel, -1, panelsim_get_expected(panel)) ||
            error_set(error, "out of memory"));
}

/* The marker goes on the failure if the span holds it, or else on its first whole frame. */
static bool place_in_time(waves *job, const panelsim_report *report, panelsim_error *error)
{
    panelsim_time from = job->span.from;
    panelsim_time to = job->span.to < report->end ? job->span.to : report->end;
    if (from > report->end) {
        return error_set(error, "--wave-time: the run ended at %s, so %s holds nothing",
                         units_format(seconds_of(report->end), "s").text, job->options.path);
    }
    job->at = (moment){.marker = from, .view = moment_link_view(job->info)};
    if (job->first_pixel >= from) {
        job->at.marker = job->first_pixel;
        job->at.shown = 32 * job->pixel_time;
    }
    const panelsim_rule *failure = moment_first_failure(report);
    if (failure) {
        moment failing = moment_of_failure(job->info, report, failure);
        job->at = failing.marker >= from && failing.marker <= to ? failing : job->at;
    }
    job->at.from = from;
    job->at.to = to;
    return true;
}

static bool explain_missing_place(const waves *job, const panelsim_report *report,
                                  panelsim_error *error)
{
    if (job->height == 0) {
        return error_set(error,
                         "cannot trace frame %lld into %s: the run had %lld whole frames, "
                         "counted from 0",
                         (long long)job->span.frame, job->options.path, (long long)report->frames);
    }
    bool pixel = job->span.kind == SPAN_PIXEL;
    return error_set(error, "%s %s lies outside frame %lld, which is %d x %d, counted from 0",
                     pixel ? "--wave-pixel" : "--wave-lines",
                     pixel ? job->options.pixel : job->options.lines, (long long)job->span.frame,
                     job->width, job->height);
}

static bool place(waves *job, const panelsim_report *report, panelsim_error *error)
{
    if (job->span.kind == SPAN_TIME) {
        job->placed = place_in_time(job, report, error);
        return job->placed;
    }
    if (job->span.kind != SPAN_FAILURE) {
        return job->placed || explain_missing_place(job, report, error);
    }
    const panelsim_rule *failure = moment_first_failure(report);
    if (failure) {
        job->at = moment_of_failure(job->info, report, failure);
        job->placed = true;
    }
    return true;
}

static bool pass_on_progress(void *context, double fraction)
{
    const waves *job = context;
    const driver_host *host = job->host;
    if (host->progress) {
        host->progress(host->context, fraction);
    }
    return job->interrupted || interrupt_signal() == 0;
}

static void tell(const driver_host *host, const char *what, const char *label)
{
    char text[256] = "";
    text_append(text, sizeof text, "%s%s", what, label);
    if (host->note) {
        host->note(host->context, text);
    }
}

bool waves_finish(waves *job, panelsim_panel *panel, const panelsim_report *report, driver *source,
                  const driver_host *host, panelsim_error *error)
{
    panelsim_unobserve(panel, job);
    if (!place(job, report, error)) {
        return false;
    }
    if (!job->placed) {
        tell(host, "Nothing failed, so there is no trace.", "");
        return true;
    }
    if (job->options.view && strcmp(job->options.view, job->at.view) != 0) {
        job->at.view = job->options.view;
        job->at.shown = strcmp(job->at.view, "frc") == 0 ? job->at.shown : 0;
    }
    if (job->span.kind == SPAN_TIME) {
        job->command = savefile_write(job->options.path, &job->at, source, error);
        return job->command != NULL;
    }
    tell(host, "Running again to trace ", job->at.label);
    job->at.to = job->at.to < report->end || report->end == 0 ? job->at.to : report->end;
    job->host = host;
    job->interrupted = interrupt_signal() != 0;
    retrace again = {.path = job->options.path,
                     .contents = contents_of(job),
                     .at = job->at,
                     .spec = panelsim_panel_spec(panel),
                     .source = source,
                     .report = report,
                     .expected = picture_view(&job->expected),
                     .expected_frame = job->expected_frame,
                     .context = job,
                     .progress = pass_on_progress};
    job->command = retrace_run(&again, error);
    return job->command != NULL;
}
