#include "view/channel.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"
#include "pool/memory.h"

/* In seconds on the wall. */
static const double status_period = 0.1;
static const double speed_period = 1.0;
static const double slow_frame = 0.25; /* one that takes longer is shown line by line */
static const double rows_period = 0.04;
static const double shortest_glass = 0.05; /* so that even a brief flash gets painted */

void channel_wait(view_channel *channel, pthread_cond_t *condition, double until)
{
    struct timespec limit = {(time_t)until, (long)((until - floor(until)) * 1e9)};
    pthread_cond_timedwait(condition, &channel->lock, &limit);
}

/* Unlocks. */
static void announce(view_channel *channel, unsigned *counter)
{
    ++*counter;
    pthread_cond_signal(&channel->news);
    pthread_mutex_unlock(&channel->lock);
}

static void announce_picture(view_channel *channel)
{
    pthread_mutex_lock(&channel->lock);
    announce(channel, &channel->pictures);
}

static void start_lap(view_channel *channel, const panelsim_state *state)
{
    channel->lap.wall = wall_seconds();
    channel->lap.simulated = state->now;
    channel->lap.frames = state->frames;
}

/* A lap that ends with a frame holds a whole number of them. */
static void measure_speed(view_channel *channel, const panelsim_state *state, bool at_frame)
{
    double elapsed = wall_seconds() - channel->lap.wall;
    if (elapsed >= (at_frame ? speed_period / 2 : speed_period)) {
        channel->status.frames_per_second = (double)(state->frames - channel->lap.frames) / elapsed;
        channel->status.of_real_time = seconds_of(state->now - channel->lap.simulated) / elapsed;
        start_lap(channel, state);
    }
}

static void publish_summary(view_channel *channel, const panelsim_report *report, bool at_frame)
{
    const panelsim_state *state = panelsim_get_state(channel->panel);
    channel->status_at = wall_seconds();
    pthread_mutex_lock(&channel->lock);
    status_take(&channel->status, state, report);
    measure_speed(channel, state, at_frame);
    announce(channel, &channel->statuses);
}

/* Only this thread writes the snapshot, so it may read it without the lock. */
static void publish_frame(view_channel *channel, const panelsim_frame *frame, unsigned parts)
{
    const view_snapshot *snapshot = &channel->snapshot;
    if (!frame || (snapshot->index == frame->index && (snapshot->holds & parts) == parts) ||
        (snapshot->new_rows > 0 && snapshot->new_start > frame->start)) {
        return;
    }
    pthread_mutex_lock(&channel->picture_lock);
    snapshot_frame(&channel->snapshot, frame, panelsim_get_expected(channel->panel), parts);
    pthread_mutex_unlock(&channel->picture_lock);
    announce_picture(channel);
}

static void offer_frame(view_channel *channel, const panelsim_frame *frame)
{
    pthread_mutex_lock(&channel->lock);
    bool wanted = wall_seconds() >= channel->next_picture;
    unsigned parts = channel->needs;
    pthread_mutex_unlock(&channel->lock);
    if (wanted) {
        publish_frame(channel, frame, parts);
    }
}

/* Returns whether it had to wait. */
static bool wait_until(view_channel *channel, double due)
{
    bool early = channel->paced && wall_seconds() < due;
    pthread_mutex_lock(&channel->lock);
    while (early && !channel->quit && wall_seconds() < due) {
        channel_wait(channel, &channel->orders, due);
    }
    bool quit = channel->quit;
    pthread_mutex_unlock(&channel->lock);
    if (quit) {
        panelsim_stop(channel->panel);
    }
    return early;
}

static bool keep_pace(view_channel *channel, panelsim_time now)
{
    bool lit = channel->glass.backlight > 0;
    return wait_until(channel, pace_due(&channel->clock, wall_seconds(), seconds_of(now), lit));
}

static bool must_halt(const view_channel *channel)
{
    return channel->paused && !channel->stepping && !channel->quit;
}

static void halt(view_channel *channel, const panelsim_frame *frame)
{
    publish_frame(channel, frame, SNAPSHOT_BOTH);
    publish_summary(channel, panelsim_get_report(channel->panel), false);
    pthread_mutex_lock(&channel->lock);
    channel->status.halted = true;
    channel->statuses++;
    while (must_halt(channel)) {
        pthread_cond_wait(&channel->orders, &channel->lock);
    }
    channel->status.halted = channel->status.at_failure = false;
    announce(channel, &channel->statuses);
    start_lap(channel, panelsim_get_state(channel->panel));
    channel->clock.wall = channel->lap.wall;
}

/* Only at the end of a frame, so that a second run can make the same change at the same point. */
static void change_pattern(view_channel *channel, int64_t frame)
{
    pthread_mutex_lock(&channel->lock);
    int step = channel->change_count < PATTERN_CHANGES_MAX ? channel->pattern_step : 0;
    channel->pattern_step = 0;
    if (step != 0) {
        channel->changes[channel->change_count++] = (pattern_change){frame, step};
    }
    pthread_mutex_unlock(&channel->lock);
    if (step != 0) {
        channel->source->next_pattern(channel->source, step);
    }
}

static void take_rules(view_channel *channel)
{
    run_status *latest = &channel->latest;
    status_take(latest, panelsim_get_state(channel->panel), panelsim_get_report(channel->panel));
    if (channel->awaits_failure && latest->failures > 0 && !latest->incomplete) {
        channel->awaits_failure = false;
        pthread_mutex_lock(&channel->lock);
        channel->paused = channel->status.at_failure = true;
        channel->paused_at = 0;
        channel->stepping = false;
        pthread_mutex_unlock(&channel->lock);
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    view_channel *channel = context;
    bool waited = keep_pace(channel, frame->end);
    channel->glass.backlight = frame->backlight;
    take_rules(channel);
    pthread_mutex_lock(&channel->picture_lock);
    panelsim_optics_feed(channel->optics, frame, NULL);
    history_add(&channel->history, frame, panelsim_get_expected(channel->panel), &channel->latest,
                HISTORY_BYTES);
    pthread_mutex_unlock(&channel->picture_lock);
    if (channel->snapshot.new_rows > 0) {
        publish_frame(channel, frame, SNAPSHOT_BOTH);
    }
    offer_frame(channel, frame);

    pthread_mutex_lock(&channel->lock);
    channel->keeping_up = waited;
    channel->stepping = false;
    bool halts = must_halt(channel);
    pthread_mutex_unlock(&channel->lock);
    if (halts) {
        halt(channel, frame);
    } else if (frame->index == 0 || wall_seconds() >= channel->status_at + status_period) {
        publish_summary(channel, panelsim_get_report(channel->panel), true);
    }
    change_pattern(channel, frame->index);
    channel->frame_at = wall_seconds();
}

static void on_line(void *context, const panelsim_frame *partial)
{
    view_channel *channel = context;
    double wall = channel->line_at = wall_seconds();
    if (wall < channel->frame_at + slow_frame || wall < channel->rows_at + rows_period) {
        return;
    }
    channel->rows_at = wall;
    pthread_mutex_lock(&channel->lock);
    bool wanted =
        wall >= channel->next_picture && (channel->shows_rows || channel->snapshot.index < 0);
    pthread_mutex_unlock(&channel->lock);
    if (!wanted) {
        return;
    }
    publish_frame(channel, panelsim_last_frame(channel->panel), SNAPSHOT_BOTH);
    pthread_mutex_lock(&channel->picture_lock);
    snapshot_rows(&channel->snapshot, partial, panelsim_get_expected(channel->panel),
                  panelsim_spec_info(panelsim_panel_spec(channel->panel))->height);
    pthread_mutex_unlock(&channel->picture_lock);
    announce_picture(channel);
}

static void on_glass(void *context, const panelsim_state *state)
{
    view_channel *channel = context;
    panelsim_state next = *state;
    keep_pace(channel, next.now);
    bool was_lit = channel->glass.backlight > 0;
    bool striking = next.glass != channel->glass.glass || was_lit != (next.backlight > 0);
    if (striking && was_lit && next.now > channel->glass.now) {
        wait_until(channel, channel->glass_since + shortest_glass);
    }
    channel->glass = next;
    pthread_mutex_lock(&channel->picture_lock);
    panelsim_optics_set_glass(channel->optics, &next);
    pthread_mutex_unlock(&channel->picture_lock);
    if (striking) {
        channel->glass_since = wall_seconds();
        publish_summary(channel, panelsim_get_report(channel->panel), false);
    }
    announce_picture(channel);
}

void channel_progress(view_channel *channel, double fraction)
{
    if (channel->status.finished) {
        return;
    }
    keep_pace(channel, panelsim_now(channel->panel));
    double wall = wall_seconds();
    /* While lines arrive, a failure pauses the run at the end of their frame. */
    if (channel->awaits_failure && wall >= channel->line_at + slow_frame) {
        take_rules(channel);
    }
    pthread_mutex_lock(&channel->lock);
    channel->status.fraction = fraction;
    /* A pause waits for the end of the frame, unless that is long in coming. */
    bool halts =
        must_halt(channel) && wall >= fmax(channel->paused_at, channel->frame_at) + slow_frame;
    pthread_mutex_unlock(&channel->lock);
    if (halts) {
        halt(channel, panelsim_last_frame(channel->panel));
    } else if (wall >= channel->status_at + 2 * status_period) {
        offer_frame(channel, panelsim_last_frame(channel->panel));
        publish_summary(channel, panelsim_get_report(channel->panel), false);
    }
}

void channel_finish(view_channel *channel, const panelsim_report *report)
{
    if (report) {
        /* The last whole frame is worth more now than the rows of one that was cut off. */
        const panelsim_frame *last = panelsim_last_frame(channel->panel);
        pthread_mutex_lock(&channel->picture_lock);
        if (last) {
            snapshot_frame(&channel->snapshot, last, panelsim_get_expected(channel->panel),
                           SNAPSHOT_BOTH);
        }
        pthread_mutex_unlock(&channel->picture_lock);
        publish_summary(channel, report, false);
    }
    pthread_mutex_lock(&channel->lock);
    channel->status.finished = true;
    channel->abandoned = !report;
    channel->pictures++;
    announce(channel, &channel->statuses);
}

void channel_end(view_channel *channel)
{
    pthread_mutex_lock(&channel->lock);
    channel->over = true;
    channel->abandoned |= !channel->status.finished;
    announce(channel, &channel->statuses);
}

/* Unlocks. */
static void send_orders(view_channel *channel)
{
    pthread_cond_signal(&channel->orders);
    announce(channel, &channel->statuses);
}

void channel_set_paused(view_channel *channel, bool paused)
{
    pthread_mutex_lock(&channel->lock);
    channel->paused = paused;
    channel->paused_at = wall_seconds();
    channel->stepping = false;
    send_orders(channel);
}

void channel_step(view_channel *channel)
{
    pthread_mutex_lock(&channel->lock);
    channel->paused = channel->stepping = true;
    send_orders(channel);
}

void channel_change_pattern(view_channel *channel, int step)
{
    pthread_mutex_lock(&channel->lock);
    channel->pattern_step += step;
    send_orders(channel);
}

void channel_quit(view_channel *channel)
{
    pthread_mutex_lock(&channel->lock);
    channel->quit = true;
    send_orders(channel);
}

static void init_locks(view_channel *channel)
{
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&channel->news, &monotonic);
    pthread_cond_init(&channel->orders, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&channel->lock, NULL);
    pthread_mutex_init(&channel->picture_lock, NULL);
}

view_channel *channel_create(panelsim_panel *panel, const view_options *options,
                             panelsim_error *error)
{
    view_channel *channel = memory_alloc(1, sizeof *channel);
    init_locks(channel);
    channel->panel = panel;
    channel->source = options->source;
    channel->paced = !options->unpaced;
    channel->awaits_failure = options->pauses_at_failure;
    channel->snapshot.index = -1;
    channel->status.fraction = -1;
    channel->optics = panelsim_optics_create(panelsim_panel_spec(panel), error);
    panelsim_observer observer = {
        .context = channel, .on_frame = on_frame, .on_line = on_line, .on_glass = on_glass};
    if (!channel->optics || !(panelsim_observe(panel, &observer) ||
                              error_set(error, "the panel has too many observers for a window"))) {
        channel_destroy(channel);
        return NULL;
    }
    channel->glass = channel->status.state = *panelsim_get_state(panel);
    panelsim_optics_set_glass(channel->optics, &channel->glass);
    start_lap(channel, &channel->glass);
    channel->clock.wall = channel->frame_at = channel->line_at = channel->lap.wall;
    return channel;
}

void channel_destroy(view_channel *channel)
{
    if (!channel) {
        return;
    }
    panelsim_unobserve(channel->panel, channel);
    panelsim_optics_destroy(channel->optics);
    snapshot_free(&channel->snapshot);
    history_free(&channel->history);
    pthread_cond_destroy(&channel->news);
    pthread_cond_destroy(&channel->orders);
    pthread_mutex_destroy(&channel->lock);
    pthread_mutex_destroy(&channel->picture_lock);
    free(channel);
}
