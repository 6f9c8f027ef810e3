/* Times the edges of the first serial LVDS link without assuming seven bits to a clock, so that the
 * diagnosis can tell why the PLL recovers no picture. It looks at windows ever further apart. */
#ifndef SAMPLER_EDGE_SURVEY_H
#define SAMPLER_EDGE_SURVEY_H

#include "sampler/skew.h"

#define SURVEY_CHANGES 2048

/* It starts as zeros, but for the first two. */
typedef struct edge_survey {
    panelsim_panel *panel;
    panelsim_time resolution;
    int64_t skip, gap; /* changes until the next window, and between the last two */
    int count;
    unsigned clock_like; /* the data lanes that looked like a clock in the last window */
    double clock_hz, bit_hz;
    lane_change changes[SURVEY_CHANGES];
} edge_survey;

/* Each sample is a time, and levels whose bit n is lane n. */
void edge_survey_take(edge_survey *survey, const uint64_t *samples, size_t count);

#endif
