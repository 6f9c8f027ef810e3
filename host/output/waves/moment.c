#include "waves/moment.h"

#include <string.h>

#include "base/error.h"
#include "base/units.h"

enum { LINES_BEFORE_FAILURE = 3, LINES_AFTER_FAILURE = 2, PIXELS_SHOWN = 14 };

/* The view for a rule, by how its id begins. The first row that fits counts. */
static const struct {
    const char *prefix, *view;
    panelsim_time lead_up, shown; /* 0: a few lines */
} rule_views[] = {
    {"power.", "power", 0, 600 * PANELSIM_MS},
    {"supply.", "power", 0, 100 * PANELSIM_MS},
    {"backlight.", "power", 0, 100 * PANELSIM_MS},
    {"aux.", "aux", 150 * PANELSIM_US, 300 * PANELSIM_US},
    {"link.train", "aux", 150 * PANELSIM_US, 2 * PANELSIM_MS},
    {"ddc.", "ddc", 150 * PANELSIM_US, 400 * PANELSIM_US},
    {"pixel.dither", "frc", 0, 0},
};

static panelsim_time not_before_zero(panelsim_time time)
{
    return time > 0 ? time : 0;
}

const char *moment_link_view(const panelsim_info *info)
{
    return info->link == PANELSIM_LVDS ? "lvds" : "link";
}

/* Half a line either way takes in the blanking, and the delay through the RTL. */
static moment around_lines(const panelsim_info *info, panelsim_time first_start,
                           panelsim_time last_start, panelsim_time line)
{
    panelsim_time margin = line / 2 + PANELSIM_US;
    panelsim_time from = not_before_zero(first_start - margin);
    return (moment){.from = from,
                    .detail_from = from,
                    .to = last_start + line + margin,
                    .detail_to = PANELSIM_NEVER,
                    .view = moment_link_view(info)};
}

moment moment_of_lines(const panelsim_info *info, const panelsim_frame *frame, int first, int last)
{
    panelsim_time line = frame->pixel_time * frame->received.width;
    moment result = around_lines(info, frame->line_starts[first], frame->line_starts[last], line);
    result.marker = frame->line_starts[first];
    result.shown = 2 * PIXELS_SHOWN * frame->pixel_time;
    text_append(result.label, sizeof result.label, "frame %lld, lines %d to %d",
                (long long)frame->index, first, last);
    return result;
}

moment moment_of_pixel(const panelsim_info *info, const pixel_place *place)
{
    moment result =
        around_lines(info, place->line_start, place->line_start, place->pixel_time * place->width);
    result.marker = place->line_start + place->pixel_time * place->x + place->pixel_time / 2;
    result.shown = PIXELS_SHOWN * place->pixel_time;
    text_append(result.label, sizeof result.label, "frame %lld, pixel %d,%d",
                (long long)place->frame, place->x, place->y);
    return result;
}

static panelsim_time time_of_failure(const panelsim_report *report, const panelsim_rule *failure)
{
    return failure->time >= 0 ? failure->time : report->end;
}

const panelsim_rule *moment_first_failure(const panelsim_report *report)
{
    panelsim_status failing = report->strict ? PANELSIM_WARN : PANELSIM_FAIL;
    const panelsim_rule *first = NULL;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *entry = report->rules[i];
        if (entry->status >= failing && !entry->waived &&
            (!first || time_of_failure(report, entry) < time_of_failure(report, first))) {
            first = entry;
        }
    }
    return first;
}

static panelsim_time line_time(const panelsim_measured *measured)
{
    double seconds =
        measured->pixel_clock_hz > 0 ? measured->h_total / measured->pixel_clock_hz : 0;
    return seconds > 0 ? time_of(fmin(fmax(seconds, 2e-6), 100e-6)) : 20 * PANELSIM_US;
}

static void label_failure(const panelsim_rule *failure, moment *result)
{
    text_append(result->label, sizeof result->label, "%s", failure->id);
    if (failure->pixel >= 0) {
        text_append(result->label, sizeof result->label, " at x=%d, y=%d in frame %lld",
                    failure->pixel, failure->line, (long long)failure->frame);
    }
    panelsim_wrong_pixel colours;
    if (panelsim_rule_colours(failure, &colours)) {
        text_append(result->label, sizeof result->label,
                    " (R=%d G=%d B=%d, should be R=%d G=%d B=%d)", colours.received[0],
                    colours.received[1], colours.received[2], colours.expected[0],
                    colours.expected[1], colours.expected[2]);
    }
}

moment moment_of_failure(const panelsim_info *info, const panelsim_report *report,
                         const panelsim_rule *failure)
{
    panelsim_time line = line_time(&report->measured), lead_up = LINES_BEFORE_FAILURE * line;
    moment result = {.marker = time_of_failure(report, failure),
                     .shown = line / 128,
                     .view = moment_link_view(info)};
    if (failure->pixel >= 0 && report->measured.pixel_clock_hz > 0) {
        /* At the pixel's very start, a design's outputs may still hold the one before. */
        panelsim_time pixel = time_of(1 / report->measured.pixel_clock_hz);
        result.marker += pixel / 2;
        result.shown = time_max(result.shown, PIXELS_SHOWN * pixel);
    }
    if (strncmp(failure->id, "timing.", strlen("timing.")) == 0) {
        result.shown = lead_up + line;
    }
    for (size_t i = 0; i < COUNT_OF(rule_views); i++) {
        if (strncmp(failure->id, rule_views[i].prefix, strlen(rule_views[i].prefix)) == 0) {
            result.view = rule_views[i].view;
            lead_up = rule_views[i].lead_up ? rule_views[i].lead_up : lead_up;
            result.shown = rule_views[i].shown ? rule_views[i].shown : result.shown;
            break;
        }
    }
    result.detail_from = not_before_zero(result.marker - lead_up);
    result.detail_to = result.marker + LINES_AFTER_FAILURE * line;
    /* The slow signals go on for long enough to fill even a wide window. */
    panelsim_time tail = result.shown < 10 * PANELSIM_MS ? 2 * result.shown : result.shown / 5;
    result.to = result.detail_to + tail;
    result.shown = result.marker + line < report->end ? result.shown : 0;
    label_failure(failure, &result);
    return result;
}
