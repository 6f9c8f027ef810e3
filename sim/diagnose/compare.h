/* The rule `pixel.expect`. */
#ifndef DIAGNOSE_COMPARE_H
#define DIAGNOSE_COMPARE_H

#include "diagnose/finding.h"
#include "diagnose/source_wiring.h"

typedef struct comparison {
    rule *entry;
    int width, height;     /* of the last picture expected; 0 before the first */
    cause_finding finding; /* of the first failure */
    bool wrong_size;       /* the first failure was one of size */
    uint32_t *marks;       /* the pixels of `difference` */
    panelsim_picture difference;
} comparison;

/* `lanes` is the number of eDP lanes in use. True if the frame is as expected. */
bool compare_frame(comparison *self, const panelsim_info *info, const source_wiring *wiring,
                   int lanes, const panelsim_frame *frame, const panelsim_picture *wanted);

#endif
