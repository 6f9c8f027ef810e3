/* The commands that need no simulation: list, show and check. False or NULL means bad input. */
#ifndef DESCRIBE_DESCRIBE_H
#define DESCRIBE_DESCRIBE_H

#include <stdio.h>

#include "driver/request.h"

bool describe_list(FILE *out, panelsim_error *error);

/* `spec` has the request's --edid and --set applied. Either path may be NULL. */
bool describe_show(const panelsim_spec *spec, const char *edid_out, const char *panel_out,
                   FILE *out, panelsim_error *error);

/* Judges the request's mode (by default the EDID's first) on its link (--bpc, --lanes, --rate), and
 * prints the mode and the nearest one that passes. The caller applies --waive and --strict, prints
 * panelsim_check_report() and frees the check. */
panelsim_check *describe_check(const run_request *request, const panelsim_spec *spec, FILE *out,
                               panelsim_error *error);

#endif
