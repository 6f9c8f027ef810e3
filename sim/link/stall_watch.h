/* The rule `timing.stall`: video that has run stops for good while the backlight is on.
 *
 * The breach is entered as soon as the panel would have lost its picture. It is taken back if video
 * returns or a power-down follows, since other rules then judge the gap. */
#ifndef LINK_STALL_WATCH_H
#define LINK_STALL_WATCH_H

#include "rules/ledger.h"

struct link_context;
struct lock_watch;

typedef struct stall_watch {
    rule *entry;
    const struct lock_watch *lock; /* the link's: a stall that is a lost lock goes under its rule */
    panelsim_time frame_end;       /* of the last whole frame of this power cycle; -1 for none */
    panelsim_time frame_length;
    panelsim_time lit_since; /* PANELSIM_NEVER while the backlight is off */
    rule *blamed;            /* the rule that holds the breach, if there is one */
    rule before;             /* and what that rule was without it */
} stall_watch;

void stall_watch_init(struct link_context *context);
void stall_watch_take_frame(struct link_context *context, const panelsim_frame *frame);
/* Time has passed, or the backlight may have changed. */
void stall_watch_poll(struct link_context *context);
/* What looked like a stall is none. */
void stall_watch_withdraw(struct link_context *context);
void stall_watch_lose_power(struct link_context *context);
/* The run is over. `reason` says how far the source gets now. Returns the rule that holds a stall,
 * or NULL. */
rule *stall_watch_conclude(struct link_context *context, const char *reason);

#endif
