/* The user's RTL as a driver. attach_create() is declared in session/driver.h. */
#ifndef ATTACH_ATTACH_H
#define ATTACH_ATTACH_H

#include "driver/driver.h"

/* The `attach.` settings, for the help. NULL past the last. */
const help_entry *attach_setting(size_t index);

#endif
