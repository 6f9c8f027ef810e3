/* Makes the pixel clock, and DE if need be, that a panelsim_raster describes. */
#ifndef SAMPLER_RASTER_H
#define SAMPLER_RASTER_H

#include "panelsim/raster.h"
#include "sampler/clocked.h"

/* All zeros while it is not in use. */
typedef struct raster_clock {
    bool in_use;
    panelsim_raster given;
    double period; /* in femtoseconds */
    panelsim_time edge, next;
    int64_t pixel, last_pixel; /* counted from `edge` */
    int line;                  /* from the end of VS */
    uint64_t wires;
    bool seen_any, hs, vs, de; /* true for active */
    bool in_vs;                /* in the middle of the last line */
} raster_clock;

/* Checks the figures, and tells the panel of the stand-in. */
bool raster_start(raster_clock *raster, const panelsim_raster *given, const panelsim_hookup *hookup,
                  panelsim_panel *panel, panelsim_error *error);

/* Gives `words` the pixels that are sampled up to `now`. */
void raster_run(raster_clock *raster, clocked *words, panelsim_time now);

/* The wires from `now` on, as word 1 of a sample has them. Run up to that time first. */
void raster_see(raster_clock *raster, panelsim_time now, uint64_t wires);

#endif
