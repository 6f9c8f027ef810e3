/* Loss of lock during video, on either link. Every stream ends by losing its lock, so a loss counts
 * only once something shows that the source meant to go on. */
#ifndef LINK_LOCK_WATCH_H
#define LINK_LOCK_WATCH_H

#include "link/receiver.h"

typedef struct lock_watch {
    link_context *context;
    rule *entry;
    bool lost;
    bool lit; /* the backlight was on at the loss */
    panelsim_time lost_at;
    int64_t frame;
    int line;
    char subject[48];
} lock_watch;

void lock_watch_init(lock_watch *watch, link_context *context, const char *id);

/* `subject` is what lost its lock: "Lane 1". Before the frames hear of the loss. */
void lock_watch_lose(lock_watch *watch, panelsim_time time, const char *subject);
/* For the stall watch: the lock has not come back. `when` ends that sentence. */
void lock_watch_record_lasting(const lock_watch *watch, const char *when);
void lock_watch_regain(lock_watch *watch, panelsim_time time);
/* Now and then: lanes that go on toggling without lock are no shutdown. */
void lock_watch_poll(lock_watch *watch);
void lock_watch_conclude(lock_watch *watch);

#endif
