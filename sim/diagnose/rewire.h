/* The search for a mistake in the wiring of the lanes. */
#ifndef DIAGNOSE_REWIRE_H
#define DIAGNOSE_REWIRE_H

#include "diagnose/finding.h"
#include "diagnose/lane_sample.h"
#include "diagnose/source_wiring.h"
#include "link/context.h"

enum { STEADY_LINES = 6 };

typedef struct probe_result {
    int width;            /* of the first STEADY_LINES lines in a row that agree; 0 if none did */
    panelsim_status link; /* the worst of the `link.` rules; a failure if the lanes disagree */
    bool has_symbols;     /* eDP: lane 0 ended with valid 8b/10b symbols */
} probe_result;

/* Sends rewired lane input to a fresh panel, so that it is the RTL which says whether it works.
 * That panel is like this one, but locks at once. Out of memory, nothing has worked. */
typedef probe_result rewire_probe(const link_context *like, const stretch *input);

/* What a search has to go by. */
typedef struct rewire_case {
    const link_context *link;
    const source_wiring *wiring;
    rewire_probe *probe;
    const lane_sample *sample;
    const panelsim_picture *expected; /* NULL unless every frame is to be that */
    int width, height;                /* 0 if any will do */
    bool locked;                      /* LVDS: the panel has locked. eDP: an SR has come */
    bool de_stayed_high;              /* LVDS: its slot has, for several lines on end */
    bool polarity_known;              /* eDP: a rule names the inverted lanes already */
} rewire_case;

/* These look for a rewiring under which the sample gives lines, where as it is it gives none. They
 * leave the words empty if there is no such thing. The first returns whether DE is in its place. */
bool rewire_lvds(const rewire_case *facts, cause_finding *finding);
void rewire_edp(const rewire_case *facts, cause_finding *finding);

void tell_clock_lane(int lane, cause_finding *finding);

static inline uint16_t reverse_bits(unsigned word, int bits)
{
    unsigned result = 0;
    for (int i = 0; i < bits; i++) {
        result |= (word >> i & 1) << (bits - 1 - i);
    }
    return (uint16_t)result;
}

#endif
