/* HPD on its way to the design. It arrives a fixed time late, so that the design can run that far
 * ahead of the panel. One thread may send while another receives. */
#ifndef ATTACH_HPD_LINE_H
#define ATTACH_HPD_LINE_H

#include <stdatomic.h>

#include "base/units.h"

/* HPD changes every 10 us at the most, so the longest delay holds fewer changes than this. */
enum { HPD_CHANGES_MAX = 256 };
#define HPD_DELAY_MAX 1e-3

typedef struct hpd_change {
    panelsim_time time;
    bool level;
} hpd_change;

typedef struct hpd_line {
    panelsim_time delay;
    _Atomic panelsim_time known_until; /* every change that arrives before this has been sent */
    atomic_size_t sent;
    size_t received;
    hpd_change changes[HPD_CHANGES_MAX];
} hpd_line;

static inline void hpd_send(hpd_line *self, panelsim_time time, bool level)
{
    time = time_max(time + self->delay, self->known_until);
    self->changes[self->sent % HPD_CHANGES_MAX] = (hpd_change){time, level};
    self->sent++;
}

/* NULL if no change is on its way. */
static inline const hpd_change *hpd_next(const hpd_line *self)
{
    return self->received < self->sent ? &self->changes[self->received % HPD_CHANGES_MAX] : NULL;
}

#endif
