/* --expect and --diff. */
#ifndef RUN_EXPECTATION_H
#define RUN_EXPECTATION_H

#include <limits.h>

#include "run/session.h"

/* Whether frames are compared with anything. A fault asks for `--expect source` by itself. */
bool expectation_wanted(const session_plan *plan);

/* Reads the picture and gives it to the panel. The plan's driver, in `*source`, may come later. */
bool expectation_begin(const session_plan *plan, panelsim_panel *panel, driver **source,
                       panelsim_error *error);

/* Saves the difference, if a frame differed and --expect or --diff was given. Otherwise `path` is
 * left empty. */
bool expectation_save_difference(const session_plan *plan, const panelsim_panel *panel,
                                 char path[PATH_MAX], panelsim_error *error);

#endif
