#ifndef SOURCE_EDID_FETCH_H
#define SOURCE_EDID_FETCH_H

#include "source/source_run.h"

/* Reads the EDID over DDC or AUX and takes the run's modes from it. If it cannot be trusted, the
 * stored modes stay, with a note. */
void edid_fetch(source_run *run);

/* A single request for the EDID over AUX, whatever the state of the panel. */
void edid_ask_blindly(source_run *run);

#endif
