/* Plays a recorded test to another simulator or model, and fails the test where they differ. */
#ifndef RTL_BENCH_PLAYBACK_H
#define RTL_BENCH_PLAYBACK_H

#include "rtl/bench/bench.h"

/* Every value that the test read must be the same under Icarus, with no X or Z in it. */
void play_to_icarus(const recording *record);
/* The same, but returns what Icarus printed. */
const char *icarus_verdict(const recording *record);

/* The library's plain and probed models of a top must give those values too, and agree with each
 * other on every output after every clock. */
void play_to_library_models(const recording *record);
/* Likewise for the plain eDP model and the narrow one. No more than two lanes may have a signal. */
void play_to_narrow_model(const recording *record);

/* Likewise for two copies of edp_full_panel, of which one gets watch_clk_i only when it asks.
 * Returns the share of the edges that were left out. */
double play_with_paused_watch(const recording *record);

#endif
