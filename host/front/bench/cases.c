#include "bench/cases.h"

#include "base/error.h"
#include "bench/bench.h"

#define NOISE "--video-only", "--pattern", "noise"
#define RGB_VIDEO "attach", "b154ew01-v9", "@examples/rgb_video.sv"
#define EDP_TX "attach", "b140han03.3", "@examples/edp_tx.sv", "--headless"

/* clang-format off */
static const bench_case cases[] = {
    {"edp", "b140han03.3, 2 x HBR, 24 bpp, FRC", METRIC_SYMBOLS, 1.1, 2.7, 1,
     .words = {"run", "b140han03.3", NOISE, "--headless"}},
    {"lvds", "b140xw03-v1, SERDES words", METRIC_PIXELS, 0.9, 0.9, 1,
     .words = {"run", "b140xw03-v1", NOISE, "--headless"}},
    {"lvds-serial", "b140xw03-v1, serial bits", METRIC_BIT_SLOTS, 0.4, 0.8, 4,
     .words = {"run", "b140xw03-v1", NOISE, "--headless", "--serial"}},
    {"window", "b140han03.3 in a window, seen stage", METRIC_WINDOW, 0.7, 0.9, 1,
     .words = {"run", "b140han03.3", NOISE, "--stage", "seen"}},
    {"replay", "the recording given by --capture", METRIC_REPLAY, 1.5, 1, 0,
     .words = {"replay", "--headless"}},
    {"memory", "b140han03.3, with its power sequence", METRIC_MEMORY, 200, 100, 1,
     .words = {"run", "b140han03.3", "--pattern", "noise", "--headless"}},
    {"attach-rgb", "rgb_video.sv", METRIC_BARE, 0.8, 1.5, 3,
     .words = {RGB_VIDEO, "--headless"}, "rgb_video", 1},
    {"attach-lvds", "lvds_tx.sv", METRIC_BARE, 0.8, 1.5, 15,
     .words = {"attach", "b140xw03-v1", "@examples/lvds_tx.sv", "--headless"}, "lvds_tx", 7},
    {"attach-board", "board_top.sv, against lvds_tx.sv", METRIC_BARE, 0.6, 1.2, 20,
     .words = {"attach", "b140xw03-v1", "@examples/board/board_top.sv", "@examples/raster.sv",
      "@examples/test_card.sv", "--headless"}, "lvds_tx", 7},
    {"attach-edp", "edp_tx.sv", METRIC_DESIGN, 75, 90, 30,
     .words = {EDP_TX, "--set", "attach.profile=on"}},
    {"attach-window", "rgb_video.sv in a window", METRIC_WINDOW, 0.85, 0.95, 3,
     .words = {RGB_VIDEO}},
    {"attach-edit", "lvds_tx.sv, from an edit to its first lines on screen", METRIC_EDIT, 1.2, 1, 1000000,
     .words = {"attach", "generic-lvds", "@examples/lvds_tx.sv", "-GV_ACTIVE=4", "-GV_TOTAL=16"}, "lvds_tx"},
    {"attach-memory", "edp_tx.sv at 1080p", METRIC_MEMORY, 200, 100, 20,
     .words = {EDP_TX}},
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
