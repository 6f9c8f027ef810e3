/* Keeps the `seen` picture of a run. The panel is dark again when a run ends, so what is wanted is
 * the last picture that was lit. */
#ifndef OUTPUT_SEEN_KEEPER_H
#define OUTPUT_SEEN_KEEPER_H

#include "panelsim.h"
#include "picture/picture.h"

typedef struct seen_keeper {
    panelsim_optics *optics;
    int64_t lit_index; /* of the last lit frame; -1 for none */
    bool lit_waiting;  /* it is rendered only when the picture is about to change */
    picture lit_frame, latest;
    panelsim_state lit_state;
    panelsim_error failure; /* empty if there has been none */
} seen_keeper;

/* Free it after a failure too. */
bool seen_keeper_init(seen_keeper *keeper, const panelsim_spec *spec, panelsim_error *error);
void seen_keeper_free(seen_keeper *keeper);

/* From an observer's on_frame and on_glass. */
void seen_keeper_take_frame(seen_keeper *keeper, const panelsim_frame *frame);
void seen_keeper_take_state(seen_keeper *keeper, const panelsim_state *state);

/* Each picture lasts until the next call, and is empty after a failure. */
panelsim_picture seen_keeper_now(seen_keeper *keeper);
/* The last lit frame; failing that, what the panel showed when it was last lit, or else darkness.
 * `ever_lit` may be NULL. */
panelsim_picture seen_keeper_last_lit(seen_keeper *keeper, const panelsim_state *now,
                                      bool *ever_lit);

#endif
