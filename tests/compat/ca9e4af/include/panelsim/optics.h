/* The `seen` stage: what a person in front of the panel sees, as sRGB.
 *
 * An optics object stands apart from the panel. It is fed the panel's frames and glass states, in
 * time order, and renders only when asked, so it may live on another thread. */
#ifndef PANELSIM_OPTICS_H
#define PANELSIM_OPTICS_H

#include "panel.h"

PANELSIM_BEGIN_DECLS

#define PANELSIM_FRC_FRAMES 4

typedef struct panelsim_optics panelsim_optics;

/* Keeps nothing of the spec. The glass starts undriven and fully lit. NULL on failure. */
panelsim_optics *panelsim_optics_create(const panelsim_spec *spec, panelsim_error *error);
void panelsim_optics_destroy(panelsim_optics *optics);

/* Takes `driven`, `backlight`, `index` and the times of a whole frame, as on_frame hands it over.
 * Frames may be left out, at some cost in how well FRC averages. Fails only for lack of memory. */
bool panelsim_optics_feed(panelsim_optics *optics, const panelsim_frame *frame,
                          panelsim_error *error);

/* Takes `glass`, `fill` and `backlight`, as on_glass hands them over. */
void panelsim_optics_set_glass(panelsim_optics *optics, const panelsim_state *state);

/* The size that a render has: that of the last frame, or the panel's before the first. */
void panelsim_optics_size(const panelsim_optics *optics, int *width, int *height);

/* Writes 0x00RRGGBB pixels, `stride` pixels from one row to the next. */
void panelsim_optics_render(const panelsim_optics *optics, uint32_t *pixels, int stride);

/* The six-bit red, green and blue codes of one pixel in the last frames fed, oldest first. Returns
 * how many frames there are: 0 outside the picture or with no video on the glass. */
int panelsim_optics_cycle(const panelsim_optics *optics, int x, int y,
                          uint8_t codes[PANELSIM_FRC_FRAMES][3]);

PANELSIM_END_DECLS

#endif
