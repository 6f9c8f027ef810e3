#include "trace/trace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "trace/lanes.h"
#include "trace/pins.h"
#include "trace/probes.h"
#include "trace/status.h"
#include "util/error.h"

/* How long changes wait for earlier ones: this, and a few lines. */
#define WRITE_DELAY (50 * PANELSIM_US)
enum { WRITE_DELAY_LINES = 3 };
/* Nothing is written until so many changes wait, which leaves time for events that are known only
 * milliseconds late. More may wait for the first batch, which tells how to declare the lanes. */
enum { WAITING_MIN = 1 << 17, WAITING_FOR_LANES = 1 << 20 };

struct trace {
    panelsim_panel *panel;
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

static void add_connector(trace *waves)
{
    const panelsim_info *info = panelsim_spec_info(panelsim_panel_spec(waves->panel));
    traced_lanes_init(&waves->lanes, &waves->line, info, waves->pins_only);
    traced_pins_init(&waves->pins, &waves->line, info);
    for (panelsim_pin pin = PANELSIM_PIN_AUX_IN; pin < PANELSIM_PIN_COUNT; pin++) {
        if ((pin == PANELSIM_PIN_SDA_IN) == (info->link == PANELSIM_LVDS)) {
            trace_level(waves, 0, pin, panelsim_get_level(waves->panel, pin));
        }
    }
}

static bool add_insides(trace *waves, panelsim_error *error)
{
    waves->rtl = (probe_table){.line = &waves->line, .track = TRACK_RTL, .scope = "panelsim.rtl"};
    waves->design = (probe_table){.line = &waves->line, .track = TRACK_DESIGN, .scope = "design"};
    panelsim_observer observer = traced_status_init(&waves->status, &waves->line);
    return panelsim_observe(waves->panel, &observer) ||
           error_set(error, "the panel has too many observers to be traced");
}

static int destroy(trace *waves, panelsim_time end)
{
    panelsim_unobserve(waves->panel, &waves->status);
    int failure = timeline_close(&waves->line, end);
    probes_free(&waves->rtl);
    probes_free(&waves->design);
    free(waves);
    return failure;
}

bool panelsim_trace_open(panelsim_panel *panel, const char *path, panelsim_trace_contents contents,
                         panelsim_time from, panelsim_time to, panelsim_error *error)
{
    if (from < 0 || to <= from) {
        return error_set(error, "the span of the trace %s must end after it begins", path);
    }
    if (panel_trace(panel) || panelsim_now(panel) > 0) {
        return error_set(error, "open the trace %s once, before the panel is driven", path);
    }
    wavefile *file = open_file(path, error);
    if (!file) {
        return false;
    }
    trace *waves = calloc(1, sizeof *waves + strlen(path) + 1);
    if (!waves) {
        file->close(file);
    }
    if (!waves || !timeline_init(&waves->line, file, from, to)) {
        free(waves);
        return cannot_write(error, path, ENOMEM);
    }
    waves->panel = panel;
    waves->path = memcpy(waves + 1, path, strlen(path) + 1);
    waves->pins_only = contents == PANELSIM_TRACE_PINS;
    add_connector(waves);
    if ((!waves->pins_only && !add_insides(waves, error)) ||
        !panel_adopt_trace(panel, waves, !waves->pins_only, error)) {
        destroy(waves, 0);
        return false;
    }
    return true;
}

void panelsim_trace_limit_detail(panelsim_panel *panel, panelsim_time from, panelsim_time to)
{
    trace *waves = panel_trace(panel);
    if (waves) {
        waves->line.detail_from = from > waves->line.from ? from : waves->line.from;
        waves->line.detail_to = to < waves->line.to ? to : waves->line.to;
    }
}

bool panelsim_trace_wants_signals(const panelsim_panel *panel)
{
    const trace *waves = panel_trace(panel);
    return waves && !waves->pins_only;
}

bool panelsim_trace_add_signal(panelsim_panel *panel, const char *name, int width,
                               const void *storage)
{
    return !panelsim_trace_wants_signals(panel) ||
           probes_add(&panel_trace(panel)->design, name, width, storage);
}

void panelsim_trace_sample(panelsim_panel *panel, panelsim_time time)
{
    if (panelsim_trace_wants_signals(panel)) {
        probes_sample(&panel_trace(panel)->design, time);
    }
}

void panelsim_trace_mark(panelsim_panel *panel, panelsim_time time, const char *text)
{
    if (panelsim_trace_wants_signals(panel)) {
        trace *waves = panel_trace(panel);
        timeline_put_text(&waves->line, time, waves->status.signals[STATUS_MARK], text);
    }
}

void panelsim_trace_foretell(panelsim_panel *panel, const panelsim_rule *broken)
{
    if (panelsim_trace_wants_signals(panel) && broken->status >= PANELSIM_WARN &&
        broken->time >= 0) {
        traced_status_name(&panel_trace(panel)->status, broken, broken->time);
    }
}

bool trace_add_rtl(trace *waves, const char *name, int width, const void *storage)
{
    return waves->pins_only || probes_add(&waves->rtl, name, width, storage);
}

void trace_sample_rtl(trace *waves, panelsim_time time)
{
    if (!waves->pins_only) {
        probes_sample(&waves->rtl, time);
    }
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

static void catch_up(trace *waves, panelsim_time now)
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
    traced_status_judge(&waves->status, panelsim_get_report(waves->panel), now);
}

void trace_advance(trace *waves, panelsim_time now)
{
    catch_up(waves, now);
    if (waves->line.waiting < (waves->lanes.declared ? WAITING_MIN : WAITING_FOR_LANES)) {
        return;
    }
    traced_lanes_declare(&waves->lanes, false);
    timeline_write(&waves->line,
                   now - WRITE_DELAY - WRITE_DELAY_LINES * waves->status.longest_line);
}

bool trace_close(trace *waves, panelsim_time end, panelsim_error *error)
{
    catch_up(waves, end);
    traced_lanes_declare(&waves->lanes, false);
    bool lanes_lost = waves->lanes.lost;
    char path[sizeof error->message] = "";
    text_append(path, sizeof path, "%s", waves->path);
    const char *missed = waves->pins.missed;
    int failure = destroy(waves, end);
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
