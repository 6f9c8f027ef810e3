/* What a reader makes of a capture: changes on the connector's wires, a block at a time. Blocks
 * cross between processes, so they hold no pointers. */
#ifndef REPLAY_CHANGES_H
#define REPLAY_CHANGES_H

#include "panelsim.h"

#define BLOCK_CHANGES 4096

typedef enum change_kind {
    CHANGE_BITS,
    CHANGE_WIDE_BITS, /* 64 bits of a wider wire */
    CHANGE_VOLTS,
    CHANGE_RAMP, /* seconds, for the volts that follow */
    CHANGE_QUANTITY,
    CHANGE_SKEW
} change_kind;

typedef struct change {
    panelsim_time time;
    union {
        uint64_t bits;
        double number;
    };
    uint8_t kind;
    uint8_t subject; /* a wire, a quantity or a lane */
    uint8_t limb;
} change;

typedef struct change_block {
    size_t count;
    double fraction; /* of the capture that has been read; negative if unknown */
    bool last;
    /* Only in the last block. */
    bool failed;
    panelsim_time end;
    panelsim_error error;
    char warnings[1024]; /* one to a line */

    change changes[BLOCK_CHANGES];
} change_block;

/* Takes a block and returns the next to fill, or NULL if no more is wanted. */
typedef struct block_outlet {
    change_block *(*pass)(void *context, change_block *full);
    void *context;
    change_block *first;
} block_outlet;

#endif
