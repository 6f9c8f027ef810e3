/* A capture as CSV: a row for each sample or each change, and a column for each signal. */
#ifndef REPLAY_CSV_H
#define REPLAY_CSV_H

#include "replay/csv_preamble.h"
#include "replay/router.h"

typedef enum csv_role {
    CSV_BITS,
    CSV_REAL,
    CSV_TIME,          /* in ticks, which may have a fraction */
    CSV_ILA_SAMPLE,    /* counts the rows */
    CSV_ILA_IN_WINDOW, /* starts again where samples are missing */
    CSV_IGNORED
} csv_role;

typedef struct csv_column {
    const char *name;
    csv_role role;
    csv_radix radix;
    size_t width;
    size_t net; /* 0 unless it is a signal */
} csv_column;

/* Empty when all zero. */
typedef struct csv_layout {
    pool memory;
    csv_preamble preamble;
    csv_column *columns;
    size_t time_column; /* that of the times or the ILA's samples; else 0 */
} csv_layout;

/* Declares the columns as signals of `head`, from their names and the first rows. `radix` is for
 * the vectors whose radix the file does not state. Both are to be freed even after a failure. */
bool csv_read_header(csv_layout *layout, header *head, token_stream *in, csv_radix radix,
                     panelsim_error *error);

/* Like vcd_read_changes(), but from the start of the file. */
void csv_read_changes(token_stream *in, const csv_layout *layout, router *route, double size);

#endif
