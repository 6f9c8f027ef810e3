/* What replay offers beyond replay_create() in session/driver.h. */
#ifndef REPLAY_REPLAY_H
#define REPLAY_REPLAY_H

#include "driver/driver.h"

/* The `replay.` settings, for the help. NULL past the last. */
const help_entry *replay_setting(size_t index);

#endif
