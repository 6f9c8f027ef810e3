/* The rule `pixel.visible`: of the frames that came, could a person have seen any? */
#ifndef PANEL_VISIBILITY_H
#define PANEL_VISIBILITY_H

#include "rules/ledger.h"

typedef struct visibility_watch {
    rule *entry;
    bool seen;           /* the source's picture has been on the screen, and lit */
    bool only_dark;      /* it has been on the screen, so that the backlight is all that lacks */
    panelsim_time since; /* the start of the first frame */
    const char *reason, *advice; /* for the last frame */
} visibility_watch;

void visibility_add_rule(panelsim_panel *panel);
/* The screen or the backlight may have changed. */
void visibility_follow(panelsim_panel *panel, panelsim_glass glass, double backlight);
void visibility_take_frame(panelsim_panel *panel, const panelsim_frame *frame);
void visibility_conclude(panelsim_panel *panel);

#endif
