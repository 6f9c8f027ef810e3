/* Parallel video that comes with no pixel clock, or with syncs and no DE. The sampler then makes
 * the missing signals, as the input stage of a VGA monitor does: a clock that is set anew by each
 * line's reference edge, and a DE that is counted from the syncs. */
#ifndef PANELSIM_RASTER_H
#define PANELSIM_RASTER_H

#include "sampler.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_raster {
    double pixel_clock_hz;
    double phase;    /* the first sample of a line is this much of a pixel after its edge, 0 to 1 */
    bool from_syncs; /* the reference is the leading edge of HS; otherwise, the rise of DE */

    /* With DE: when it first rises, so that the clock can run ahead of it. */
    panelsim_time first_edge;

    /* With syncs. DE stays low until the first VS pulse has ended. */
    bool hs_positive, vs_positive;
    int h_start, h_active; /* in pixels from the leading edge of HS */
    int v_start, v_active; /* in lines from the end of VS; the start is at least 1 */
} panelsim_raster;

/* Call it before the first change. The hookup must have `pclk` and `de`; what is given on `pclk`,
 * and with `from_syncs` on `de`, is ignored. The report lists the stand-in. */
bool panelsim_sampler_set_raster(panelsim_sampler *sampler, const panelsim_raster *raster,
                                 panelsim_error *error);

PANELSIM_END_DECLS

#endif
