/* The faults that --fault names, as NAME[=ARG][@WHEN]. */
#ifndef SOURCE_FAULTS_H
#define SOURCE_FAULTS_H

#include "driver/request.h"
#include "sender/fault_set.h"

/* `plan` is the link as it will first be tried. */
bool faults_parse(fault_set *faults, const run_request *request, const lane_plan *plan,
                  panelsim_error *error);

const char *fault_name(fault_kind kind);

#endif
