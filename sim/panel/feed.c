#include "panel/feed.h"

#include <math.h>
#include <string.h>

#include "panel/panel.h"
#include "util/units.h"

enum {
    DRAIN_CLOCKS = 12,   /* longer than either pipeline */
    LEAD_IN_CLOCKS = 4,  /* for the RTL's settings to reach its lanes */
    RATE_ENTRIES = 2048, /* enough to average out the time steps of a capture */
    GAP_CLOCKS = 1,      /* a longer gap between batches is a stopped clock */
    IDLE_CLOCKS = 8      /* lanes that are low for this long have stopped toggling */
};

panelsim_time feed_time_at(const lane_feed *feed, double clocks)
{
    double offset = (clocks - feed->anchor_clocks) * feed->clock_period;
    double time = fmax(0, fmin((double)PANELSIM_TIME_MAX, (double)feed->anchor_time + offset));
    return time > 0 && time < (double)PANELSIM_TIME_MAX ? feed->anchor_time + llround(offset)
                                                        : (panelsim_time)time;
}

panelsim_time feed_catch_up(panelsim_panel *panel)
{
    panelsim_time time = feed_time_at(&panel->feed, (double)panel->feed.clocks);
    if (panel->feed.draining) {
        time = panel->feed.end;
    }
    if (time > panel->now) {
        panel->now = time;
    }
    return time;
}

panelsim_time feed_quiet_due(const lane_feed *feed)
{
    if (!feed->running) {
        return PANELSIM_NEVER;
    }
    double patience = fmax(2 * PANELSIM_US, fmin(4 * feed->clock_period, PANELSIM_S));
    return feed->end + (panelsim_time)patience;
}

static void stop_toggling(panelsim_panel *panel)
{
    if (panel->feed.toggling) {
        panel->feed.toggling = false;
        panel_tell_power(panel, panel->feed.last_toggle, POWER_LANES_OFF);
    }
}

static void run_held(panelsim_panel *panel)
{
    lane_feed *feed = &panel->feed;
    const uint16_t *lanes[PANELSIM_LANES_MAX];
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes[lane] = feed->held[lane];
    }
    if (panel->powered && !panel->stopped) {
        panel->kind->run(panel->link, lanes, 1);
    }
    memset(feed->held, 0, sizeof feed->held);
    feed->held_count = 0;
}

void feed_drain(panelsim_panel *panel)
{
    lane_feed *feed = &panel->feed;
    if (!feed->running) {
        return;
    }
    panel_note_progress(panel);
    feed->draining = true;
    for (int clock = 0; clock < 2 * DRAIN_CLOCKS; clock++) {
        if (clock == DRAIN_CLOCKS) {
            panel->kind->tune(panel->link, feed->format, 0);
        }
        run_held(panel);
    }
    feed->running = false;
    if (panel->powered && !panel->stopped) {
        panel->kind->poll(panel->link);
        panel_follow_glass(panel);
    }
    feed->draining = false;
    stop_toggling(panel);
}

static bool is_driven(const panelsim_batch *batch, size_t index)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (batch->lanes[lane] && batch->lanes[lane][index] != 0) {
            return true;
        }
    }
    return false;
}

static panelsim_time entry_time(const panelsim_batch *batch, size_t index)
{
    double fraction = (double)index / (double)batch->count;
    return batch->start + llround(fraction * (double)(batch->end - batch->start));
}

/* The power rules need to know of driven lanes with VDD off too, when the RTL sees nothing. */
static size_t first_driven(const panelsim_batch *batch)
{
    size_t first = 0;
    while (first < batch->count && !is_driven(batch, first)) {
        first++;
    }
    return first;
}

static void find_last_toggle(lane_feed *feed, const panelsim_batch *batch)
{
    size_t past = batch->count;
    while (!is_driven(batch, past - 1)) {
        past--;
    }
    feed->last_toggle = entry_time(batch, past);
}

static unsigned lanes_present(const panelsim_batch *batch)
{
    unsigned present = 0;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        present |= (batch->lanes[lane] || batch->format == PANELSIM_SERIAL ? 1U : 0U) << lane;
    }
    return present;
}

static void take_up(panelsim_panel *panel, const panelsim_batch *batch)
{
    lane_feed *feed = &panel->feed;
    const receiver_kind *kind = panel->kind;
    int per_unit = batch->format == PANELSIM_SERIAL ? kind->bits_per_unit : 1;
    bool begins = !feed->running;
    bool retune = begins || feed->present != lanes_present(batch);
    if (begins) {
        feed->rate_since = batch->start;
        feed->rate_entries = 0;
    }
    feed->rate_entries += batch->count;
    if (begins || feed->rate_entries >= RATE_ENTRIES) {
        feed->unit_rate =
            (double)feed->rate_entries / per_unit / seconds_of(batch->end - feed->rate_since);
        feed->rate_since = batch->end;
        feed->rate_entries = 0;
        retune = true;
    }
    feed->running = true;
    feed->format = batch->format;
    feed->present = lanes_present(batch);
    feed->entries_per_clock = (size_t)kind->units_per_clock * (size_t)per_unit;
    feed->clock_period = (double)(batch->end - batch->start) / (double)batch->count *
                         (double)feed->entries_per_clock;
    feed->end = batch->start;
    if (retune) {
        kind->tune(panel->link, feed->format, feed->present);
    }
    /* The squelch opens ahead of the first word, so that the RTL is listening when that comes. */
    feed->draining = begins;
    for (int clock = 0; begins && clock < LEAD_IN_CLOCKS; clock++) {
        run_held(panel);
    }
    feed->draining = false;
    feed->end = batch->end;
}

static void hold(lane_feed *feed, const panelsim_batch *batch, size_t from, size_t count)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (batch->lanes[lane]) {
            memcpy(&feed->held[lane][feed->held_count], batch->lanes[lane] + from,
                   count * sizeof(uint16_t));
        }
    }
    feed->held_count += count;
}

/* Runs the clocks that end before anything else is due, and at least one. */
static size_t run_some(panelsim_panel *panel, const panelsim_batch *batch, size_t at, size_t end)
{
    lane_feed *feed = &panel->feed;
    size_t wanted = feed->entries_per_clock - feed->held_count;
    panelsim_time first_end = entry_time(batch, at + wanted);
    panel_run_until(panel, first_end);

    feed->anchor_time = first_end;
    feed->anchor_clocks = (double)feed->clocks + 1;
    if (feed->held_count > 0) {
        hold(feed, batch, at, wanted);
        run_held(panel);
        return wanted;
    }

    size_t clocks = (end - at) / feed->entries_per_clock;
    double room = (double)(panel_next_due(panel) - first_end) / feed->clock_period;
    if (room < (double)clocks) {
        clocks = room > 1 ? (size_t)ceil(room) : 1;
    }
    const uint16_t *lanes[PANELSIM_LANES_MAX];
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes[lane] = batch->lanes[lane] ? batch->lanes[lane] + at : NULL;
    }
    if (panel->powered && !panel->stopped) {
        panel->kind->run(panel->link, lanes, clocks);
    }
    return clocks * feed->entries_per_clock;
}

static void run_entries(panelsim_panel *panel, const panelsim_batch *batch, size_t at, size_t end)
{
    lane_feed *feed = &panel->feed;
    while (!panel->stopped && end - at >= feed->entries_per_clock - feed->held_count) {
        at += run_some(panel, batch, at, end);
    }
    if (!panel->stopped) {
        hold(feed, batch, at, end - at);
    }
}

void feed_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    lane_feed *feed = &panel->feed;
    if (feed->running && (batch->format != feed->format ||
                          (double)(batch->start - feed->end) > GAP_CLOCKS * feed->clock_period)) {
        feed_drain(panel);
    }
    panel_run_until(panel, batch->start);
    take_up(panel, batch);
    panel_wake_slow(panel, batch->end - panel->now);

    size_t first = first_driven(batch);
    run_entries(panel, batch, 0, first);
    if (first < batch->count) {
        if (!feed->toggling) {
            feed->toggling = true;
            feed->toggling_since = entry_time(batch, first);
            panel_tell_power(panel, feed->toggling_since, POWER_LANES_ON);
        }
        find_last_toggle(feed, batch);
        run_entries(panel, batch, first, batch->count);
    }
    panel_run_until(panel, batch->end);
    if ((double)(batch->end - feed->last_toggle) > IDLE_CLOCKS * feed->clock_period) {
        stop_toggling(panel);
    }
}
