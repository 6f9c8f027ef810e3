/* Video with syncs and no DE: which mode is it, and where does its picture lie? */
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"
#include "survey/fit.h"
#include "survey/standard_modes.h"

/* How far a design may be from a mode: counters that are off by one are common, and so is a VGA
 * frame of 521 lines. */
#define TOTAL_SLACK 0.015
#define SYNC_SLACK 0.12
#define VS_LINES_MAX 64

/* What does not depend on the size of a pixel. */
typedef struct sync_shape {
    double line;
    double hs; /* as a part of the line, as are the next two */
    double lit_from, lit_to;
    int steps;
    int v_sync, v_total; /* the total is 0 if no whole frame was seen */
    bool hs_positive, vs_positive, lit;
    /* In lines from a leading edge of HS. */
    double vs_end, first_lit, last_lit;
} sync_shape;

/* Pixels or lines, from the first to just past the last. */
typedef struct extent {
    int from, to;
} extent;

bool fit_sees_vs(const video_survey *survey)
{
    double pulse = (double)(survey->vs_times[1] - survey->vs_times[0]);
    return survey->vs_edges == 3 ||
           (survey->vs_edges == 2 && pulse < VS_LINES_MAX * survey_line(survey));
}

static int whole(double value)
{
    return (int)lround(fmax(fmin(value, INT16_MAX), INT16_MIN));
}

static sync_shape read_shape(const video_survey *survey)
{
    const panelsim_time *vs = survey->vs_times;
    sync_shape shape = {.line = survey_line(survey), .lit = survey->lit && !survey->unblanked};
    double high = (double)survey->high / shape.line;
    shape.hs_positive = high < 0.5;
    shape.hs = shape.hs_positive ? high : 1 - high;
    double lead = shape.hs_positive ? 0 : shape.hs;
    shape.lit_from = lead + (double)survey->lit_from / shape.line;
    shape.lit_to = lead + (double)survey->lit_to / shape.line;
    bool counted = survey->trusts_clock && survey->line_clocks > 0;
    shape.steps = counted ? whole((double)survey->line_clocks) : survey_steps(survey);

    bool leads = survey->vs_edges == 2 || vs[1] - vs[0] < vs[2] - vs[1];
    shape.vs_positive = survey->vs_rose_first == leads;
    shape.v_sync = whole((double)(leads ? vs[1] - vs[0] : vs[2] - vs[1]) / shape.line);
    shape.v_total = survey->vs_edges == 3 ? whole((double)(vs[2] - vs[0]) / shape.line) : 0;
    shape.vs_end = lead + (double)(vs[leads] - survey->rise) / shape.line;
    shape.first_lit = lead + (double)(survey->first_lit - survey->rise) / shape.line;
    shape.last_lit = lead + (double)(survey->last_lit - survey->rise) / shape.line;
    return shape;
}

/* The mode's own total, unless the design's steps show that it has a pixel or two more or less. */
static int total_for(const sync_shape *shape, const panelsim_mode *mode)
{
    if (!shape->steps) {
        return mode->h_total;
    }
    int divider = whole((double)shape->steps / mode->h_total);
    int total = divider <= 1 ? shape->steps * whole((double)mode->h_total / shape->steps)
                : shape->steps % divider == 0 ? shape->steps / divider
                                              : 0;
    return abs(total - mode->h_total) <= TOTAL_SLACK * mode->h_total ? total : mode->h_total;
}

/* 0 for the very mode; INFINITY for another. */
static double distance(const sync_shape *shape, const panelsim_mode *mode)
{
    double hs = fabs(shape->hs * mode->h_total / mode->h_sync - 1);
    int lines = shape->v_total ? abs(shape->v_total - mode->v_total) : 0;
    int vs = abs(shape->v_sync - mode->v_sync);
    bool near = shape->v_total ? hs <= SYNC_SLACK && lines <= TOTAL_SLACK * mode->v_total
                               : hs <= TOTAL_SLACK && vs == 0;
    int steps = shape->steps ? shape->steps : 1;
    bool in_step = mode->h_total % steps == 0 || steps % mode->h_total == 0;
    bool spills =
        shape->lit && ((shape->lit_to - shape->lit_from) * mode->h_total > 1.02 * mode->h_active ||
                       shape->last_lit - shape->first_lit > 1.02 * mode->v_active);
    return near ? lines + 50 * hs + 0.25 * vs + 0.5 * !in_step + 10 * spills : INFINITY;
}

/* Of two that are equally near, the panel's own. */
static bool find_mode(const sync_shape *shape, const panelsim_info *panel, panelsim_mode *found)
{
    panelsim_edid edid;
    size_t own = panelsim_edid_decode(panel->edid, panel->edid_size, &edid, NULL)
                     ? (size_t)edid.mode_count
                     : 0;
    double least = INFINITY;
    panelsim_mode mode;
    for (size_t index = 0; index < own || standard_mode(index - own, &mode); index++) {
        mode = index < own ? edid.modes[index] : mode;
        double far = mode.h_sync > 0 ? distance(shape, &mode) : INFINITY;
        if (far < least - 1e-6) {
            least = far;
            *found = mode;
        }
    }
    return isfinite(least);
}

static int clamp(int value, int one, int other)
{
    int low = one < other ? one : other;
    int high = one < other ? other : one;
    return value < low ? low : value > high ? high : value;
}

/* Half a pixel from where the colour changes, but clear of the edges of HS. */
static double phase_for(const sync_shape *shape, int total)
{
    double change = shape->lit ? fmod(shape->lit_from * total, 1) : 0;
    return change < 0.4 ? change + 0.5 : change > 0.6 ? change - 0.5 : 0.9;
}

static void tell_shift(fit_result *result, int shift, const char *unit, const char *back,
                       const char *forth)
{
    if (shift) {
        text_append(result->note, sizeof result->note,
                    " The colour lies %d %s%s %s than in that mode, and DE follows it.", abs(shift),
                    unit, abs(shift) == 1 ? "" : "s", shift < 0 ? back : forth);
    }
}

static void tell_spill(fit_result *result, extent lit, int start, int active, const char *unit)
{
    if (lit.from < start || lit.to > start + active) {
        text_append(result->note, sizeof result->note,
                    " There is colour in %s %d to %d, and only 0 to %d are shown.", unit,
                    lit.from - start, lit.to - 1 - start, active - 1);
    }
}

/* A design's colour often comes a clock or a line before or after its syncs. Like a monitor that
 * adjusts itself, this moves the window by the least that brings all colour into it. */
static void place_window(const sync_shape *shape, int total, bool adjust, fit_result *result)
{
    panelsim_raster *raster = &result->raster;
    extent across = {whole(ceil(shape->lit_from * total - raster->phase)),
                     whole(ceil(shape->lit_to * total - raster->phase))};
    int h_start = adjust ? clamp(raster->h_start, across.from, across.to - raster->h_active)
                         : raster->h_start;
    h_start = clamp(h_start, 0, total - raster->h_active);
    int middle = h_start + raster->h_active / 2;
    int line_0 = whole(ceil(shape->vs_end - (middle + raster->phase) / total));
    extent down = {whole(floor(shape->first_lit)) - line_0,
                   whole(floor(shape->last_lit)) - line_0 + 1};
    int v_start =
        adjust ? clamp(raster->v_start, down.from, down.to - raster->v_active) : raster->v_start;
    v_start = v_start > 1 ? v_start : 1;
    tell_shift(result, h_start - raster->h_start, "pixel", "further left", "further right");
    tell_shift(result, v_start - raster->v_start, "line", "higher", "lower");
    raster->h_start = h_start;
    raster->v_start = v_start;
    tell_spill(result, across, h_start, raster->h_active, "columns");
    tell_spill(result, down, v_start, raster->v_active, "rows");
}

static bool refuse(const sync_shape *shape, const char *why, panelsim_error *error)
{
    char frame[48] = "";
    if (shape->v_total) {
        text_append(frame, sizeof frame, " of %d", shape->v_total);
    }
    return error_set(error,
                     "the video has syncs and no DE, and %s: HS takes %.1f %% of a line of %s, and "
                     "VS %d%s lines. Give its mode, as in --mode '25.175 640 656 752 800 480 490 "
                     "492 525', or connect DE with --map de=SIGNAL",
                     why, 100 * shape->hs, units_format(shape->line / PANELSIM_S, "s").text,
                     shape->v_sync, frame);
}

bool fit_syncs(const fit_request *request, fit_result *result, panelsim_error *error)
{
    sync_shape shape = read_shape(request->survey);
    panelsim_mode mode = {0};
    if (request->mode) {
        mode = *request->mode;
    } else if (!find_mode(&shape, request->panel, &mode)) {
        return refuse(&shape, "the syncs are those of no standard mode", error);
    }
    int total = total_for(&shape, &mode);
    int v_end = mode.v_total - mode.v_front_porch - shape.v_sync;
    if (request->mode && shape.v_total &&
        abs(shape.v_total - mode.v_total) > 1 + TOTAL_SLACK * mode.v_total) {
        return refuse(&shape, "the syncs are not those of --mode", error);
    }
    if (shape.v_total && v_end > shape.v_total - shape.v_sync) {
        v_end = shape.v_total - shape.v_sync;
    }
    int h_start = mode.h_total - mode.h_active - mode.h_front_porch;
    *result = (fit_result){
        .needs_raster = true,
        .raster = {.pixel_clock_hz = total * (double)PANELSIM_S / shape.line,
                   .phase = phase_for(&shape, total),
                   .from_syncs = true,
                   .hs_positive = shape.hs_positive,
                   .vs_positive = shape.vs_positive,
                   .h_start = h_start + mode.h_active > total ? total - mode.h_active : h_start,
                   .h_active = mode.h_active,
                   .v_start = v_end - mode.v_active,
                   .v_active = mode.v_active},
        .usual_hz = mode.pixel_clock_hz};
    text_append(result->note, sizeof result->note,
                "There is no DE, so one is made from the syncs: %dx%d in %dx%d at %s, %s.",
                mode.h_active, mode.v_active, total, shape.v_total ? shape.v_total : mode.v_total,
                units_format(result->raster.pixel_clock_hz, "Hz").text,
                request->mode ? "from --mode" : "the nearest known mode (see --mode)");
    if (shape.lit) {
        place_window(&shape, total, !request->mode, result);
    } else if (request->survey->unblanked) {
        text_append(result->note, sizeof result->note,
                    " The colour is not black during HS, which a VGA monitor needs.");
    }
    return true;
}
