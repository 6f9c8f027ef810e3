/* Guessing the frequency of a clock: from its name, or from what the design makes of it. */
#include <math.h>

#include "attach/cable.h"
#include "attach/clocks.h"
#include "attach/names.h"
#include "attach/setup.h"

enum { TRIAL_STEPS = 400000, SETTLING_EDGES = 8, MEASURED_EDGES = 120 };

/* The clock among the panel's pins, and how fast the panel expects it. */
typedef struct target {
    panelsim_wire wire;
    double hz;
    double cycles; /* of an input clock to one of its own, in a usual design */
} target;

typedef struct clock_probe {
    const attach_setup *setup;
    pool *memory;
    user_design *design;
    panelsim_wire wire;
    double hz; /* the result; 0 if the wire did not tick */
} clock_probe;

static target find_target(const wiring *wires, const panelsim_spec *spec)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    const int *bits = wires->hookup.bits;
    panelsim_edid edid;
    bool has_mode =
        panelsim_edid_decode(info->edid, info->edid_size, &edid, NULL) && edid.mode_count > 0;
    double pixel_hz = has_mode ? edid.modes[0].pixel_clock_hz : 0;
    if (bits[PANELSIM_WIRE_PCLK]) {
        return (target){PANELSIM_WIRE_PCLK, pixel_hz, 1};
    }
    if (bits[PANELSIM_WIRE_LINK_CLK]) {
        double symbol_hz = 27e6 * (info->max_rate < PANELSIM_HBR ? info->max_rate : PANELSIM_HBR);
        double symbols = bits[PANELSIM_WIRE_LANE0] / (bits[PANELSIM_WIRE_K0] ? 8.0 : 10.0);
        return (target){PANELSIM_WIRE_LINK_CLK, symbol_hz / symbols, 1};
    }
    pixel_hz /= bits[PANELSIM_WIRE_D0_B] ? 2 : 1;
    if (bits[PANELSIM_WIRE_WORD_CLK]) {
        return (target){PANELSIM_WIRE_WORD_CLK, pixel_hz * 7 / bits[PANELSIM_WIRE_D0], 1};
    }
    return (target){PANELSIM_WIRE_CLK, pixel_hz, 7};
}

/* Runs the design for a moment with no panel, and times one of its outputs. */
static void measure(void *context)
{
    clock_probe *self = context;
    const design_interface *functions = self->setup->functions;
    clocks inputs;
    cable pins;
    clocks_start(&inputs, self->memory, &self->setup->stimulus, self->design);
    cable_connect(&pins, self->memory, self->setup->wires, self->setup->signals, self->design);
    cable_receive(&pins, NULL);
    functions->start(self->design);
    clocks_set_reset(&inputs, true);
    panelsim_time event = 0, first = 0;
    int edges = -SETTLING_EDGES;
    bool level = true;
    for (int step = 0; step < TRIAL_STEPS && !self->design->ending; step++) {
        panelsim_time now = event < inputs.next ? event : inputs.next;
        if (now >= inputs.reset_end) {
            clocks_set_reset(&inputs, false);
        }
        if (now == inputs.next) {
            clocks_tick(&inputs);
        }
        event = functions->evaluate(self->design, now);
        bool before = level;
        level = cable_read(&pins, self->wire) & 1;
        if (level && !before && ++edges == 0) {
            first = now;
        }
        if (edges == MEASURED_EDGES) {
            self->hz = MEASURED_EDGES * (double)PANELSIM_S / (double)(now - first);
            return;
        }
    }
}

/* The design's only clock: whatever makes the panel's clock pin run at the expected rate. */
static void guess_by_trial(attach_setup *self, pool *memory, design_input *clock, target goal)
{
    clock->hz = goal.hz * goal.cycles;
    clock_probe test = {self, memory, self->functions->create(true), goal.wire, 0};
    self->functions->enter(test.design, measure, &test);
    self->functions->destroy(test.design);
    double cycles = test.hz > 0 ? round(2 * clock->hz / test.hz) / 2 : 0;
    if (cycles >= 0.5 && cycles <= 100) {
        clock->hz = goal.hz * cycles;
    }
}

bool attach_guess_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec,
                              panelsim_error *error)
{
    target goal = find_target(self->wires, spec);
    const wiring_pin *pin = &self->wires->pins[goal.wire];
    size_t source = pin->count ? pin->parts[0].signal : WIRING_CONSTANT;
    size_t clock_count = 0;
    for (size_t i = 0; i < self->stimulus.count; i++) {
        clock_count += self->stimulus.inputs[i].kind == INPUT_CLOCK;
    }
    string_list unknown = {0};
    for (size_t i = 0; i < self->stimulus.count; i++) {
        design_input *clock = &self->stimulus.inputs[i];
        if (clock->kind != INPUT_CLOCK || clock->hz > 0) {
            continue;
        }
        clock->guessed = true;
        clock->hz = name_frequency(memory, clock->port);
        if (clock->hz < 1e6 || clock->hz > 10e9) {
            bool direct =
                source != WIRING_CONSTANT && strcmp(self->signals[source].name, clock->port) == 0;
            bool paced = goal.wire != PANELSIM_WIRE_LINK_CLK;
            clock->hz = goal.hz * (direct ? 1 : paced * name_cycles_per_pixel(memory, clock->port));
            if (clock_count == 1 && goal.hz > 0 && !direct) {
                guess_by_trial(self, memory, clock, goal);
            }
        }
        if (clock->hz == 0) {
            pool_add(memory, &unknown, clock->port);
        }
    }
    return !unknown.count ||
           error_set(error,
                     "cannot guess the frequency of %s; give each clock that the design needs, as "
                     "in --clock %s=100MHz",
                     pool_join(memory, &unknown, " or "), unknown.items[0]);
}
