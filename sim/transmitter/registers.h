/* What a transmitter's registers ask of the lanes. */
#ifndef TRANSMITTER_REGISTERS_H
#define TRANSMITTER_REGISTERS_H

#include "sender/stream.h"

panelsim_registers registers_at_reset(const panelsim_info *info);

stream_phase registers_phase(const panelsim_registers *registers, panelsim_link link);

/* For a phase that is not quiet. Fails, naming the register, if the lanes cannot carry that. */
bool registers_plan(const panelsim_registers *registers, panelsim_link link, lane_plan *plan,
                    panelsim_error *error);

#endif
