/* The supplies and the backlight's pins: changes are scheduled ahead, and made as time passes. */
#ifndef SOURCE_BOARD_H
#define SOURCE_BOARD_H

#include "sender/lane_sender.h"
#include "source/config.h"

typedef enum board_step {
    BOARD_VDD_UP,
    BOARD_RIPPLE_ON,
    BOARD_SELF_TEST_ON,
    BOARD_VLED_UP,
    BOARD_PWM_ON,
    BOARD_ENABLE_ON,
    BOARD_ADAPTER_IN,
    BOARD_ADAPTER_OUT,
    BOARD_ENABLE_OFF,
    BOARD_PWM_OFF,
    BOARD_VLED_DOWN,
    BOARD_VDD_DOWN,
    BOARD_PWM_EDGE, /* these two schedule themselves */
    BOARD_RIPPLE_TURN,
    BOARD_STEPS
} board_step;

typedef struct board {
    panelsim_panel *panel;
    const source_config *config;
    panelsim_time due[BOARD_STEPS]; /* PANELSIM_NEVER if not scheduled */
    panelsim_time reached;
    panelsim_time pwm_origin;
    int64_t pwm_edges; /* so far; odd while high */
    bool ripple_high;
} board;

/* Connects the pins and declares the levels. With --video-only it only declares the lanes'. */
void board_open(board *pins, panelsim_panel *panel, const source_config *config);

/* A ramp is scheduled by when it begins. A time that has passed means at once. */
void board_schedule(board *pins, board_step step, panelsim_time time);

/* Takes back the backlight's steps on the way up that are yet to be made. Returns them, a bit each.
 */
unsigned board_cancel_light(board *pins);
/* Takes back those steps again, but for these. */
void board_keep_light(board *pins, unsigned steps);

/* A whole ramp, of which the setting is the part from 10 to 90 %, and one of its two ends. */
panelsim_time board_ramp(const board *pins, setting id);
panelsim_time board_ramp_tail(const board *pins, setting id);

/* When the last scheduled step is made; 0 if there is none. */
panelsim_time board_last_due(const board *pins);

/* Makes the steps up to `until`, each after the lane words that come before it. */
void board_run(board *pins, lane_sender *sender, panelsim_time until);

#endif
