#include "panel/frames.h"

#include <math.h>

#include "panel/panel.h"

/* Noise on the lanes makes runs of a few pixels, which must not pass for a picture. */
enum { LEAST_WIDTH = 8 };

void frames_free(frame_builder *frames)
{
    for (size_t i = 0; i < COUNT_OF(frames->buffers); i++) {
        frame_buffer_free(&frames->buffers[i]);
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

static void deliver(panelsim_panel *panel, frame_buffer *buffer)
{
    frame_builder *frames = &panel->frames;
    if (panel->context.stopped) {
        return;
    }
    buffer->view.index = frames->whole_count++;
    panel->goal.lit_count += buffer->enabled;
    frames->last = buffer;
    frames->flowing = true;
    frames->last_is_latest = true;
    frames->rejection[0] = '\0';
    rule_pass(panel->picture_rule);
    stall_watch_take_frame(&panel->context, &buffer->view);
    visibility_take_frame(panel, &buffer->view);
    timing_judge_frame(panel, buffer);
    levels_add_frame(panel->counter, &buffer->view);
    diagnosis_take_frame(panel->diagnosis, &buffer->view);
    PANEL_NOTIFY(panel, on_frame, &buffer->view)
}

static void release_held(panelsim_panel *panel, bool whole)
{
    frame_buffer *held = panel->frames.held;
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

static bool is_picture(panelsim_panel *panel, frame_buffer *buffer)
{
    int agreeing = frame_buffer_settle(buffer);
    if (2 * agreeing <= buffer->rows) {
        reject(&panel->frames, "the %d lines of a frame have no common width", buffer->rows);
    } else if (buffer->view.received.width < LEAST_WIDTH || buffer->rows < 2) {
        reject(&panel->frames, "the frames are only %d x %d pixels", buffer->view.received.width,
               buffer->rows);
    } else {
        return true;
    }
    return false;
}

/* DE-only framing has no measure of a gap until it has timed a line, so a stream that is joined in
 * its last line runs on into the next frame. */
static void split_off_joined_line(frame_buffer *buffer, int links)
{
    if (buffer->rows <= 3) {
        return;
    }
    const line_record *joined = &buffer->lines[0], *last = &buffer->lines[buffer->rows - 1];
    if ((int64_t)buffer->lines[1].period - joined->width / links >= buffer->lines[2].period) {
        buffer->periods.units =
            (uint32_t)(last->tick - joined->tick + (last->width - joined->width) / links);
        frame_buffer_drop_first_row(buffer);
        buffer->lead_in = true;
    }
}

/* The first frame of a DE-only stream may have lost its top. It has not if it has the panel's
 * height or, where any height will do, if a vertical blanking came before it. Any later frame may
 * have lost its bottom, if it is shorter than the one before or than the link announced. */
static bool may_be_cut(const panelsim_panel *panel, const frame_buffer *buffer)
{
    const panelsim_info *info = panel->context.info;
    const frame_builder *frames = &panel->frames;
    if (buffer->first) {
        return buffer->rows != info->height && !(info->generic && buffer->lead_in);
    }
    return buffer->rows < (frames->flowing ? frames->last->rows : buffer->declared_rows);
}

static void end_frame(panelsim_panel *panel, frame_periods periods)
{
    frame_builder *frames = &panel->frames;
    frame_buffer *buffer = frames->filling;
    frames->filling = NULL;
    frames->last_is_latest = false;
    if (!buffer || buffer->rows == 0) {
        return;
    }
    buffer->periods = periods;
    if (buffer->first) {
        split_off_joined_line(buffer, panel->context.info->links);
    }
    bool picture = is_picture(panel, buffer);
    if (picture && buffer->first && !buffer->lead_in &&
        buffer->lines[0].width < buffer->view.received.width) {
        reject(frames, "the stream was joined inside a frame");
        return;
    }
    release_held(panel, picture && frames->held && frames->held->rows == buffer->rows);
    if (!picture) {
        timing_judge_broken_frame(panel, buffer);
        return;
    }
    if (may_be_cut(panel, buffer)) {
        frames->held = buffer;
    } else {
        deliver(panel, buffer);
    }
}

/* A stream that stops in the blanking after its last line has still sent that frame. */
static bool is_complete(const panelsim_panel *panel, const frame_buffer *buffer)
{
    const frame_builder *frames = &panel->frames;
    int expected = frames->flowing         ? frames->last->rows
                   : frames->held          ? frames->held->rows
                   : buffer->declared_rows ? buffer->declared_rows
                                           : panel->context.info->height;
    return !frames->in_line && buffer->rows == expected && buffer->rows > 1 &&
           buffer->lines[buffer->rows - 1].width == buffer->lines[buffer->rows - 2].width;
}

void frames_abort(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    frame_buffer *buffer = frames->filling;
    if (buffer && is_complete(panel, buffer)) {
        end_frame(panel, timing_periods_since_last(panel, buffer));
    } else if (buffer && buffer->rows > 0) {
        timing_judge_cut_frame(panel, buffer);
        reject(frames, "the stream ends %d lines into a frame", buffer->rows);
    }
    release_held(panel, frames->held && frames->held->first && frames->held->lead_in);
    if (frames->last_is_latest && !frames->filling) {
        timing_judge_last_frame(panel, frames->last);
    }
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
    /* The stream goes on, so a short frame that is held was not cut by its end. A first frame stays
     * held until the height of the one that begins now shows whether it was whole. */
    if (frames->held && !frames->held->first) {
        release_held(panel, true);
    } else if (frames->last_is_latest && frames->last->periods.units == 0 && periods.units != 0) {
        timing_judge_period(panel, frames->last, periods);
    }

    frame_buffer *buffer = frames->buffers;
    while (buffer == frames->last || buffer == frames->held) {
        buffer++;
    }
    frames->filling = usable ? buffer : NULL;
    if (usable) {
        buffer->rows = buffer->declared_rows = buffer->declared_total = 0;
        buffer->first = !frames->has_started && panel->context.info->link == PANELSIM_LVDS;
        buffer->lead_in = false;
        buffer->view.index = frames->whole_count + (frames->held != NULL);
        panel->kind->begin_frame(panel->link, buffer);
    }
    frames->has_started = true;
    panel_follow_glass(panel);
}

static void point_at_row(panelsim_panel *panel, int width)
{
    frame_builder *frames = &panel->frames;
    frame_buffer *buffer = frames->filling;
    frames->room = 0;
    if (width > PANELSIM_SIZE_MAX || buffer->rows >= PANELSIM_SIZE_MAX) {
        reject(frames,
               width > PANELSIM_SIZE_MAX ? "a line runs on for more than %d pixels"
                                         : "a frame runs on for more than %d lines",
               PANELSIM_SIZE_MAX);
        timing_judge_broken_frame(panel, buffer);
        frames->filling = NULL;
        return;
    }
    /* The panel's own size is the likeliest, and saves growing in steps. */
    int rows = buffer->capacity == 0 ? panel->context.info->height + 1 : buffer->rows + 1;
    if (!frame_buffer_reserve(buffer, buffer->stride == 0 ? panel->context.info->width : width,
                              rows) ||
        !frame_buffer_reserve(buffer, width, rows)) {
        panel_fail(panel, "out of memory for a frame");
        frames->filling = NULL;
        return;
    }
    size_t offset = (size_t)buffer->rows * (size_t)buffer->stride;
    frames->received_row = buffer->received + offset;
    frames->driven_row = buffer->driven + offset;
    frames->room = buffer->stride - BEAT_PIXELS;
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
    frame_buffer *buffer = frames->filling;
    if (buffer) {
        buffer->lines[buffer->rows] = frames->tick;
        buffer->line_starts[buffer->rows] =
            panel->kind->pixel_latency == 0
                ? frames->tick.tick_time
                : lanes_time_at(&panel->context.lanes,
                                (double)panel->context.lanes.clocks - panel->kind->pixel_latency);
    }
}

static void end_line(panelsim_panel *panel)
{
    frame_builder *frames = &panel->frames;
    frame_buffer *buffer = frames->filling;
    bool wanted = frames->in_line && buffer && frames->room > 0;
    frames->in_line = false;
    frames->room = 0;
    if (!wanted) {
        return;
    }
    line_record *line = &buffer->lines[buffer->rows++];
    int64_t clocks = panel->context.lanes.clocks - frames->line_start_clock;
    line->width = *panel->context.rtl->ports.width_o;
    line->sent = panel->kind->line_sent ? panel->kind->line_sent(panel->link) : line->width;
    line->active = (uint32_t)(clocks * panel->kind->units_per_clock);
    /* The second line gives the length of a horizontal blanking. If DE was low for longer before
     * the first, that was a vertical one. The lock and the first DE are each placed only to a
     * clock. */
    if (buffer->first && buffer->rows == 2 && !buffer->lead_in) {
        int64_t blanking =
            (int64_t)line->period - buffer->lines[0].width / panel->context.info->links;
        buffer->lead_in = buffer->lines[0].tick - frames->stream_start >
                          blanking + 2 * panel->kind->units_per_clock;
    }

    panelsim_frame *view = &buffer->view;
    /* Link units to a pixel: one where the link carries the pixel clock, else as this line shows.
     */
    double units = panel->context.info->link == PANELSIM_LVDS ? 1.0 / panel->context.info->links
                   : line->sent == 0                          ? 1
                                                              : (double)line->active / line->sent;
    view->pixel_time =
        llround(units * panel->context.lanes.clock_period / panel->kind->units_per_clock);
    view->end = buffer->line_starts[buffer->rows - 1] + view->pixel_time * line->width;
    view->backlight = power_backlight(panel->context.power);
    buffer->enabled = power_light_enabled(panel->context.power);
    frame_buffer_show(buffer,
                      buffer->lines[0].width > line->width ? buffer->lines[0].width : line->width);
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
