/* The LVDS transmitter chip that a board would put between parallel video and the panel. */
#ifndef SAMPLER_SERIALIZER_H
#define SAMPLER_SERIALIZER_H

#include "sampler/outbox.h"
#include "sampler/sample.h"
#include "sampler/wires.h"

typedef struct lvds_serializer {
    outbox *box;
    int links;
    /* A pixel is its four lanes' words, 16 bits each: what the top bytes of R, G and B and the byte
     * of the syncs add to it. */
    uint64_t parts[4][256];

    /* Two links. */
    uint64_t previous, left;
    bool previous_de;
    bool delayed; /* by one pixel, so that lines begin on the first link */
    bool has_left;
    panelsim_time left_start, left_end;
} lvds_serializer;

/* Returns the lanes that it uses, a bit each. */
unsigned serializer_init(lvds_serializer *serializer, outbox *box, const panelsim_hookup *hookup,
                         const panelsim_info *info);
void serializer_add(lvds_serializer *serializer, const uint64_t *sample, panelsim_time start,
                    panelsim_time end);
/* For one link: writes pixels for which the outbox has made room. */
void serializer_fill(const lvds_serializer *serializer, const uint64_t *samples, size_t count,
                     size_t at);
/* Where the next word begins, if the next pixel begins at `next`. */
panelsim_time serializer_horizon(const lvds_serializer *serializer, panelsim_time next);

#endif
