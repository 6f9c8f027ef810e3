/* A refresh rate that varies on purpose, on eDP: by Adaptive-Sync, or by a new pixel clock. */
#ifndef PANEL_REFRESH_H
#define PANEL_REFRESH_H

#include "frame/buffer.h"
#include "rules/windows.h"

/* Under Adaptive-Sync, on a panel whose EDID has a range for it. */
bool refresh_may_vary(const panelsim_panel *panel, const frame_buffer *frame);

/* windows_judge(), but where the rate may vary the EDID's range takes the place of the datasheet's
 * frame rate and longest frame. */
void refresh_judge_windows(panelsim_panel *panel, const frame_buffer *frame,
                           const timing_sample *sample);

/* A period with a change of the pixel clock in its blanking is of neither rate. `before` is the
 * frame before, or NULL for a period that runs on to the next frame, whose clock is not yet known.
 */
void refresh_mend_period(const panelsim_panel *panel, const timing_sample *before,
                         timing_sample *sample);

#endif
