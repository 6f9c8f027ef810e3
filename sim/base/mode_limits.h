/* What makes a set of numbers a video mode at all. */
#ifndef BASE_MODE_LIMITS_H
#define BASE_MODE_LIMITS_H

#include "panelsim/base.h"

enum { MODE_TOTAL_MAX = 65535 };
#define MODE_CLOCK_MIN_HZ 1e3
#define MODE_CLOCK_MAX_HZ 5e9

/* Whether a source could send this mode. A negative back porch passes, as EDIDs have them. */
bool mode_validate(const panelsim_mode *mode, panelsim_error *error);

static inline double mode_frame_rate(const panelsim_mode *mode)
{
    return mode->pixel_clock_hz / ((double)mode->h_total * mode->v_total);
}

#endif
