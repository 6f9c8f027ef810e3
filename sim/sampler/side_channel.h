/* DDC and AUX on their way to the panel. A probe on a real wire records the answers of the panel
 * that was there; these are taken out, so that ours hears the source alone. */
#ifndef SAMPLER_SIDE_CHANNEL_H
#define SAMPLER_SIDE_CHANNEL_H

#include "sampler/outbox.h"

typedef struct ddc_tap {
    outbox *box;
    bool recorded;
    bool scl, sda;
    bool in_transfer, addressed, reading;
    int bit; /* clock pulses of this byte so far */
    bool targets_turn;
    panelsim_time turn_start;
} ddc_tap;

void ddc_tap_change(ddc_tap *tap, panelsim_time time, bool scl, bool sda);
/* Stops holding the outbox back for a bit that does not end. */
void ddc_tap_expire(ddc_tap *tap, panelsim_time now);

typedef struct aux_tap {
    outbox *box;
    bool recorded;
    bool in_message, synced;
    panelsim_time start, edge, half_bit;
    int halves;    /* since the sync */
    uint32_t head; /* the first four bytes, the first highest */
    /* The request that waits for its reply. */
    bool asked;
    int asked_to_read; /* bytes */
    panelsim_time asked_at;
} aux_tap;

void aux_tap_change(aux_tap *tap, panelsim_time time, bool level);
/* Stops holding the outbox back for a message that does not end. */
void aux_tap_expire(aux_tap *tap, panelsim_time now);

#endif
