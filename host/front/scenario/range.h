/* An expected number: "1366", "300 ms", "60 Hz +- 1 %", "0.3 s ± 5 ms" or "59 Hz .. 61 Hz". */
#ifndef SCENARIO_RANGE_H
#define SCENARIO_RANGE_H

#include "panelsim/base.h"

typedef struct expected_range {
    double low, high;
} expected_range;

/* A number with no unit is in `unit`. A lone count is exact; any other lone value holds 0.1 %. */
bool range_parse(const char *text, const char *unit, expected_range *result, panelsim_error *error);

#endif
