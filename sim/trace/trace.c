#include "trace/trace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "trace/lanes.h"
#include "trace/pins.h"
#include "trace/probes.h"
#include "trace/status.h"
#include "base/error.h"

/* How long changes wait for earlier ones: this, and a few lines. */
#define WRITE_DELAY (50 * PANELSIM_US)
enum { WRITE_DELAY_LINES = 3 };
/* Nothing is written until so many changes wait, which leaves time for events that are known only
 * milliseconds late. More may wait for the first batch, which tells how to declare the lanes. */
enum { WAITING_MIN = 1 << 17, WAITING_FOR_LANES = 1 << 20 };

struct trace {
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
    const char *why = failure == ESPIPE    ? "an FST must be a regular file"
                      : failure == ENOTSUP ? "this build has no FST code; ask for a .vcd"
                                           : strerror(failure);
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

trace *trace_open(const char *path, const panelsim_info *info, bool pins_only, panelsim_time from,
                  panelsim_time to, panelsim_error *error)
{
    wavefile *file = open_file(path, error);
    if (!file) {
        return NULL;
    }
    trace *waves = calloc(1, sizeof *waves + strlen(path) + 1);
    if (!waves) {
        file->close(file);
    }
    if (!waves || !timeline_init(&waves->line, file, from, to)) {
        free(waves);
        cannot_write(error, path, ENOMEM);
        return NULL;
    }
    waves->path = memcpy(waves + 1, path, strlen(path) + 1);
    waves->pins_only = pins_only;
    traced_lanes_init(&waves->lanes, &waves->line, info, pins_only);
    traced_pins_init(&waves->pins, &waves->line, info);
    return waves;
}

panelsim_observer trace_add_insides(trace *waves)
{
    waves->rtl = (probe_table){.line = &waves->line, .track = TRACK_RTL, .scope = "panelsim.rtl"};
    waves->design = (probe_table){.line = &waves->line, .track = TRACK_DESIGN, .scope = "design"};
    return traced_status_init(&waves->status, &waves->line);
}

int trace_discard(trace *waves, panelsim_time end)
{
    int failure = timeline_close(&waves->line, end);
    probes_free(&waves->rtl);
    probes_free(&waves->design);
    free(waves);
    return failure;
}

void trace_limit_detail(trace *waves, panelsim_time from, panelsim_time to)
{
    waves->line.detail_from = from > waves->line.from ? from : waves->line.from;
    waves->line.detail_to = to < waves->line.to ? to : waves->line.to;
}

bool trace_add_design(trace *waves, const char *name, int width, const void *storage)
{
    return probes_add(&waves->design, name, width, storage);
}

void trace_sample_design(trace *waves, panelsim_time time)
{
    probes_sample(&waves->design, time);
}

void trace_mark(trace *waves, panelsim_time time, const char *text)
{
    timeline_put_text(&waves->line, time, waves->status.signals[STATUS_MARK], text);
}

void trace_foretell(trace *waves, const panelsim_rule *broken)
{
    traced_status_name(&waves->status, broken, broken->time);
}

bool trace_add_rtl(trace *waves, const char *name, int width, const void *storage)
{
    return probes_add(&waves->rtl, name, width, storage);
}

void trace_sample_rtl(trace *waves, panelsim_time time)
{
    probes_sample(&waves->rtl, time);
}

void trace_level(trace *waves, panelsim_time time, panelsim_pin pin, bool level)
{
    traced_pins_level(&waves->pins, time, pin, level);
}

void trace_voltage(trace *waves, panelsim_time time, panelsim_pin pin, double volts,
                   panelsim_time ramp)
{
    traced_pins_voltage(&waves->pins, time, pin, volts, ramp);
}

void trace_quantity(trace *waves, panelsim_time time, panelsim_quantity quantity, double value)
{
    traced_pins_quantity(&waves->pins, time, quantity, value);
}

void trace_skew(trace *waves, panelsim_time time, int lane, panelsim_time skew)
{
    traced_lanes_skew(&waves->lanes, time, lane, skew);
}

void trace_words(trace *waves, const panelsim_batch *batch)
{
    traced_lanes_send(&waves->lanes, batch);
}

static void end_detail(trace *waves, panelsim_time now)
{
    panelsim_time end = waves->line.detail_to;
    if (now > end && !waves->detail_ended) {
        waves->detail_ended = true;
        traced_lanes_end(&waves->lanes, end + 1);
        probes_end(&waves->rtl, end + 1);
        probes_end(&waves->design, end + 1);
    }
}

static void catch_up(trace *waves, panelsim_time now, const panelsim_report *report)
{
    traced_pins_advance(&waves->pins, now);
    end_detail(waves, now);
    if (waves->pins_only || now < waves->line.from) {
        return;
    }
    /* No clock has run since the detail began, so the RTL is as it was then. */
    if (!waves->rtl.sampled && now >= waves->line.detail_from) {
        probes_sample(&waves->rtl, waves->line.detail_from);
    }
    traced_status_judge(&waves->status, report, now);
}

void trace_advance(trace *waves, panelsim_time now, const panelsim_report *report)
{
    catch_up(waves, now, report);
    if (waves->line.waiting < (waves->lanes.declared ? WAITING_MIN : WAITING_FOR_LANES)) {
        return;
    }
    traced_lanes_declare(&waves->lanes, false);
    timeline_write(&waves->line,
                   now - WRITE_DELAY - WRITE_DELAY_LINES * waves->status.longest_line);
}

bool trace_close(trace *waves, panelsim_time end, const panelsim_report *report, panelsim_error *error)
{
    catch_up(waves, end, report);
    traced_lanes_declare(&waves->lanes, false);
    bool lanes_lost = waves->lanes.lost;
    char path[sizeof error->message] = "";
    text_append(path, sizeof path, "%s", waves->path);
    const char *missed = waves->pins.missed;
    int failure = trace_discard(waves, end);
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
