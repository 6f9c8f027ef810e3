/* Words that come with a clock: SERDES words, symbols, bytes and parallel pixels. A word fills the
 * period that ends with the edge that takes it. */
#ifndef SAMPLER_CLOCKED_H
#define SAMPLER_CLOCKED_H

#include "sampler/edp_bridge.h"
#include "sampler/outbox.h"
#include "sampler/serializer.h"
#include "sampler/wires.h"

typedef struct clocked {
    outbox *box;
    const panelsim_hookup *hookup;
    const panelsim_sample_layout *layout;
    wire_level level;
    int first_wire, lane_count;
    int symbol_bits, symbols; /* of each lane's word */
    lvds_serializer pixels;
    edp_bridge *bridge; /* takes the pixels instead, for an eDP panel; set by the sampler */

    panelsim_time edge;     /* the last one, or -1 */
    panelsim_time interval; /* from the one before it */
    panelsim_time period;   /* the last one known, or 0 */
    bool running;
    /* The first word of a burst waits for the next edge to say how long it was. */
    bool has_first;
    uint64_t first[PANELSIM_SAMPLE_WORDS_MAX];
} clocked;

/* Sets up `words`, and says what its outbox must hold. */
void clocked_init(clocked *words, outbox *box, const panelsim_hookup *hookup,
                  const panelsim_sample_layout *layout, const panelsim_info *info,
                  panelsim_format *format, unsigned *lanes);
/* Each sample is a rising edge. Returns how many it took, which is one or more: it stops when the
 * outbox is due. */
size_t clocked_edges(clocked *words, const uint64_t *samples, size_t count);
/* No word that is still to come begins before the result. */
panelsim_time clocked_horizon(clocked *words, panelsim_time now);

#endif
