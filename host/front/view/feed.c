#include "view/feed.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"

/* In seconds on the wall. */
static const double summary_period = 0.1;
static const double speed_period = 1.0;
static const double slow_frame = 0.25; /* one that takes longer is shown line by line */
static const double rows_period = 0.04;
static const double shortest_glass = 0.05; /* so that even a brief flash gets painted */

void feed_wait(feed *link, pthread_cond_t *condition, double until)
{
    struct timespec limit = {(time_t)until, (long)((until - floor(until)) * 1e9)};
    pthread_cond_timedwait(condition, &link->lock, &limit);
}

/* Unlocks. */
static void announce(feed *link, unsigned *counter)
{
    ++*counter;
    pthread_cond_signal(&link->news);
    pthread_mutex_unlock(&link->lock);
}

static void announce_picture(feed *link)
{
    pthread_mutex_lock(&link->lock);
    announce(link, &link->pictures);
}

static void start_lap(feed *link, const panelsim_state *state)
{
    link->lap.wall = wall_seconds();
    link->lap.simulated = state->now;
    link->lap.frames = state->frames;
}

/* A lap that ends with a frame holds a whole number of them. */
static void measure_speed(feed *link, const panelsim_state *state, bool at_frame)
{
    double elapsed = wall_seconds() - link->lap.wall;
    if (elapsed >= (at_frame ? speed_period / 2 : speed_period)) {
        link->summary.frames_per_second = (double)(state->frames - link->lap.frames) / elapsed;
        link->summary.of_real_time = seconds_of(state->now - link->lap.simulated) / elapsed;
        start_lap(link, state);
    }
}

static void publish_summary(feed *link, const panelsim_report *report, bool at_frame)
{
    const panelsim_state *state = panelsim_get_state(link->panel);
    link->summary_at = wall_seconds();
    pthread_mutex_lock(&link->lock);
    summary_take(&link->summary, state, report);
    measure_speed(link, state, at_frame);
    announce(link, &link->summaries);
}

/* Only this thread writes the store, so it may read it without the lock. */
static void publish_frame(feed *link, const panelsim_frame *frame, unsigned parts)
{
    const frame_store *store = &link->store;
    if (!frame || (store->index == frame->index && (store->holds & parts) == parts) ||
        (store->new_rows > 0 && store->new_start > frame->start)) {
        return;
    }
    pthread_mutex_lock(&link->picture_lock);
    store_frame(&link->store, frame, panelsim_get_expected(link->panel), parts);
    pthread_mutex_unlock(&link->picture_lock);
    announce_picture(link);
}

static void offer_frame(feed *link, const panelsim_frame *frame)
{
    pthread_mutex_lock(&link->lock);
    bool wanted = wall_seconds() >= link->next_picture;
    unsigned parts = link->needs;
    pthread_mutex_unlock(&link->lock);
    if (wanted) {
        publish_frame(link, frame, parts);
    }
}

/* Returns whether it had to wait. */
static bool wait_until(feed *link, double due)
{
    bool early = link->paced && wall_seconds() < due;
    pthread_mutex_lock(&link->lock);
    while (early && !link->quit && wall_seconds() < due) {
        feed_wait(link, &link->orders, due);
    }
    bool quit = link->quit;
    pthread_mutex_unlock(&link->lock);
    if (quit) {
        panelsim_stop(link->panel);
    }
    return early;
}

static bool keep_pace(feed *link, panelsim_time now)
{
    bool lit = link->glass.backlight > 0;
    return wait_until(link, pace_due(&link->clock, wall_seconds(), seconds_of(now), lit));
}

static bool must_halt(const feed *link)
{
    return link->paused && !link->stepping && !link->quit;
}

static void halt(feed *link, const panelsim_frame *frame)
{
    publish_frame(link, frame, STORE_BOTH);
    publish_summary(link, panelsim_get_report(link->panel), false);
    pthread_mutex_lock(&link->lock);
    link->summary.halted = true;
    link->summaries++;
    while (must_halt(link)) {
        pthread_cond_wait(&link->orders, &link->lock);
    }
    link->summary.halted = false;
    announce(link, &link->summaries);
    start_lap(link, panelsim_get_state(link->panel));
    link->clock.wall = link->lap.wall;
}

/* Only at the end of a frame, so that a second run can make the same change at the same point. */
static void change_pattern(feed *link, int64_t frame)
{
    pthread_mutex_lock(&link->lock);
    int step = link->change_count < PATTERN_CHANGES_MAX ? link->pattern_step : 0;
    link->pattern_step = 0;
    if (step != 0) {
        link->changes[link->change_count++] = (pattern_change){frame, step};
    }
    pthread_mutex_unlock(&link->lock);
    if (step != 0) {
        link->source->next_pattern(link->source, step);
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    feed *link = context;
    bool waited = keep_pace(link, frame->end);
    link->glass.backlight = frame->backlight;
    pthread_mutex_lock(&link->picture_lock);
    panelsim_optics_feed(link->optics, frame, NULL);
    pthread_mutex_unlock(&link->picture_lock);
    if (link->store.new_rows > 0) {
        publish_frame(link, frame, STORE_BOTH);
    }
    offer_frame(link, frame);

    pthread_mutex_lock(&link->lock);
    link->keeping_up = waited;
    link->stepping = false;
    bool halts = must_halt(link);
    pthread_mutex_unlock(&link->lock);
    if (halts) {
        halt(link, frame);
    } else if (frame->index == 0 || wall_seconds() >= link->summary_at + summary_period) {
        publish_summary(link, panelsim_get_report(link->panel), true);
    }
    change_pattern(link, frame->index);
    link->frame_at = wall_seconds();
}

static void on_line(void *context, const panelsim_frame *partial)
{
    feed *link = context;
    double wall = wall_seconds();
    if (wall < link->frame_at + slow_frame || wall < link->rows_at + rows_period) {
        return;
    }
    link->rows_at = wall;
    pthread_mutex_lock(&link->lock);
    bool wanted = wall >= link->next_picture && (link->shows_rows || link->store.index < 0);
    pthread_mutex_unlock(&link->lock);
    if (!wanted) {
        return;
    }
    publish_frame(link, panelsim_last_frame(link->panel), STORE_BOTH);
    pthread_mutex_lock(&link->picture_lock);
    store_rows(&link->store, partial, panelsim_get_expected(link->panel),
               panelsim_spec_info(panelsim_panel_spec(link->panel))->height);
    pthread_mutex_unlock(&link->picture_lock);
    announce_picture(link);
}

static void on_glass(void *context, const panelsim_state *state)
{
    feed *link = context;
    panelsim_state next = *state;
    keep_pace(link, next.now);
    bool was_lit = link->glass.backlight > 0;
    bool striking = next.glass != link->glass.glass || was_lit != (next.backlight > 0);
    if (striking && was_lit && next.now > link->glass.now) {
        wait_until(link, link->glass_since + shortest_glass);
    }
    link->glass = next;
    pthread_mutex_lock(&link->picture_lock);
    panelsim_optics_set_glass(link->optics, &next);
    pthread_mutex_unlock(&link->picture_lock);
    if (striking) {
        link->glass_since = wall_seconds();
        publish_summary(link, panelsim_get_report(link->panel), false);
    }
    announce_picture(link);
}

void feed_progress(feed *link, double fraction)
{
    if (link->summary.finished) {
        return;
    }
    keep_pace(link, panelsim_now(link->panel));
    double wall = wall_seconds();
    pthread_mutex_lock(&link->lock);
    link->summary.fraction = fraction;
    /* A pause waits for the end of the frame, unless that is long in coming. */
    bool halts = must_halt(link) && wall >= fmax(link->paused_at, link->frame_at) + slow_frame;
    pthread_mutex_unlock(&link->lock);
    if (halts) {
        halt(link, panelsim_last_frame(link->panel));
    } else if (wall >= link->summary_at + 2 * summary_period) {
        offer_frame(link, panelsim_last_frame(link->panel));
        publish_summary(link, panelsim_get_report(link->panel), false);
    }
}

void feed_finish(feed *link, const panelsim_report *report)
{
    if (report) {
        /* The last whole frame is worth more now than the rows of one that was cut off. */
        const panelsim_frame *last = panelsim_last_frame(link->panel);
        pthread_mutex_lock(&link->picture_lock);
        if (last) {
            store_frame(&link->store, last, panelsim_get_expected(link->panel), STORE_BOTH);
        }
        pthread_mutex_unlock(&link->picture_lock);
        publish_summary(link, report, false);
    }
    pthread_mutex_lock(&link->lock);
    link->summary.finished = true;
    link->abandoned = !report;
    link->pictures++;
    announce(link, &link->summaries);
}

void feed_end(feed *link)
{
    pthread_mutex_lock(&link->lock);
    link->over = true;
    link->abandoned |= !link->summary.finished;
    announce(link, &link->summaries);
}

/* Unlocks. */
static void send_orders(feed *link)
{
    pthread_cond_signal(&link->orders);
    announce(link, &link->summaries);
}

void feed_toggle_pause(feed *link)
{
    pthread_mutex_lock(&link->lock);
    link->paused = !link->paused;
    link->paused_at = wall_seconds();
    link->stepping = false;
    send_orders(link);
}

void feed_step(feed *link)
{
    pthread_mutex_lock(&link->lock);
    link->paused = link->stepping = true;
    send_orders(link);
}

void feed_change_pattern(feed *link, int step)
{
    pthread_mutex_lock(&link->lock);
    link->pattern_step += step;
    send_orders(link);
}

void feed_quit(feed *link)
{
    pthread_mutex_lock(&link->lock);
    link->quit = true;
    send_orders(link);
}

static void init_locks(feed *link)
{
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&link->news, &monotonic);
    pthread_cond_init(&link->orders, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&link->lock, NULL);
    pthread_mutex_init(&link->picture_lock, NULL);
}

feed *feed_create(panelsim_panel *panel, driver *source, bool paced, panelsim_error *error)
{
    feed *link = calloc(1, sizeof *link);
    if (!link) {
        error_set(error, "out of memory");
        return NULL;
    }
    init_locks(link);
    link->panel = panel;
    link->source = source;
    link->paced = paced;
    link->store.index = -1;
    link->summary.fraction = -1;
    link->optics = panelsim_optics_create(panelsim_panel_spec(panel), error);
    panelsim_observer observer = {
        .context = link, .on_frame = on_frame, .on_line = on_line, .on_glass = on_glass};
    if (!link->optics || !(panelsim_observe(panel, &observer) ||
                           error_set(error, "the panel has too many observers for a window"))) {
        feed_destroy(link);
        return NULL;
    }
    link->glass = link->summary.state = *panelsim_get_state(panel);
    panelsim_optics_set_glass(link->optics, &link->glass);
    start_lap(link, &link->glass);
    link->clock.wall = link->frame_at = link->lap.wall;
    return link;
}

void feed_destroy(feed *link)
{
    if (!link) {
        return;
    }
    panelsim_unobserve(link->panel, link);
    panelsim_optics_destroy(link->optics);
    store_free(&link->store);
    pthread_cond_destroy(&link->news);
    pthread_cond_destroy(&link->orders);
    pthread_mutex_destroy(&link->lock);
    pthread_mutex_destroy(&link->picture_lock);
    free(link);
}
