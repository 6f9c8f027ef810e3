/* The LVDS transmitter chip that a board would put between parallel video and the panel. */
#ifndef SAMPLER_SERIALIZER_H
#define SAMPLER_SERIALIZER_H

#include "sampler/outbox.h"
#include "sampler/wires.h"

typedef struct lvds_serializer {
    outbox *box;
    const panelsim_hookup *hookup;
    panelsim_mapping mapping;
    int links;
    bool mirror;

    /* Two links. A pixel is its four lanes' words, a byte each. */
    uint32_t previous, left;
    bool delayed; /* by one pixel, so that lines begin on the first link */
    bool has_left;
    panelsim_time left_start, left_end;
} lvds_serializer;

/* Returns the lanes that it uses, a bit each. */
unsigned serializer_init(lvds_serializer *serializer, outbox *box, const panelsim_hookup *hookup,
                         const panelsim_info *info);
/* One pixel; `values` is indexed by wire. */
void serializer_add(lvds_serializer *serializer, const wire_value *values, panelsim_time start,
                    panelsim_time end);
/* Where the next word begins, if the next pixel begins at `next`. */
panelsim_time serializer_horizon(const lvds_serializer *serializer, panelsim_time next);

#endif
