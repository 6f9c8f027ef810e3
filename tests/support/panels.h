#ifndef SUPPORT_PANELS_H
#define SUPPORT_PANELS_H

#include "panelsim/spec.h"

enum { DATASHEET_PANEL_COUNT = 5, PANEL_COUNT = 7 };

/* The five with a datasheet, then the two generic ones. */
extern const char *const panel_ids[PANEL_COUNT];

/* Fails the test if the panel does not load. The spec lasts until the test ends. */
panelsim_spec *load_panel(const char *id_or_path);

#endif
