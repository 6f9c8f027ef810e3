#include "sampler/edp_bridge.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/mode_limits.h"
#include "base/units.h"
#include "panelsim/run.h"
#include "sampler/bridge_link.h"
#include "sampler/sample.h"

/* Longer than the vertical blanking of any mode that a panel shows. */
#define DE_TIMEOUT (100 * PANELSIM_MS)
#define IDLE_FLUSH_STEP PANELSIM_MS

enum { STOPPED_CLOCK_PERIODS = 16 };

struct edp_bridge {
    panelsim_panel *panel;
    const panelsim_info *info;
    uint8_t levels[3][256]; /* of red, green and blue, by the top byte of the wire */

    bool clock_runs, de;
    int64_t clock, de_fell; /* in pixel clocks */
    panelsim_time pixel_end, pixel_time;
    uint32_t *row; /* of the line that is coming; NULL if it is not kept */
    int width;

    /* `first` is a stream's first frame, until the next shows whether it has lost its top. */
    line_store filling, first;
    bool joined;             /* a frame of this stream has ended */
    int height, blank_lines; /* of the last frame that was sent in this stream, or 0 */
    panelsim_time cut_at;    /* the clock stopped inside a frame; else 0 */
    bool has_problem; /* which the panel has been told, and which matters more than progress */
    bridge_link link;
};

static void tell_progress(const edp_bridge *bridge, const char *reason)
{
    if (!bridge->has_problem) {
        panelsim_stand_in_waits(bridge->panel, reason);
    }
}

static void tell_problem(edp_bridge *bridge, const char *format, ...) PRINTF_LIKE(2, 3);

static void tell_problem(edp_bridge *bridge, const char *format, ...)
{
    char reason[200] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(reason, sizeof reason, format, arguments);
    va_end(arguments);
    panelsim_stand_in_waits(bridge->panel, reason);
    bridge->has_problem = true;
}

static void assume_own_rules(panelsim_panel *panel)
{
    static const char *const ids[] = {
        "link.training", "link.rate",       "link.lanes",   "link.polarity",
        "link.skew",     "link.sleep",      "link.lock",    "link.idle",
        "link.symbols",  "link.scrambler",  "link.framing", "link.vbid",
        "link.msa",      "link.msa_timing", "link.mvid",    "link.packets"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        panelsim_assume(panel, ids[i],
                        "the design gives parallel video, and a stand-in drives the lanes");
    }
}

edp_bridge *bridge_open(outbox *box, const panelsim_hookup *hookup)
{
    edp_bridge *bridge = calloc(1, sizeof *bridge);
    if (!bridge) {
        return NULL;
    }
    bridge->panel = box->panel;
    bridge->info = panelsim_spec_info(panelsim_panel_spec(box->panel));
    bool deep = false;
    for (int colour = 0; colour < 3; colour++) {
        int bits = hookup->bits[PANELSIM_WIRE_R + colour];
        deep |= bits > 6;
        for (unsigned value = 0; value < 256; value++) {
            bridge->levels[colour][value] = (uint8_t)sample_widen(value, bits);
        }
    }
    bridge_link_init(&bridge->link, box, deep && bridge->info->frc ? 8 : 6);
    box->keeps_notices = true;
    panelsim_add_stand_in(box->panel, "eDP bridge",
                          "makes the lanes from parallel video, with no training over AUX");
    assume_own_rules(box->panel);
    tell_progress(bridge, "there is no clock: the pixel clock does not run");
    return bridge;
}

void bridge_close(edp_bridge *bridge)
{
    if (bridge) {
        store_free(&bridge->filling);
        store_free(&bridge->first);
        bridge_link_free(&bridge->link);
        free(bridge);
    }
}

static void add_failure(const edp_bridge *bridge, const char *id, panelsim_time time,
                        const char *message)
{
    panelsim_add_finding(bridge->panel,
                         &(panelsim_finding){id, PANELSIM_FAIL, time, message, NULL});
}

/* The panel cannot see a line that is short or long by less than the lanes' padding. */
static void check_widths(const edp_bridge *bridge, const bridge_frame *frame)
{
    int lanes = bridge->info->lanes, usual = frame->usual.width;
    for (int y = 0; y < frame->store->rows; y++) {
        const stored_line *line = &frame->store->lines[y];
        if (line->width != usual && (line->width - 1) / lanes == (usual - 1) / lanes) {
            char message[100] = "";
            text_append(message, sizeof message,
                        "DE is high for %d pixels in line %d, and for %d in the others",
                        line->width, y, usual);
            add_failure(bridge, "design.line_width", line->start, message);
        }
    }
}

static void send_frame(edp_bridge *bridge, bridge_frame frame)
{
    panelsim_error error;
    bool flowed = bridge->height != 0;
    bridge->has_problem = false;
    tell_progress(bridge, NULL);
    if (!bridge_link_send(&bridge->link, &frame, &error)) {
        tell_problem(bridge, "the eDP bridge cannot send this video: %s", error.message);
        if (flowed) {
            error_prefix(&error, "The eDP bridge cannot send a frame: ");
            add_failure(bridge, "design.mode", frame.store->lines[0].start, error.message);
        }
        return;
    }
    if (bridge->link.running) {
        check_widths(bridge, &frame);
    }
    bridge->height = frame.height;
    bridge->blank_lines = frame.blank_lines;
}

/* A frame whose blanking ended with the line that began at this time and clock. */
static bridge_frame followed_frame(const line_store *store, panelsim_time start, int64_t clock)
{
    usual_line usual = store_measure(store);
    double lines = (double)(clock - store->lines[store->rows - 1].clock) / (double)usual.total;
    return (bridge_frame){store, usual, store->rows,
                          (int)fmin(fmax(1, round(lines) - 1), MODE_TOTAL_MAX), start};
}

/* As on an LVDS panel: it has the panel's height or, where any will do, follows a blanking. */
static bool has_its_top(const edp_bridge *bridge, const line_store *store)
{
    usual_line usual = store_measure(store);
    if (store->lead_in == 0 && store->lines[0].width < usual.width) {
        return false;
    }
    return store->rows == bridge->info->height ||
           (bridge->info->generic && store->lead_in > usual.total - usual.width);
}

/* The frame in `filling` has all the lines that it will get. */
static void settle_first_frame(edp_bridge *bridge)
{
    line_store *first = &bridge->first;
    const line_store *second = &bridge->filling;
    if (first->rows > 0 && first->rows == second->rows &&
        (first->lead_in > 0 || first->lines[0].width == second->lines[0].width)) {
        send_frame(bridge, followed_frame(first, second->lines[0].start, second->lines[0].clock));
    }
    first->rows = 0;
}

static void end_frame(edp_bridge *bridge, panelsim_time next_start)
{
    settle_first_frame(bridge);
    if (bridge->joined || has_its_top(bridge, &bridge->filling)) {
        send_frame(bridge, followed_frame(&bridge->filling, next_start, bridge->clock));
    } else {
        line_store spare = bridge->first;
        bridge->first = bridge->filling;
        bridge->filling = spare;
    }
    bridge->joined = true;
    bridge->filling.rows = 0;
}

/* No frame follows that in `filling`, so its blanking is taken to be that of the one before. */
static void send_last_frame(edp_bridge *bridge, panelsim_time end, bool input_is_over)
{
    const line_store *store = &bridge->filling;
    bridge_frame frame = {store, store_measure(store), store->rows, 1, 0};
    panelsim_time line_time = llround((double)frame.usual.total * frame.usual.pixel_time);
    panelsim_time last_start = store->lines[store->rows - 1].start;
    double lines_since = (double)(end - last_start) / (double)line_time;
    bool blanked = lines_since > 2 && !bridge->row;
    if (bridge->height == 0 &&
        !(has_its_top(bridge, store) && (blanked || store->rows == bridge->info->height))) {
        tell_problem(bridge,
                     "%d lines of %d pixels came, but not from the start of a frame to its end",
                     store->rows, frame.usual.width);
        return;
    }
    frame.height = store->rows > bridge->height ? store->rows : bridge->height;
    frame.blank_lines = (int)fmax(1, fmin(bridge->blank_lines, lines_since - 1));
    frame.blanking_end = last_start + (frame.blank_lines + 1) * line_time;
    bool goes_on = input_is_over && lines_since < frame.height + bridge->blank_lines;
    send_frame(bridge, frame);
    if (goes_on) {
        bridge_link_run_out(&bridge->link, end, store->rows < frame.height && !blanked);
    } else if (bridge->clock_runs) {
        tell_progress(bridge, "the pixel clock runs, but DE has stopped");
    }
    bridge->link.running &= !goes_on;
    bridge->cut_at = store->rows < frame.height && !blanked && !bridge->clock_runs ? end : 0;
}

static void end_stream(edp_bridge *bridge, panelsim_time end, bool input_is_over)
{
    line_store *store = &bridge->filling;
    if (bridge->first.rows > 0 && bridge->first.rows != store->rows) {
        tell_problem(bridge,
                     "%d lines came and then a blanking, but no second frame to show that they "
                     "were a whole one",
                     bridge->first.rows);
    }
    bool unsure = bridge->first.rows > 0;
    settle_first_frame(bridge);
    if (store->rows >= 2 && (!unsure || bridge->height != 0)) {
        send_last_frame(bridge, end, input_is_over);
    } else if (input_is_over && (store->rows > 0 || bridge->row)) {
        bridge_link_run_out(&bridge->link, end, false);
        bridge->link.running = false;
    }
    bridge_link_stop(&bridge->link);
    store->rows = bridge->height = bridge->blank_lines = 0;
    bridge->row = NULL;
    bridge->joined = false;
}

static bool de_has_stopped(const edp_bridge *bridge, panelsim_time now)
{
    const line_store *store = &bridge->filling;
    return store->rows > 0 && !bridge->row &&
           now - store->lines[store->rows - 1].start > DE_TIMEOUT;
}

/* Ends the stream if no pixel, or no line, has come for too long before `now`. */
static void expire(edp_bridge *bridge, panelsim_time now)
{
    if (de_has_stopped(bridge, time_min(now, bridge->pixel_end))) {
        end_stream(bridge, bridge->pixel_end, false);
    }
    if (bridge->clock_runs &&
        now - bridge->pixel_end > STOPPED_CLOCK_PERIODS * bridge->pixel_time) {
        bridge->clock_runs = false;
        end_stream(bridge, bridge->pixel_end, false);
        tell_progress(bridge, "there is no clock: the pixel clock has stopped");
    }
}

/* DE low for longer than a line ends a frame. That cannot be told after the first line of a stream,
 * which may be the last of a frame, until two more have begun. */
static void begin_line(edp_bridge *bridge, panelsim_time start)
{
    line_store *store = &bridge->filling;
    bridge->link.known = start;
    expire(bridge, start);
    if (store->rows == 2 && !bridge->joined &&
        store->lines[1].clock - store->lines[0].clock - store->lines[0].width >
            bridge->clock - store->lines[1].clock) {
        store_drop_first_line(store);
    }
    const stored_line *last = store->rows >= 2 ? &store->lines[store->rows - 1] : NULL;
    if (last && bridge->clock - bridge->de_fell > last->clock - last[-1].clock) {
        end_frame(bridge, start);
    } else if (store->rows == PANELSIM_SIZE_MAX) {
        store->rows = 0;
        end_stream(bridge, start, false);
        tell_problem(bridge, "a frame runs on for more than %d lines", PANELSIM_SIZE_MAX);
    }
    if (store->rows == 0) {
        store->lead_in = bridge->clock - bridge->de_fell;
        tell_progress(bridge,
                      bridge->height ? NULL : "lines of pixels have come, but no whole frame");
    }
    bridge->row = store_begin_line(store, start, bridge->clock);
    bridge->width = 0;
    if (!bridge->row) {
        add_failure(bridge, "design.mode", start, "The eDP bridge has no memory for a frame");
    }
}

static void start_clock(edp_bridge *bridge)
{
    if (bridge->cut_at != 0) {
        bool lit = panelsim_get_state(bridge->panel)->backlight > 0;
        panelsim_add_finding(
            bridge->panel,
            &(panelsim_finding){
                "design.pixel_clock", lit ? PANELSIM_FAIL : PANELSIM_WARN, bridge->cut_at,
                "The pixel clock stopped inside a frame and then returned, so that frame was lost",
                NULL});
    }
    bridge->cut_at = 0;
    bridge->clock_runs = true;
    bridge->de = false;
    bridge->de_fell = bridge->clock;
    tell_progress(bridge, "the pixel clock runs, but DE never rises");
}

/* Takes the samples up to the next change of DE, and returns how many. */
static size_t take_run(edp_bridge *bridge, const uint64_t *samples, size_t count)
{
    size_t run = 0;
    while (run < count && (samples[2 * run + 1] >> SAMPLE_DE_BIT & 1) == bridge->de) {
        run++;
    }
    bridge->clock += (int64_t)run;
    if (bridge->row && run > (size_t)(PANELSIM_SIZE_MAX - bridge->width)) {
        bridge->row = NULL;
        end_stream(bridge, bridge->filling.lines[bridge->filling.rows].start, false);
        tell_problem(bridge, "DE stays high for more than %d pixels", PANELSIM_SIZE_MAX);
    }
    uint32_t *pixels = bridge->row ? bridge->row + bridge->width : NULL;
    for (size_t i = 0; pixels && i < run; i++) {
        uint64_t wires = samples[2 * i + 1];
        pixels[i] = (uint32_t)(bridge->levels[0][wires >> 8 & 0xFF] << 16 |
                               bridge->levels[1][wires >> 24 & 0xFF] << 8 |
                               bridge->levels[2][wires >> 40 & 0xFF]);
    }
    bridge->width += pixels ? (int)run : 0;
    return run;
}

void bridge_add(edp_bridge *bridge, const uint64_t *samples, size_t count, panelsim_time start)
{
    expire(bridge, start);
    if (!bridge->clock_runs) {
        start_clock(bridge);
    }
    for (size_t done = take_run(bridge, samples, count); done < count;
         done += take_run(bridge, samples + 2 * done, count - done)) {
        bridge->de = !bridge->de;
        bridge->pixel_end = done ? sample_time(samples + 2 * (done - 1)) : start;
        if (bridge->de) {
            begin_line(bridge, bridge->pixel_end);
            continue;
        }
        if (bridge->row) {
            store_end_line(&bridge->filling, bridge->width);
        }
        bridge->row = NULL;
        bridge->de_fell = bridge->clock;
    }
    bridge->pixel_end = sample_time(samples + 2 * (count - 1));
    bridge->pixel_time =
        bridge->pixel_end - (count > 1 ? sample_time(samples + 2 * (count - 2)) : start);
    panelsim_time horizon = bridge_horizon(bridge, bridge->pixel_end);
    if (horizon - bridge->link.box->floor >
        IDLE_FLUSH_STEP) { /* so that time passes with no video */
        outbox_flush(bridge->link.box, horizon);
    }
}

panelsim_time bridge_horizon(edp_bridge *bridge, panelsim_time next)
{
    bridge->link.known = time_min(next, bridge->pixel_end);
    expire(bridge, next);
    if (bridge->link.running) {
        return time_min(next, bridge_link_time(&bridge->link));
    }
    const line_store *oldest = bridge->first.rows > 0 ? &bridge->first : &bridge->filling;
    panelsim_time line = oldest->rows > 0 || bridge->row ? oldest->lines[0].start : next;
    return time_max(0, time_min(next, time_max(line - BRIDGE_LEAD, bridge->link.box->floor)));
}

void bridge_finish(edp_bridge *bridge, panelsim_time end)
{
    bridge->link.known = end;
    end_stream(bridge, end, true);
}
