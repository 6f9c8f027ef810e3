/* One instance of the design, with all that drives it but the panel: clocks, resets and PLLs. */
#ifndef ATTACH_SIMULATION_H
#define ATTACH_SIMULATION_H

#include "attach/cable.h"
#include "attach/plls.h"
#include "attach/setup.h"
#include "attach/watchdog.h"

/* What the design says, besides its pins. Each function may be NULL. */
typedef struct simulation_audience {
    void *context;
    void (*print)(void *context, const char *text);
    void (*stand_in)(void *context, const char *name);
    void (*warn)(void *context, const char *sentence);
    void (*memory_file_missing)(void *context, const char *name);
    /* The design asked for a file by `name`, which was found at `path`. Returns what to open. */
    const char *(*open_data)(void *context, const char *name, const char *path);
} simulation_audience;

typedef struct simulation {
    const attach_setup *setup;
    const design_interface *functions;
    user_design *design;
    simulation_audience audience;
    pool memory;
    cable pins; /* empty if the setup has no wiring yet */
    clocks waves;
    plls models;
    watchdog dog;
    string_list warnings, opened;
    string_list model_scopes; /* the instances of our models, each with a dot after it */
    panelsim_time reset_end;  /* PANELSIM_NEVER once it is over, or if there is no reset */
    panelsim_time extra_step; /* the time of a step that no edge or delay calls for */
    input_schedule schedule;
    size_t values_set; /* of the schedule */
} simulation;

/* It must not move afterwards. Until the caller sets up the design's recording, that is empty. */
void simulation_open(simulation *self, const attach_setup *setup, const design_interface *functions,
                     simulation_audience audience);
void simulation_close(simulation *self);

/* Calls `work`, which is cut short if the design gets stuck. The next five are for use within. */
void simulation_enter(simulation *self, void (*work)(void *context), void *context);
/* Brings the design to just before its first step, which is at time 0. */
void simulation_start(simulation *self);
/* Runs the next step, and perhaps more of those before `until`. */
void simulation_run(simulation *self, panelsim_time until);
/* Runs a step in which no time passes. */
void simulation_step_now(simulation *self);
void simulation_end_reset(simulation *self);
/* Runs the design's `final` blocks, if it can still run. */
void simulation_conclude(simulation *self);

panelsim_time simulation_next_step(const simulation *self);

/* Makes the design see, at `time`, inputs that the caller has changed. */
static inline void simulation_add_step(simulation *self, panelsim_time time)
{
    self->extra_step = time < self->extra_step ? time : self->extra_step;
}

static inline bool simulation_in_reset(const simulation *self)
{
    return self->reset_end != PANELSIM_NEVER;
}

#endif
