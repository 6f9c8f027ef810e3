/* A panel in a few words. */
#ifndef DESCRIBE_SUMMARY_H
#define DESCRIBE_SUMMARY_H

#include "panelsim/spec.h"

typedef struct panel_summary {
    char link[40];   /* "eDP, 2 x HBR" */
    char size[32];   /* "1920x1080" */
    char colour[48]; /* "6 bit + FRC" */
    const char *backlight;
} panel_summary;

panel_summary summarise_panel(const panelsim_info *panel);

#endif
