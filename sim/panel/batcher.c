#include "panel/batcher.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "panel/panel.h"

enum {
    DRAIN_CLOCKS = 12,      /* long enough for the last word to be framed */
    LEAD_IN_CLOCKS = 6,     /* for the RTL's settings to reach its lanes */
    RATE_UNITS = 2048,      /* enough to average out the time steps of a capture */
    GAP_CLOCKS = 1,         /* a longer gap between batches is a stopped clock */
    IDLE_CLOCKS = 8,        /* lanes that are low for this long have stopped toggling */
    IDLE_BYTE_CLOCKS = 2048 /* a byte of 0 is a symbol too, so wait for two missing idle markers */
};

panelsim_time batcher_quiet_due(const lane_status *lanes)
{
    if (!lanes->running) {
        return PANELSIM_NEVER;
    }
    double patience = fmax(2 * PANELSIM_US, fmin(4 * lanes->clock_period, PANELSIM_S));
    return lanes->end + (panelsim_time)patience;
}

static void stop_toggling(panelsim_panel *panel)
{
    if (panel->context.lanes.toggling) {
        panel->context.lanes.toggling = false;
        link_tell_power(&panel->context, panel->context.lanes.last_toggle, POWER_LANES_OFF);
    }
}

static void run_held(panelsim_panel *panel)
{
    lane_batcher *batcher = &panel->batcher;
    const uint16_t *lanes[PANELSIM_LANES_MAX];
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes[lane] = batcher->held[lane];
    }
    if (panel->context.powered && !panel->context.stopped) {
        panel->kind->run(panel->link, lanes, 1);
    }
    memset(batcher->held, 0, sizeof batcher->held);
    batcher->held_count = 0;
}

void batcher_drain(panelsim_panel *panel)
{
    lane_status *status = &panel->context.lanes;
    if (!status->running) {
        return;
    }
    panel_note_progress(panel);
    status->draining = true;
    for (int clock = 0; clock < 2 * DRAIN_CLOCKS; clock++) {
        if (clock == DRAIN_CLOCKS) {
            panel->kind->tune(panel->link, status->format, 0);
        }
        run_held(panel);
    }
    status->running = false;
    if (panel->context.powered && !panel->context.stopped) {
        panel->kind->poll(panel->link);
        panel_follow_glass(panel);
    }
    status->draining = false;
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

static unsigned lanes_present(const panelsim_batch *batch)
{
    unsigned present = 0;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        present |= (batch->lanes[lane] || batch->format == PANELSIM_SERIAL ? 1U : 0U) << lane;
    }
    return present;
}

/* A batch's ends are rounded to femtoseconds, which says little of the rate if it is short. So
 * batches that go on at the rate of those before them are taken together. */
static double entry_period(lane_batcher *batcher, const lane_status *status,
                           const panelsim_batch *batch)
{
    double count = (double)batch->count, so_far = (double)batcher->steady_entries;
    double expected =
        so_far > 0 ? (double)(status->end - batcher->steady_since) / so_far * count : 0;
    if (!status->running || batch->start != status->end ||
        fabs((double)(batch->end - batch->start) - expected) > 1 + count / so_far) {
        batcher->steady_since = batch->start;
        batcher->steady_entries = 0;
    }
    batcher->steady_entries += (int64_t)batch->count;
    return (double)(batch->end - batcher->steady_since) / (double)batcher->steady_entries;
}

static void take_up(panelsim_panel *panel, const panelsim_batch *batch)
{
    lane_batcher *batcher = &panel->batcher;
    lane_status *status = &panel->context.lanes;
    const receiver_kind *kind = panel->kind;
    int per_unit = batch->format == PANELSIM_SERIAL ? kind->bits_per_unit : 1;
    bool begins = !status->running;
    bool retune = begins || batcher->present != lanes_present(batch);
    if (begins) {
        batcher->rate_since = batch->start;
        batcher->rate_entries = 0;
        status->rate_measured = false;
        status->unit_rate = (double)batch->count / per_unit / seconds_of(batch->end - batch->start);
    }
    double period = entry_period(batcher, status, batch);
    status->running = true;
    status->format = batch->format;
    batcher->present = lanes_present(batch);
    batcher->entries_per_clock = (size_t)kind->units_per_clock * (size_t)per_unit;
    status->clock_period = period * (double)batcher->entries_per_clock;
    status->end = batch->start;
    if (retune) {
        kind->tune(panel->link, status->format, batcher->present);
    }
    /* The squelch opens ahead of the first word, so that the RTL is listening when that comes. */
    status->draining = begins;
    for (int clock = 0; begins && clock < LEAD_IN_CLOCKS; clock++) {
        run_held(panel);
    }
    status->draining = false;
    status->end = batch->end;
}

static void hold(lane_batcher *batcher, const panelsim_batch *batch, size_t from, size_t count)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (batch->lanes[lane]) {
            memcpy(&batcher->held[lane][batcher->held_count], batch->lanes[lane] + from,
                   count * sizeof(uint16_t));
        }
    }
    batcher->held_count += count;
}

/* Runs the clocks that end before anything else is due, and at least one. */
static size_t run_some(panelsim_panel *panel, const panelsim_batch *batch, size_t at, size_t end)
{
    lane_batcher *batcher = &panel->batcher;
    lane_status *status = &panel->context.lanes;
    size_t wanted = batcher->entries_per_clock - batcher->held_count;
    panelsim_time first_end = entry_time(batch, at + wanted);
    panel_run_until(panel, first_end);

    status->anchor_time = first_end;
    status->anchor_clocks = (double)status->clocks + 1;
    if (batcher->held_count > 0) {
        hold(batcher, batch, at, wanted);
        run_held(panel);
        return wanted;
    }

    size_t clocks = (end - at) / batcher->entries_per_clock;
    /* A clock that ends just when something is due comes after that, whatever the rounding. */
    double room = ((double)(panel_next_due(panel) - first_end) - 0.5) / status->clock_period;
    if (room < (double)clocks) {
        clocks = room > 1 ? (size_t)ceil(room) : 1;
    }
    const uint16_t *lanes[PANELSIM_LANES_MAX];
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes[lane] = batch->lanes[lane] ? batch->lanes[lane] + at : NULL;
    }
    if (panel->context.powered && !panel->context.stopped) {
        panel->kind->run(panel->link, lanes, clocks);
    }
    return clocks * batcher->entries_per_clock;
}

static void run_entries(panelsim_panel *panel, const panelsim_batch *batch, size_t at, size_t end)
{
    lane_batcher *batcher = &panel->batcher;
    while (!panel->context.stopped &&
           end - at >= batcher->entries_per_clock - batcher->held_count) {
        at += run_some(panel, batch, at, end);
    }
    if (!panel->context.stopped) {
        hold(batcher, batch, at, end - at);
    }
}

/* Runs entries until the lanes toggle, and returns where. The power rules need to know of that with
 * VDD off too, when the RTL sees nothing. */
static size_t run_until_toggling(panelsim_panel *panel, const panelsim_batch *batch, size_t at,
                                 size_t end)
{
    lane_status *status = &panel->context.lanes;
    size_t first = at;
    while (first < end && !is_driven(batch, first)) {
        first++;
    }
    run_entries(panel, batch, at, first);
    if (first < end) {
        panel_run_until(panel, entry_time(batch, first));
    }
    if (first < end && !panel->context.stopped) {
        status->toggling = true;
        status->toggling_since = entry_time(batch, first);
        panel->batcher.low_entries = 0;
        link_tell_power(&panel->context, status->toggling_since, POWER_LANES_ON);
    }
    return first;
}

/* Runs entries until the lanes have rested low, and returns where. One driven entry rules out every
 * rest that would hold it, so of a live stream only one entry in `rest` is looked at. */
static size_t run_while_toggling(panelsim_panel *panel, const panelsim_batch *batch, size_t at,
                                 size_t end)
{
    lane_batcher *batcher = &panel->batcher;
    size_t rest = batcher->entries_per_clock *
                  (batch->format == PANELSIM_BYTES ? IDLE_BYTE_CLOCKS : IDLE_CLOCKS);
    size_t stop = at, past_driven = 0;
    while (stop < end && batcher->low_entries < rest) {
        size_t from = stop, room = rest - batcher->low_entries;
        stop = room < end - from ? from + room : end;
        size_t past = stop;
        while (past > from && !is_driven(batch, past - 1)) {
            past--;
        }
        past_driven = past > from ? past : past_driven;
        batcher->low_entries = stop - past + (past > from ? 0 : batcher->low_entries);
    }
    if (past_driven > 0) {
        panel->context.lanes.last_toggle = entry_time(batch, past_driven);
    }
    run_entries(panel, batch, at, stop);
    if (batcher->low_entries >= rest) {
        panel_run_until(panel, entry_time(batch, stop));
    }
    if (batcher->low_entries >= rest && !panel->context.stopped) {
        stop_toggling(panel);
    }
    return stop;
}

static void show_to_diagnosis(panelsim_panel *panel, const panelsim_batch *batch, size_t at,
                              size_t end)
{
    panelsim_batch part = {
        batch->format, entry_time(batch, at), entry_time(batch, end), end - at, {NULL}};
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        part.lanes[lane] = batch->lanes[lane] ? batch->lanes[lane] + at : NULL;
    }
    diagnosis_take_batch(panel->diagnosis, &part);
}

static void measure_rate(panelsim_panel *panel, panelsim_time time)
{
    lane_batcher *batcher = &panel->batcher;
    lane_status *status = &panel->context.lanes;
    double rate = RATE_UNITS / seconds_of(time_max(time - batcher->rate_since, 1));
    batcher->rate_since = time;
    batcher->rate_entries = 0;
    panel_run_until(panel, time);
    bool news = !status->rate_measured || fabs(rate - status->unit_rate) > 1e-9 * rate;
    status->unit_rate = rate;
    status->rate_measured = true;
    if (news && !panel->context.stopped) {
        panel->kind->tune(panel->link, status->format, batcher->present);
    }
}

void batcher_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    lane_batcher *batcher = &panel->batcher;
    lane_status *status = &panel->context.lanes;
    panel_run_until(panel, batch->start);
    if (status->running &&
        (batch->format != status->format ||
         (double)(batch->start - status->end) > GAP_CLOCKS * status->clock_period)) {
        batcher_drain(panel);
    }
    take_up(panel, batch);
    panel_wake_slow(panel, batch->end - panel->context.now);

    size_t period = RATE_UNITS * batcher->entries_per_clock / (size_t)panel->kind->units_per_clock;
    for (size_t at = 0; at < batch->count && !panel->context.stopped;) {
        size_t room = period - batcher->rate_entries;
        size_t end = room < batch->count - at ? at + room : batch->count;
        batcher->rate_entries += end - at;
        show_to_diagnosis(panel, batch, at, end);
        while (at < end && !panel->context.stopped) {
            at =
                (status->toggling ? run_while_toggling : run_until_toggling)(panel, batch, at, end);
        }
        if (batcher->rate_entries == period) {
            measure_rate(panel, entry_time(batch, end));
        }
    }
    panel_run_until(panel, batch->end);
}
