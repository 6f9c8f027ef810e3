/* The user's RTL as a driver. attach_create() is declared in session/driver.h. */
#ifndef ATTACH_ATTACH_H
#define ATTACH_ATTACH_H

#include "driver/driver.h"

/* The generic panel that fits the design's ports, which it compiles to learn. NULL on failure. */
const char *attach_choose_panel(const run_request *request, const driver_host *host,
                                panelsim_error *error);

/* The `attach.` settings, for the help. NULL past the last. */
const help_entry *attach_setting(size_t index);

#endif
