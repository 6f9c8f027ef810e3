#include "attach/plls.h"

#include <stdlib.h>

#include "base/units.h"

/* The outputs first rise one cycle of the reference after it has been measured. */
enum { MEASURED_CYCLES = 3, STARTING_CYCLE, CYCLES_BETWEEN_CHECKS = 16 };

#define OUTPUT_HZ_MIN 1.0
#define OUTPUT_HZ_MAX 100e9

int plls_add(plls *self, const design_pll *parameters)
{
    self->models = pool_grow(self->memory, self->models, self->count, sizeof *self->models);
    pll_model *model = &self->models[self->count++];
    *model = (pll_model){.parameters = *parameters, .source = SIZE_MAX, .cycles = -1};
    model->parameters.name = pool_format(self->memory, "%s", parameters->name);
    model->parameters.stated_by = pool_format(self->memory, "%s", parameters->stated_by);
    const char *dot = strrchr(parameters->place, '.');
    model->parameters.place = pool_format(
        self->memory, "%.*s", dot ? (int)(dot - parameters->place) : 0, parameters->place);
    return (int)self->count;
}

static void remark(const plls *self, const pll_model *model, design_remark kind, const char *text)
{
    const design_listener *listener = &self->design->listener;
    listener->remark(listener->context, kind, model->parameters.name, model->parameters.place,
                     text);
}

static double hz_of(fine_time period)
{
    return (double)PANELSIM_S * (double)FINE_FS / (double)period;
}

static const char *hz_text(const plls *self, double hz)
{
    return pool_format(self->memory, "%s", units_format(hz, "Hz").text);
}

/* 0, after an error, if there can be no such clock. */
static fine_time scale_period(const plls *self, const pll_model *model, fine_time period,
                              uint32_t multiply, uint32_t divide)
{
    double hz = divide ? hz_of(period) * multiply / divide : 0;
    if (hz >= OUTPUT_HZ_MIN && hz <= OUTPUT_HZ_MAX) {
        return period / multiply * divide + period % multiply * divide / multiply;
    }
    remark(self, model, REMARK_BAD_INPUT,
           pool_format(self->memory,
                       "Its settings multiply %s by %u and divide it by %u, which makes no clock "
                       "between 1 Hz and 100 GHz.",
                       hz_text(self, hz_of(period)), multiply, divide));
    return 0;
}

static void mark_change(plls *self)
{
    self->waves->stale = true;
    design_end_burst(&self->design->burst);
}

static void start_outputs(plls *self, pll_model *model, fine_time origin, fine_time vco_period)
{
    for (size_t i = 0; vco_period && i < model->output_count; i++) {
        const pll_output *output = &model->outputs[i];
        clock_wave *wave = &self->waves->waves[output->wave];
        wave->period = scale_period(self, model, vco_period, *output->multiply, *output->divide);
        wave->running = wave->period > 0;
        double period = (double)wave->period;
        double shift = *output->phase / 360 + *output->delay_ps * 1e3 * (double)FINE_FS / period;
        shift = isfinite(shift) ? shift - floor(shift + 1e-9) : 0;
        wave->origin = origin + (fine_time)(shift * period);
        wave->high = (fine_time)(fmin(fmax(*output->duty, 0.01), 0.99) * period);
    }
    model->running = true;
    mark_change(self);
}

static void stop(plls *self, pll_model *model)
{
    for (size_t i = 0; i < model->output_count; i++) {
        self->waves->waves[model->outputs[i].wave].running = false;
    }
    if (model->running) {
        mark_change(self);
    }
    model->running = model->locked = false;
    model->cycles = -1;
}

/* A reference that comes from one of our own clocks, directly or through a divider, gets its exact
 * period, so that the outputs never drift from it. */
static fine_time reference_period(const plls *self, const pll_model *model)
{
    fine_time measured = (model->latest - model->first) * FINE_FS / MEASURED_CYCLES;
    for (size_t i = 0; i < self->waves->count; i++) {
        const clock_wave *wave = &self->waves->waves[i];
        if (wave->running) {
            fine_time exact = (2 * measured + wave->period / 2) / wave->period * wave->period / 2;
            if (exact > 0 && exact - measured <= FINE_FS && measured - exact <= FINE_FS) {
                return exact;
            }
        }
    }
    return measured;
}

static bool differs(double actual, double expected)
{
    return fabs(actual - expected) > 0.01 * expected;
}

static void check_frequencies(plls *self, pll_model *model, double input_hz, double vco_hz)
{
    const design_pll *stated = &model->parameters;
    bool warned = model->warned;
    if (!warned && stated->max_mhz > 0 &&
        (vco_hz < 0.999e6 * stated->min_mhz || vco_hz > 1.001e6 * stated->max_mhz)) {
        model->warned = true;
        remark(self, model, REMARK_WARNING,
               pool_format(self->memory,
                           "The VCO runs at %.1f MHz, outside its range of %.0f to %.0f MHz.",
                           vco_hz / 1e6, stated->min_mhz, stated->max_mhz));
    }
    if (!warned && stated->stated_ns > 0 && differs(1e9 / input_hz, stated->stated_ns)) {
        model->warned = true;
        remark(self, model, REMARK_WARNING,
               pool_format(self->memory, "The input runs at %.3f MHz, but %s states %.3f MHz.",
                           input_hz / 1e6, stated->stated_by, 1e3 / stated->stated_ns));
    }
}

static void start(plls *self, pll_model *model, uint32_t multiply, uint32_t divide)
{
    fine_time period = reference_period(self, model);
    fine_time vco_period = scale_period(self, model, period, multiply, divide);
    if (vco_period) {
        check_frequencies(self, model, hz_of(period), hz_of(vco_period));
    }
    start_outputs(self, model, model->latest * FINE_FS + period, vco_period);
}

static bool needs_no_edges(const pll_model *model)
{
    return model->locked && model->source != SIZE_MAX;
}

bool plls_edge(plls *self, int number, bool stopped, uint32_t multiply, uint32_t divide)
{
    pll_model *model = &self->models[number - 1];
    panelsim_time now = self->design->burst.now;
    model->edges++;
    model->held = stopped;
    if (stopped || !self->connected) {
        stop(self, model);
        if (model->lost) {
            *model->lost = 0;
        }
        return false;
    }
    if (needs_no_edges(model)) {
        return true;
    }
    panelsim_time interval = now - model->latest;
    if (interval == 0 || interval > PANELSIM_S ||
        (model->cycles > 0 && differs((double)interval, (double)model->period))) {
        stop(self, model);
    }
    model->latest = now;
    model->cycles += !model->locked;
    if (model->cycles == 0) {
        model->first = now;
    } else if (model->cycles == 1) {
        model->period = interval;
    } else if (model->cycles == MEASURED_CYCLES) {
        start(self, model, multiply, divide);
    } else if (!model->locked && model->cycles == STARTING_CYCLE + model->parameters.lock_cycles) {
        model->locked = true;
        mark_change(self);
    }
    return model->locked;
}

/* The variable `name` of the instance that holds `signal`. */
static void *beside(const plls *self, const design_signal *signal, const char *name)
{
    int scope = (int)(strrchr(signal->name, '.') - signal->name);
    const design_signal *found =
        design_find(self->design,
                    pool_format(self->memory, "%.*s." OWN_PREFIX "%s", scope, signal->name, name));
    return found ? found->storage : NULL;
}

static pll_model *model_numbered(const plls *self, const uint32_t *number)
{
    return number && *number - 1 < self->count ? &self->models[*number - 1] : NULL;
}

static void connect_output(plls *self, const design_signal *clock)
{
    pll_model *model = model_numbered(self, beside(self, clock, "source"));
    if (model) {
        model->outputs =
            pool_grow(self->memory, model->outputs, model->output_count, sizeof *model->outputs);
        model->outputs[model->output_count++] = (pll_output){
            .wave = clocks_add(self->waves, bit_of(clock, 0)),
            .multiply = beside(self, clock, "multiply"),
            .divide = beside(self, clock, "divide"),
            .phase = beside(self, clock, "phase"),
            .duty = beside(self, clock, "duty"),
            .delay_ps = beside(self, clock, "delay"),
        };
    }
}

static void start_oscillator(plls *self, pll_model *model)
{
    double hz = model->parameters.oscillator_mhz * 1e6;
    if (hz < OUTPUT_HZ_MIN || hz > OUTPUT_HZ_MAX) {
        remark(self, model, REMARK_BAD_INPUT, "Its frequency is not between 1 Hz and 100 GHz.");
        return;
    }
    fine_time period = period_of(hz);
    start_outputs(self, model, period / 2, period);
    model->locked = true;
}

void plls_connect(plls *self)
{
    const user_design *design = self->design;
    for (size_t i = 0; self->count && i < design->signal_count; i++) {
        const design_signal *signal = &design->signals[i];
        pll_model *model = ends_with(signal->name, "." OWN_PREFIX "pll_number")
                               ? model_numbered(self, signal->storage)
                               : NULL;
        if (model) {
            model->reference = beside(self, signal, "reference");
            model->lost = beside(self, signal, "lost");
        } else if (ends_with(signal->name, "." OWN_PREFIX "clock")) {
            connect_output(self, signal);
        }
    }
    for (size_t i = 0; i < self->count; i++) {
        if (self->models[i].parameters.oscillator_mhz > 0) {
            start_oscillator(self, &self->models[i]);
        }
    }
    self->connected = true;
}

void plls_follow_wave(plls *self, size_t wave, const uint8_t *reference)
{
    for (size_t i = 0; i < self->count; i++) {
        if (self->models[i].reference == reference) {
            self->models[i].source = wave;
        }
    }
}

static bool has_lost_reference(const plls *self, const pll_model *model, panelsim_time now)
{
    if (!model->running || !model->lost) {
        return false;
    }
    return needs_no_edges(model) ? !self->waves->waves[model->source].running
                                 : now - model->latest > 2 * model->period;
}

bool plls_check(plls *self, panelsim_time now)
{
    bool lost = false;
    self->check_due = PANELSIM_NEVER;
    for (size_t i = 0; i < self->waves->count; i++) {
        self->waves->waves[i].watched = false;
    }
    for (pll_model *model = self->models; model < self->models + self->count; model++) {
        if (has_lost_reference(self, model, now)) {
            lost = true;
            *model->lost = 1;
        } else if (model->running && model->lost && !needs_no_edges(model)) {
            panelsim_time pause = CYCLES_BETWEEN_CHECKS * model->period;
            self->check_due = time_min(self->check_due, now + pause);
        }
        if (model->source != SIZE_MAX && !model->locked) {
            self->waves->waves[model->source].watched = true;
        }
    }
    return lost;
}

bool plls_are_locking(const plls *self)
{
    for (size_t i = 0; i < self->count; i++) {
        if (self->models[i].running && !self->models[i].locked) {
            return true;
        }
    }
    return false;
}

static bool is_read(const plls *self, const pll_model *model)
{
    bool read = false;
    for (size_t i = 0; i < model->output_count; i++) {
        size_t wave = model->outputs[i].wave;
        read |= self->waves->waves[wave].wanted != EDGES_NONE;
        for (size_t other = 0; other < self->count; other++) {
            read |= self->models[other].source == wave;
        }
    }
    return read;
}

string_list plls_describe_unlocked(const plls *self, pool *memory)
{
    string_list sentences = {0};
    for (const pll_model *model = self->models; model < self->models + self->count; model++) {
        const char *why = model->edges <= 2 ? "its input clock does not run"
                          : model->held     ? "it is held in reset, or its input clock has stopped"
                          : model->running  ? "the run ended first"
                                            : "its input clock is not steady";
        if (!model->locked && is_read(self, model)) {
            pool_add(memory, &sentences,
                     pool_format(memory, "%s (%s) is not locked: %s.", model->parameters.name,
                                 model->parameters.place, why));
        }
    }
    return sentences;
}
