/* The state of an LVDS receiver, shared by its wiring and its rules. */
#ifndef LINK_LVDS_RECEIVER_H
#define LINK_LVDS_RECEIVER_H

#include "link/ddc_monitor.h"
#include "link/lock_watch.h"

enum { LVDS_CLOCK_WORD = 0x63, LVDS_SLOTS = 7, LVDS_PIXELS_PER_CLOCK = 4 };

enum { LVDS_CLOCK_PATTERN, LVDS_DE, LVDS_SKEW, LVDS_LINKS, LVDS_RULE_COUNT };

/* Something seen just before the lock went, which is then part of that loss and no fault of its
 * own. */
typedef struct lvds_suspicion {
    panelsim_time time; /* 0 for none */
    unsigned detail;
} lvds_suspicion;

typedef struct lvds_receiver {
    link_context *context;
    rule *rules[LVDS_RULE_COUNT];
    lock_watch lock;
    ddc_monitor ddc;
    unsigned all_links; /* as in locked_o */
    unsigned locked;
    bool ever_locked;
    lvds_suspicion odd_clock, glitch, differs;
    /* Skews that were declared before the clock's rate was known. */
    unsigned early_lanes;
    panelsim_time early_at, early_skews[PANELSIM_LANES_MAX];
} lvds_receiver;

static inline lvds_receiver *lvds_of(receiver *self)
{
    return (lvds_receiver *)self;
}

static inline const lvds_receiver *const_lvds_of(const receiver *self)
{
    return (const lvds_receiver *)self;
}

void lvds_add_rules(lvds_receiver *link);
/* After a link clock that changed the lock or raised a strobe. */
void lvds_take_strobes(lvds_receiver *link);
void lvds_confirm_suspicions(lvds_receiver *link);
void lvds_judge_early_skews(lvds_receiver *link);

/* As in receiver_kind. */
void lvds_judge_frame(receiver *self, const frame_buffer *frame, const timing_sample *sample);
void lvds_judge_skew(receiver *self, panelsim_time time, int lane, panelsim_time skew);
int lvds_progress(const receiver *self, char *text, size_t size);

#endif
