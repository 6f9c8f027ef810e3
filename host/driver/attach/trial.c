/* Short runs of the design with no panel, to learn what its ports do. */
#include "attach/simulation.h"

typedef struct trial {
    simulation instance;
    int64_t steps;
    trial_watch *watch;
    void *context;
} trial;

static void run_trial(void *context)
{
    trial *self = context;
    simulation *instance = &self->instance;
    simulation_start(instance);
    for (int64_t step = 0; step < self->steps && !instance->design->ending; step++) {
        panelsim_time now = simulation_next_step(instance);
        if (now > PANELSIM_TIME_MAX) {
            return;
        }
        simulation_run(instance, now + 1);
        if (!simulation_in_reset(instance) && !plls_are_locking(&instance->models) &&
            !self->watch(self->context, now, instance->setup->wires ? &instance->pins : NULL,
                         instance->design)) {
            return;
        }
    }
}

void attach_trial(const attach_setup *setup, int64_t steps, trial_watch *watch, void *context)
{
    trial self = {.steps = steps, .watch = watch, .context = context};
    simulation_open(&self.instance, setup, setup->functions, (simulation_audience){0});
    simulation_enter(&self.instance, run_trial, &self);
    simulation_close(&self.instance);
}

/* Logic between the port and the PLL may divide the clock by up to a quarter of this. */
enum { PROBE_CYCLES = 256 };

typedef struct reference_probe {
    simulation instance;
    bit_place pin, complement;
    pool *memory;
    double hz;
    const char *source;
} reference_probe;

static void cycle_port(reference_probe *self, int cycles)
{
    simulation *instance = &self->instance;
    for (int half = 0; half < 2 * cycles && !instance->design->ending; half++) {
        bit_write(self->pin, half % 2 == 0);
        if (self->complement.byte) {
            bit_write(self->complement, half % 2 != 0);
        }
        simulation_step_now(instance);
    }
}

/* No time passes, so no PLL starts, and only those that hang on the port itself see its edges. */
static void count_references(void *context)
{
    reference_probe *self = context;
    simulation *instance = &self->instance;
    simulation_start(instance);
    if (instance->models.count == 0) {
        return;
    }
    cycle_port(self, 4);
    simulation_end_reset(instance);
    cycle_port(self, 4);
    for (size_t i = 0; i < instance->models.count; i++) {
        instance->models.models[i].edges = 0;
    }
    cycle_port(self, PROBE_CYCLES);
    for (size_t i = 0; i < instance->models.count && self->hz == 0; i++) {
        const pll_model *model = &instance->models.models[i];
        if (model->edges >= 4 && model->parameters.stated_ns > 0) {
            self->hz =
                round(PROBE_CYCLES / (double)model->edges) * 1e9 / model->parameters.stated_ns;
            self->source = pool_format(self->memory, "%s of %s", model->parameters.stated_by,
                                       model->parameters.name);
        }
    }
}

double attach_stated_frequency(const attach_setup *setup, pool *memory, const char *port,
                               const char **source)
{
    attach_setup still = *setup;
    still.wires = NULL;
    still.stimulus.inputs = pool_alloc(memory, setup->stimulus.count * sizeof(design_input));
    const char *complement = NULL;
    for (size_t i = 0; i < setup->stimulus.count; i++) {
        const design_input *input = &setup->stimulus.inputs[i];
        still.stimulus.inputs[i] = *input;
        still.stimulus.inputs[i].hz = 0;
        complement = strcmp(input->port, port) == 0 ? input->complement : complement;
    }
    reference_probe self = {.memory = memory};
    simulation_open(&self.instance, &still, setup->functions, (simulation_audience){0});
    const design_signal *signal = design_find(self.instance.design, port);
    if (signal) {
        self.pin = bit_of(signal, 0);
        if (complement) {
            self.complement = bit_of(design_find(self.instance.design, complement), 0);
        }
        simulation_enter(&self.instance, count_references, &self);
    }
    simulation_close(&self.instance);
    *source = self.source;
    return self.hz;
}
