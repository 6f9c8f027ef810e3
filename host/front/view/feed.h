/* The meeting point of the two threads. The simulation thread observes the panel, keeps the pace
 * and obeys the controls; it copies a picture only when the window is ready to paint one. */
#ifndef VIEW_FEED_H
#define VIEW_FEED_H

#include <pthread.h>

#include "driver/driver.h"
#include "console/interrupt.h"
#include "view/pace.h"
#include "view/store.h"
#include "view/summary.h"

enum { PATTERN_CHANGES_MAX = 4096 };

/* next_pattern() was called with `step` as this frame ended. */
typedef struct pattern_change {
    int64_t frame;
    int step;
} pattern_change;

typedef struct feed {
    /* Guards the next two. Never take it while holding `lock`. */
    pthread_mutex_t picture_lock;
    frame_store store;
    panelsim_optics *optics;

    /* Guards everything down to `changes`. */
    pthread_mutex_t lock;
    pthread_cond_t news, orders; /* to the window, and to the simulation */
    run_summary summary;
    unsigned summaries, pictures; /* each counts its updates */
    bool keeping_up;              /* with real time, so that there is time to spare */
    bool over;                    /* the simulation thread is done */
    bool abandoned;               /* the run ended in an error */
    unsigned needs;               /* the parts of the store that the window shows */
    bool shows_rows;              /* of a frame on its way, other than the first */
    double next_picture;          /* the wall time from which it takes another */
    bool paused, stepping, quit;
    double paused_at;
    int pattern_step;
    size_t change_count;
    pattern_change changes[PATTERN_CHANGES_MAX];

    /* The simulation thread's own. */
    panelsim_panel *panel;
    driver *source;
    bool paced;
    pace clock;
    panelsim_state glass; /* as last shown */
    double glass_since, frame_at, rows_at, summary_at;
    struct {
        double wall;
        panelsim_time simulated;
        int64_t frames;
    } lap; /* over which the speed is being measured */
} feed;

/* NULL on failure. */
feed *feed_create(panelsim_panel *panel, driver *source, bool paced, panelsim_error *error);
void feed_destroy(feed *link);

/* On the simulation thread. */
void feed_progress(feed *link, double fraction);
void feed_finish(feed *link, const panelsim_report *report);
void feed_end(feed *link);

/* On the window's thread. */
void feed_toggle_pause(feed *link);
void feed_step(feed *link);
void feed_change_pattern(feed *link, int step);
void feed_quit(feed *link);

/* With `lock` held: waits for the condition, but no later than the wall time. */
void feed_wait(feed *link, pthread_cond_t *condition, double until);

#endif
