/* The `timing.*` rules: a measured or proposed mode against the datasheet's limits. */
#ifndef RULES_WINDOWS_H
#define RULES_WINDOWS_H

#include "rules/ledger.h"

/* How a sample's frame rate, v_active and v_total are known. Only the first can pass a rule. */
typedef enum timing_evidence {
    TIMING_MEASURED,
    TIMING_OPEN,    /* the frame, or its period, had got this far and had not ended */
    TIMING_DECLARED /* by the MSA */
} timing_evidence;

/* One frame, or one line that differs from the rest of its frame. 0: not measured, not judged. */
typedef struct timing_sample {
    double pixel_clock_hz, frame_rate_hz;
    double uncertainty; /* of those two, relative: a limit is broken only by more than this */
    int h_active, h_total, v_active, v_total;
    panelsim_time time; /* -1 for a mode that is only proposed */
    int64_t frame;      /* -1 likewise */
    int line;           /* -1 for a whole frame */
    timing_evidence evidence;
} timing_sample;

/* Adds timing.pixel_clock, frame_rate, h_active, h_total, v_active and v_total. */
void windows_add_rules(rule_ledger *ledger, const panelsim_spec *spec);
void windows_judge(rule_ledger *ledger, const panelsim_spec *spec, const timing_sample *sample);
/* Whether it would break no rule. */
bool windows_hold(const panelsim_spec *spec, const timing_sample *sample);

#endif
