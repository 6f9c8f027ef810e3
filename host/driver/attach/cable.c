#include "attach/cable.h"

#include "attach/names.h"
#include "attach/verilate.h"

static int smallest(int a, int b)
{
    return a < b ? a : b;
}

static void watch(cable *self, pool *memory, cell source, panelsim_wire wire)
{
    size_t i = 0;
    while (i < self->watch_count && self->watches[i].source.address != source.address) {
        i++;
    }
    if (i == self->watch_count) {
        self->watches = pool_grow(memory, self->watches, i, sizeof *self->watches);
        self->watches[self->watch_count++] = (cable_watch){.source = source};
    }
    self->watches[i].wires |= WIRE_BIT(wire);
}

/* `signal` is NULL for a constant. */
static void add_part(cable *self, pool *memory, panelsim_wire name, const wiring_part *part,
                     const design_signal *signal)
{
    cable_wire *wire = &self->wires[name];
    for (int done = 0, count; done < part->count; done += count) {
        int position = part->position + done;
        strand next = {.word = position / 64, .position = position % 64};
        count = smallest(part->count - done, 64 - next.position);
        if (signal) {
            next.source = cell_of(signal, part->offset + done, &next.shift);
            count = smallest(count, (int)next.source.size * 8 - next.shift);
        }
        next.mask = UINT64_MAX >> (64 - count);
        wire->inverted[next.word] |= part->inverted ? next.mask << next.position : 0;
        if (signal) {
            wire->strands = pool_grow(memory, wire->strands, wire->count, sizeof next);
            wire->strands[wire->count++] = next;
            watch(self, memory, next.source, name);
        }
    }
}

static const design_signal *find_pad(pool *memory, const user_design *design, const char *port)
{
    const char *ending = pool_format(memory, "." PAD_PREFIX "%s.low", port);
    for (size_t i = 0; i < design->signal_count; i++) {
        if (ends_with(design->signals[i].name, ending)) {
            return &design->signals[i];
        }
    }
    return NULL;
}

static void add_return(cable *self, pool *memory, const user_design *design,
                       const design_signal *signal, int bit, cable_return next)
{
    if (signal->direction == WIRING_INOUT) {
        signal = find_pad(memory, design, signal->name);
        next.inverted = !next.inverted;
    }
    if (signal && bit < signal_width(signal)) {
        next.target = bit_of(signal, bit);
        self->returns = pool_grow(memory, self->returns, self->return_count, sizeof next);
        self->returns[self->return_count++] = next;
    }
}

static void connect_output(cable *self, pool *memory, const wiring *wires, panelsim_wire wire,
                           const design_signal *signal, const user_design *design)
{
    const wiring_part *part = &wires->pins[wire].parts[0];
    cable_return next = {.wire = wire, .inverted = part->inverted};
    panelsim_wire outward = wire == PANELSIM_WIRE_SDA_IN ? PANELSIM_WIRE_SDA : PANELSIM_WIRE_AUX;
    if (wire != PANELSIM_WIRE_HPD && wires->pins[outward].count &&
        wires->pins[outward].parts[0].signal == part->signal &&
        wires->pins[outward].parts[0].offset == part->offset) {
        next.shared = true;
        next.outward = outward;
    }
    add_return(self, memory, design, signal, part->offset, next);

    const char *name = name_of_complement(memory, signal->name);
    const design_signal *complement = name ? design_find(design, name) : NULL;
    if (complement && complement->direction == signal->direction) {
        add_return(self, memory, design, complement, part->offset,
                   (cable_return){.wire = wire, .inverted = !part->inverted});
    }
}

void cable_connect(cable *self, pool *memory, const wiring *wires, const wiring_signal *signals,
                   const user_design *design)
{
    *self = (cable){0};
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        const wiring_pin *pin = &wires->pins[wire];
        cable_wire *line = &self->wires[wire];
        bool output = panelsim_wire_describe(wire)->output;
        line->kind = pin->real                       ? CABLE_VOLTS
                     : wires->hookup.bits[wire] > 64 ? CABLE_WIDE
                                                     : CABLE_NARROW;
        for (const wiring_part *part = pin->parts; part && part < pin->parts + pin->count; part++) {
            const design_signal *signal = part->signal == WIRING_CONSTANT
                                              ? NULL
                                              : design_find(design, signals[part->signal].name);
            if (output && signal) {
                connect_output(self, memory, wires, wire, signal, design);
            } else if (pin->real && signal) {
                line->volts = signal->storage;
                watch(self, memory, (cell){signal->storage, sizeof(double)}, wire);
            } else if (pin->real) {
                line->volts = &pin->volts;
            } else {
                add_part(self, memory, wire, part, signal);
            }
            self->stale |= output ? 0 : WIRE_BIT(wire);
        }
    }
}

static inline uint64_t strand_read(const strand *part)
{
    return (cell_read(part->source) >> part->shift & part->mask) << part->position;
}

uint64_t cable_read(const cable *self, panelsim_wire wire)
{
    const cable_wire *line = &self->wires[wire];
    uint64_t value = line->inverted[0];
    if (__builtin_expect(line->count == 1 && line->kind == CABLE_NARROW, 1)) {
        return value ^ strand_read(line->strands);
    }
    for (size_t i = 0; i < line->count; i++) {
        value ^= line->strands[i].word == 0 ? strand_read(&line->strands[i]) : 0;
    }
    return value;
}

/* Returns something that changes when the value does. */
static uint64_t send_unusual(const cable_wire *line, panelsim_wire wire, panelsim_sampler *sampler,
                             panelsim_time now)
{
    if (line->kind == CABLE_VOLTS) {
        panelsim_sampler_set_volts(sampler, now, wire, *line->volts, 0);
        return cell_read((cell){(void *)line->volts, sizeof(double)});
    }
    uint64_t words[CABLE_WORDS];
    memcpy(words, line->inverted, sizeof words);
    for (size_t i = 0; i < line->count; i++) {
        words[line->strands[i].word] ^= strand_read(&line->strands[i]);
    }
    uint32_t halves[2 * CABLE_WORDS];
    memcpy(halves, words, sizeof halves);
    panelsim_sampler_set_wide(sampler, now, wire, halves);
    uint64_t folded = 0;
    for (size_t i = 0; i < CABLE_WORDS; i++) {
        folded = folded * 31 + words[i];
    }
    return folded;
}

void cable_send(cable *self, wire_set wires, panelsim_sampler *sampler, panelsim_time now)
{
    for (; wires; wires &= wires - 1) {
        panelsim_wire wire = (panelsim_wire)__builtin_ctzll(wires);
        cable_wire *line = &self->wires[wire];
        uint64_t value;
        if (line->kind == CABLE_NARROW) {
            value = line->overdriven ? wire == PANELSIM_WIRE_SDA : cable_read(self, wire);
            panelsim_sampler_set(sampler, now, wire, value);
        } else {
            value = send_unusual(line, wire, sampler, now);
        }
        self->moved |= (wire_set)(value != line->value) << wire;
        line->value = value;
    }
}

void cable_overdrive(cable *self, panelsim_wire wire, bool overdriven)
{
    if (self->wires[wire].count && self->wires[wire].overdriven != overdriven) {
        self->wires[wire].overdriven = overdriven;
        self->stale |= WIRE_BIT(wire);
    }
}

void cable_receive(cable *self, const panelsim_sampler *sampler)
{
    for (size_t i = 0; i < self->return_count; i++) {
        const cable_return *back = &self->returns[i];
        bool idle = panelsim_wire_describe(back->wire)->pulled_up;
        bool level = sampler ? panelsim_sampler_get(sampler, back->wire) : idle;
        bit_write(back->target, level != back->inverted);
        /* The panel must not take its own answer for the design's. */
        if (back->shared) {
            cable_overdrive(self, back->outward, level != idle);
        }
    }
}
