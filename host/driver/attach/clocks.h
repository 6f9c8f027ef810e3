/* Plays a stimulus into one instance of the design. */
#ifndef ATTACH_CLOCKS_H
#define ATTACH_CLOCKS_H

#include "attach/bits.h"
#include "attach/stimulus.h"

/* Its half period is whole + part / parts femtoseconds, so that it never drifts. */
typedef struct clock_wave {
    panelsim_time next;
    int64_t whole, part, parts, carried;
    bit_place pin, complement;
} clock_wave;

typedef struct clocks {
    const input_stimulus *stimulus;
    user_design *design;
    clock_wave *waves;
    size_t count;
    panelsim_time next;      /* edge of any of them */
    panelsim_time reset_end; /* PANELSIM_NEVER once it is over */
    uint8_t spare;           /* stands in for a missing complement */
} clocks;

/* Sets the inputs as they are just before time 0, with the resets not yet active, so that an
 * asynchronous one sees an edge. All clocks first rise together. */
void clocks_start(clocks *self, pool *memory, const input_stimulus *stimulus, user_design *design);

void clocks_set_reset(clocks *self, bool active);

/* Makes the edges that are due at `self->next`. */
static inline void clocks_tick(clocks *self)
{
    panelsim_time now = self->next, next = PANELSIM_NEVER;
    for (clock_wave *wave = self->waves, *end = wave + self->count; wave < end; wave++) {
        if (wave->next == now) {
            int64_t carried = wave->carried + wave->part;
            bool over = carried >= wave->parts;
            wave->carried = over ? carried - wave->parts : carried;
            wave->next = now + wave->whole + over;
            *wave->pin.byte ^= wave->pin.mask;
            *wave->complement.byte ^= wave->complement.mask;
        }
        next = wave->next < next ? wave->next : next;
    }
    self->next = next;
}

#endif
