/* Follows the wiring from a capture's nets to the connector's wires, and its ticks to time. */
#ifndef REPLAY_ROUTER_H
#define REPLAY_ROUTER_H

#include "replay/changes.h"
#include "replay/header.h"

#define WIRE_LIMBS (PANELSIM_WIRE_BITS_MAX / 64)

/* One use of a net: at most 64 of its bits, all within one limb of a wire, or its number. */
typedef struct tap {
    const struct tap *next; /* of the same net */
    uint8_t kind, subject, limb, shift;
    size_t offset, count;
    uint64_t mask, inverse, undriven; /* before the shift */
} tap;

/* It does not change while a capture is read. */
typedef struct routes {
    const tap **of_net; /* NULL for a net that goes nowhere */
    const tap *clock;   /* the uses of the clock that has a cycle in each tick, if any */
    tap *taps;
    size_t tap_count;
    uint64_t constants[PANELSIM_WIRE_COUNT][WIRE_LIMBS];
    const wiring *wires;
    double timescale; /* seconds */
} routes;

void routes_init(routes *map, const header *head, const wiring *wires, double timescale);
void routes_free(routes *map);

typedef struct router {
    const routes *map;
    block_outlet outlet;
    change_block *block; /* NULL once no more is wanted */
    uint64_t values[PANELSIM_WIRE_COUNT][WIRE_LIMBS];
    double targets[PANELSIM_WIRE_COUNT];
    double fraction;

    uint64_t ticks, ticks_max;
    uint64_t tick_fs, ticks_per_fs; /* one of the two is 1 */
    panelsim_time time;
    panelsim_time stamp; /* what changes are marked with */
    panelsim_time first; /* the time of the first change, or -1 */
    bool paused;
    panelsim_time paused_at;
    int gaps;
    size_t windows;
    panelsim_error error;
    char warnings[sizeof((change_block *)0)->warnings];
} router;

void router_init(router *route, const routes *map, block_outlet outlet);

/* `part` is a fraction of a tick. False, with `error` set, for a time that cannot be. */
bool router_move(router *route, uint64_t ticks, double part);
/* $dumpoff and $dumpon: between them, wires keep their values. */
void router_pause(router *route);
void router_resume(router *route);

/* `text` has a character for each bit, the leftmost first, and may leave leading bits out. */
void router_bits(router *route, const tap *uses, const char *text, size_t length);
void router_number(router *route, const tap *uses, double value);

void router_warn(router *route, const char *format, ...) PRINTF_LIKE(2, 3);
/* Only the first call has an effect. */
void router_warn_window(router *route, size_t line);
void router_warn_cut(router *route, size_t line);
/* Hands over the block so far, full or not. */
void router_pass(router *route);
/* Hands over the last block. It fails if `error` is set. */
void router_finish(router *route);

#endif
