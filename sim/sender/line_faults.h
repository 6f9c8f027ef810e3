/* Faults that act before the lanes are coded. */
#ifndef SENDER_LINE_FAULTS_H
#define SENDER_LINE_FAULTS_H

#include "sender/edp_lanes.h"
#include "sender/fault_set.h"

/* Changes the line's shape, and its pixels, which are `row` and have room for a whole line time. */
void line_faults_apply(const fault_set *active, const lane_plan *plan, video_line *line,
                       uint32_t *row);

/* The longest that these faults can make a line, in pixel times. */
int line_faults_longest(const fault_set *faults, const panelsim_mode *mode);

edp_framing line_faults_framing(const fault_set *active, const lane_plan *plan);

#endif
