/* Guessing the frequency of a clock: from its name, or from what the design makes of it. */
#include <math.h>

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
    panelsim_time first;
    int edges;
    bool level;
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

/* Times one of the design's outputs. */
static bool measure(void *context, panelsim_time now, const cable *pins, const user_design *design)
{
    (void)design;
    clock_probe *self = context;
    bool before = self->level;
    self->level = cable_read(pins, self->wire) & 1;
    if (self->level && !before && ++self->edges == 0) {
        self->first = now;
    }
    if (self->edges == MEASURED_EDGES) {
        self->hz = MEASURED_EDGES * (double)PANELSIM_S / (double)(now - self->first);
    }
    return self->hz == 0;
}

/* The design's only clock: whatever makes the panel's clock pin run at the expected rate. */
static void guess_by_trial(attach_setup *self, design_input *clock, target goal)
{
    clock->hz = goal.hz * goal.cycles;
    clock_probe test = {.edges = -SETTLING_EDGES, .level = true, .wire = goal.wire};
    attach_trial(self, TRIAL_STEPS, measure, &test);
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
        const char *stated_by;
        clock->hz = attach_stated_frequency(self, memory, clock->port, &stated_by);
        clock->hz = clock->hz > 0 ? clock->hz : name_frequency(memory, clock->port);
        if (clock->hz < 1e6 || clock->hz > 10e9) {
            bool direct =
                source != WIRING_CONSTANT && strcmp(self->signals[source].name, clock->port) == 0;
            bool paced = goal.wire != PANELSIM_WIRE_LINK_CLK;
            clock->hz = goal.hz * (direct ? 1 : paced * name_cycles_per_pixel(memory, clock->port));
            if (clock_count == 1 && goal.hz > 0 && !direct) {
                guess_by_trial(self, clock, goal);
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
