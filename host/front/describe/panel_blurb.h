/* A panel in a few words. */
#ifndef DESCRIBE_PANEL_BLURB_H
#define DESCRIBE_PANEL_BLURB_H

#include "panelsim/spec.h"

typedef struct panel_blurb {
    char link[40];   /* "eDP, 2 x HBR" */
    char size[32];   /* "1920x1080" */
    char colour[48]; /* "6 bit + FRC" */
    const char *backlight;
} panel_blurb;

panel_blurb panel_blurb_of(const panelsim_info *panel);

#endif
