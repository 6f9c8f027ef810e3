/* The meeting point of the two threads. The simulation thread observes the panel, keeps the pace
 * and obeys the controls; it copies a picture only when the window is ready to paint one. */
#ifndef VIEW_CHANNEL_H
#define VIEW_CHANNEL_H

#include <pthread.h>

#include "console/interrupt.h"
#include "run/window.h"
#include "view/history.h"
#include "view/pace.h"

enum { PATTERN_CHANGES_MAX = 4096 };

/* next_pattern() was called with `step` as this frame ended. */
typedef struct pattern_change {
    int64_t frame;
    int step;
} pattern_change;

typedef struct view_channel {
    /* Guards the next three. Never take it while holding `lock`. */
    pthread_mutex_t picture_lock;
    view_snapshot snapshot;
    panelsim_optics *optics;
    frame_history history;

    /* Guards everything down to `changes`. */
    pthread_mutex_t lock;
    pthread_cond_t news, orders; /* to the window, and to the simulation */
    run_status status;
    unsigned statuses, pictures; /* each counts its updates */
    bool keeping_up;             /* with real time, so that there is time to spare */
    bool over;                   /* the simulation thread is done */
    bool abandoned;              /* the run ended in an error */
    unsigned needs;              /* the parts of the snapshot that the window shows */
    bool shows_rows;             /* of a frame on its way, other than the first */
    double next_picture;         /* the wall time from which it takes another */
    bool paused, stepping, quit;
    double paused_at;
    int pattern_step;
    size_t change_count;
    pattern_change changes[PATTERN_CHANGES_MAX];

    /* The simulation thread's own. */
    panelsim_panel *panel;
    driver *source;
    bool paced, awaits_failure;
    run_status latest; /* its rules, as of the last frame */
    pace clock;
    panelsim_state glass; /* as last shown */
    double glass_since, frame_at, line_at, rows_at, status_at;
    struct {
        double wall;
        panelsim_time simulated;
        int64_t frames;
    } lap; /* over which the speed is being measured */
} view_channel;

/* NULL on failure. */
view_channel *channel_create(panelsim_panel *panel, const view_options *options,
                             panelsim_error *error);
void channel_destroy(view_channel *channel);

/* On the simulation thread. */
void channel_progress(view_channel *channel, double fraction);
void channel_finish(view_channel *channel, const panelsim_report *report);
void channel_end(view_channel *channel);

/* On the window's thread. */
void channel_set_paused(view_channel *channel, bool paused);
void channel_step(view_channel *channel);
void channel_change_pattern(view_channel *channel, int step);
void channel_quit(view_channel *channel);

/* With `lock` held: waits for the condition, but no later than the wall time. */
void channel_wait(view_channel *channel, pthread_cond_t *condition, double until);

#endif
