/* The PLL of an LVDS receiver: seven samples in each period of one link's clock lane. */
#ifndef SAMPLER_PLL_H
#define SAMPLER_PLL_H

#include "sampler/skew.h"
#include "sampler/wires.h"

#define PLL_CHANGES 128
#define PLL_WORDS 8

/* Seven slots of five lanes, a byte to a lane. */
typedef struct link_word {
    panelsim_time start, end;
    uint64_t lanes;
} link_word;

typedef struct pll {
    unsigned levels;
    /* The open period: the levels before its rising edge, then that edge and each change since. */
    unsigned opening;
    lane_change changes[PLL_CHANGES];
    int change_count;
    panelsim_time interval; /* between the last two rising edges */

    int lock; /* edges that the estimate rests on; 0 while unlocked */
    double period;
    double phase; /* the estimated edge, less the one that was seen */
    bool stray;   /* the open period has a rising edge too many */
    int strays;   /* periods in a row that had */

    panelsim_time safe_until; /* nothing is overdue before this; 0 while unlocked */
    /* The slots of a steady clock, in units of 2^-GRID_BITS; the first is 0 if it is not steady. */
    uint64_t slots_per_time, tolerance;

    link_word begun; /* its first five slots */
    link_word words[PLL_WORDS];
    int word_count; /* the caller takes them away */
    skew_meter skew;
} pll;

void pll_change(pll *link, panelsim_time time, unsigned levels);

/* Does what pll_change() would, if that is only to note the change. */
static inline bool pll_note_change(pll *link, panelsim_time time, unsigned levels)
{
    if (levels & ~link->levels & 1U << PANELSIM_LANE_CLK || time >= link->safe_until ||
        link->change_count == PLL_CHANGES) {
        return false;
    }
    link->changes[link->change_count++] = (lane_change){time, levels};
    link->levels = levels;
    return true;
}

/* Notices a stopped clock. No word that is still to come begins before the result. */
panelsim_time pll_horizon(pll *link, panelsim_time now);
/* Ends the last word, if the input held all of it. */
void pll_finish(pll *link, panelsim_time now);

#endif
