/* What the sequence engine writes in the ledger about one interval. */
#ifndef POWER_VERDICTS_H
#define POWER_VERDICTS_H

#include "power/sequence.h"

/* From `start` to `end`; a value that is within their precision of a bound is that bound. */
double interval_seconds(const interval *span);

/* These judge `seconds`. */
void verdict_measured(const interval *span, panelsim_time pwm_period);
/* `total` is that of the interval's group, NAN if part of it is unknown. */
void verdict_in_group(const interval *span, double total);

/* The end came and the start never did. */
void verdict_without_start(const interval *span);
/* The start came and, by `time`, the end had not. */
void verdict_without_end(const interval *span, panelsim_time time);
/* Video stopped too soon and then came back, so this was no power-down. */
void verdict_interrupted(const interval *span);

#endif
