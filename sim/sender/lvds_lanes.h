/* Lines of video as seven-bit LVDS words. */
#ifndef SENDER_LVDS_LANES_H
#define SENDER_LVDS_LANES_H

#include "sender/plan.h"

enum { LVDS_CLOCK_WORD = 0x63 }; /* high in slots 0, 1, 5 and 6 */

/* What each input adds to the four data words of a pixel, which lie 16 bits apart. */
typedef struct lvds_slots {
    uint64_t colour[3][256]; /* red, green, blue */
    uint64_t de, hs, vs;
} lvds_slots;

void lvds_slots_init(lvds_slots *slots, panelsim_mapping mapping, bool mirror);

/* Writes each link's five lanes, and returns the number of words on each. */
size_t lvds_write_line(const lane_plan *plan, const lvds_slots *slots, const video_line *line,
                       uint16_t *const lanes[PANELSIM_LANES_MAX]);

/* Whether this mode can be sent. */
bool lvds_check_plan(const lane_plan *plan, panelsim_error *error);

#endif
