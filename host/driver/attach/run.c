/* The loop that evaluates the design and keeps the panel in step with it. */
#include <time.h>

#include "attach/cable.h"
#include "attach/clocks.h"
#include "attach/profile.h"
#include "attach/setup.h"
#include "attach/verilate.h"
#include "base/units.h"
#include "driver/time_limit.h"

enum { STEPS_BETWEEN_CHECKS = 1024, PROGRESS_NS = 10000000 };

/* A change on one of these can move the time at which the panel next answers. */
#define SIDEBAND (~(WIRE_BIT(PANELSIM_WIRE_VDD) - 1))

/* These may come straight from our own clocks, and so are no sign of life. */
#define WORD_CLOCKS                                                        \
    (WIRE_BIT(PANELSIM_WIRE_WORD_CLK) | WIRE_BIT(PANELSIM_WIRE_LINK_CLK) | \
     WIRE_BIT(PANELSIM_WIRE_PCLK))

typedef struct run {
    const attach_setup *setup;
    const design_interface *functions;
    user_design *design;
    panelsim_panel *panel;
    panelsim_sampler *sampler;
    const driver_host *host;
    pool memory;
    clocks inputs;
    cable pins;
    panelsim_time now, limit, answer_due;
    bool timed_out, tracing;
    int64_t progress_due;
    profiler profile;
} run;

static int64_t frames_of(const run *self)
{
    const panelsim_frame *frame = panelsim_last_frame(self->panel);
    return frame ? frame->index + 1 : 0;
}

static panelsim_time time_limit(const run *self)
{
    return attach_time_limit(self->setup->request, &self->setup->wires->hookup, self->panel);
}

/* False when the run is over. */
static bool check_in(run *self)
{
    struct timespec wall;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &wall);
    int64_t nanoseconds = wall.tv_sec * INT64_C(1000000000) + wall.tv_nsec;
    if (nanoseconds >= self->progress_due) {
        const run_request *request = self->setup->request;
        double by_frames =
            request->frames > 0 ? (double)frames_of(self) / (double)request->frames : -1;
        double by_time = request->max_time > 0 ? seconds_of(self->now) / request->max_time : -1;
        self->progress_due = nanoseconds + PROGRESS_NS;
        profiler_enter(&self->profile, IN_HOST);
        self->host->progress(self->host->context, fmin(1, fmax(by_frames, by_time)));
    }
    return !panelsim_stopped(self->panel);
}

static panelsim_time next_answer(const run *self)
{
    return self->pins.return_count ? panelsim_sampler_next_output(self->sampler) : PANELSIM_NEVER;
}

static panelsim_time next_duty(const run *self)
{
    return time_min(time_min(self->answer_due, self->limit), self->inputs.reset_end);
}

/* Whatever is due now other than a clock edge or a delay. False when the run is over. */
static bool do_duties(run *self)
{
    if (self->now >= self->inputs.reset_end) {
        clocks_set_reset(&self->inputs, false);
        self->pins.moved = 0;
        cable_overdrive(&self->pins, PANELSIM_WIRE_DE, false);
    }
    if (self->now >= self->answer_due || self->now >= self->limit) {
        profiler_enter(&self->profile, IN_PANEL);
        panelsim_sampler_flush(self->sampler, self->now);
        cable_receive(&self->pins, self->sampler);
        self->answer_due = next_answer(self);
        self->limit = time_limit(self);
    }
    self->timed_out = self->now >= self->limit;
    return !self->timed_out && !panelsim_stopped(self->panel);
}

static void loop(run *self)
{
    int64_t (*evaluate)(user_design *, int64_t) = self->functions->evaluate;
    user_design *design = self->design;
    panelsim_time event = 0, duty = next_duty(self);
    for (unsigned step = 1; !design->ending; step++) {
        panelsim_time now = self->now = time_min(time_min(self->inputs.next, event), duty);
        if (now == duty) {
            if (!do_duties(self)) {
                return;
            }
            duty = next_duty(self);
        }
        if (now == self->inputs.next) {
            clocks_tick(&self->inputs);
        }
        profiler_enter(&self->profile, IN_DESIGN);
        event = evaluate(design, now);
        profiler_enter(&self->profile, IN_LOOP);
        if (self->tracing) {
            panelsim_trace_sample(self->panel, now);
        }
        wire_set changes = cable_changes(&self->pins) | self->pins.stale;
        if (changes) {
            profiler_enter(&self->profile, IN_PANEL);
            cable_send(&self->pins, changes, self->sampler, now);
            if (changes & SIDEBAND || self->pins.stale) {
                self->pins.stale = 0;
                self->answer_due = next_answer(self);
                duty = next_duty(self);
            }
            profiler_enter(&self->profile, IN_LOOP);
        }
        if (step % STEPS_BETWEEN_CHECKS == 0 && !check_in(self)) {
            return;
        }
    }
}

static bool has_reset(const input_stimulus *stimulus)
{
    bool found = false;
    for (size_t i = 0; i < stimulus->count; i++) {
        found |= stimulus->inputs[i].kind == INPUT_RESET;
    }
    return found;
}

static void simulate(void *context)
{
    run *self = context;
    clocks_start(&self->inputs, &self->memory, &self->setup->stimulus, self->design);
    cable_connect(&self->pins, &self->memory, self->setup->wires, self->setup->signals,
                  self->design);
    cable_receive(&self->pins, NULL);
    self->limit = time_limit(self);
    self->answer_due = PANELSIM_NEVER;
    /* Many designs show their first pixel, with DE high, for as long as they are in reset. Since
     * the reset is ours, the overlong line would be too. */
    cable_overdrive(&self->pins, PANELSIM_WIRE_DE, has_reset(&self->setup->stimulus));
    self->functions->start(self->design);
    clocks_set_reset(&self->inputs, true);
    if (self->design->ending) {
        cable_send(&self->pins, self->pins.stale, self->sampler, 0);
    }
    loop(self);
    self->functions->conclude(self->design);
}

static bool trace_signals(run *self, panelsim_error *error)
{
    for (size_t i = 0; i < self->design->signal_count; i++) {
        const design_signal *signal = &self->design->signals[i];
        bool inner = !signal->direction && !strstr(signal->name, "." PAD_PREFIX);
        if (inner && !panelsim_trace_add_signal(self->panel, signal->name,
                                                signal->real ? 0 : signal->bits, signal->storage)) {
            return error_set(error, "cannot add %s to the trace", signal->name);
        }
    }
    return true;
}

static void tell(run *self, const char *text)
{
    self->host->note(self->host->context, text);
}

/* What the panel cannot know about why no picture came. */
static void tell_what_stood_still(run *self)
{
    const attach_setup *setup = self->setup;
    string_list still = {0};
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        const cable_wire *line = &self->pins.wires[wire];
        if (line->count && !(self->pins.moved & WIRE_BIT(wire))) {
            pool_add(&self->memory, &still, panelsim_wire_describe(wire)->name);
        }
    }
    if (still.count) {
        tell(self, pool_format(&self->memory, "These pins never changed: %s.",
                               pool_join(&self->memory, &still, ", ")));
    }
    if (!self->inputs.count && !self->design->timed) {
        tell(self,
             "The design has no clock: it has no delays, and no --clock PORT=FREQ was given.");
    }
    bool lifeless = !(self->pins.moved & ~WORD_CLOCKS);
    for (size_t i = 0; lifeless && i < setup->stimulus.count; i++) {
        const design_input *reset = &setup->stimulus.inputs[i];
        if (reset->kind == INPUT_RESET) {
            tell(self, pool_format(&self->memory,
                                   "%s was taken as active %s; if it is not, give --reset '%s%s'",
                                   reset->port, reset->inverted ? "low" : "high",
                                   reset->inverted ? "" : "~", reset->port));
        }
    }
}

/* The design runs a little ahead of the panel, so what it does after a stop does not count. */
static bool explain_end(run *self, panelsim_error *error)
{
    const char *when =
        pool_format(&self->memory, "%s", units_format(seconds_of(self->now), "s").text);
    if (panelsim_stopped(self->panel)) {
        return true;
    }
    if (self->design->ending == DESIGN_FAILED) {
        return error_set(error, "the design failed after %s, with %s", when, self->design->reason);
    }
    if (!self->timed_out) {
        tell(self, pool_format(&self->memory, "The design ended after %s, with %s.", when,
                               self->design->reason));
    } else {
        tell(self,
             attach_limit_note(self->setup->request, &self->setup->wires->hookup, self->now).text);
    }
    if (frames_of(self) == 0) {
        tell_what_stood_still(self);
    }
    return true;
}

bool attach_run(const attach_setup *setup, const design_interface *functions, panelsim_panel *panel,
                const driver_host *host, attach_profile *shares, panelsim_error *error)
{
    run self = {.setup = setup,
                .functions = functions,
                .design = functions->create(false),
                .panel = panel,
                .host = host,
                .tracing = panelsim_trace_wants_signals(panel)};
    bool good = (!self.tracing || trace_signals(&self, error)) &&
                (self.sampler = panelsim_sampler_open(panel, &setup->wires->hookup, error));
    if (good) {
        if (setup->profile) {
            profiler_start(&self.profile);
        }
        functions->enter(self.design, simulate, &self);
        *shares = profiler_stop(&self.profile);
        good = panelsim_sampler_finish(self.sampler, self.now, error) && explain_end(&self, error);
        panelsim_sampler_close(self.sampler);
    }
    functions->destroy(self.design);
    pool_free(&self.memory);
    return good;
}
