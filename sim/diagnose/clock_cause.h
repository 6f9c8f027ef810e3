/* The signs of a PLL with a wrong divider. */
#ifndef DIAGNOSE_CLOCK_CAUSE_H
#define DIAGNOSE_CLOCK_CAUSE_H

#include "diagnose/finding.h"
#include "diagnose/source_wiring.h"
#include "link/context.h"

/* From the rates of serial LVDS lanes: a bit clock that is not 7 times the clock lane's, or the
 * clock on a data lane. */
void explain_lane_rates(const source_wiring *wiring, cause_finding *finding);

/* Gives a broken timing rule its cause, if the video is one of the panel's own modes but for its
 * clock. */
void explain_pixel_clock(const link_context *link, const source_wiring *wiring,
                         const panelsim_measured *measured);

#endif
