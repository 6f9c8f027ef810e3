#include "base/refresh_range.h"

enum { FIRST_DESCRIPTOR = 54, DESCRIPTOR_BYTES = 18, DESCRIPTORS_END = 126, RANGE_LIMITS = 0xFD };

refresh_range edid_refresh_range(const uint8_t *edid, size_t size)
{
    for (size_t at = FIRST_DESCRIPTOR; at < DESCRIPTORS_END && size >= DESCRIPTORS_END;
         at += DESCRIPTOR_BYTES) {
        const uint8_t *descriptor = edid + at;
        int offsets = descriptor[4] & 3; /* 255 Hz more: 2 for the maximum, 3 for both */
        refresh_range range = {descriptor[5] + (offsets == 3 ? 255 : 0),
                               descriptor[6] + (offsets >= 2 ? 255 : 0)};
        if (descriptor[0] == 0 && descriptor[1] == 0 && descriptor[3] == RANGE_LIMITS &&
            range.min_hz > 0 && range.min_hz <= range.max_hz) {
            return range;
        }
    }
    return (refresh_range){0, 0};
}
