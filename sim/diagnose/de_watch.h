/* Follows DE and the syncs on the first LVDS link, for the mistakes that keep a line or a frame
 * from ending. A sample is too short to show those. */
#ifndef DIAGNOSE_DE_WATCH_H
#define DIAGNOSE_DE_WATCH_H

#include "diagnose/rewire.h"

typedef struct de_watch {
    unsigned clock, last_word, before; /* `before` has DE, VS and HS in its low bits */
    int start;                         /* of a pixel in the words; -1 with no clock */
    int64_t now, rose, period;
    int64_t lines, vs_edges, hs_edges; /* since DE's period last changed */
    int64_t most_lines, longest_pulse;
    int64_t hs_in_pulse, most_hs_in_pulse; /* edges while DE has been high */
} de_watch;

/* `watch` starts as zeros. The batch holds words. */
void de_watch_take(de_watch *watch, const panelsim_info *info, const panelsim_batch *batch);
/* Whether a pulse has been too long for a line, or for one of this width if that is not 0. */
bool de_watch_stayed_high(const de_watch *watch, int width);
/* `in_place`: the sample has steady lines where DE belongs. */
void de_watch_explain(const de_watch *watch, const rewire_case *facts, bool in_place,
                      cause_finding *finding);

#endif
