/* What a driver states or logs, judged with no signals: its delays, and its AUX transfers. */
#ifndef PANELSIM_DRIVER_H
#define PANELSIM_DRIVER_H

#include "check.h"
#include "dpcd.h"
#include "panel.h"

PANELSIM_BEGIN_DECLS

/* What a driver waits between. */
typedef enum panelsim_delay_kind {
    PANELSIM_DELAY_TO_HPD,       /* VDD on, and giving up on HPD or using AUX without it */
    PANELSIM_DELAY_TO_VIDEO,     /* VDD on, and video */
    PANELSIM_DELAY_TO_BACKLIGHT, /* video, and the backlight on */
    PANELSIM_DELAY_TO_VIDEO_END, /* the backlight off, and the end of video */
    PANELSIM_DELAY_TO_POWER_OFF, /* the end of video, and VDD off */
    PANELSIM_DELAY_OFF_TIME      /* VDD off, and VDD on again */
} panelsim_delay_kind;

typedef struct panelsim_delay {
    panelsim_delay_kind kind;
    double seconds;
    const char *name; /* the driver's own, for messages: "unprepare", "t11_t12" */
} panelsim_delay;

/* Judges a delay by the power sequence's intervals between those two events. False if the panel's
 * datasheet has none. */
bool panelsim_check_delay(panelsim_check *check, const panelsim_delay *delay);
/* The same, for a panel's report. */
bool panelsim_log_delay(panelsim_panel *panel, const panelsim_delay *delay);

/* One native AUX transfer with a real panel. */
typedef struct panelsim_logged_transfer {
    panelsim_time time; /* of its end; never less than that of the one before */
    bool has_time;      /* else `time` gives only the order, and no wait is judged */
    bool is_write;
    bool is_probe; /* a read whose result the driver throws away */
    uint32_t address;
    int error; /* 0, or the errno with which it failed */
    const uint8_t *data;
    size_t size;
    int line; /* of the log, for messages */
} panelsim_logged_transfer;

/* Makes a fresh eDP panel judge a log, in place of its pins. `shown` has the capabilities that the
 * log shows, or is NULL. They count in full, even those that panelsim does not model. */
bool panelsim_begin_log(panelsim_panel *panel, const panelsim_dpcd *shown, panelsim_error *error);
/* Adds it to the event log, and judges it by the `aux.*` and `link.*` rules. The status that it
 * read stands for the lanes. panelsim_finish() gives the report. */
void panelsim_log_transfer(panelsim_panel *panel, const panelsim_logged_transfer *transfer);

PANELSIM_END_DECLS

#endif
