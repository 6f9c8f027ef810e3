#include "panel/frames.h"

#include <math.h>

#include "panel/panel.h"

/* Noise on the lanes makes runs of a few pixels, which must not pass for a picture. */
enum { LEAST_WIDTH = 8 };

void frames_free(frame_builder *frames)
{
    for (size_t i = 0; i < COUNT_OF(frames->stores); i++) {
        frame_store_free(&frames->stores[i]);
    }
}

static int64_t position_now(const panelsim_panel *panel)
{
    return panel->context.lanes.clocks * panel->kind->units_per_clock;
}

static void reject(frame_builder *frames, const char *format, ...) PRINTF_LIKE(2, 3);

static void reject(frame_builder *frames, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    frames->rejection[0] = '\0';
    text_append_list(frames->rejection, sizeof frames->rejection, format, arguments);
    va_end(arguments);
}

static void deliver(panelsim_panel *panel, frame_store *store)
{
    frame_builder *frames = &panel->frames;
    if (panel->context.stopped) {
        return;
    }
    store->view.index = frames->whole_count++;
    frames->last = store;
    frames->flowing = true;
    frames->last_is_latest = true;
    frames->rejection[0] = '\0';
    rule_pass(panel->picture_rule);
    timing_judge_frame(panel, store);
    levels_add_frame(panel->meter, &store->view);
    diagnosis_take_frame(panel->doctor, &store->view);
    PANEL_NOTIFY(panel, on_frame, &store->view)
}

static void release_held(panelsim_panel *panel, bool whole)
{
    frame_store *held = panel->frames.held;
    panel->frames.held = NULL;
    if (held && whole) {
        deliver(panel, held);
    } else if (held) {
        event_log_add(&panel->context.log, held->view.start, "video", NULL,
                      "a cut frame of %d lines is left out", held->rows);
        reject(&panel->frames,
               "%d lines of %d pixels came, but not from the start of a frame to its end",
               held->rows, held->view.received.width);
    }
}

static bool is_picture(panelsim_panel *panel, frame_store *store)
{
    int agreeing = frame_store_settle(store);
    if (2 * agreeing <= store->rows) {
        reject(&panel->frames, "the %d lines of a frame have no common width", store->rows);
    } else if (store->view.received.width < LEAST_WIDTH || store->rows < 2) {
        reject(&panel->frames, "the frames are only %d x %d pixels", store->view.received.width,
               store->rows);
    } else {
        return true;
    }
    return false;
}

/* DE-only framing has no measure of a gap until it has timed a line, so a stream that is joined in
 * its last line runs on into the next frame. */
static void split_off_joined_line(frame_store *store, int links)
{
    if (store->rows <= 3) {
        return;
    }
    const line_record *joined = &store->lines[0], *last = &store->lines[store->rows - 1];
    if ((int64_t)store->lines[1].period - joined->width / links >= store->lines[2].period) {
        store->periods.units =
            (uint32_t)(last->tick - joined->tick + (last->width - joined->width) / links);
        frame_store_drop_first_row(store);
        store->lead_in = true;
    }
}

static bool has_native_height(const panelsim_panel *panel, const frame_store *store)
{
    return store->rows == panel->context.info->height;
}

static void end_frame(panelsim_panel *panel, frame_periods periods)
{
    frame_builder *frames = &panel->frames;
    frame_store *store = frames->filling;
    frames->filling = NULL;
    frames->last_is_latest = false;
    if (!store || store->rows == 0) {
        return;
    }
    store->periods = periods;
    if (store->first) {
        split_off_joined_line(store, panel->context.info->links);
    }
    bool picture = is_picture(panel, store);
    if (picture && store->first && !store->lead_in &&
        store->lines[0].width < store->view.received.width) {
        reject(frames, "the stream was joined inside a frame");
        return;
    }
    release_held(panel, picture && frames->held && frames->held->rows == store->rows);
    if (!picture) {
        timing_judge_wreck(panel, store);
        return;
    }
    bool doubtful =
        store->first ? !has_native_height(panel, store) && !(panel->context.info->generic && store->lead_in)
                     : store->rows < (frames->flowing ? frames->last->rows : store->declared_rows);
    if (doubtful) {
        frames->held = store;
    } else {
        deliver(panel, store);
    }
}

/* A stream that stops in the blanking after its last line has still sent that frame. */
static bool is_complete(const panelsim_panel *panel, const frame_store *store)
{
    const frame_builder *frames = &panel->frames;
    int expected = frames->flowing        ? frames->last->rows
                   : frames->held         ? frames->held->rows
                   : store->declared_rows ? store->declared_rows
                                          : panel->context.info->height;
    return !frames->in_line && store->rows == expected && store->rows > 1 &&
           store->lines[store->rows - 1].width == store->lines[store->rows - 2].width;
}

void frames_abort(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    frame_store *store = frames->filling;
    if (store && is_complete(panel, store)) {
        end_frame(panel, timing_periods_since_last(panel, store));
    } else if (store && store->rows > 0) {
        timing_judge_cut_frame(panel, store);
        reject(frames, "the stream ends %d lines into a frame", store->rows);
    }
    release_held(panel, frames->held && frames->held->first && frames->held->lead_in);
    timing_forget(&panel->timing);
    frames->filling = NULL;
    frames->room = 0;
    frames->in_line = frames->flowing = frames->has_started = frames->last_is_latest = false;
    frames->stream_lines = 0;
}

static void start_frame(panelsim_panel *panel, bool usable)
{
    frame_builder *frames = &panel->frames;
    const common_ports *ports = &panel->context.rtl->ports;
    frame_periods periods = {*ports->start_period_o, *ports->start_ticks_o};
    if (frames->held && frames->held->periods.units == 0) {
        frames->held->periods = periods;
    }
    /* A short frame was meant, as the stream goes on. A first frame waits for this one's height. */
    if (frames->held && !frames->held->first) {
        release_held(panel, true);
    } else if (frames->last_is_latest && frames->last->periods.units == 0 && periods.units != 0) {
        timing_judge_period(panel, frames->last, periods);
    }

    frame_store *store = frames->stores;
    while (store == frames->last || store == frames->held) {
        store++;
    }
    frames->filling = usable ? store : NULL;
    if (usable) {
        store->rows = store->declared_rows = 0;
        store->first = !frames->has_started && panel->context.info->link == PANELSIM_LVDS;
        store->lead_in = false;
        store->view.index = frames->whole_count + (frames->held != NULL);
        panel->kind->begin_frame(panel->link, store);
    }
    frames->has_started = true;
    panel_follow_glass(panel);
}

static void point_at_row(panelsim_panel *panel, int width)
{
    frame_builder *frames = &panel->frames;
    frame_store *store = frames->filling;
    frames->room = 0;
    if (width > PANELSIM_SIZE_MAX || store->rows >= PANELSIM_SIZE_MAX) {
        reject(frames,
               width > PANELSIM_SIZE_MAX ? "a line runs on for more than %d pixels"
                                         : "a frame runs on for more than %d lines",
               PANELSIM_SIZE_MAX);
        timing_judge_wreck(panel, store);
        frames->filling = NULL;
        return;
    }
    /* The panel's own size is the likeliest, and saves growing in steps. */
    int rows = store->capacity == 0 ? panel->context.info->height + 1 : store->rows + 1;
    if (!frame_store_reserve(store, store->stride == 0 ? panel->context.info->width : width, rows) ||
        !frame_store_reserve(store, width, rows)) {
        panel_fail(panel, "out of memory for a frame");
        frames->filling = NULL;
        return;
    }
    size_t offset = (size_t)store->rows * (size_t)store->stride;
    frames->received_row = store->received + offset;
    frames->driven_row = store->driven + offset;
    frames->room = store->stride - BEAT_PIXELS;
}

static void take_pixels(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    const common_ports *ports = &panel->context.rtl->ports;
    if (frames->filling && frames->room > 0 && *ports->width_o > frames->room) {
        point_at_row(panel, *ports->width_o);
    }
    if (frames->room > 0 && *ports->count_o > 0) {
        frames_copy(frames, ports, *ports->count_o);
    }
}

static void take_tick(panelsim_panel *panel)
{
    const common_ports *ports = &panel->context.rtl->ports;
    line_record *tick = &panel->frames.tick;
    int64_t now = position_now(panel);
    tick->tick = now - (uint32_t)((uint32_t)now - *ports->stamp_o);
    tick->period = *ports->line_period_o;
    double position = (double)tick->tick - panel->kind->tick_latency(panel->link);
    tick->tick_time = lanes_time_at(&panel->context.lanes, position / panel->kind->units_per_clock);
}

static void start_line(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    frames->in_line = true;
    frames->line_start_clock = panel->context.lanes.clocks;
    frames->stream_lines++;
    timing_note_line(panel);
    if (frames->filling) {
        point_at_row(panel, 1);
    }
    frame_store *store = frames->filling;
    if (store) {
        store->lines[store->rows] = frames->tick;
        store->line_starts[store->rows] =
            panel->kind->pixel_latency == 0
                ? frames->tick.tick_time
                : lanes_time_at(&panel->context.lanes,
                               (double)panel->context.lanes.clocks - panel->kind->pixel_latency);
    }
}

static void end_line(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    frame_store *store = frames->filling;
    bool wanted = frames->in_line && store && frames->room > 0;
    frames->in_line = false;
    frames->room = 0;
    if (!wanted) {
        return;
    }
    line_record *line = &store->lines[store->rows++];
    int64_t clocks = panel->context.lanes.clocks - frames->line_start_clock;
    line->width = *panel->context.rtl->ports.width_o;
    line->sent = panel->kind->line_sent ? panel->kind->line_sent(panel->link) : line->width;
    line->active = (uint32_t)(clocks * panel->kind->units_per_clock);
    if (store->first && store->rows == 2 && !store->lead_in) {
        int64_t blanking = (int64_t)line->period - store->lines[0].width / panel->context.info->links;
        store->lead_in = store->lines[0].tick - frames->stream_start > blanking + 8;
    }

    panelsim_frame *view = &store->view;
    double units =
        panel->kind->pixel_latency == 0 || line->sent == 0 ? 1 : (double)line->active / line->sent;
    view->pixel_time = llround(units * panel->context.lanes.clock_period / panel->kind->units_per_clock);
    view->end = store->line_starts[store->rows - 1] + view->pixel_time * line->width;
    view->backlight = power_backlight(panel->context.supply);
    frame_store_show(store,
                     store->lines[0].width > line->width ? store->lines[0].width : line->width);
    PANEL_NOTIFY(panel, on_line, view)
}

void frames_take_marked(panelsim_panel *panel)
{
    const common_ports *ports = &panel->context.rtl->ports;
    unsigned marks = *ports->marks_o;
    link_catch_up(&panel->context);
    if (!(marks & MARK_LINE_START)) {
        take_pixels(panel);
        if (marks & MARK_LINE_END) {
            end_line(panel);
        }
    }
    if (marks & MARK_FRAME_END) {
        end_frame(panel, (frame_periods){*ports->end_period_o, *ports->end_ticks_o});
    }
    if (marks & MARK_ABORT) {
        frames_abort(panel);
    }
    if (marks & MARK_TICK) {
        take_tick(panel);
    }
    if (marks & MARK_FRAME_START) {
        start_frame(panel, marks & MARK_USABLE);
    }
    if (marks & MARK_LINE_START) {
        start_line(panel);
        take_pixels(panel);
        if (marks & MARK_LINE_END) {
            end_line(panel);
        }
    }
}

bool frames_explain(const frame_builder *frames, char *text, size_t size)
{
    if (frames->rejection[0] && (frames->stream_lines > 0 || frames->whole_count == 0)) {
        text_append(text, size, "%s", frames->rejection);
    } else if (frames->filling && !frames->flowing) {
        text_append(text, size, "the first frame has not ended after %d lines",
                    frames->filling->rows);
    } else {
        return false;
    }
    return true;
}
