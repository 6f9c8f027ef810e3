#include "dropin/dropin.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

#include "attach/sources.h"
#include "base/units.h"
#include "command/parse.h"
#include "console/console.h"
#include "driver/driver.h"
#include "driver/time_limit.h"
#include "dropin/fields.h"
#include "pool/memory.h"

struct dropin {
    driver base;
    pool memory;
    invocation asked;
    const dropin_parameters *given; /* while it opens */
    fields pins;

    pthread_t thread;
    sem_t to_simulator, to_run; /* only one of the two is ever at work */
    bool driven;
    int status;

    panelsim_panel *panel;
    panelsim_sampler *sampler; /* NULL once the run is over */
    panelsim_time tick, now, answer_due, limit;
    unsigned answers;
};

static void await(sem_t *turn)
{
    while (sem_wait(turn) != 0) {
        /* interrupted by one of the simulator's signals */
    }
}

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    dropin *self = (dropin *)base;
    if (self->driven) {
        return error_set(error, "this trace needs a second run, which a bench cannot give; use "
                                "--wave alone, or with --wave-time");
    }
    self->driven = true;
    self->panel = panel;
    self->sampler = panelsim_sampler_open(panel, &self->pins.hookup, error);
    if (!self->sampler) {
        return false;
    }
    sem_post(&self->to_simulator);
    await(&self->to_run);
    bool good = panelsim_sampler_finish(self->sampler, self->now, error);
    panelsim_sampler_close(self->sampler);
    self->sampler = NULL;
    if (self->now >= self->limit && !panelsim_stopped(panel)) {
        host->note(host->context, attach_end_at_limit(&self->asked.plan.request, &self->pins.hookup,
                                                      panel, self->now)
                                      .text);
    } else if (self->now == 0) {
        host->note(host->context, "the simulator's time never moved; a C++ harness must call "
                                  "timeInc() on its VerilatedContext");
    }
    return good;
}

static void keep(driver *base)
{
    (void)base;
}

/* The panel whose run this thread is. */
static _Thread_local dropin *own;

static driver *create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    (void)request, (void)host;
    return fields_lay_out(&own->pins, own->given, spec, error) ? &own->base : NULL;
}

static void *run(void *context)
{
    dropin *self = own = context;
    self->status = session_run(&self->asked.plan, NULL);
    fflush(stdout);
    sem_post(&self->to_simulator);
    return NULL;
}

static bool read_options(dropin *self, panelsim_error *error)
{
    string_list words = {0};
    POOL_ADD(&self->memory, &words, "attach", pool_format(&self->memory, "%s", self->given->panel),
             "the bench");
    if (!sources_split(&words, &self->memory, self->given->options, error) ||
        !invocation_parse(&self->asked, words.items, error)) {
        return false;
    }
    session_plan *plan = &self->asked.plan;
    const run_request *request = &plan->request;
    if (request->files.count > 1 || request->top || request->maps.count || request->clocks.count ||
        request->resets.count || request->verilator_options.count || self->asked.help) {
        return error_set(error, "a bench takes no files, --top, --map, --clock, --reset or "
                                "options of Verilator");
    }
    for (size_t i = 0; i < request->settings.count; i++) {
        const char *setting = request->settings.items[i];
        if (starts_with(setting, "attach.") || starts_with(setting, "wiring.")) {
            return error_set(error, "%s has no meaning in a bench", setting);
        }
    }
    plan->request.files.count = 0;
    plan->kind = SESSION_GUEST;
    plan->create = create;
    plan->headless = true;
    return true;
}

static void start_run(dropin *self)
{
    if (pthread_create(&self->thread, NULL, run, self) != 0) {
        console_note("panelsim: cannot start a thread");
        return;
    }
    await(&self->to_simulator);
    if (!self->sampler) {
        pthread_join(self->thread, NULL);
    }
}

static void end_run(dropin *self)
{
    if (self->sampler) {
        sem_post(&self->to_run);
        pthread_join(self->thread, NULL);
    }
}

dropin *dropin_open(const dropin_parameters *given)
{
    dropin *self = memory_alloc(1, sizeof *self);
    *self = (dropin){.base = {.drive = drive, .destroy = keep},
                     .given = given,
                     .status = STATUS_ERROR,
                     .tick = time_of(pow(10, given->precision)),
                     .answers = DROPIN_SDA_IN};
    self->pins.hookup.resolution = self->tick;
    sem_init(&self->to_simulator, 0, 0);
    sem_init(&self->to_run, 0, 0);
    panelsim_error error;
    if (read_options(self, &error)) {
        start_run(self);
    } else {
        error_prefix(&error, "OPTIONS: ");
        console_error(&error);
    }
    return self;
}

static void move_to(dropin *self, int64_t ticks)
{
    panelsim_time now =
        ticks > PANELSIM_TIME_MAX / self->tick ? PANELSIM_TIME_MAX : ticks * self->tick;
    self->now = now > self->now ? now : self->now;
}

/* Without --frames or --max-time, it is for the bench to end the simulation. */
static void catch_up(dropin *self)
{
    const run_request *request = &self->asked.plan.request;
    panelsim_sampler_flush(self->sampler, self->now);
    self->answers = panelsim_sampler_get(self->sampler, PANELSIM_WIRE_SDA_IN) * DROPIN_SDA_IN |
                    panelsim_sampler_get(self->sampler, PANELSIM_WIRE_AUX_IN) * DROPIN_AUX_IN |
                    panelsim_sampler_get(self->sampler, PANELSIM_WIRE_HPD) * DROPIN_HPD;
    self->limit = request->frames || request->max_time > 0
                      ? attach_time_limit(request, &self->pins.hookup, self->panel)
                      : PANELSIM_NEVER;
}

unsigned dropin_update(dropin *self, int64_t now, const uint32_t *pins, const uint32_t *unknown,
                       int64_t *due)
{
    *due = -1;
    if (!self || !self->sampler) {
        return (self ? self->answers : 0) | DROPIN_OVER;
    }
    move_to(self, now);
    /* The first step's values are the state before the run, so nothing is asked until it is over.
     */
    bool asking = self->now > 0 && (self->now >= self->answer_due || self->now >= self->limit);
    if (asking) {
        catch_up(self);
    }
    if (fields_send(&self->pins, self->sampler, self->now, pins, unknown) || asking) {
        self->answer_due = panelsim_sampler_next_output(self->sampler);
    }
    if ((asking && self->now >= self->limit) || panelsim_stopped(self->panel)) {
        end_run(self);
        return self->answers | DROPIN_OVER;
    }
    panelsim_time next = time_min(self->answer_due, self->limit);
    if (next != PANELSIM_NEVER) {
        *due = next > self->now ? (next + self->tick - 1) / self->tick : now + 1;
    }
    return self->answers;
}

int dropin_close(dropin *self, int64_t now)
{
    move_to(self, now);
    self->limit = PANELSIM_NEVER;
    end_run(self);
    int status = self->status;
    sem_destroy(&self->to_simulator);
    sem_destroy(&self->to_run);
    invocation_free(&self->asked);
    pool_free(&self->memory);
    free(self);
    return status;
}
