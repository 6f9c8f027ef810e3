/* Feeds rewired lane input to a fresh panel, so that it is the RTL which says whether it works. */
#ifndef DIAGNOSE_TRIAL_H
#define DIAGNOSE_TRIAL_H

#include "diagnose/finding.h"
#include "diagnose/lane_sample.h"

enum { STEADY_LINES = 6 };

typedef struct trial_result {
    int width;        /* of the first STEADY_LINES lines in a row that agree; 0 if none did */
    bool link_failed; /* a `link.` rule did, or the lanes disagree */
    bool has_symbols; /* eDP: lane 0 ended with valid 8b/10b symbols */
} trial_result;

/* eDP: the lanes' copies of Mvid differed in the last MSA, as they do if one lane is inverted. */
bool lanes_disagree(const panelsim_panel *panel);

/* The panel is like this one, but locks at once. Out of memory, nothing has worked. */
trial_result trial_run(const panelsim_panel *like, const stretch *input);

/* These look for a rewiring under which the sample gives lines, where as it is it gives none.
 * They leave the words empty if there is no such thing. `width` is 0 if any will do. */
void rewire_lvds(const panelsim_panel *panel, const lane_sample *sample, int width, finding *words);
void rewire_edp(const panelsim_panel *panel, const lane_sample *sample, bool name_polarity,
                finding *words);

static inline uint16_t reverse_bits(unsigned word, int bits)
{
    unsigned result = 0;
    for (int i = 0; i < bits; i++) {
        result |= (word >> i & 1) << (bits - 1 - i);
    }
    return (uint16_t)result;
}

#endif
