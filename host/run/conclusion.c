/* The end of a run: the report, and the files that were asked for. */
#include <stdlib.h>

#include "base/escape.h"
#include "base/units.h"
#include "run/repeat.h"
#include "run/reports.h"
#include "run/session_state.h"

void session_report_error(session *run, const panelsim_error *error)
{
    run->result.error = *error;
    run->status = error->message[0] ? console_error(error) : STATUS_ERROR;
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
        session_report_error(run, &error);
    }
    char difference[PATH_MAX];
    if (!expectation_save_difference(&run->plan, run->panel, difference, &error)) {
        session_report_error(run, &error);
    }
    const char *accepted;
    if (!expectation_finish(run->expected, report, &accepted, &error)) {
        session_report_error(run, &error);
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
    char *repeat = repeat_command(&run->plan, run->source, run->panel);
    if (repeat) {
        print_item(run, "Repeat", repeat);
        free(repeat);
    }
    if (run->trace &&
        !waves_finish(run->trace, run->panel, report, run->source, &run->host, &error)) {
        session_report_error(run, &error);
    }
    const char *command = run->trace ? waves_command(run->trace) : NULL;
    if (command) {
        print_item(run, "Waveform", command);
    }
    if (run->page && !html_write(run->page, report, run->source->name, command, &error)) {
        session_report_error(run, &error);
    }
}

void session_conclude(session *run, bool driven)
{
    panelsim_error error;
    const panelsim_report *report = panelsim_finish(run->panel, &error);
    if (driven && !report) {
        session_report_error(run, &error);
        /* A trace that could not be written leaves the findings sound. */
        report = run->trace ? panelsim_get_report(run->panel) : NULL;
        waves_destroy(run->trace);
        run->trace = NULL;
    }
    report = driven ? report : NULL;
    if (!log_writer_close(&run->log, &error)) {
        session_report_error(run, &error);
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
