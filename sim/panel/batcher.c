#include "panel/batcher.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "panel/panel.h"

enum {
    DRAIN_CLOCKS = 12,   /* longer than either pipeline */
    LEAD_IN_CLOCKS = 6,  /* for the RTL's settings to reach its lanes */
    RATE_ENTRIES = 2048, /* enough to average out the time steps of a capture */
    GAP_CLOCKS = 1,      /* a longer gap between batches is a stopped clock */
    IDLE_CLOCKS = 8      /* lanes that are low for this long have stopped toggling */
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

/* The power rules need to know of driven lanes with VDD off too, when the RTL sees nothing. */
static size_t first_driven(const panelsim_batch *batch)
{
    size_t first = 0;
    while (first < batch->count && !is_driven(batch, first)) {
        first++;
    }
    return first;
}

static void find_last_toggle(lane_status *status, const panelsim_batch *batch)
{
    size_t past = batch->count;
    while (!is_driven(batch, past - 1)) {
        past--;
    }
    status->last_toggle = entry_time(batch, past);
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
    lane_batcher *batcher = &panel->batcher;
    lane_status *status = &panel->context.lanes;
    const receiver_kind *kind = panel->kind;
    int per_unit = batch->format == PANELSIM_SERIAL ? kind->bits_per_unit : 1;
    bool begins = !status->running;
    bool retune = begins || batcher->present != lanes_present(batch);
    if (begins) {
        batcher->rate_since = batch->start;
        batcher->rate_entries = 0;
    }
    batcher->rate_entries += batch->count;
    if (begins || batcher->rate_entries >= RATE_ENTRIES) {
        status->unit_rate =
            (double)batcher->rate_entries / per_unit / seconds_of(batch->end - batcher->rate_since);
        batcher->rate_since = batch->end;
        batcher->rate_entries = 0;
        retune = true;
    }
    status->running = true;
    status->format = batch->format;
    batcher->present = lanes_present(batch);
    batcher->entries_per_clock = (size_t)kind->units_per_clock * (size_t)per_unit;
    status->clock_period = (double)(batch->end - batch->start) / (double)batch->count *
                           (double)batcher->entries_per_clock;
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
    double room = (double)(panel_next_due(panel) - first_end) / status->clock_period;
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

void batcher_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    lane_status *status = &panel->context.lanes;
    if (status->running &&
        (batch->format != status->format ||
         (double)(batch->start - status->end) > GAP_CLOCKS * status->clock_period)) {
        batcher_drain(panel);
    }
    panel_run_until(panel, batch->start);
    take_up(panel, batch);
    panel_wake_slow(panel, batch->end - panel->context.now);

    size_t first = first_driven(batch);
    run_entries(panel, batch, 0, first);
    if (first < batch->count) {
        if (!status->toggling) {
            status->toggling = true;
            status->toggling_since = entry_time(batch, first);
            link_tell_power(&panel->context, status->toggling_since, POWER_LANES_ON);
        }
        find_last_toggle(status, batch);
        run_entries(panel, batch, first, batch->count);
    }
    panel_run_until(panel, batch->end);
    if ((double)(batch->end - status->last_toggle) > IDLE_CLOCKS * status->clock_period) {
        stop_toggling(panel);
    }
}
