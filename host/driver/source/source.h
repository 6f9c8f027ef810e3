/* What the reference source offers beyond source_create() in session/driver.h. */
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include "driver/driver.h"

/* The rows of the reference tables, in order; NULL past the last. A setting's name includes its
 * "source." prefix. */
const help_entry *source_pattern_help(size_t index);
const help_entry *source_setting_help(size_t index);
const help_entry *source_fault_help(size_t index);

/* The picture that the source meant by a frame which the panel has just received, before any fault
 * and at the link's depth. `self` must come from source_create(). Call it from an observer. The
 * pixels last until the next call. False if the source was sending no frame at that time. */
bool source_meant_picture(driver *self, const panelsim_frame *frame, panelsim_picture *result);

#endif
