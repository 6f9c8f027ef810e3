#include "bench/cases.h"

#include "base/error.h"
#include "bench/bench.h"

#define NOISE "--video-only", "--pattern", "noise"
#define PROFILED "--headless", "--set", "attach.profile=on"

/* clang-format off */
static const bench_case cases[] = {
    {"edp", "b140han03.3, 2 x HBR, 24 bpp, FRC", METRIC_SYMBOLS, 1.1, 2.7, 1,
     {"run", "b140han03.3", NOISE, "--headless"}},
    {"lvds", "b140xw03-v1, SERDES words", METRIC_PIXELS, 0.5, 0.7, 1,
     {"run", "b140xw03-v1", NOISE, "--headless"}},
    {"lvds-serial", "b140xw03-v1, serial bits", METRIC_BIT_SLOTS, 0.4, 0.8, 4,
     {"run", "b140xw03-v1", NOISE, "--headless", "--serial"}},
    {"window", "b140han03.3 in a window, seen stage", METRIC_WINDOW, 0.7, 0.9, 1,
     {"run", "b140han03.3", NOISE, "--stage", "seen"}},
    {"replay", "the recording given by --capture", METRIC_REPLAY, 1.5, 1, 0,
     {"replay", "--headless"}},
    {"memory", "b140han03.3, with its power sequence", METRIC_MEMORY, 200, 100, 1,
     {"run", "b140han03.3", "--pattern", "noise", "--headless"}},
    {"attach-lvds", "the example lvds_tx.sv", METRIC_BIT_SLOTS, 0, 0, 20,
     {"attach", "b140xw03-v1", "@examples/lvds_tx.sv", PROFILED}},
    {"attach-edp", "the example edp_tx.sv", METRIC_SYMBOLS, 0, 0, 20,
     {"attach", "b140han03.3", "@examples/edp_tx.sv", PROFILED}},
    {"attach-rgb", "the example rgb_video.sv", METRIC_PIXELS, 0, 0, 6,
     {"attach", "b154ew01-v9", "@examples/rgb_video.sv", PROFILED}},
};
/* clang-format on */

_Static_assert(COUNT_OF(cases) <= BENCH_CASES_MAX, "raise BENCH_CASES_MAX");

const bench_case *bench_case_at(size_t index)
{
    return index < COUNT_OF(cases) ? &cases[index] : NULL;
}

const char *bench_case_name(size_t index)
{
    return index < COUNT_OF(cases) ? cases[index].name : NULL;
}
