/* Builds frames from the timing controller's outputs, and decides which are whole.
 *
 * A stream can be joined and left at any point, and neither is the source's fault. So a frame that
 * may be cut is held back until what follows shows that it was meant: the first of a stream, and
 * one that is shorter than the frame before it. */
#ifndef PANEL_FRAMES_H
#define PANEL_FRAMES_H

#include "frame/builder.h"

void frames_free(frame_builder *frames);

/* A beat that has marks, or does not fit its row. */
void frames_take_marked(panelsim_panel *panel);
/* The stream is over. */
void frames_abort(panelsim_panel *panel);

/* Adds why the lines that have come make no whole frame. False if none have. */
bool frames_explain(const frame_builder *frames, char *text, size_t size);

#endif
