/* --expect, --accept and --diff. */
#ifndef RUN_EXPECTATION_H
#define RUN_EXPECTATION_H

#include <limits.h>

#include "run/session.h"

typedef struct expectation expectation;

/* Whether frames are compared with anything. A fault asks for `--expect source` by itself. */
bool expectation_wanted(const session_plan *plan);

/* Reads and checks the reference. The plan's driver, in `*source`, may come later. Both must
 * outlast the result. NULL on failure. */
expectation *expectation_create(const session_plan *plan, driver **source, panelsim_error *error);
/* Harmless on NULL. */
void expectation_destroy(expectation *self);

/* The frames in the reference folder; 0 if there is none. */
int64_t expectation_frames(const expectation *self);

/* After every input has been read, and ahead of the last check of the outputs. */
bool expectation_guard(const expectation *self, panelsim_error *error);

/* Has this panel compare its frames, in place of any earlier one. */
bool expectation_begin(expectation *self, panelsim_panel *panel, panelsim_error *error);

/* After panelsim_finish(): false if the reference turned out to be bad, or cannot be replaced.
 * `*accepted` says what --accept did, or is NULL. */
bool expectation_finish(expectation *self, const panelsim_report *report, const char **accepted,
                        panelsim_error *error);

/* Saves the difference, if a frame differed and --expect or --diff was given. Otherwise `path` is
 * left empty. */
bool expectation_save_difference(const session_plan *plan, const panelsim_panel *panel,
                                 char path[PATH_MAX], panelsim_error *error);

#endif
