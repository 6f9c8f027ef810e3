/* When to give up on a design that would run for ever. */
#ifndef DRIVER_TIME_LIMIT_H
#define DRIVER_TIME_LIMIT_H

#include "driver/request.h"

/* How long to wait for a frame. */
panelsim_time attach_patience(const panelsim_hookup *hookup);

/* The --max-time, or else a fixed time after the panel's last whole frame. */
panelsim_time attach_time_limit(const run_request *request, const panelsim_hookup *hookup,
                                const panelsim_panel *panel);

typedef struct limit_note {
    char text[200];
} limit_note;

/* On reaching it: tells the panel, unless the user set it, and returns what to tell the user. */
limit_note attach_end_at_limit(const run_request *request, const panelsim_hookup *hookup,
                               panelsim_panel *panel, panelsim_time now);

#endif
