/* Quantities as people write and read them. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

#include <math.h>

#include "panelsim/base.h"

/* Reads "300ms", "69.3 MHz" or "5 %" as a number of `unit` ("s", "Hz", "V", "A", "%", or "" for a
 * plain number), whatever the locale. "5 %" is 5 of "%". A bare number that could be meant in two
 * ways is refused: any time or current but 0, below 1 MHz, above 30 V, or up to 1 %. */
bool units_parse(const char *text, const char *unit, double *value, panelsim_error *error);
/* Reads the decimal number that starts `text`, times ten to the `exponent`. Returns what follows
 * it, or NULL if there is none. */
const char *units_scan_number(const char *text, int exponent, double *value);
/* Decimal, 0x hex or 0b binary. */
bool units_parse_integer(const char *text, long long min, long long max, long long *value,
                         panelsim_error *error);
/* on/off, yes/no, true/false or 1/0. */
bool units_parse_switch(const char *text, bool *value, panelsim_error *error);

/* Returned by value, so that it can stand in an argument list: units_format(0.3, "s").text */
typedef struct units_text {
    char text[48];
} units_text;

/* "300 ms", "69.3 MHz", "1366 pixels": up to six significant digits. */
units_text units_format(double value, const char *unit);

static inline double seconds_of(panelsim_time time)
{
    return (double)time / (double)PANELSIM_S;
}

static inline panelsim_time time_max(panelsim_time a, panelsim_time b)
{
    return a > b ? a : b;
}

static inline panelsim_time time_min(panelsim_time a, panelsim_time b)
{
    return a < b ? a : b;
}

/* Saturates, so that no setting can overflow a time. */
static inline panelsim_time time_of(double seconds)
{
    double limit = (double)PANELSIM_TIME_MAX;
    return llround(fmax(-limit, fmin(limit, seconds * (double)PANELSIM_S)));
}

#endif
