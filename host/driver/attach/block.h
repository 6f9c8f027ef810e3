/* What the design did in a stretch of time, on its way to the panel. */
#ifndef ATTACH_BLOCK_H
#define ATTACH_BLOCK_H

#include "panelsim/sampler.h"
#include "pool/pool.h"

enum { BLOCK_WORDS = 32768 };

typedef enum block_event_kind {
    EVENT_LEVEL,
    EVENT_VOLTS,
    EVENT_PRINT,
    EVENT_STAND_IN,
    EVENT_WARNING,
    EVENT_MISSING_FILE
} block_event_kind;

/* Anything but video. */
typedef struct block_event {
    block_event_kind kind;
    size_t words_before; /* of the block's samples */
    panelsim_time time;
    panelsim_wire wire;
    double value;
    const char *text;
} block_event;

/* Why a block ends. After the last three, the design waits for the panel. */
typedef enum block_end {
    BLOCK_FULL,
    BLOCK_CHECKPOINT, /* the panel is to say what HPD has done by `time` */
    BLOCK_REQUEST,    /* a wire has changed that the panel may answer */
    BLOCK_DUE,        /* it has reached the time that the panel set */
    BLOCK_LAST        /* the design has ended */
} block_end;

typedef struct pin_block {
    block_end end;
    panelsim_time time; /* it holds every change before this */
    pool memory;        /* of the events */
    block_event *events;
    size_t event_count, text_size;
    size_t word_count;
    uint64_t words[BLOCK_WORDS];
} pin_block;

static inline bool block_waits(const pin_block *block)
{
    return block->end >= BLOCK_REQUEST;
}

#endif
