#include "run/watch.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "console/interrupt.h"
#include "paths/inputs.h"

/* In seconds. An editor may save in several steps, and several files one after another. */
static const double poll_period = 0.1, settling_time = 0.15;

enum { HEADLESS_SLEEP_US = 50000 };

typedef struct watcher {
    const session_plan *plan;
    bool has_display;
    view *window;   /* NULL until the first design has been compiled, or has failed to */
    session *shown; /* the last that ran */
    int status;

    session *next;
    atomic_bool prepared;
    bool is_ready;
    panelsim_error error;

    const char *changed; /* the file that was saved, or NULL */
    double look_at;
} watcher;

static bool has_changed(void *context)
{
    watcher *self = context;
    double wall = wall_seconds();
    if (!self->changed && wall >= self->look_at) {
        self->changed = input_changed(NULL);
        self->look_at = wall + (self->changed ? settling_time : poll_period);
    }
    return self->changed && wall >= self->look_at;
}

static bool is_prepared(void *context)
{
    return ((watcher *)context)->prepared;
}

static void *prepare_next(void *context)
{
    watcher *self = context;
    self->is_ready = session_prepare(self->next, &self->error);
    self->prepared = true;
    return NULL;
}

/* Each of these returns false if the user has ended it all. */
static bool prepare(watcher *self)
{
    input_unwatch_all();
    self->changed = NULL;
    self->prepared = false;
    self->next = session_create(self->plan, self->has_display);
    pthread_t thread;
    if (!self->window || pthread_create(&thread, NULL, prepare_next, self) != 0) {
        prepare_next(self);
        return !interrupt_signal();
    }
    bool stays =
        self->plan->window->wait(self->window, &(window_errand){self, is_prepared}, true, "");
    pthread_join(thread, NULL);
    return stays && !interrupt_signal();
}

static bool await_change(watcher *self, const char *error)
{
    if (!self->window && !interrupt_signal()) {
        console_note("Waiting for a file to change.");
    }
    if (self->window) {
        return self->plan->window->wait(self->window, &(window_errand){self, has_changed}, false,
                                        error);
    }
    while (!interrupt_signal() && !has_changed(self)) {
        usleep(HEADLESS_SLEEP_US);
    }
    return !interrupt_signal();
}

static bool play(watcher *self)
{
    if (self->window && !self->plan->window->clear(self->window)) {
        return false;
    }
    session_destroy(self->shown);
    self->shown = self->next;
    self->next = NULL;
    self->status = session_play(self->shown, self->window, &(window_errand){self, has_changed});
    return await_change(self, session_error(self->shown));
}

static bool show_error(watcher *self)
{
    self->status = console_error(&self->error);
    session_destroy(self->next);
    self->next = NULL;
    /* The compiler may have stopped short of the file that will mend it. */
    input_watch_all();
    return await_change(self, self->error.message);
}

/* A mistake in the command itself is not worth waiting on. */
static bool can_start(watcher *self)
{
    const run_request *request = &self->plan->request;
    bool mendable = session_reached_driver(self->next) &&
                    request->files.count + request->verilator_options.count > 0;
    for (size_t i = 0; i < request->files.count; i++) {
        mendable &= access(request->files.items[i], R_OK) == 0;
    }
    if (!self->is_ready && !mendable) {
        return false;
    }
    interrupt_catch();
    if (self->has_display) {
        self->window = self->plan->window->open(self->plan->stage, session_panel_info(self->next),
                                                &self->error);
    }
    return self->window || !self->has_display;
}

int watch_run(const session_plan *plan)
{
    if (plan->accept) {
        panelsim_error error;
        error_set(&error, "--watch and --accept together would accept every edit unseen");
        return console_error(&error);
    }
    watcher self = {.plan = plan, .has_display = !plan->headless && plan->window->available()};
    bool going = prepare(&self);
    if (!can_start(&self)) {
        self.status = console_error(&self.error);
        going = false;
    }
    while (going && (self.is_ready ? play(&self) : show_error(&self))) {
        console_note("\n%s has changed.", self.changed);
        going = prepare(&self);
    }
    plan->window->close(self.window);
    session_destroy(self.next);
    session_destroy(self.shown);
    return self.status;
}
