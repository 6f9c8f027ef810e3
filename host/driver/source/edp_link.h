/* An eDP link's life: found, brought up with fallback, watched, and put to sleep. */
#ifndef SOURCE_EDP_LINK_H
#define SOURCE_EDP_LINK_H

#include "source/source_run.h"

/* Waits for HPD, and reads the DPCD and the EDID. */
void edp_link_probe(source_run *run);

/* Probes and trains. True with the link idling; false, after a note, with the lanes quiet. */
bool edp_link_up(source_run *run);

/* Deals with what HPD has signalled. True if the link must be brought up again. */
bool edp_link_lost(source_run *run);

/* Tells the panel to sleep, and stops the lanes. */
void edp_link_down(source_run *run);

/* Does nothing unless the backlight is set over AUX. */
void edp_link_light(source_run *run, bool on);

#endif
