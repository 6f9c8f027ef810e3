/* Carries values between one instance of the design and the sampler, as a wiring says. */
#ifndef ATTACH_CABLE_H
#define ATTACH_CABLE_H

#include "attach/bits.h"
#include "pool/pool.h"
#include "wiring/wiring.h"

/* One bit for each panelsim_wire. */
typedef uint64_t wire_set;
#define WIRE_BIT(wire) (UINT64_C(1) << (wire))
#define VIDEO_WIRES (WIRE_BIT(PANELSIM_WIRE_VDD) - 1)
#define ALL_WIRES UINT64_MAX

typedef struct cable_bit {
    bit_place source; /* with no byte, a constant 0 */
    bool inverted;
} cable_bit;

typedef struct cable_wire {
    cable_bit *bits;
    int width;
    const double *volts; /* instead of bits */
    bool driven;         /* some of it comes from the design */
    bool overdriven;     /* it reads as idle, whatever the design does */
} cable_wire;

/* Where a level of the panel's goes. */
typedef struct cable_return {
    panelsim_wire wire;
    bit_place target;
    bool inverted;
    bool shared; /* an inout port, which is also the wire `outward` */
    panelsim_wire outward;
} cable_return;

typedef struct cable {
    cable_wire wires[PANELSIM_WIRE_COUNT];
    wire_set connected; /* towards the panel */
    wire_set returned;  /* towards the design */
    cable_return *returns;
    size_t return_count;
} cable;

/* `signals` are those that the wiring was made from; each is found in `design` by its name. */
void cable_connect(cable *self, pool *memory, const wiring *wires, const wiring_signal *signals,
                   const user_design *design);

/* The low 64 bits of a wire. */
uint64_t cable_read(const cable *self, panelsim_wire wire);
/* Whether any wire comes from this byte of the design. */
bool cable_reads(const cable *self, const uint8_t *byte);

/* Makes the design's loop pack the video wires into samples, and watch the others. The caller gives
 * it room for them. */
void cable_record(const cable *self, design_recording *recording, pool *memory,
                  const panelsim_sample_layout *layout);
/* Makes a recording in which nothing ever changes. */
void cable_record_nothing(design_recording *recording, pool *memory);

/* Gives the design these outputs of the panel: those of a silent panel if `sampler` is NULL. */
void cable_receive(cable *self, const panelsim_sampler *sampler, wire_set wires);
void cable_receive_level(cable *self, panelsim_wire wire, bool level);

#endif
