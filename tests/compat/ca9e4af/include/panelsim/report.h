/* Rules, measurements and the verdict. */
#ifndef PANELSIM_REPORT_H
#define PANELSIM_REPORT_H

#include "base.h"
#include "panel.h"

PANELSIM_BEGIN_DECLS

typedef enum panelsim_status {
    PANELSIM_UNCHECKED,
    PANELSIM_PASS,
    PANELSIM_WARN,
    PANELSIM_FAIL
} panelsim_status;

/* A broken rule describes its first breach at its worst status; a kept one, the measurement that
 * came closest to a limit. Numbers are in SI units, and NAN where there is none. */
typedef struct panelsim_rule {
    const char *id;
    panelsim_status status;
    bool waived; /* broken, but left out of the verdict */
    double measured, min, max;
    const char *unit; /* never NULL, like the three below; "" for none */
    const char *cites;
    const char *message; /* what happened; for an unchecked rule, why it is unchecked */
    const char *advice;  /* what to do about it */
    panelsim_time time;  /* -1 for none */
    int64_t count;       /* of breaches */
    int64_t frame;       /* where, or -1 */
    int line, pixel;     /* likewise */
} panelsim_rule;

/* From the wire, of the last whole frame. 0 where nothing could be measured. */
typedef struct panelsim_measured {
    double pixel_clock_hz, frame_rate_hz;
    int bpc;
    int h_active, h_total, v_active, v_total;
    int lanes;           /* eDP lanes, or LVDS data lanes in all */
    double lane_rate_hz; /* bits a second on each lane */
    int levels;          /* grey levels, of 256, that can reach the glass */
} panelsim_measured;

typedef struct panelsim_report {
    const char *panel; /* its id */
    bool passed;
    bool strict;
    int64_t frames;
    panelsim_time end;
    panelsim_measured measured;
    size_t rule_count;
    const panelsim_rule *const *rules;
} panelsim_report;

/* Accepts a broken rule. Fails, with the nearest ids, if this panel has no such rule. */
bool panelsim_waive(panelsim_panel *panel, const char *id, panelsim_error *error);
/* Makes warnings fail the verdict. */
void panelsim_set_strict(panelsim_panel *panel, bool strict);
/* For a run that means to send no video, such as an AUX-only power-up. Otherwise a run with no
 * whole frame fails `pixel.picture`. */
void panelsim_allow_no_picture(panelsim_panel *panel);

/* The report so far. It belongs to the panel and lasts until that is next driven. */
const panelsim_report *panelsim_get_report(panelsim_panel *panel);

/* Ends the run, judges what was still open and closes any trace. Returns the final report, which
 * lasts as long as the panel, or NULL after a misuse or an output error. */
const panelsim_report *panelsim_finish(panelsim_panel *panel, panelsim_error *error);

/* NULL if the report has no such rule. */
const panelsim_rule *panelsim_find_rule(const panelsim_report *report, const char *id);

PANELSIM_END_DECLS

#endif
