#include "dropin/guest_run.h"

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

/* A script reacts to frames, so it must not wait for the sampler to fill a batch. */
enum { SCRIPT_FLUSH_UPDATES = 256 };

struct guest_run {
    driver base;
    pool memory;
    invocation asked;
    const dropin_parameters *given; /* while it opens */
    fields pins;

    pthread_t thread;
    sem_t to_simulator, to_run; /* only one of the two is ever at work */
    bool driven, scripted, dropped;
    guest_outcome outcome;

    panelsim_panel *panel;
    panelsim_sampler *sampler; /* NULL once the run is over */
    panelsim_time tick, now, answer_due, limit;
    unsigned answers, updates;
};

static void await(sem_t *turn)
{
    while (sem_wait(turn) != 0) {
        /* interrupted by one of the simulator's signals */
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    frame_queue_add(context, frame);
}

/* The session finishes the panel too, and gets the same report. */
static void keep_report(guest_run *self)
{
    const panelsim_report *report = panelsim_finish(self->panel, NULL);
    if (report) {
        self->outcome.json = memory_require(panelsim_report_json(report));
        self->outcome.text = memory_require(panelsim_report_text(report, 0));
    }
}

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    guest_run *self = (guest_run *)base;
    if (self->driven) {
        return error_set(error, "this trace needs a second run, which a bench cannot give; use "
                                "--wave alone, or with --wave-time");
    }
    self->driven = true;
    self->panel = panel;
    const panelsim_observer observer = {.context = &self->outcome.frames, .on_frame = on_frame};
    if (self->scripted && !panelsim_observe(panel, &observer)) {
        return error_set(error, "the panel has too many observers");
    }
    self->sampler = panelsim_sampler_open(panel, &self->pins.hookup, error);
    if (!self->sampler) {
        return false;
    }
    sem_post(&self->to_simulator);
    await(&self->to_run);
    bool good = panelsim_sampler_finish(self->sampler, self->now, error);
    panelsim_sampler_close(self->sampler);
    self->sampler = NULL;
    if (self->dropped) {
        return error_set(error, "%s", "");
    }
    if (self->now >= self->limit && !panelsim_stopped(panel)) {
        host->note(host->context, attach_end_at_limit(&self->asked.plan.request, &self->pins.hookup,
                                                      panel, self->now)
                                      .text);
    } else if (self->now == 0 && !self->scripted) {
        host->note(host->context, "the simulator's time never moved; a C++ harness must call "
                                  "timeInc() on its VerilatedContext");
    }
    if (good && self->scripted) {
        keep_report(self);
    }
    return good;
}

static void keep(driver *base)
{
    (void)base;
}

/* The panel whose run this thread is. */
static _Thread_local guest_run *own;

static driver *create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    (void)request, (void)host;
    return fields_lay_out(&own->pins, own->given, spec, error) ? &own->base : NULL;
}

static void *run(void *context)
{
    guest_run *self = own = context;
    session_result result;
    self->outcome.status = session_run(&self->asked.plan, &result);
    self->outcome.error = result.error;
    self->outcome.over = true;
    fflush(stdout);
    sem_post(&self->to_simulator);
    return NULL;
}

static bool read_options(guest_run *self, const char *const *script_words, panelsim_error *error)
{
    string_list words = {0};
    POOL_ADD(&self->memory, &words, "attach", pool_format(&self->memory, "%s", self->given->panel),
             "the bench");
    if (!sources_split(&words, &self->memory, self->given->options, error)) {
        return false;
    }
    for (; script_words && *script_words; script_words++) {
        pool_add(&self->memory, &words, pool_format(&self->memory, "%s", *script_words));
    }
    if (!invocation_parse(&self->asked, words.items, error)) {
        return false;
    }
    session_plan *plan = &self->asked.plan;
    const run_request *request = &plan->request;
    if (request->files.count > 1 || request->top || request->maps.count || request->clocks.count ||
        request->resets.count || request->drives.count || request->keys.count || plan->watch ||
        request->verilator_options.count || self->asked.help) {
        return error_set(error,
                         "a bench takes no files, --top, --map, --clock, --reset, --drive, --key, "
                         "--watch or options of Verilator");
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

static void start_run(guest_run *self)
{
    if (pthread_create(&self->thread, NULL, run, self) != 0) {
        error_set(&self->outcome.error, "cannot start a thread");
        console_error(&self->outcome.error);
        return;
    }
    await(&self->to_simulator);
    self->outcome.over = !self->sampler;
    if (!self->sampler) {
        pthread_join(self->thread, NULL);
    }
}

static void end_run(guest_run *self)
{
    if (self->sampler) {
        sem_post(&self->to_run);
        pthread_join(self->thread, NULL);
    }
}

guest_run *guest_run_open(const dropin_parameters *given, const char *const *script_words)
{
    guest_run *self = memory_alloc(1, sizeof *self);
    *self = (guest_run){.base = {.drive = drive, .destroy = keep},
                        .given = given,
                        .scripted = script_words != NULL,
                        .outcome = {.over = true, .status = STATUS_ERROR},
                        .tick = time_of(pow(10, given->precision)),
                        .answers = DROPIN_SDA_IN};
    self->pins.hookup.resolution = self->tick;
    sem_init(&self->to_simulator, 0, 0);
    sem_init(&self->to_run, 0, 0);
    panelsim_error *error = &self->outcome.error;
    if (read_options(self, script_words, error)) {
        start_run(self);
    } else {
        error_prefix(error, "%s", script_words ? "" : "OPTIONS: ");
        console_error(error);
    }
    return self;
}

guest_outcome *guest_run_outcome(guest_run *self)
{
    return &self->outcome;
}

static void move_to(guest_run *self, int64_t ticks)
{
    panelsim_time now =
        ticks > PANELSIM_TIME_MAX / self->tick ? PANELSIM_TIME_MAX : ticks * self->tick;
    self->now = now > self->now ? now : self->now;
}

/* Without --frames, --max-time or a script that waits, it is for the bench to end the simulation.
 */
static void catch_up(guest_run *self)
{
    const run_request *request = &self->asked.plan.request;
    panelsim_sampler_flush(self->sampler, self->now);
    self->answers = panelsim_sampler_get(self->sampler, PANELSIM_WIRE_SDA_IN) * DROPIN_SDA_IN |
                    panelsim_sampler_get(self->sampler, PANELSIM_WIRE_AUX_IN) * DROPIN_AUX_IN |
                    panelsim_sampler_get(self->sampler, PANELSIM_WIRE_HPD) * DROPIN_HPD;
    self->limit = request->frames || request->max_time > 0 || self->scripted
                      ? attach_time_limit(request, &self->pins.hookup, self->panel)
                      : PANELSIM_NEVER;
}

unsigned guest_run_update(guest_run *self, int64_t now, const uint32_t *pins,
                          const uint32_t *unknown, int64_t *due)
{
    *due = -1;
    if (!self->sampler) {
        return self->answers | DROPIN_OVER;
    }
    move_to(self, now);
    /* The first step's values are the state before the run, so nothing is asked until it is over.
     */
    bool asking =
        self->now > 0 && (self->now >= self->answer_due || self->now >= self->limit ||
                          (self->scripted && ++self->updates % SCRIPT_FLUSH_UPDATES == 0));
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

void guest_run_finish(guest_run *self, int64_t now)
{
    move_to(self, now);
    self->limit = PANELSIM_NEVER;
    end_run(self);
}

void guest_run_free(guest_run *self)
{
    self->dropped = true;
    end_run(self);
    sem_destroy(&self->to_simulator);
    sem_destroy(&self->to_run);
    frame_queue_free(&self->outcome.frames);
    free(self->outcome.json);
    free(self->outcome.text);
    invocation_free(&self->asked);
    pool_free(&self->memory);
    free(self);
}
