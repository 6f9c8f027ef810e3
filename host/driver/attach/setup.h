/* Everything that is settled about an attached design before it runs. */
#ifndef ATTACH_SETUP_H
#define ATTACH_SETUP_H

#include "attach/cable.h"
#include "attach/kept_data.h"
#include "attach/keys.h"
#include "attach/profile.h"
#include "attach/sources.h"
#include "attach/stimulus.h"
#include "driver/driver.h"
#include "wiring/wiring.h"

typedef struct attach_setup {
    const run_request *request;
    sources input;
    const design_interface *functions;
    user_design *outline; /* never run; it holds the names of the signals */
    input_stimulus stimulus;
    bool rate_is_ours; /* we chose a frequency so as to give the pixel clock */
    wiring_signal *signals;
    size_t signal_count;
    wiring *wires;
    /* What the live run leaves for those that repeat it. */
    design_keys *keys;
    kept_data *data;
    string_list ties; /* the values of attach.tie */
    bool profile, shortcuts;
    double hang_time, hpd_delay, key_time; /* in seconds */
} attach_setup;

enum { TRANSCEIVER_SIGNALS_MAX = 5 };

/* Fills in the setup's signals from its outline. */
void attach_list_signals(attach_setup *self, pool *memory);

bool attach_has_transceiver(const user_design *design);

/* Puts the words of each transceiver's model in place of the serial pin that it drives. The
 * setup's signals must have room for that many more. */
bool attach_take_transceivers(attach_setup *setup, pool *memory, const panelsim_spec *spec,
                              panelsim_error *error);

/* The frequency at this input that the parameters of a PLL behind it state, or 0. `*source` then
 * receives their names: "CLKIN1_PERIOD of MMCME2_BASE". It needs no wiring. */
double attach_stated_frequency(const attach_setup *setup, pool *memory, const char *port,
                               const char **source);

/* `pins` is NULL if the setup has no wiring. False ends the trial. */
typedef bool trial_watch(void *context, panelsim_time now, const cable *pins,
                         const user_design *design);

/* Runs a new instance of the design for at most `steps`, silently and with no panel. `watch` sees
 * each step but those in reset, or while a PLL is locking. */
void attach_trial(const attach_setup *setup, int64_t steps, trial_watch *watch, void *context);

/* Fills in the stimulus, the signals and the wiring. The next three are its steps. */
bool attach_settle(attach_setup *self, pool *memory, const panelsim_spec *spec,
                   const driver_host *host, panelsim_error *error);

/* Gives each clock that has no frequency the one that the design's files state. If they do not, it
 * is left open, with a frequency that will do for a trial. */
void attach_state_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec);
/* If the design stands still, changes the guessed input that starts it. Returns a note, or NULL. */
const char *attach_wake(attach_setup *self, pool *memory, panelsim_link link);
/* Gives each open clock a frequency that suits the wiring, or fails and asks for it. */
bool attach_choose_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec,
                               panelsim_error *error);

/* Keeps the rules that only measure our own choice of frequency out of the verdict. */
void attach_assume_rate(const attach_setup *self, panelsim_panel *panel);

typedef struct attach_job {
    const design_interface *functions; /* the design as it is compiled, plain or for a trace */
    const char *dependencies;          /* if not NULL, `shown` is filled in */
    shown_signals shown;
    pool memory; /* of `shown` */
    attach_profile shares;
} attach_job;

/* Runs a new instance of the design into the panel. */
bool attach_run(const attach_setup *self, attach_job *job, panelsim_panel *panel,
                const driver_host *host, panelsim_error *error);

#endif
