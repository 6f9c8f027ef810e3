/* What the panel tells an open trace. Frames, lines, pixels, the log and broken rules need no call:
 * the trace observes them as any user would. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "panelsim.h"

typedef struct panel_trace panel_trace;

/* NULL on failure. */
panel_trace *trace_open(const char *path, const panelsim_info *info, bool pins_only,
                        panelsim_time from, panelsim_time to, panelsim_error *error);
/* For a trace of more than the pins. Returns the observer that the panel must then call. */
panelsim_observer trace_add_insides(panel_trace *trace);

/* As the functions in panelsim/trace.h. All but the first need trace_add_insides(). */
void trace_limit_detail(panel_trace *trace, panelsim_time from, panelsim_time to);
bool trace_add_design(panel_trace *trace, const char *name, int width, const void *storage);
void trace_sample_design(panel_trace *trace, panelsim_time time);
bool trace_expect(panel_trace *trace, int64_t frame, const panelsim_picture *picture);
void trace_mark(panel_trace *trace, panelsim_time time, const char *text);
void trace_foretell(panel_trace *trace, const panelsim_rule *broken);

/* `name` is dotted, without the top module ("aux.state_q"). Otherwise as
 * panelsim_trace_add_signal(). */
bool trace_add_rtl(panel_trace *trace, const char *name, int width, const void *storage);
/* After each evaluation, with the connector's time of that clock edge. Cheap outside the span. */
void trace_sample_rtl(panel_trace *trace, panelsim_time time);

/* Each call that the panel accepts, and with trace_level() each change of an output. */
void trace_level(panel_trace *trace, panelsim_time time, panelsim_pin pin, bool level);
void trace_voltage(panel_trace *trace, panelsim_time time, panelsim_pin pin, double volts,
                   panelsim_time ramp);
void trace_quantity(panel_trace *trace, panelsim_time time, panelsim_quantity quantity,
                    double value);
void trace_skew(panel_trace *trace, panelsim_time time, int lane, panelsim_time skew);
void trace_words(panel_trace *trace, const panelsim_batch *batch);

/* The panel has dealt with everything before `now`, so the trace may write it out. Call it after
 * each batch and each advance. */
void trace_advance(panel_trace *trace, panelsim_time now, const panelsim_report *report);

/* Completes the file and frees the trace: from panelsim_finish() once the last rule is judged, or
 * else from panelsim_close(). */
bool trace_close(panel_trace *trace, panelsim_time end, const panelsim_report *report,
                 panelsim_error *error);
/* The same with no report. Returns the errno of the first write that failed, or 0. */
int trace_discard(panel_trace *trace, panelsim_time end);

#endif
