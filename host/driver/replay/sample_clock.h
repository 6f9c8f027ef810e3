/* The clock that a capture lacks when it was sampled by that clock, as by Vivado's ILA. It is wired
 * as one more signal, and the router gives it a cycle in each tick. */
#ifndef REPLAY_SAMPLE_CLOCK_H
#define REPLAY_SAMPLE_CLOCK_H

#include "replay/header.h"

/* Whether the capture's own signals leave the video without a clock. */
bool sample_clock_is_missing(const header *head, wiring_request asked, const panelsim_spec *spec);

/* Looks for the pin on which it completes the wiring. PANELSIM_WIRE_COUNT, also given on failure,
 * leaves that to the user's map or the guess. */
bool sample_clock_find_pin(header *head, wiring_request asked, const panelsim_spec *spec,
                           panelsim_wire *pin);

/* wiring_create(), with it on that pin. */
wiring *sample_clock_wire(header *head, panelsim_wire pin, wiring_request asked,
                          const panelsim_spec *spec, panelsim_error *error);

#endif
