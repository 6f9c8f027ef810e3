/* Single measurements, by wall time. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "bench/cases.h"

typedef struct sample {
    session_result run;
    double total_seconds; /* with setting up and reporting */
    double peak_megabytes;
    bool off_screen; /* there was no display, so a window used SDL's dummy driver */
} sample;

/* Clocks a second. */
bool measure_yardstick(double *rate, panelsim_error *error);

/* Runs the case's command in a child process, through the same code as the command line does.
 * `headless` takes the window off a case that has one. */
bool measure_case(const bench_case *chosen, const invocation *asked, bool headless, sample *result,
                  panelsim_error *error);

/* How long fst2vcd takes to write the capture to /dev/null. */
bool measure_fst2vcd(const char *capture, double *seconds, panelsim_error *error);

#endif
