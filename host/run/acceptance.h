/* --accept: the frames of a run become the reference that --expect names. The old reference stays
 * as it is until the run has ended well, and a file whose pixels are right is not written again. */
#ifndef RUN_ACCEPTANCE_H
#define RUN_ACCEPTANCE_H

#include "panelsim.h"

typedef struct acceptance acceptance;

/* `reference` is a folder or a PNG file, and must outlast the result. NULL on failure. */
acceptance *acceptance_create(const char *reference, panelsim_error *error);
/* Harmless on NULL. */
void acceptance_destroy(acceptance *self);

/* After every input has been read: refuses to replace one, and keeps outputs off the reference. */
bool acceptance_guard(const acceptance *self, panelsim_error *error);

bool acceptance_take_frame(acceptance *self, const panelsim_frame *frame, panelsim_error *error);

/* Puts the frames in place if all that were asked for came. Returns what it did, in words that last
 * as long as `self`, or NULL on failure. */
const char *acceptance_finish(acceptance *self, const panelsim_report *report,
                              panelsim_error *error);

#endif
