/* The modes that designs with a VGA or RGB output commonly send. */
#ifndef SURVEY_STANDARD_MODES_H
#define SURVEY_STANDARD_MODES_H

#include "panelsim/base.h"

/* The commoner come first. False past the last. The polarities are not given. */
bool standard_mode(size_t index, panelsim_mode *mode);

#endif
