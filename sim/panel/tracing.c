/* panelsim/trace.h: connects a trace to a panel. */
#include "panel/panel.h"

static bool add_probe(void *waves, const char *name, int width, const void *storage)
{
    return trace_add_rtl(waves, name, width, storage);
}

static void trace_first_outputs(const panelsim_panel *panel, panel_trace *trace)
{
    for (panelsim_pin pin = PANELSIM_PIN_AUX_IN; pin < PANELSIM_PIN_COUNT; pin++) {
        if ((pin == PANELSIM_PIN_SDA_IN) == (panel->context.info->link == PANELSIM_LVDS)) {
            trace_level(trace, 0, pin, panelsim_get_level(panel, pin));
        }
    }
}

/* Changes to the model that keeps its registers visible. */
static bool trace_insides(panelsim_panel *panel, panel_trace *trace, panelsim_error *error)
{
    panelsim_observer observer = trace_add_insides(trace);
    if (!panelsim_observe(panel, &observer)) {
        return error_set(error, "the panel has too many observers to be traced");
    }
    if (!panel_load_model(panel, panel->kind->probed_model(), error) ||
        !(panel->context.rtl->visit_signals(panel->context.rtl, add_probe, trace) ||
          error_set(error, "out of memory"))) {
        panelsim_unobserve(panel, observer.context);
        return false;
    }
    panel->trace_observer = observer.context;
    panel->context.probe = trace;
    return true;
}

bool panelsim_trace_open(panelsim_panel *panel, const char *path, panelsim_trace_contents contents,
                         panelsim_time from, panelsim_time to, panelsim_error *error)
{
    if (from < 0 || to <= from) {
        return error_set(error, "the span of the trace %s must end after it begins", path);
    }
    if (panel->trace || panel->context.now > 0 || panel->context.began >= 0) {
        return error_set(error, "open the trace %s once, before the panel is driven", path);
    }
    bool pins_only = contents == PANELSIM_TRACE_PINS;
    panel_trace *trace = trace_open(path, panel->context.info, pins_only, from, to, error);
    if (!trace) {
        return false;
    }
    trace_first_outputs(panel, trace);
    if (!pins_only && !trace_insides(panel, trace, error)) {
        trace_discard(trace, 0);
        return false;
    }
    panel->trace = trace;
    return true;
}

bool panel_close_trace(panelsim_panel *panel, panelsim_error *error)
{
    if (panel->context.probe) {
        panelsim_unobserve(panel, panel->trace_observer);
    }
    bool closed = trace_close(panel->trace, panel->context.now, panelsim_get_report(panel), error);
    panel->trace = panel->context.probe = NULL;
    return closed;
}

void panelsim_trace_limit_detail(panelsim_panel *panel, panelsim_time from, panelsim_time to)
{
    if (panel->trace) {
        trace_limit_detail(panel->trace, from, to);
    }
}

bool panelsim_trace_wants_signals(const panelsim_panel *panel)
{
    return panel->context.probe != NULL;
}

bool panelsim_trace_add_signal(panelsim_panel *panel, const char *name, int width,
                               const void *storage)
{
    return !panel->context.probe || trace_add_design(panel->trace, name, width, storage);
}

void panelsim_trace_sample(panelsim_panel *panel, panelsim_time time)
{
    if (panel->context.probe) {
        trace_sample_design(panel->trace, time);
    }
}

bool panelsim_trace_expect(panelsim_panel *panel, int64_t frame, const panelsim_picture *picture)
{
    return !panel->context.probe || trace_expect(panel->trace, frame, picture);
}

void panelsim_trace_mark(panelsim_panel *panel, panelsim_time time, const char *text)
{
    if (panel->context.probe) {
        trace_mark(panel->trace, time, text);
    }
}

void panelsim_trace_foretell(panelsim_panel *panel, const panelsim_rule *broken)
{
    if (panel->context.probe && broken->status >= PANELSIM_WARN && broken->time >= 0) {
        trace_foretell(panel->trace, broken);
    }
}
