/* What the panel tells an open trace. Frames, lines, pixels, the log and broken rules need no call:
 * the trace observes them as any user would. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "panelsim/trace.h"

typedef struct trace trace;

/* The panel provides these two. The first fails if the panel has a trace or has been driven. With
 * `probe_rtl` it changes to the probed model and calls trace_add_rtl() for each of its signals. */
bool panel_adopt_trace(panelsim_panel *panel, trace *waves, bool probe_rtl, panelsim_error *error);
/* NULL if there is none. */
trace *panel_trace(const panelsim_panel *panel);

/* `name` is dotted, without the top module ("aux.state_q"). Otherwise as
 * panelsim_trace_add_signal(). */
bool trace_add_rtl(trace *waves, const char *name, int width, const void *storage);
/* After each evaluation, with the connector's time of that clock edge. Cheap outside the span. */
void trace_sample_rtl(trace *waves, panelsim_time time);

/* Each call that the panel accepts, and with trace_level() each change of an output, whose first
 * level is taken from panelsim_get_level(). */
void trace_level(trace *waves, panelsim_time time, panelsim_pin pin, bool level);
void trace_voltage(trace *waves, panelsim_time time, panelsim_pin pin, double volts,
                   panelsim_time ramp);
void trace_quantity(trace *waves, panelsim_time time, panelsim_quantity quantity, double value);
void trace_skew(trace *waves, panelsim_time time, int lane, panelsim_time skew);
void trace_words(trace *waves, const panelsim_batch *batch);

/* The panel has dealt with everything before `now`, so the trace may write it out. Call it after
 * each batch and each advance; it reads panelsim_get_report(). */
void trace_advance(trace *waves, panelsim_time now);

/* Completes the file and frees the trace: from panelsim_finish() once the last rule is judged, or
 * else from panelsim_close(). */
bool trace_close(trace *waves, panelsim_time end, panelsim_error *error);

#endif
