/* Carries values between one instance of the design and the sampler, as a wiring says. */
#ifndef ATTACH_CABLE_H
#define ATTACH_CABLE_H

#include "attach/bits.h"
#include "pool/pool.h"
#include "wiring/wiring.h"

/* One bit for each panelsim_wire. */
typedef uint64_t wire_set;
#define WIRE_BIT(wire) (UINT64_C(1) << (wire))

enum { CABLE_WORDS = PANELSIM_WIRE_BITS_MAX / 64 };

/* A run of bits that lies in one cell, and goes into one word of a wire's value. */
typedef struct strand {
    cell source;
    uint64_t mask;
    int shift, word, position;
} strand;

typedef struct cable_wire {
    strand *strands;
    size_t count;
    uint64_t inverted[CABLE_WORDS];
    uint64_t value; /* as last sent; of a wide wire, its words folded into one */
    enum { CABLE_NARROW, CABLE_WIDE, CABLE_VOLTS } kind;
    const double *volts;
    bool overdriven; /* it is sent as idle, whatever the design does */
} cable_wire;

typedef struct cable_watch {
    cell source;
    uint64_t value;
    wire_set wires;
} cable_watch;

/* Where a level of the panel's goes. */
typedef struct cable_return {
    panelsim_wire wire;
    bit_place target;
    bool inverted;
    bool shared; /* an inout port, which is also the wire `outward` */
    panelsim_wire outward;
} cable_return;

typedef struct cable {
    cable_watch *watches;
    size_t watch_count;
    wire_set stale; /* to be sent whatever the watches say */
    wire_set moved; /* has changed since this was last cleared */
    cable_wire wires[PANELSIM_WIRE_COUNT];
    cable_return *returns;
    size_t return_count;
} cable;

/* `signals` are those that the wiring was made from; each is found in `design` by its name. */
void cable_connect(cable *self, pool *memory, const wiring *wires, const wiring_signal *signals,
                   const user_design *design);

/* The wires whose signals have changed since the last call. */
static inline wire_set cable_changes(cable *self)
{
    wire_set changes = 0;
    for (cable_watch *watch = self->watches, *end = watch + self->watch_count; watch < end;
         watch++) {
        uint64_t value = cell_read(watch->source);
        changes |= value != watch->value ? watch->wires : 0;
        watch->value = value;
    }
    return changes;
}

/* The low 64 bits of a wire. */
uint64_t cable_read(const cable *self, panelsim_wire wire);

void cable_send(cable *self, wire_set wires, panelsim_sampler *sampler, panelsim_time now);

void cable_overdrive(cable *self, panelsim_wire wire, bool overdriven);

/* Gives the design the panel's outputs: those of a silent panel if `sampler` is NULL. */
void cable_receive(cable *self, const panelsim_sampler *sampler);

#endif
