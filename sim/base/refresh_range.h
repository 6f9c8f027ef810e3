/* The refresh rates between which an EDID lets a source vary. */
#ifndef BASE_REFRESH_RANGE_H
#define BASE_REFRESH_RANGE_H

#include "panelsim/base.h"

typedef struct refresh_range {
    int min_hz, max_hz; /* both 0 if the EDID states none */
} refresh_range;

/* From the range limits descriptor of the first block. */
refresh_range edid_refresh_range(const uint8_t *edid, size_t size);

#endif
