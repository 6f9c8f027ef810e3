/* The driver that plays a kernel log to the panel's rules. */
#ifndef REPLAY_LOG_REPLAY_H
#define REPLAY_LOG_REPLAY_H

#include "driver/driver.h"
#include "replay/format.h"

/* `channel` is a part of an AUX channel's name, or NULL. NULL on failure. */
driver *log_replay_create(const run_request *request, const capture_file *file, const char *channel,
                          const panelsim_spec *spec, const driver_host *host,
                          panelsim_error *error);

#endif
