/* A real panel's DPCD, from a dump in any of the usual forms or from a kernel log. */
#ifndef DPCD_DUMP_H
#define DPCD_DUMP_H

#include "panelsim/dpcd.h"

/* `wanted` names one of a file's [sections] or of a log's AUX channels; NULL for the only one. */
bool dpcd_parse(const uint8_t *contents, size_t size, const char *wanted, panelsim_dpcd *dpcd,
                panelsim_error *error);

/* Gives the spec the DPCD in FILE or FILE:NAME. */
bool dpcd_load(panelsim_spec *spec, const char *argument, panelsim_error *error);

#endif
