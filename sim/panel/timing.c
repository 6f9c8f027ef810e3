#include "panel/timing.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "panel/panel.h"
#include "panel/refresh.h"

static rule *add_if_limited(panelsim_panel *panel, const char *id, const char *unchecked)
{
    const panelsim_limit *limit = panelsim_spec_find_limit(panel->spec, id);
    return limit ? ledger_add_limit(&panel->ledger, limit, unchecked) : NULL;
}

void timing_add_rules(panelsim_panel *panel)
{
    timing_judge *timing = &panel->timing;
    windows_add_rules(&panel->ledger, panel->spec);
    timing->stability = ledger_add(&panel->ledger, "timing.stability", "no whole frame has come");
    timing->end_of_frame = add_if_limited(panel, "timing.tEF", "no frame has ended");
    timing->de_timeout = add_if_limited(panel, "timing.tDE", "no gap between frames was seen");
}

void timing_forget(timing_judge *timing)
{
    timing->previous = (timing_sample){0};
    timing->line_period = 0;
    timing->last_line = 0;
}

frame_periods timing_periods_since_last(const panelsim_panel *panel, const frame_buffer *frame)
{
    const frame_buffer *last = panel->frames.last;
    if (!panel->frames.last_is_latest || last->line_period == 0) {
        return (frame_periods){0, 0};
    }
    int64_t units = frame->lines[frame->rows - 1].tick - last->lines[last->rows - 1].tick;
    int64_t span = last->lines[last->rows - 1].tick - last->lines[0].tick;
    double lines = (double)units * (last->rows - 1) / (double)span;
    return (frame_periods){(uint32_t)units, (int)lround(fmin(lines, UINT16_MAX))};
}

/* The breach is at the first pixel that is missing, or too many. */
static void flag_odd_width(panelsim_panel *panel, const timing_sample *line, int usual,
                           panelsim_time pixel_time)
{
    rule *entry = ledger_find(&panel->ledger, "timing.h_active");
    int x = line->h_active < usual ? line->h_active : usual;
    if (rule_breach(entry, PANELSIM_FAIL, line->time + x * pixel_time,
                    "Line %d of frame %lld has %d pixels; the others have %d", line->line,
                    (long long)line->frame, line->h_active, usual)) {
        entry->result.measured = line->h_active;
        rule_locate(entry, line->frame, line->line, x);
    }
}

static void flag_odd_period(panelsim_panel *panel, const timing_sample *line, int usual)
{
    windows_judge(&panel->ledger, panel->spec, line);
    rule *entry = panel->timing.stability;
    if (rule_breach(entry, PANELSIM_WARN, line->time,
                    "Line %d of frame %lld lasts %d pixel clocks; the others last %d", line->line,
                    (long long)line->frame, line->h_total, usual)) {
        rule_locate(entry, line->frame, line->line, -1);
    }
}

/* Only where the link's unit is the pixel clock. */
static void judge_line_clock(panelsim_panel *panel, const line_record *records, timing_sample line,
                             double usual_hz)
{
    /* The spread spectrum in common use stays within this, over a line. */
    static const double steady = 0.01;
    double clocks = records[1].period;
    double seconds = seconds_of(records[1].tick_time - records[0].tick_time);
    line.pixel_clock_hz = seconds > 0 ? clocks * panel->context.info->links / seconds : usual_hz;
    line.uncertainty = 1 / clocks;
    if (fabs(line.pixel_clock_hz / usual_hz - 1) <= steady + line.uncertainty) {
        return;
    }
    windows_judge(&panel->ledger, panel->spec, &line);
    rule *entry = panel->timing.stability;
    if (rule_breach(entry, PANELSIM_WARN, line.time,
                    "Line %d of frame %lld is clocked at %s, over 1 %% from the frame's %s",
                    line.line, (long long)line.frame, units_format(line.pixel_clock_hz, "Hz").text,
                    units_format(usual_hz, "Hz").text)) {
        rule_locate(entry, line.frame, line.line, -1);
    }
}

static void judge_lines(panelsim_panel *panel, const frame_buffer *frame, int rows,
                        const timing_sample *usual, uint32_t usual_period)
{
    for (int row = 0; row < rows; row++) {
        timing_sample line = {
            .time = frame->line_starts[row], .frame = frame->view.index, .line = row};
        if (frame->lines[row].sent != usual->h_active) {
            line.h_active = frame->lines[row].sent;
            flag_odd_width(panel, &line, usual->h_active, frame->view.pixel_time);
            line.h_active = 0;
        }
        if (panel->context.info->link == PANELSIM_LVDS && row + 1 < frame->rows) {
            judge_line_clock(panel, &frame->lines[row], line, usual->pixel_clock_hz);
        }
        int64_t period = row + 1 < frame->rows ? frame->lines[row + 1].period : usual_period;
        if (llabs(period - usual_period) > panel->kind->line_jitter && usual_period > 0) {
            line.h_total = (int)lround(fmin((double)period * usual->h_total / usual_period, 1e9));
            flag_odd_period(panel, &line, usual->h_total);
        }
    }
}

static void judge_against_previous(panelsim_panel *panel, const frame_buffer *frame,
                                   const timing_sample *now)
{
    const timing_sample *before = &panel->timing.previous;
    rule *entry = panel->timing.stability;
    bool first = false;
    if (before->h_active != 0 &&
        (before->h_active != now->h_active || before->v_active != now->v_active)) {
        first =
            rule_breach(entry, PANELSIM_WARN, now->time,
                        "Frame %lld is %d x %d; the one before was %d x %d", (long long)now->frame,
                        now->h_active, now->v_active, before->h_active, before->v_active);
    } else if (!refresh_may_vary(panel, frame) && before->v_total != 0 && now->v_total != 0 &&
               before->v_total != now->v_total) {
        first = rule_breach(entry, PANELSIM_WARN, now->time,
                            "Frame %lld comes %d lines after the one before, which took %d",
                            (long long)now->frame, now->v_total, before->v_total);
        if (first && frame->adaptive) {
            rule_advise(entry, "DPCD 107 bit 7 is set, but Adaptive-Sync also needs an EDID whose "
                               "range of refresh rates spans more than 10 Hz.");
        }
    }
    if (first) {
        rule_locate(entry, now->frame, -1, -1);
    }
    rule_pass(entry);
}

static timing_sample measure(panelsim_panel *panel, const frame_buffer *frame,
                             frame_periods periods, const timing_sample *before)
{
    panelsim_measured *measured = &panel->timing.measured;
    timing_sample sample = {.h_active = frame->sent,
                            .v_active = frame->rows,
                            .time = frame->view.start,
                            .frame = frame->view.index,
                            .line = -1};
    if (periods.units != 0) {
        sample.frame_rate_hz = frame_buffer_unit_rate(frame) / periods.units;
    }
    panel->kind->measure(panel->link, frame, &periods, &sample, measured);
    refresh_mend_period(panel, before, &sample);

    bool same_mode = measured->h_total == sample.h_total && measured->v_active == sample.v_active;
    if (periods.units != 0 || !same_mode) {
        measured->frame_rate_hz = sample.frame_rate_hz;
        measured->v_total = sample.v_total;
    }
    measured->pixel_clock_hz = sample.pixel_clock_hz;
    measured->bpc = frame->view.bpc;
    measured->h_active = sample.h_active;
    measured->h_total = sample.h_total;
    measured->v_active = sample.v_active;
    measured->lane_rate_hz = frame_buffer_unit_rate(frame) * panel->kind->bits_per_unit;
    if (panel->timing.end_of_frame && sample.v_total != 0) {
        rule_pass_with(panel->timing.end_of_frame, sample.time, sample.v_total - sample.v_active);
    }
    return sample;
}

/* The first link of two carries every other pixel, at half the clock. */
static void explain_half_width(panelsim_panel *panel, const timing_sample *sample)
{
    const panelsim_info *info = panel->context.info;
    timing_sample doubled = *sample;
    doubled.pixel_clock_hz *= 2;
    doubled.h_active *= 2;
    doubled.h_total *= 2;
    rule *entry = ledger_find(&panel->ledger, "timing.h_active");
    if (info->link != PANELSIM_LVDS || info->links != 1 || doubled.h_active != info->width ||
        entry->result.frame != sample->frame || !windows_hold(panel->spec, &doubled)) {
        return;
    }
    bool parallel = panel->context.connection != PANELSIM_AT_LANES;
    rule_set_cause(entry,
                   parallel ? "Cause: the design gives two pixels in each clock, and only one is "
                              "connected. The width, the line period and the clock are each half"
                            : "Cause: the source sends two links, and the panel has one. The "
                              "width, the line period and the clock are each half",
                   parallel ? "Give one pixel in each clock, at twice the rate."
                            : "Send every pixel on the first link, at twice the clock.");
    rule_explains(
        entry, (const char *const[]){"timing.h_total", "timing.pixel_clock", "pixel.expect", NULL});
}

static void explain_missing_period(panelsim_panel *panel)
{
    static const char *const ids[] = {"timing.frame_rate", "timing.v_total", "timing.tEF"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        if (panelsim_spec_find_limit(panel->spec, ids[i])) {
            rule_unchecked(
                ledger_find(&panel->ledger, ids[i]),
                "only one frame came in a row, and a period needs the start of the next");
        }
    }
}

void timing_judge_frame(panelsim_panel *panel, const frame_buffer *frame)
{
    timing_sample sample = measure(panel, frame, frame->periods, &panel->timing.previous);
    refresh_judge_windows(panel, frame, &sample);
    explain_half_width(panel, &sample);
    if (sample.v_total == 0) {
        explain_missing_period(panel);
    }
    panel->kind->judge_frame(panel->link, frame, &sample);
    judge_lines(panel, frame, frame->rows, &sample, frame->line_period);
    judge_against_previous(panel, frame, &sample);
    timing_judge_broken_frame(panel, frame);
    if (panel->timing.previous.h_active != sample.h_active ||
        panel->timing.previous.v_active != sample.v_active) {
        event_log_add(&panel->context.log, frame->view.start, "video", NULL,
                      "%d x %d, %d bits a colour, %s", sample.h_active, sample.v_active,
                      frame->view.bpc, units_format(sample.pixel_clock_hz, "Hz").text);
    }
    panel->timing.previous = sample;
    panel->timing.line_period = frame->line_period;
}

void timing_judge_period(panelsim_panel *panel, const frame_buffer *frame, frame_periods periods)
{
    timing_sample sample = measure(panel, frame, periods, NULL);
    panel->timing.previous = sample;
    sample.pixel_clock_hz = 0;
    sample.h_active = sample.h_total = sample.v_active = 0;
    refresh_judge_windows(panel, frame, &sample);
    panel->kind->judge_frame(panel->link, frame, &sample);
}

/* A test bench may idle for a while after its last frame. Once the period is known, only a whole
 * frame that is missing shows that it has changed. */
static panelsim_time open_period(const panelsim_panel *panel, const frame_buffer *frame)
{
    const link_context *context = &panel->context;
    panelsim_time active = frame->view.end - frame->view.start;
    if (context->info->link != PANELSIM_LVDS || context->stall.lit_since > frame->view.end ||
        panel->stall_rule) {
        return active;
    }
    panelsim_time open = time_min(context->now, context->lanes.last_toggle) - frame->view.start;
    double known_rate = panel->timing.previous.frame_rate_hz;
    return known_rate > 0 && seconds_of(open) < 2 / known_rate ? active : time_max(open, active);
}

void timing_judge_last_frame(panelsim_panel *panel, const frame_buffer *frame)
{
    timing_sample sample = panel->timing.previous;
    if (sample.pixel_clock_hz == 0 || sample.h_total == 0) {
        return;
    }
    double line = sample.h_total / sample.pixel_clock_hz;
    double period = seconds_of(open_period(panel, frame));
    if (sample.v_total != 0 && period * sample.frame_rate_hz < 2) {
        return;
    }
    bool declared = frame->declared_total > 0;
    if (declared && panel->context.connection != PANELSIM_AT_LANES) {
        return; /* the MSA is the bridge's, which has seen no more than the panel */
    }
    sample.evidence = declared ? TIMING_DECLARED : TIMING_OPEN;
    /* The RTL shows a line a few pixels late, so the last fraction of one proves nothing. */
    sample.v_total = declared ? frame->declared_total : (int)fmin(ceil(period / line - 0.1), 1e9);
    sample.frame_rate_hz = 1 / (line * sample.v_total);
    sample.v_active = 0;
    refresh_judge_windows(panel, frame, &sample);
}

/* On eDP a new pixel clock may have come with the frame, and shows in its first lines alike. */
static uint32_t cut_frames_line(const panelsim_panel *panel, const frame_buffer *frame)
{
    const line_record *lines = frame->lines;
    bool has_own =
        panel->context.info->link == PANELSIM_EDP && frame->rows > 1 &&
        (frame->rows == 2 ||
         llabs((int64_t)lines[2].period - lines[1].period) <= panel->kind->line_jitter) &&
        llabs((int64_t)lines[1].period - panel->timing.line_period) > panel->kind->line_jitter / 2;
    return has_own ? lines[1].period : panel->timing.line_period;
}

void timing_judge_cut_frame(panelsim_panel *panel, const frame_buffer *frame)
{
    /* The last line may be the one that was cut. */
    if (panel->timing.previous.h_active != 0 && !panel->context.stopped) {
        judge_lines(panel, frame, frame->rows - 1, &panel->timing.previous,
                    cut_frames_line(panel, frame));
        windows_judge(&panel->ledger, panel->spec,
                      &(timing_sample){.v_active = frame->rows,
                                       .time = frame->line_starts[0],
                                       .frame = frame->view.index,
                                       .line = -1,
                                       .evidence = TIMING_OPEN});
    }
    timing_judge_broken_frame(panel, frame);
}

/* A gap of whole lines inside a frame is a vertical blanking that was too short to end it. */
void timing_judge_broken_frame(panelsim_panel *panel, const frame_buffer *frame)
{
    rule *entry = panel->timing.end_of_frame;
    for (int row = 3; entry && row < frame->rows; row++) {
        uint32_t line = frame->lines[row - 1].period;
        if (line != frame->lines[row - 2].period || frame->lines[row].period / 2 < line) {
            continue;
        }
        int blank = (int)(frame->lines[row].period / line) - 1;
        if (blank < panel->context.info->end_of_frame_lines &&
            rule_breach(entry, PANELSIM_FAIL, frame->line_starts[row],
                        "DE was low for %d line between frames; %s needs %d to see a frame end",
                        blank, panel->context.info->name,
                        panel->context.info->end_of_frame_lines)) {
            entry->result.measured = blank;
            rule_advise(entry, "Lengthen the vertical blanking.");
        }
    }
}

void timing_note_line(panelsim_panel *panel)
{
    timing_judge *timing = &panel->timing;
    const line_record *tick = &panel->frames.tick;
    int64_t last = timing->last_line;
    timing->last_line = tick->tick;
    if (!timing->de_timeout || last == 0 || timing->line_period == 0) {
        return;
    }
    int64_t blank = (tick->tick - last) / timing->line_period - 1;
    if (blank <= panel->context.info->de_timeout_lines) {
        if (blank > 0) {
            rule_pass_with(timing->de_timeout, tick->tick_time, (double)blank);
        }
    } else if (rule_breach(timing->de_timeout, PANELSIM_FAIL, tick->tick_time,
                           "No DE came for %lld lines; after %d, %s takes its input as lost "
                           "(the meaning of tDE is inferred)",
                           (long long)blank, panel->context.info->de_timeout_lines,
                           panel->context.info->name)) {
        timing->de_timeout->result.measured = (double)blank;
    }
}
