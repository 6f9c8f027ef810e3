/* Everything that is settled about an attached design before it runs. */
#ifndef ATTACH_RIG_H
#define ATTACH_RIG_H

#include "attach/profile.h"
#include "attach/stimulus.h"
#include "driver/driver.h"
#include "wiring/wiring.h"

typedef struct rig {
    const request *wish;
    const model_interface *functions;
    stimulus inputs;
    wiring_signal *signals;
    size_t signal_count;
    wiring *wires;
    bool profile;
} rig;

/* Gives each clock that has no frequency one, or fails and asks for it. */
bool rig_guess_frequencies(rig *self, pool *memory, const panelsim_spec *spec,
                           panelsim_error *error);

/* Runs a new instance of the design, as `functions` has it compiled, into the panel. */
bool rig_run(const rig *self, const model_interface *functions, panelsim_panel *panel,
             const driver_host *host, attach_profile *shares, panelsim_error *error);

#endif
