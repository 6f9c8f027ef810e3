/* The rule `pixel.expect`: received frames against the picture that they should be.
 *
 * The first frame that differs is diagnosed, and the rule's message names the cause if the pictures
 * show one. The rest of the diagnosis needs no call: it is part of every report. */
#ifndef PANELSIM_DIAGNOSE_H
#define PANELSIM_DIAGNOSE_H

#include "panel.h"
#include "report.h"
#include "sampler.h"

PANELSIM_BEGIN_DECLS

/* Compares each whole frame from now on with a copy of this picture, at the link's colour depth.
 * Give all eight bits even for a six-bit link, as they can explain a wrong mapping. NULL ends the
 * comparison. */
bool panelsim_expect(panelsim_panel *panel, const panelsim_picture *picture, panelsim_error *error);

/* Gives the picture that this frame should be, or returns false to leave the frame out. It runs
 * ahead of the observers and under their rules. The pixels must last until its next call. */
typedef bool panelsim_expectation(void *context, const panelsim_frame *frame,
                                  panelsim_picture *expected);

/* The same comparison, for a picture that moves. NULL ends it. A picture that panelsim_expect() was
 * given before is no longer compared, but still helps to find the cause of miswired lanes. */
void panelsim_expect_each(panelsim_panel *panel, panelsim_expectation *expectation, void *context);

/* The still picture, or else what the last whole frame was compared with; NULL for neither. It
 * lasts until the panel is next driven. */
const panelsim_picture *panelsim_get_expected(const panelsim_panel *panel);

/* The first frame that differed: dim where it is right, magenta where it is not. NULL if none has.
 * It lasts as long as the panel. */
const panelsim_picture *panelsim_get_difference(const panelsim_panel *panel);

/* Red, green and blue, as codes of `bits` bits. */
typedef struct panelsim_wrong_pixel {
    int received[3], expected[3];
    int bits;
} panelsim_wrong_pixel;

/* The colours of the pixel at which a rule was broken. False if it was not for a pixel's colour. */
bool panelsim_rule_colours(const panelsim_rule *result, panelsim_wrong_pixel *colours);

/* A sampler makes these two calls itself. They change no verdict, only the causes that are given.
 */

/* How the design is connected, so that causes use its pins and its numbering of colour bits. */
void panelsim_set_hookup(panelsim_panel *panel, const panelsim_hookup *hookup);
/* Serial LVDS, from the times of the edges: the lane of the first link that carries the clock, the
 * rate at which that repeats, and the data's bits a second. A rate that is not known is 0. */
void panelsim_declare_rates(panelsim_panel *panel, int clock_lane, double clock_hz, double bit_hz);

PANELSIM_END_DECLS

#endif
