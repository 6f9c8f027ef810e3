#ifndef MASTER_WAIT_H
#define MASTER_WAIT_H

#include "panelsim/master.h"

/* Runs the caller's lanes, and the panel, up to `time`. */
void master_wait_until(const panelsim_master *master, panelsim_time time);
/* The same, and then changes a pin. */
void master_drive(const panelsim_master *master, panelsim_time time, panelsim_pin pin, bool level);

panelsim_link master_link(const panelsim_master *master);

#endif
