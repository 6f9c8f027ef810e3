/* What the benchmark runs, and what it makes of each run. */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include "command/options.h"

enum { BENCH_WORDS_MAX = 24, BENCH_CASES_MAX = 16 };

typedef enum bench_metric {
    METRIC_SYMBOLS,   /* a second on each lane, in yardsticks */
    METRIC_PIXELS,    /* pixel clocks, likewise */
    METRIC_BIT_SLOTS, /* on each lane, likewise */
    METRIC_WINDOW,    /* speed, against the same run headless */
    METRIC_REPLAY,    /* time, against fst2vcd's */
    METRIC_MEMORY,    /* peak resident size, in MB */
    METRIC_BARE,      /* speed, against the bare loop's */
    METRIC_DESIGN,    /* the share of its thread's time that is spent in the design */
    METRIC_EDIT       /* time to compile and show a design, against the bare loop's to compile */
} bench_metric;

typedef struct bench_case {
    const char *name;
    const char *title;
    bench_metric metric;
    double required, aim; /* 0 for none */
    int frames_divisor;   /* a slow case sends only this part of the frames */
    /* A command line. A word that starts with '@' is a path among the installed data. */
    const char *words[BENCH_WORDS_MAX];
    const char *bare_example; /* what the bare loop runs */
    int clocks_per_pixel;     /* of that example */
} bench_case;

/* NULL past the last. */
const bench_case *bench_case_at(size_t index);

#endif
