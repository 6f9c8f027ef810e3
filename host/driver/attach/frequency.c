/* The frequency of an input clock: what the design's files state, or else what suits the panel. */
#include <math.h>

#include "attach/probe.h"
#include "base/units.h"
#include "wiring/port_roles.h"
#include "wiring/words.h"

#define DP_REFERENCE_HZ 135e6 /* what transceivers are usually given for 2.7 Gb/s */
#define SAME_FREQUENCY 0.01

enum { DENOMINATOR_MAX = 64 };

/* The clock among the panel's pins, and how fast the panel expects it. */
typedef struct target {
    panelsim_wire wire;
    double hz;
    const char *source; /* of that figure */
} target;

static void state_frequency(attach_setup *self, pool *memory, design_input *clock)
{
    const port_constraint *given =
        constraints_find(&self->input.constraints, CONSTRAINT_CLOCK, clock->port);
    const char *parameter = NULL;
    double stated = attach_stated_frequency(self, memory, clock->port, &parameter);
    double named = name_frequency(clock->port);
    clock->source = NULL;
    if (given) {
        clock->hz = given->hz;
        clock->source = pool_format(memory, "from %s:%d", given->file, given->line);
        if (stated > 0 && fabs(stated / given->hz - 1) > SAME_FREQUENCY) {
            clock->source = pool_format(memory, "%s, though %s says %s", clock->source, parameter,
                                        units_format(stated, "Hz").text);
        }
    } else if (stated > 0) {
        clock->hz = stated;
        clock->source = pool_format(memory, "from %s", parameter);
    } else if (named >= 1e6 && named <= 10e9) {
        clock->hz = named;
        clock->source = "from its name";
    }
    if (clock->hz < CLOCK_HZ_MIN || clock->hz > CLOCK_HZ_MAX) {
        clock->source = NULL;
    }
    clock->guessed = !given || !clock->source;
}

static double panel_pixel_hz(const panelsim_info *info)
{
    panelsim_edid edid;
    bool has_mode =
        panelsim_edid_decode(info->edid, info->edid_size, &edid, NULL) && edid.mode_count > 0;
    return has_mode ? edid.modes[0].pixel_clock_hz : 0;
}

void attach_state_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    double pixel_hz = panel_pixel_hz(info);
    for (size_t i = 0; i < self->stimulus.count; i++) {
        design_input *clock = &self->stimulus.inputs[i];
        if (clock->kind != INPUT_CLOCK || (clock->hz > 0 && !clock->is_open)) {
            continue;
        }
        clock->was_asked |= !clock->guessed;
        state_frequency(self, memory, clock);
        clock->is_open = !clock->source;
        if (clock->is_open) {
            clock->hz = info->link == PANELSIM_EDP ? DP_REFERENCE_HZ
                        : pixel_hz > 0 ? pixel_hz * fmax(1, name_cycles_per_pixel(clock->port))
                                       : ANY_CLOCK_HZ;
        }
    }
}

static target find_target(const attach_setup *self, const panelsim_info *info)
{
    const wiring *wires = self->wires;
    const int *bits = wires->hookup.bits;
    if (bits[PANELSIM_WIRE_LINK_CLK]) {
        double symbol_hz = 27e6 * (info->max_rate < PANELSIM_HBR ? info->max_rate : PANELSIM_HBR);
        double symbols = bits[PANELSIM_WIRE_LANE0] / (bits[PANELSIM_WIRE_K0] ? 8.0 : 10.0);
        return (target){PANELSIM_WIRE_LINK_CLK, symbol_hz / symbols, "the panel's link rate"};
    }
    bool by_mode = wires->usual_hz > 0 && (info->generic || self->request->mode);
    target goal = {PANELSIM_WIRE_PCLK, by_mode ? wires->usual_hz : panel_pixel_hz(info),
                   by_mode ? "the mode's pixel clock" : "the panel's pixel clock"};
    if (!bits[PANELSIM_WIRE_PCLK]) {
        goal.hz /= bits[PANELSIM_WIRE_D0_B] ? 2 : 1;
        goal.hz *= bits[PANELSIM_WIRE_WORD_CLK] ? 7.0 / bits[PANELSIM_WIRE_D0] : 1;
        goal.wire = bits[PANELSIM_WIRE_WORD_CLK] ? PANELSIM_WIRE_WORD_CLK : PANELSIM_WIRE_CLK;
    }
    return goal;
}

/* The simplest fraction that a measured ratio may be. */
static double simplify(double ratio)
{
    for (int denominator = 1; denominator <= DENOMINATOR_MAX; denominator++) {
        double simple = round(ratio * denominator) / denominator;
        if (fabs(simple / ratio - 1) < 1e-4) {
            return simple;
        }
    }
    return ratio;
}

/* Scales the clock so that the target is met, if it is this clock that the target follows. */
static bool tune(attach_setup *self, design_input *clock, target goal)
{
    const wiring *wires = self->wires;
    double before = clock->hz;
    double measured =
        wires->has_raster ? wires->raster.pixel_clock_hz : probe_frequency(self, goal.wire);
    if (measured <= 0 || wires->is_dead) {
        return false;
    }
    double tuned = goal.hz * simplify(before / measured);
    /* A probe that changes nothing proves nothing. */
    clock->hz = before * 1.25;
    bool follows = wires->has_raster ||
                   fabs(probe_frequency(self, goal.wire) / measured - 1.25) < SAME_FREQUENCY;
    follows = follows && tuned >= CLOCK_HZ_MIN && tuned <= CLOCK_HZ_MAX;
    clock->hz = follows ? tuned : before;
    return follows;
}

static bool is_on_wire(const attach_setup *self, const design_input *clock, panelsim_wire wire)
{
    const wiring_pin *pin = &self->wires->pins[wire];
    return pin->count && pin->parts[0].signal != WIRING_CONSTANT &&
           strcmp(self->signals[pin->parts[0].signal].name, clock->port) == 0;
}

/* Returns how the frequency was chosen, or NULL if a wrong one could fail the design. */
static const char *choose(attach_setup *self, pool *memory, design_input *clock, target goal,
                          size_t clock_count)
{
    const int *bits = self->wires->hookup.bits;
    double cycles = is_on_wire(self, clock, goal.wire) ? 1
                    : clock_count > 1 && goal.wire != PANELSIM_WIRE_LINK_CLK
                        ? name_cycles_per_pixel(clock->port)
                        : 0;
    bool may_tune = clock_count == 1 || !self->wires->has_raster || !self->rate_is_ours;
    if (goal.hz > 0 && (cycles > 0 || (may_tune && tune(self, clock, goal)))) {
        clock->hz = cycles > 0 ? goal.hz * cycles : clock->hz;
        self->rate_is_ours = goal.wire != PANELSIM_WIRE_LINK_CLK;
        return pool_format(memory, "chosen to give %s", goal.source);
    }
    if (clock_count == 1 && goal.hz > 0) {
        clock->hz = goal.hz * (goal.wire == PANELSIM_WIRE_CLK ? 7 : 1);
        self->rate_is_ours = goal.wire != PANELSIM_WIRE_LINK_CLK;
    }
    if (goal.wire != PANELSIM_WIRE_PCLK && read_name(clock->port).hints & HINT_REFERENCE &&
        bits[PANELSIM_WIRE_LANE0]) {
        clock->hz = DP_REFERENCE_HZ;
        return "assumed, as is usual for a transceiver's reference";
    }
    bool may_time_a_bus = bits[PANELSIM_WIRE_AUX] || bits[PANELSIM_WIRE_SCL] ||
                          bits[PANELSIM_WIRE_VDD] || bits[PANELSIM_WIRE_PWM];
    bool harmless = clock_count == 1 ? goal.hz > 0 : !may_time_a_bus && !clock->was_asked;
    return harmless ? "assumed, as nothing tells it" : NULL;
}

bool attach_choose_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec,
                               panelsim_error *error)
{
    target goal = find_target(self, panelsim_spec_info(spec));
    size_t clock_count = 0;
    for (size_t i = 0; i < self->stimulus.count; i++) {
        clock_count += self->stimulus.inputs[i].kind == INPUT_CLOCK;
    }
    string_list unknown = {0};
    for (size_t i = 0; i < self->stimulus.count; i++) {
        design_input *clock = &self->stimulus.inputs[i];
        if (clock->is_open && !(clock->source = choose(self, memory, clock, goal, clock_count))) {
            pool_add(memory, &unknown, clock->port);
        }
    }
    return !unknown.count ||
           error_set(error,
                     "cannot guess the frequency of %s; give each clock that the design needs, as "
                     "in --clock %s=100MHz",
                     pool_join(memory, &unknown, " or "), unknown.items[0]);
}

void attach_assume_rate(const attach_setup *self, panelsim_panel *panel)
{
    static const char *const rules[] = {"timing.pixel_clock", "timing.frame_rate"};
    for (size_t i = 0; self->rate_is_ours && i < COUNT_OF(rules); i++) {
        panelsim_assume(panel, rules[i],
                        "the input clock's frequency was guessed; give it with --clock");
    }
}
