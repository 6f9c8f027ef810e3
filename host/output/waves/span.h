/* The span that the --wave options ask for. */
#ifndef WAVES_SPAN_H
#define WAVES_SPAN_H

#include "waves/waves.h"

typedef enum span_kind { SPAN_TIME, SPAN_LINES, SPAN_PIXEL, SPAN_FAILURE } span_kind;

enum { SPAN_LAST_LINE = -1 };

typedef struct wave_span {
    span_kind kind;
    panelsim_time from, to; /* SPAN_TIME, which is also the whole run */
    int64_t frame;
    int first_line, last_line; /* of SPAN_PIXEL, both are its row */
    int x;
} wave_span;

bool span_parse(const waves_options *options, wave_span *span, panelsim_error *error);

#endif
