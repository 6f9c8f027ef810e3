/* Turns a wiring inside out: for each net, where its bits go. */
#include <stdlib.h>
#include <string.h>

#include "pool/memory.h"
#include "replay/router.h"

/* Real signals that say what lane words cannot, named as in our own traces. */
static const char *const quantities[PANELSIM_QUANTITY_COUNT] = {
    [PANELSIM_LANE_SWING] = "lane_swing",       [PANELSIM_LANE_COMMON_MODE] = "lane_common_mode",
    [PANELSIM_AUX_SWING] = "aux_swing",         [PANELSIM_AUX_COMMON_MODE] = "aux_common_mode",
    [PANELSIM_LAMP_CURRENT] = "lamp_current",   [PANELSIM_LAMP_FREQUENCY] = "lamp_frequency",
    [PANELSIM_LAMP_IGNITION] = "lamp_ignition",
};

static void add_tap(routes *map, size_t net, tap use)
{
    use.next = map->of_net[net];
    map->taps[map->tap_count] = use;
    map->of_net[net] = &map->taps[map->tap_count++];
}

static void add_number(routes *map, size_t net, change_kind kind, int subject)
{
    add_tap(map, net, (tap){.kind = (uint8_t)kind, .subject = (uint8_t)subject});
}

/* The net of the real signal whose name, or the end of it, is `name` and `suffix`; else 0. */
static size_t find_real(const header *head, const char *name, const char *suffix)
{
    size_t length = strlen(name) + strlen(suffix);
    for (size_t index = 0; index < head->signal_count; index++) {
        const wiring_signal *signal = &head->signals[index];
        size_t own = signal->real ? strlen(signal->name) : 0;
        const char *tail = signal->name + (own >= length ? own - length : 0);
        if (own >= length && (own == length || tail[-1] == '.') &&
            strncmp(tail, name, strlen(name)) == 0 && strcmp(tail + strlen(name), suffix) == 0) {
            return signal->net;
        }
    }
    return 0;
}

/* A ramp is drawn as a staircase; where its target and duration are recorded, those are exact. */
static void route_volts(routes *map, const header *head, int wire, const wiring_signal *signal)
{
    size_t target = find_real(head, signal->name, "_target");
    size_t ramp = find_real(head, signal->name, "_ramp");
    add_number(map, target && ramp ? target : signal->net, CHANGE_VOLTS, wire);
    if (target && ramp) {
        add_number(map, ramp, CHANGE_RAMP, wire);
    }
}

static void route_part(routes *map, const header *head, int wire, wiring_part part)
{
    bool pulled_up = panelsim_wire_describe((panelsim_wire)wire)->pulled_up;
    while (part.count > 0) {
        int shift = part.position % 64;
        int count = part.count < 64 - shift ? part.count : 64 - shift;
        uint64_t mask = UINT64_MAX >> (64 - count);
        tap use = {
            .kind = map->wires->hookup.bits[wire] > 64 ? CHANGE_WIDE_BITS : CHANGE_BITS,
            .subject = (uint8_t)wire,
            .limb = (uint8_t)(part.position / 64),
            .shift = (uint8_t)shift,
            .offset = (size_t)part.offset,
            .count = (size_t)count,
            .mask = mask,
            .inverse = part.inverted ? mask : 0,
            .undriven = pulled_up ? mask : 0,
        };
        bool constant = part.signal == WIRING_CONSTANT;
        map->constants[wire][use.limb] |= (constant ? use.inverse : use.undriven) << shift;
        if (!constant) {
            add_tap(map, head->signals[part.signal].net, use);
        }
        part.offset += count;
        part.position += count;
        part.count -= count;
    }
}

static void route_facts(routes *map, const header *head)
{
    for (size_t index = 0; index < COUNT_OF(quantities); index++) {
        size_t net = find_real(head, quantities[index], "");
        if (net) {
            add_number(map, net, CHANGE_QUANTITY, (int)index);
        }
    }
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        size_t net = find_real(head, panelsim_wire_describe((panelsim_wire)lane)->name, "_skew");
        if (net && map->wires->hookup.bits[lane]) {
            add_number(map, net, CHANGE_SKEW, lane);
        }
    }
}

void routes_init(routes *map, const header *head, const wiring *wires, double timescale)
{
    size_t most = COUNT_OF(quantities) + PANELSIM_LANES_MAX;
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        most += wires->pins[wire].count + WIRE_LIMBS;
    }
    *map = (routes){.wires = wires, .timescale = timescale};
    map->of_net = memory_alloc(header_clock_net(head) + 1, sizeof(tap *));
    map->taps = memory_alloc(most, sizeof *map->taps);
    /* A recording cannot react to the panel, so its outputs go nowhere. */
    for (int wire = 0; !panelsim_wire_describe((panelsim_wire)wire)->output; wire++) {
        const wiring_pin *pin = &wires->pins[wire];
        for (size_t index = 0; index < pin->count; index++) {
            if (!pin->real) {
                route_part(map, head, wire, pin->parts[index]);
            } else if (pin->parts[index].signal != WIRING_CONSTANT) {
                route_volts(map, head, wire, &head->signals[pin->parts[index].signal]);
            }
        }
    }
    route_facts(map, head);
    map->clock = map->of_net[header_clock_net(head)];
}

void routes_free(routes *map)
{
    free(map->of_net);
    free(map->taps);
}
