#include "trace/trace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "trace/lanes.h"
#include "trace/pins.h"
#include "trace/probes.h"
#include "trace/status.h"

/* How long changes wait for earlier ones: this, and a few lines. */
#define WRITE_DELAY (50 * PANELSIM_US)
enum { WRITE_DELAY_LINES = 3 };
/* Nothing is written until so many changes wait, which leaves time for events that are known only
 * milliseconds late. More may wait for the first batch, which tells how to declare the lanes. */
enum { WAITING_MIN = 1 << 17, WAITING_FOR_LANES = 1 << 20 };

struct panel_trace {
    char *path;
    bool pins_only, detail_ended;
    timeline line;
    traced_pins pins;
    traced_lanes lanes;
    traced_status status;
    probe_table rtl, design;
};

static bool cannot_write(panelsim_error *error, const char *path, int failure)
{
    const char *why = failure == ESPIPE ? "an FST must be a regular file" : strerror(failure);
    return error_set(error, "cannot write the trace %s: %s", path, why);
}

static wavefile *open_file(const char *path, panelsim_error *error)
{
    const char *ending = strrchr(path, '.');
    bool fst = ending && strcasecmp(ending, ".fst") == 0;
    if (!fst && !(ending && strcasecmp(ending, ".vcd") == 0)) {
        error_set(error, "the name of the trace %s must end in .fst or .vcd", path);
        return NULL;
    }
    wavefile *file = fst ? fst_writer_open(path) : vcd_writer_open(path);
    if (!file) {
        cannot_write(error, path, errno);
    }
    return file;
}

panel_trace *trace_open(const char *path, const panelsim_info *info, bool pins_only,
                        panelsim_time from, panelsim_time to, panelsim_error *error)
{
    wavefile *file = open_file(path, error);
    if (!file) {
        return NULL;
    }
    panel_trace *trace = calloc(1, sizeof *trace + strlen(path) + 1);
    if (!trace) {
        file->close(file);
    }
    if (!trace || !timeline_init(&trace->line, file, from, to)) {
        free(trace);
        cannot_write(error, path, ENOMEM);
        return NULL;
    }
    trace->path = memcpy(trace + 1, path, strlen(path) + 1);
    trace->pins_only = pins_only;
    traced_lanes_init(&trace->lanes, &trace->line, info, pins_only);
    traced_pins_init(&trace->pins, &trace->line, info);
    return trace;
}

panelsim_observer trace_add_insides(panel_trace *trace)
{
    trace->rtl = (probe_table){.line = &trace->line, .track = TRACK_RTL, .scope = "panelsim.rtl"};
    trace->design = (probe_table){.line = &trace->line, .track = TRACK_DESIGN, .scope = "design"};
    return traced_status_init(&trace->status, &trace->line);
}

int trace_discard(panel_trace *trace, panelsim_time end)
{
    int failure = timeline_close(&trace->line, end);
    traced_status_free(&trace->status);
    probes_free(&trace->rtl);
    probes_free(&trace->design);
    free(trace);
    return failure;
}

void trace_limit_detail(panel_trace *trace, panelsim_time from, panelsim_time to)
{
    trace->line.detail_from = from > trace->line.from ? from : trace->line.from;
    trace->line.detail_to = to < trace->line.to ? to : trace->line.to;
}

bool trace_add_design(panel_trace *trace, const char *name, int width, const void *storage)
{
    return probes_add(&trace->design, name, width, storage);
}

void trace_sample_design(panel_trace *trace, panelsim_time time)
{
    probes_sample(&trace->design, time);
}

bool trace_expect(panel_trace *trace, int64_t frame, const panelsim_picture *picture)
{
    return traced_status_expect(&trace->status, frame, picture);
}

void trace_mark(panel_trace *trace, panelsim_time time, const char *text)
{
    timeline_put_text(&trace->line, time, trace->status.signals[STATUS_MARK], text);
}

void trace_foretell(panel_trace *trace, const panelsim_rule *broken)
{
    traced_status_name(&trace->status, broken, broken->time);
}

bool trace_add_rtl(panel_trace *trace, const char *name, int width, const void *storage)
{
    return probes_add(&trace->rtl, name, width, storage);
}

void trace_sample_rtl(panel_trace *trace, panelsim_time time)
{
    probes_sample(&trace->rtl, time);
}

void trace_level(panel_trace *trace, panelsim_time time, panelsim_pin pin, bool level)
{
    traced_pins_level(&trace->pins, time, pin, level);
}

void trace_voltage(panel_trace *trace, panelsim_time time, panelsim_pin pin, double volts,
                   panelsim_time ramp)
{
    traced_pins_voltage(&trace->pins, time, pin, volts, ramp);
}

void trace_quantity(panel_trace *trace, panelsim_time time, panelsim_quantity quantity,
                    double value)
{
    traced_pins_quantity(&trace->pins, time, quantity, value);
}

void trace_skew(panel_trace *trace, panelsim_time time, int lane, panelsim_time skew)
{
    traced_lanes_skew(&trace->lanes, time, lane, skew);
}

void trace_words(panel_trace *trace, const panelsim_batch *batch)
{
    traced_lanes_send(&trace->lanes, batch);
}

static void end_detail(panel_trace *trace, panelsim_time now)
{
    panelsim_time end = trace->line.detail_to;
    if (now > end && !trace->detail_ended) {
        trace->detail_ended = true;
        traced_lanes_end(&trace->lanes, end + 1);
        probes_end(&trace->rtl, end + 1);
        probes_end(&trace->design, end + 1);
    }
}

static void catch_up(panel_trace *trace, panelsim_time now, const panelsim_report *report)
{
    traced_pins_advance(&trace->pins, now);
    end_detail(trace, now);
    if (trace->pins_only || now < trace->line.from) {
        return;
    }
    /* No clock has run since the detail began, so the RTL is as it was then. */
    if (!trace->rtl.sampled && now >= trace->line.detail_from) {
        probes_sample(&trace->rtl, trace->line.detail_from);
    }
    traced_status_judge(&trace->status, report, now);
}

void trace_advance(panel_trace *trace, panelsim_time now, const panelsim_report *report)
{
    catch_up(trace, now, report);
    if (trace->line.waiting < (trace->lanes.declared ? WAITING_MIN : WAITING_FOR_LANES)) {
        return;
    }
    traced_lanes_declare(&trace->lanes, false);
    timeline_write(&trace->line,
                   now - WRITE_DELAY - WRITE_DELAY_LINES * trace->status.longest_line);
}

bool trace_close(panel_trace *trace, panelsim_time end, const panelsim_report *report,
                 panelsim_error *error)
{
    catch_up(trace, end, report);
    traced_lanes_declare(&trace->lanes, false);
    bool lanes_lost = trace->lanes.lost;
    char path[sizeof error->message] = "";
    text_append(path, sizeof path, "%s", trace->path);
    const char *missed = trace->pins.missed;
    int failure = trace_discard(trace, end);
    if (failure != 0) {
        return cannot_write(error, path, failure);
    }
    if (lanes_lost) {
        return error_set(error,
                         "the trace %s lacks some of the lanes: send them from the start, and "
                         "either always or never as bytes",
                         path);
    }
    return !missed ||
           error_set(error, "the trace %s lacks the pin %s: set it once before time moves", path,
                     missed);
}
