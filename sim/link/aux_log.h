/* A driver's log of its AUX transfers with a real panel, in place of the pins. */
#ifndef LINK_AUX_LOG_H
#define LINK_AUX_LOG_H

#include "link/receiver.h"
#include "panelsim/driver.h"

enum { LINK_STATUS_BYTES = 6 }; /* DPCD 202 to 207 */

typedef struct logged_attempt {
    bool open, has_status, succeeded;
    panelsim_time began;
    int line;
    unsigned pattern; /* at the last read of the status */
    uint8_t status[LINK_STATUS_BYTES];
    uint8_t drive[4]; /* then */
    bool has_alignment, has_requests;
} logged_attempt;

typedef struct aux_log {
    bool has_lane_count, has_rate; /* the log shows these being set */
    unsigned lanes;                /* 0 if nothing shows how many */
    logged_attempt attempt;
    int failures; /* since the last success */
    panelsim_time first_failure_at;
    char first_failure[300];
} aux_log;

/* `trusts_spec`: what the spec's dump lacks is still known, from its settings. */
void aux_log_begin(receiver *self, bool trusts_spec);
void aux_log_take(receiver *self, const panelsim_logged_transfer *transfer);
void aux_log_conclude(receiver *self);

#endif
