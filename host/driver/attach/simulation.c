#include "attach/simulation.h"

#include "base/units.h"
#include "paths/inputs.h"

enum { RESET_CYCLES = 16 };

#define FIRST_EDGE PANELSIM_NS

/* A frequency that is typed to six digits is this near to the one that was meant. */
#define SAME_RATIO 1e-5

static void on_print(void *context, const char *text)
{
    const simulation *self = context;
    if (self->audience.print) {
        self->audience.print(self->audience.context, text);
    }
}

static void refuse(simulation *self, const char *reason)
{
    user_design *design = self->design;
    if (design->ending != DESIGN_REFUSED) {
        design->ending = DESIGN_REFUSED;
        design_end_burst(&design->burst);
        design->reason[0] = 0;
        text_append(design->reason, sizeof design->reason, "%s", reason);
    }
}

static void on_remark(void *context, design_remark kind, const char *name, const char *place,
                      const char *text)
{
    simulation *self = context;
    const simulation_audience *audience = &self->audience;
    const char *own = strstr(place, ".stand_in");
    int length = (int)(own ? (size_t)(own - place) : strlen(place));
    char said[1024] = "";
    if (kind == REMARK_UNMODELLED) {
        text_append(said, sizeof said, "the model of %s (%.*s) does not have %s", name, length,
                    place, text);
    } else {
        text_append(said, sizeof said, "%s (%.*s): %s", name, length, place, text);
    }
    if (kind == REMARK_IN_USE && audience->stand_in) {
        /* A helper that several models share has its stand-in in a generate block. */
        const char *block = strstr(place, ".named.stand_in");
        pool_add(&self->memory, &self->model_scopes,
                 pool_format(&self->memory, "%.*s.", block ? (int)(block - place) : length, place));
        audience->stand_in(audience->context, name);
    } else if (kind == REMARK_WARNING && audience->warn && !list_has(&self->warnings, said)) {
        pool_add(&self->memory, &self->warnings, pool_format(&self->memory, "%s", said));
        audience->warn(audience->context, said);
    } else if (kind >= REMARK_UNMODELLED) {
        refuse(self, said);
    }
}

static int on_add_pll(void *context, const design_pll *parameters)
{
    return plls_add(&((simulation *)context)->models, parameters);
}

static bool on_pll_edge(void *context, int number, bool stop, uint32_t multiply, uint32_t divide)
{
    return plls_edge(&((simulation *)context)->models, number, stop, multiply, divide);
}

static const char *on_locate(void *context, const char *name)
{
    simulation *self = context;
    const char *path =
        is_plain_file(name) ? name : locate_data(&self->memory, &self->setup->input.folders, name);
    if (path && !list_has(&self->opened, path)) {
        pool_add(&self->memory, &self->opened, pool_format(&self->memory, "%s", path));
        input_record(path);
    }
    path = path ? path : name;
    return self->audience.open_data ? self->audience.open_data(self->audience.context, name, path)
                                    : path;
}

static void on_memory_file_missing(void *context, const char *name)
{
    const simulation_audience *audience = &((const simulation *)context)->audience;
    if (audience->memory_file_missing) {
        audience->memory_file_missing(audience->context, name);
    }
}

void simulation_open(simulation *self, const attach_setup *setup, const design_interface *functions,
                     simulation_audience audience)
{
    user_design *design = functions->create();
    *self = (simulation){
        .setup = setup,
        .functions = functions,
        .design = design,
        .audience = audience,
        .waves = {.memory = &self->memory},
        .models = {.memory = &self->memory, .waves = &self->waves, .design = design},
        .dog = {.functions = functions, .design = design, .patience = setup->hang_time},
    };
    design->listener = (design_listener){
        self, on_print, on_remark, on_add_pll, on_pll_edge, on_locate, on_memory_file_missing};
    design->burst.takes_shortcuts = setup->shortcuts;
    design->burst.delay_end = PANELSIM_NEVER;
    if (setup->wires) {
        cable_connect(&self->pins, &self->memory, setup->wires, setup->signals, design);
    }
    schedule_insert_all(&self->schedule, &self->memory, &setup->stimulus.schedule);
    cable_record_nothing(&design->burst.recording, &self->memory);
}

void simulation_close(simulation *self)
{
    watchdog_close(&self->dog);
    self->functions->destroy(self->design);
    pool_free(&self->memory);
}

void simulation_enter(simulation *self, void (*work)(void *context), void *context)
{
    watchdog_enter(&self->dog, work, context);
}

/* A clock that is the fastest one divided by 1, 1.5, 2... but for rounding keeps in step with it,
 * as the outputs of one PLL do. */
static fine_time input_period(double hz, double fastest)
{
    double halves = round(2 * fastest / hz);
    bool related = halves <= 1000 && fabs(halves * hz / (2 * fastest) - 1) < SAME_RATIO;
    return related ? period_of(fastest) * (int)halves / 2 : period_of(hz);
}

static void add_clock(simulation *self, const design_input *clock, double fastest)
{
    size_t index = clocks_add(&self->waves, bit_of(design_find(self->design, clock->port), 0));
    clock_wave *wave = &self->waves.waves[index];
    wave->inverted = clock->inverted;
    wave->running = true;
    wave->origin = FIRST_EDGE * FINE_FS;
    wave->period = input_period(clock->hz, fastest);
    wave->high = wave->period / 2;
    bit_write(wave->pin, clock->inverted);
    if (clock->complement) {
        wave->complement = bit_of(design_find(self->design, clock->complement), 0);
        bit_write(wave->complement, !clock->inverted);
    }
}

/* Returns whether there are any. */
static bool set_resets(simulation *self, bool active)
{
    const input_stimulus *stimulus = &self->setup->stimulus;
    bool any = false;
    for (size_t i = 0; i < stimulus->count; i++) {
        const design_input *reset = &stimulus->inputs[i];
        if (reset->kind == INPUT_RESET) {
            bit_write(bit_of(design_find(self->design, reset->port), 0), active != reset->inverted);
            any = true;
        }
    }
    return any;
}

static void set_bits(simulation *self, const input_bits *bits, uint64_t value)
{
    const design_signal *signal = design_find(self->design, bits->port);
    for (int bit = 0; bit < bits->width; bit++) {
        bit_write(bit_of(signal, bits->offset + bit), bit < 64 && (value >> bit & 1));
    }
}

static panelsim_time next_value_time(const simulation *self)
{
    const input_schedule *schedule = &self->schedule;
    return self->values_set < schedule->count ? schedule->values[self->values_set].time
                                              : PANELSIM_NEVER;
}

static void set_values_due(simulation *self, panelsim_time now)
{
    while (self->values_set < self->schedule.count && next_value_time(self) <= now) {
        const timed_value *next = &self->schedule.values[self->values_set++];
        set_bits(self, &next->target, next->value);
    }
}

/* Sets the inputs as they are just before time 0, and returns when a reset is to end. */
static panelsim_time set_inputs(simulation *self)
{
    const input_stimulus *stimulus = &self->setup->stimulus;
    double fastest = 0, slowest = 0;
    for (size_t i = 0; i < stimulus->count; i++) {
        double hz = stimulus->inputs[i].hz;
        fastest = fmax(fastest, hz);
        slowest = hz > 0 && (slowest == 0 || hz < slowest) ? hz : slowest;
    }
    for (size_t i = 0; i < stimulus->count; i++) {
        const design_input *next = &stimulus->inputs[i];
        const design_signal *signal = design_find(self->design, next->port);
        if (next->kind == INPUT_CLOCK && next->hz > 0) {
            add_clock(self, next, fastest);
        }
        if (next->kind == INPUT_CONSTANT) {
            set_bits(self, &(input_bits){.port = next->port, .width = signal_width(signal)},
                     next->value);
        }
    }
    /* The quarter cycle keeps its end away from a rising edge. */
    return stimulus->reset_time > 0 ? time_of(stimulus->reset_time)
           : slowest > 0            ? FIRST_EDGE + time_of(RESET_CYCLES / slowest - 0.25 / fastest)
                                    : PANELSIM_US;
}

static size_t count_uses(const user_design *design, const void *clock)
{
    size_t count = 0;
    for (size_t i = 0; i < design->clock_use_count; i++) {
        count += design->clock_uses[i].clock == clock;
    }
    return count;
}

/* A traced design keeps every wire, so only the plain one can tell that nothing reads a clock. */
static bool is_unread_output(const simulation *self, const clock_wave *wave)
{
    const user_design *outline = self->setup->outline;
    for (size_t i = 0; i < self->design->signal_count; i++) {
        const design_signal *signal = &self->design->signals[i];
        if (signal->storage == wave->pin.byte && is_own_signal(signal)) {
            const design_signal *plain = design_find(outline, signal->name);
            return plain && count_uses(outline, plain->storage) == 1;
        }
    }
    return false;
}

/* Leaves out of the plan the edges that nothing in the design or on the cable can notice. */
static void spare_edges(simulation *self, size_t index)
{
    clock_wave *wave = &self->waves.waves[index];
    const user_design *design = self->design;
    if (wave->inverted || wave->complement.byte || cable_reads(&self->pins, wave->pin.byte)) {
        return;
    }
    if (self->functions != self->setup->functions) {
        wave->wanted = is_unread_output(self, wave) ? EDGES_NONE : EDGES_BOTH;
        return;
    }
    for (size_t i = 0; i < design->clock_use_count; i++) {
        const design_clock_use *use = &design->clock_uses[i];
        if (use->clock != wave->pin.byte) {
            continue;
        }
        if (!use->other) {
            wave->wanted = EDGES_NONE;
        } else if (use->feeds_pll) {
            plls_follow_wave(&self->models, index, use->other);
        } else {
            wave->wanted = wave->last_level ? EDGES_BOTH : EDGES_RISING;
            wave->last_level = use->other;
        }
    }
}

static void follow_changes(simulation *self, panelsim_time now)
{
    if ((self->waves.stale || now >= self->models.check_due) && plls_check(&self->models, now)) {
        simulation_add_step(self, now);
    }
    if (self->waves.stale && clocks_plan(&self->waves, now, &self->design->burst)) {
        simulation_add_step(self, now);
    }
}

/* The resets become active only after the first evaluation, so that an asynchronous one sees an
 * edge. */
void simulation_start(simulation *self)
{
    panelsim_time reset_end = set_inputs(self);
    set_resets(self, false);
    set_values_due(self, 0);
    cable_receive(&self->pins, NULL, ALL_WIRES);
    self->functions->start(self->design);
    plls_connect(&self->models);
    for (size_t i = 0; self->setup->shortcuts && i < self->waves.count; i++) {
        spare_edges(self, i);
    }
    self->reset_end = set_resets(self, true) ? reset_end : PANELSIM_NEVER;
    self->waves.stale = true;
    follow_changes(self, 0);
}

/* The next time at which something other than a clock edge or a delay is due. */
static panelsim_time next_intervention(const simulation *self)
{
    return time_min(time_min(self->extra_step, self->reset_end),
                    time_min(self->models.check_due, next_value_time(self)));
}

panelsim_time simulation_next_step(const simulation *self)
{
    const design_burst *burst = &self->design->burst;
    return time_min(next_intervention(self), time_min(clocks_next_edge(burst), burst->delay_end));
}

void simulation_end_reset(simulation *self)
{
    set_resets(self, false);
    self->reset_end = PANELSIM_NEVER;
}

void simulation_run(simulation *self, panelsim_time until)
{
    design_burst *burst = &self->design->burst;
    burst->now = simulation_next_step(self);
    if (burst->now == self->reset_end) {
        simulation_end_reset(self);
    }
    if (burst->now == self->extra_step) {
        self->extra_step = PANELSIM_NEVER;
    }
    set_values_due(self, burst->now);
    burst->until =
        time_min(time_min(until, next_intervention(self)), clocks_plan_end(&self->waves, burst));
    self->functions->run_burst(self->design);
    clocks_follow(&self->waves, burst);
    follow_changes(self, burst->now);
}

void simulation_step_now(simulation *self)
{
    panelsim_time now = self->design->burst.now;
    simulation_add_step(self, now);
    simulation_run(self, now + 1);
}

void simulation_conclude(simulation *self)
{
    if (self->design->ending != DESIGN_STUCK) {
        self->functions->conclude(self->design);
    }
}
