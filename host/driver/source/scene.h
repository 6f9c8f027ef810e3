#ifndef SOURCE_SCENE_H
#define SOURCE_SCENE_H

#include "source/patterns.h"

/* Hills that scroll past a sunset, over a test strip and the frame's number. */
void scene_draw(const pattern_row *row, uint32_t *pixels);

#endif
