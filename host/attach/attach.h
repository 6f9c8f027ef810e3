/* The user's RTL as a driver. attach_create() is declared in session/driver.h. */
#ifndef ATTACH_ATTACH_H
#define ATTACH_ATTACH_H

#include "session/driver.h"

/* Shares of a run's time, which sum to 1. */
typedef struct attach_profile {
    double design;  /* evaluating the user's RTL */
    double harness; /* making clocks, and watching the outputs */
    double panel;   /* passing on changes, and all that the panel and its observers do */
} attach_profile;

/* Of the last drive() of a driver from attach_create(). All zero without attach.profile=on. */
attach_profile attach_last_profile(const driver *self);

/* The `attach.` settings, for the help. NULL past the last. */
const help_entry *attach_setting(size_t index);

#endif
