/* Pixels as the bytes of one DisplayPort lane, and those bytes in transfer units. */
#ifndef SENDER_EDP_PACK_H
#define SENDER_EDP_PACK_H

#include "sender/plan.h"

enum { EDP_OVERRUN_WORDS = 128 }; /* that a writer may read or spoil beyond its share */

/* With padding. */
size_t edp_lane_bytes(int width, int lanes, int bpc);
/* Writes that many, one to a word. */
void edp_pack_lane(const video_line *line, int lane, int lanes, int bpc, uint16_t *bytes);

typedef struct edp_units {
    size_t size;
    size_t fill; /* pixel bytes in each on average, in 65536ths */
    size_t span; /* symbols from the first pixel byte to the last */
} edp_units;

/* `load` is the part of the symbols that pixel bytes take, up to 1. */
edp_units edp_plan_units(size_t bytes, int tu_size, double load);
void edp_write_units(edp_units units, const uint16_t *bytes, uint16_t *symbols);

#endif
