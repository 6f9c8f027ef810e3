/* The plain signals of a trace: where in the picture we are, the log, and what has failed. */
#ifndef TRACE_STATUS_H
#define TRACE_STATUS_H

#include "panelsim/report.h"
#include "rules/ledger.h"
#include "trace/timeline.h"

typedef enum status_signal {
    STATUS_FRAME,
    STATUS_LINE,
    STATUS_PIXEL,
    STATUS_RGB,
    STATUS_RED, /* and then green and blue, here and below */
    STATUS_EXPECTED_RED = STATUS_RED + 3,
    STATUS_WRONG = STATUS_EXPECTED_RED + 3,
    STATUS_DE,
    STATUS_BACKLIGHT,
    STATUS_FAILING_RULE,
    STATUS_WARNING_RULE,
    STATUS_FAILURES,
    STATUS_LOG,
    STATUS_MARK,
    STATUS_COUNT
} status_signal;

typedef struct traced_status {
    timeline *line;
    signal_id signals[STATUS_COUNT];
    panelsim_time longest_line;
    struct {
        panelsim_status status;
        int64_t count;
    } rules[LEDGER_RULES_MAX];
    int64_t failures;
    uint32_t *expected; /* or NULL */
    int expected_width, expected_height;
    int64_t expected_frame;
} traced_status;

/* Returns the observer that feeds it. */
panelsim_observer traced_status_init(traced_status *status, timeline *line);
void traced_status_free(traced_status *status);
/* As panelsim_trace_expect(). */
bool traced_status_expect(traced_status *status, int64_t frame, const panelsim_picture *picture);
/* Puts the name of a broken rule on its signal. */
void traced_status_name(traced_status *status, const panelsim_rule *broken, panelsim_time time);
/* Notes the breaches that are new since the last call. */
void traced_status_judge(traced_status *status, const panelsim_report *report, panelsim_time now);

#endif
