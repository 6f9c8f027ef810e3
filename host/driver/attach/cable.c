#include "attach/cable.h"

#include "attach/verilate.h"
#include "wiring/port_roles.h"

_Static_assert(DESIGN_SAMPLE_WORDS_MAX == PANELSIM_SAMPLE_WORDS_MAX, "the glue holds any sample");

/* `signal` is NULL for a constant. */
static void add_part(cable_wire *line, const wiring_part *part, const design_signal *signal)
{
    for (int i = 0; i < part->count && part->position + i < line->width; i++) {
        line->bits[part->position + i] =
            (cable_bit){signal ? bit_of(signal, part->offset + i) : (bit_place){0}, part->inverted};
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
        self->returned |= WIRE_BIT(next.wire);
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
        line->width = output || pin->real ? 0 : wires->hookup.bits[wire];
        line->bits = pool_alloc(memory, (size_t)line->width * sizeof *line->bits);
        for (const wiring_part *part = pin->parts; part && part < pin->parts + pin->count; part++) {
            const design_signal *signal = part->signal == WIRING_CONSTANT
                                              ? NULL
                                              : design_find(design, signals[part->signal].name);
            if (output && signal) {
                connect_output(self, memory, wires, wire, signal, design);
            } else if (pin->real) {
                line->volts = signal ? signal->storage : &pin->volts;
            } else {
                add_part(line, part, signal);
            }
            line->driven |= signal && !output;
            self->connected |= output ? 0 : WIRE_BIT(wire);
        }
    }
}

uint64_t cable_read(const cable *self, panelsim_wire wire)
{
    const cable_wire *line = &self->wires[wire];
    if (line->overdriven) {
        return panelsim_wire_describe(wire)->pulled_up;
    }
    uint64_t value = 0;
    for (int i = 0; i < line->width && i < 64; i++) {
        const cable_bit *bit = &line->bits[i];
        value |= (uint64_t)((bit->source.byte && bit_read(bit->source)) != bit->inverted) << i;
    }
    return value;
}

bool cable_reads(const cable *self, const uint8_t *byte)
{
    for (const cable_wire *line = self->wires; line < self->wires + PANELSIM_WIRE_COUNT; line++) {
        for (int i = 0; i < line->width; i++) {
            if (line->bits[i].source.byte == byte) {
                return true;
            }
        }
    }
    return false;
}

static const uint8_t zero_byte;

/* The taps of a word so far run from `first` to its end. */
static void add_to_taps(design_tap *first, design_tap **end, bit_place source, uint64_t target)
{
    design_tap *tap = first;
    while (tap < *end && tap->byte != source.byte) {
        tap++;
    }
    if (tap == *end) {
        (*end)++->byte = source.byte;
    }
    for (unsigned value = 0; value < COUNT_OF(tap->bits); value++) {
        tap->bits[value] |= value & source.mask ? target : 0;
    }
}

static void tap_word(const cable *self, design_recording *recording, size_t word,
                     const panelsim_sample_layout *layout, design_tap **end)
{
    design_tap *first = *end;
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
        const cable_wire *line = &self->wires[wire];
        for (int i = 0; wire != layout->clock && i < line->width; i++) {
            size_t position = (size_t)layout->positions[wire] + (size_t)i;
            uint64_t target = position / 64 == word ? UINT64_C(1) << position % 64 : 0;
            recording->constants[word] |= line->bits[i].inverted ? target : 0;
            if (target && line->bits[i].source.byte) {
                add_to_taps(first, end, line->bits[i].source, target);
            }
        }
    }
    while (*end == first || (*end - first) % 2) {
        (*end)++->byte = &zero_byte;
    }
    recording->ends[word] = *end;
}

static void add_watch(design_recording *recording, pool *memory, const uint8_t *byte)
{
    recording->watches =
        pool_grow(memory, recording->watches, recording->watch_count, sizeof *recording->watches);
    recording->watches[recording->watch_count++] = (design_watch){.byte = byte};
}

void cable_record(const cable *self, design_recording *recording, pool *memory,
                  const panelsim_sample_layout *layout)
{
    *recording = (design_recording){.words = layout->words};
    /* At worst, each bit of a word has a byte of its own. Pages that stay unused cost nothing. */
    design_tap *end = pool_alloc(memory, (layout->words - 1) * 64 * sizeof *end);
    recording->ends[0] = end;
    for (size_t word = 1; word < layout->words; word++) {
        tap_word(self, recording, word, layout, &end);
    }
    if (layout->clock != PANELSIM_WIRE_COUNT) {
        const cable_bit *clock = self->wires[layout->clock].bits;
        recording->clock = clock->source.byte ? clock->source.byte : &zero_byte;
        recording->clock_mask = clock->source.mask;
        recording->clock_low = clock->inverted ? clock->source.mask : 0;
    }
    for (panelsim_wire wire = PANELSIM_WIRE_VDD; wire < PANELSIM_WIRE_COUNT; wire++) {
        const cable_wire *line = &self->wires[wire];
        for (size_t i = 0; line->driven && i < (line->volts ? sizeof(double) : 1); i++) {
            add_watch(recording, memory,
                      line->volts ? (const uint8_t *)line->volts + i : line->bits->source.byte);
        }
    }
}

void cable_record_nothing(design_recording *recording, pool *memory)
{
    static const design_tap taps[2] = {{.byte = &zero_byte}, {.byte = &zero_byte}};
    uint64_t *room = pool_alloc(memory, 2 * sizeof *room);
    *recording =
        (design_recording){.words = 2, .ends = {taps, taps + 2}, .next = room, .end = room + 2};
}

void cable_receive_level(cable *self, panelsim_wire wire, bool level)
{
    for (const cable_return *back = self->returns; back < self->returns + self->return_count;
         back++) {
        if (back->wire != wire) {
            continue;
        }
        bit_write(back->target, level != back->inverted);
        /* The panel must not take its own answer for the design's. */
        if (back->shared) {
            self->wires[back->outward].overdriven =
                level != panelsim_wire_describe(wire)->pulled_up;
        }
    }
}

void cable_receive(cable *self, const panelsim_sampler *sampler, wire_set wires)
{
    for (wires &= self->returned; wires; wires &= wires - 1) {
        panelsim_wire wire = (panelsim_wire)__builtin_ctzll(wires);
        cable_receive_level(self, wire,
                            sampler ? panelsim_sampler_get(sampler, wire)
                                    : panelsim_wire_describe(wire)->pulled_up);
    }
}
