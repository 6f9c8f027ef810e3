/* Everything that is settled about an attached design before it runs. */
#ifndef ATTACH_SETUP_H
#define ATTACH_SETUP_H

#include "attach/profile.h"
#include "attach/stimulus.h"
#include "driver/driver.h"
#include "wiring/wiring.h"

typedef struct attach_setup {
    const run_request *request;
    const design_interface *functions;
    input_stimulus stimulus;
    wiring_signal *signals;
    size_t signal_count;
    wiring *wires;
    string_list ties; /* the values of attach.tie */
    bool profile;
} attach_setup;

/* Gives each clock that has no frequency one, or fails and asks for it. */
bool attach_guess_frequencies(attach_setup *self, pool *memory, const panelsim_spec *spec,
                              panelsim_error *error);

/* Runs a new instance of the design, as `functions` has it compiled, into the panel. */
bool attach_run(const attach_setup *self, const design_interface *functions, panelsim_panel *panel,
                const driver_host *host, attach_profile *shares, panelsim_error *error);

#endif
