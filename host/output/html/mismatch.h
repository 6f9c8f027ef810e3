/* The first frame that was not as expected: both pictures and their difference, whole and zoomed in
 * on the first wrong pixel. */
#ifndef HTML_MISMATCH_H
#define HTML_MISMATCH_H

#include "panelsim.h"
#include "picture/picture.h"

/* Empty when all zero. */
typedef struct mismatch {
    picture expected, received;
    int64_t index;
} mismatch;

/* For every frame; it keeps the first that differs. */
void mismatch_take_frame(mismatch *self, const panelsim_panel *panel, const panelsim_frame *frame);
void mismatch_free(mismatch *self);

/* Writes nothing if no frame differed. */
bool mismatch_write(const mismatch *self, FILE *out, const panelsim_panel *panel,
                    const panelsim_report *report, panelsim_error *error);

#endif
