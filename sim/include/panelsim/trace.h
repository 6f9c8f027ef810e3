/* Waveforms, as FST or VCD in true simulated time.
 *
 * One file holds the connector (scope panelsim.pins), plain signals for frame, line, pixel and
 * failing rule (panelsim.status), the panel's RTL (panelsim.rtl) and your own signals (design). */
#ifndef PANELSIM_TRACE_H
#define PANELSIM_TRACE_H

#include "base.h"
#include "panel.h"
#include "report.h"

PANELSIM_BEGIN_DECLS

typedef enum panelsim_trace_contents {
    PANELSIM_TRACE_ALL,
    PANELSIM_TRACE_PINS /* the connector alone: enough to replay the run */
} panelsim_trace_contents;

/* Traces the panel from `from` until `to` (0 and PANELSIM_NEVER for the whole run) into `path`,
 * which ends in .fst or .vcd. Call it once, before the panel is first driven. panelsim_finish()
 * completes the file, and fails if it could not be written. */
bool panelsim_trace_open(panelsim_panel *panel, const char *path, panelsim_trace_contents contents,
                         panelsim_time from, panelsim_time to, panelsim_error *error);

/* Limits the fast signals (lanes, pixels, the RTL and yours) to a part of the span, so that a small
 * file holds a long stretch of power, AUX and the log. Call it before the panel is first driven. */
void panelsim_trace_limit_detail(panelsim_panel *panel, panelsim_time from, panelsim_time to);

/* Whether a trace is open that takes your signals. If not, the calls below do nothing. */
bool panelsim_trace_wants_signals(const panelsim_panel *panel);

/* Adds one of your signals, before the panel is first driven. Dots in `name` part its scopes.
 * `storage` is laid out as Verilator lays it out: the smallest of uint8_t, uint16_t, uint32_t and
 * uint64_t that holds `width` bits, or an array of uint32_t, low word first. A width of 0 means a
 * double. It is read only by panelsim_trace_sample(). False when out of memory or too late. */
bool panelsim_trace_add_signal(panelsim_panel *panel, const char *name, int width,
                               const void *storage);

/* Records those of your signals that have changed. `time` may lie ahead of the panel's. */
void panelsim_trace_sample(panelsim_panel *panel, panelsim_time time);

/* Shows a copy of this picture beside the received colours of that frame, or with -1 of every
 * frame, in place of any given before. NULL shows none. It checks no rule. False when out of
 * memory. */
bool panelsim_trace_expect(panelsim_panel *panel, int64_t frame, const panelsim_picture *picture);

/* Puts `text` on the signal panelsim.status.mark at `time`, which may lie in the future. */
void panelsim_trace_mark(panelsim_panel *panel, panelsim_time time, const char *text);

/* Shows a rule that an earlier, identical run broke, at its time. Without this, a breach that the
 * panel can judge only later appears when it is judged. */
void panelsim_trace_foretell(panelsim_panel *panel, const panelsim_rule *broken);

PANELSIM_END_DECLS

#endif
