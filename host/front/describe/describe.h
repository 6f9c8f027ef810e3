/* The commands that need no simulation: list, show and check. False or NULL means bad input. */
#ifndef DESCRIBE_DESCRIBE_H
#define DESCRIBE_DESCRIBE_H

#include <stdio.h>

#include "driver/request.h"
#include "mode/mode.h"

bool describe_list(FILE *out, panelsim_error *error);

/* `spec` has the request's --edid and --set applied. Either path may be NULL. */
bool describe_show(const panelsim_spec *spec, const char *edid_out, const char *panel_out,
                   FILE *out, panelsim_error *error);

/* The request's --mode, or else the EDID's first. */
bool describe_find_mode(const run_request *request, const panelsim_spec *spec, loaded_mode *loaded,
                        panelsim_error *error);

/* Judges the mode on the request's link (--bpc, --lanes, --rate), and prints it and the nearest one
 * that passes. The caller applies --waive and --strict, prints panelsim_check_report() and frees
 * the check. */
panelsim_check *describe_check(const run_request *request, const panelsim_spec *spec,
                               const loaded_mode *loaded, FILE *out, panelsim_error *error);

#endif
