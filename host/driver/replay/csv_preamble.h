/* What stands above the first sample of a CSV capture. */
#ifndef REPLAY_CSV_PREAMBLE_H
#define REPLAY_CSV_PREAMBLE_H

#include "pool/pool.h"
#include "replay/csv_row.h"

enum { CSV_PREAMBLE_LINES_MAX = 1000 };

typedef struct csv_preamble {
    string_list labels;   /* the row of names, if there is one */
    string_list radixes;  /* Vivado's row of them, if there is one */
    string_list channels; /* from sigrok's comment */
    double sample_rate;   /* likewise; 0 if not stated */
    char separator;
    size_t column_count;
    size_t first_line; /* of the samples */
} csv_preamble;

/* Leaves the first sample in `row`. The lists belong to the pool. */
bool csv_read_preamble(csv_preamble *preamble, token_stream *in, csv_row *row, pool *memory,
                       panelsim_error *error);

/* Whether a line among the samples is one, and not a comment or a mark between frames. */
bool csv_may_be_sample(vcd_token line);

#endif
