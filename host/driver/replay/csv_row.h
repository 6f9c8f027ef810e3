/* The rows of a CSV file as fields, and the numbers in them. */
#ifndef REPLAY_CSV_ROW_H
#define REPLAY_CSV_ROW_H

#include "replay/tokens.h"

enum { CSV_COLUMNS_MAX = 16384, CSV_BITS_MAX = 4096 };

typedef struct csv_row {
    vcd_token *fields; /* without their quotes and outer blanks; they point into the line */
    size_t count;      /* CSV_COLUMNS_MAX + 1 stands for any more */
} csv_row;

/* A tab or a semicolon if the line has one outside quotes; else a comma. */
char csv_separator(vcd_token line);
/* `row` starts as zeros. Empty fields at the end of the line are dropped. */
void csv_split(csv_row *row, vcd_token line, char separator);
void csv_row_free(csv_row *row);

/* In two parts, since a date leaves too few digits for the nanoseconds. */
typedef struct csv_number {
    int64_t seconds; /* of an ISO 8601 time stamp; else 0 */
    long double rest;
} csv_number;

/* A decimal number, with a point or a comma, or an ISO 8601 time stamp. */
bool csv_read_number(vcd_token field, csv_number *number);

static inline long double csv_difference(csv_number later, csv_number earlier)
{
    return (long double)(later.seconds - earlier.seconds) + (later.rest - earlier.rest);
}

typedef enum csv_radix {
    CSV_UNSTATED = 0,
    CSV_TEXT = 1, /* a radix that does not give the bits, such as ASCII */
    CSV_BINARY = 2,
    CSV_OCTAL = 8,
    CSV_DECIMAL = 10,
    CSV_HEX = 16
} csv_radix;

/* Writes `width` characters of 0, 1 or x, the highest bit first. A prefix 0x or 0b overrules the
 * radix where it cannot be digits, and a negative number is in two's complement. False if the field
 * is no such number, or does not fit. */
bool csv_read_bits(vcd_token field, csv_radix radix, size_t width, char *bits);

#endif
