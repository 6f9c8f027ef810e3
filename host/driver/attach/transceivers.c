/* A transceiver's model has no serial output. The pin that it drives is wired as a lane of one bit,
 * and here the model's words and their clock take that pin's place. */
#include "attach/simulation.h"

#define LINE "." OWN_PREFIX "line"

enum { LANES = PANELSIM_WIRE_LANE3 - PANELSIM_WIRE_LANE0 + 1 };

typedef struct transceiver_search {
    simulation instance;
    const char *lines[LANES]; /* the name of the `panelsim_line` that drives each lane, or NULL */
    bool crossed[LANES];
} transceiver_search;

static unsigned lane_levels(const cable *pins)
{
    unsigned levels = 0;
    for (int lane = 0; lane < LANES; lane++) {
        levels |= (unsigned)(cable_read(pins, (panelsim_wire)(PANELSIM_WIRE_LANE0 + lane)) & 1)
                  << lane;
    }
    return levels;
}

/* Raises each model's line in turn, and sees which lane follows. */
static void find_lanes(void *context)
{
    transceiver_search *self = context;
    simulation *instance = &self->instance;
    simulation_start(instance);
    for (size_t i = 0; i < instance->design->signal_count; i++) {
        const design_signal *signal = &instance->design->signals[i];
        if (!ends_with(signal->name, LINE)) {
            continue;
        }
        simulation_step_now(instance);
        unsigned before = lane_levels(&instance->pins);
        bit_write(bit_of(signal, 0), true);
        simulation_step_now(instance);
        for (int lane = 0; lane < LANES; lane++) {
            if ((lane_levels(&instance->pins) ^ before) >> lane & 1) {
                self->lines[lane] = signal->name;
                self->crossed[lane] = before >> lane & 1;
            }
        }
    }
}

/* Makes a variable beside `line` the whole of a pin. */
static void rewire(attach_setup *setup, pool *memory, panelsim_wire wire, const char *line,
                   const char *variable)
{
    const char *name = pool_format(memory, "%.*s." OWN_PREFIX "%s",
                                   (int)(strlen(line) - strlen(LINE)), line, variable);
    const design_signal *signal = design_find(setup->outline, name);
    setup->signals[setup->signal_count] =
        (wiring_signal){.name = signal->name, .left = signal->left, .right = signal->right};
    wiring_pin *pin = &setup->wires->pins[wire];
    pin->parts = memory_resize(pin->parts, 1, sizeof *pin->parts);
    pin->parts[0] = (wiring_part){.signal = setup->signal_count++, .count = signal_width(signal)};
    pin->count = 1;
    setup->wires->hookup.bits[wire] = signal_width(signal);
}

bool attach_has_transceiver(const user_design *design)
{
    for (size_t i = 0; i < design->signal_count; i++) {
        if (ends_with(design->signals[i].name, LINE)) {
            return true;
        }
    }
    return false;
}

bool attach_take_transceivers(attach_setup *setup, pool *memory, const panelsim_spec *spec,
                              panelsim_error *error)
{
    if (!attach_has_transceiver(setup->outline)) {
        return true;
    }
    transceiver_search self = {0};
    simulation_open(&self.instance, setup, setup->functions, (simulation_audience){0});
    simulation_enter(&self.instance, find_lanes, &self);
    const char *clocked = NULL;
    for (int lane = 0; lane < LANES; lane++) {
        const char *line = self.lines[lane];
        if (line) {
            rewire(setup, memory, (panelsim_wire)(PANELSIM_WIRE_LANE0 + lane), line,
                   self.crossed[lane] ? "crossed" : "word");
            clocked = clocked ? clocked : line;
        }
    }
    if (clocked) {
        rewire(setup, memory, PANELSIM_WIRE_LINK_CLK, clocked, "word_clock");
    }
    simulation_close(&self.instance);
    return panelsim_hookup_check(&setup->wires->hookup, spec, error) ||
           error_prefix(error, "with the words of the design's transceivers as lanes, ");
}
