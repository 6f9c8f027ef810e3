/* Proposals are made from the limits, and count only if the rules themselves then pass them. */
#include <math.h>

#include "base/mode_limits.h"
#include "check/check.h"
#include "panelsim/edid.h"
#include "rules/bandwidth.h"

/* An EDID's step, and so a figure that every form of mode can hold. */
#define CLOCK_STEP_HZ 1e4

typedef struct mode_range {
    double low, high;
} mode_range;

/* The part of `bounds` that draws not even a warning. fmin() and fmax() skip a missing limit. */
static mode_range allowed(const panelsim_spec *spec, const char *id, mode_range bounds)
{
    const panelsim_limit *limit = panelsim_spec_find_limit(spec, id);
    if (limit) {
        bounds.low = fmax(bounds.low, fmax(limit->min, limit->warn_min));
        bounds.high = fmin(bounds.high, fmin(limit->max, limit->warn_max));
    }
    return bounds;
}

static double clamp(double value, mode_range bounds, double step)
{
    if (value < bounds.low) {
        return ceil(bounds.low / step) * step;
    }
    return value > bounds.high ? floor(bounds.high / step) * step : value;
}

static int clamp_count(int value, mode_range bounds)
{
    return (int)fmax(1, fmin(MODE_TOTAL_MAX, clamp(value, bounds, 1)));
}

static mode_range divided(mode_range bounds, double divisor)
{
    return (mode_range){bounds.low / divisor, bounds.high / divisor};
}

/* The back porch takes up a change, unless that would leave none. */
static void fit_porches(int blanking, int *front_porch, int *sync)
{
    if (*front_porch + *sync >= blanking) {
        *front_porch = *front_porch < blanking / 3 ? *front_porch : blanking / 3;
        *sync = *sync < blanking / 3 ? *sync : blanking / 3;
    }
}

static panelsim_mode propose(const panelsim_spec *spec, const panelsim_mode *mode, double clock_max)
{
    const mode_range size = {1, PANELSIM_SIZE_MAX};
    panelsim_mode next = *mode;
    next.h_active = clamp_count(mode->h_active, allowed(spec, "timing.h_active", size));
    next.v_active = clamp_count(mode->v_active, allowed(spec, "timing.v_active", size));
    mode_range h_totals =
        allowed(spec, "timing.h_total", (mode_range){next.h_active + 1, MODE_TOTAL_MAX});
    mode_range v_totals =
        allowed(spec, "timing.v_total", (mode_range){next.v_active + 1, MODE_TOTAL_MAX});
    next.h_total = clamp_count(mode->h_total + next.h_active - mode->h_active, h_totals);
    next.v_total = clamp_count(mode->v_total + next.v_active - mode->v_active, v_totals);

    /* The totals move further only if no clock would otherwise give an allowed frame rate. */
    mode_range clocks =
        allowed(spec, "timing.pixel_clock", (mode_range){MODE_CLOCK_MIN_HZ, clock_max});
    mode_range rates = allowed(spec, "timing.frame_rate", (mode_range){0, INFINITY});
    mode_range pixels = {(clocks.low + CLOCK_STEP_HZ) / rates.high,
                         (clocks.high - CLOCK_STEP_HZ) / rates.low};
    next.v_total = clamp_count(clamp_count(next.v_total, divided(pixels, next.h_total)), v_totals);
    next.h_total = clamp_count(clamp_count(next.h_total, divided(pixels, next.v_total)), h_totals);
    if (next.h_total - next.h_active < mode->h_total - mode->h_active) {
        fit_porches(next.h_total - next.h_active, &next.h_front_porch, &next.h_sync);
    }
    if (next.v_total - next.v_active < mode->v_total - mode->v_active) {
        fit_porches(next.v_total - next.v_active, &next.v_front_porch, &next.v_sync);
    }

    double frame = (double)next.h_total * next.v_total;
    if (next.h_active != mode->h_active || next.v_active != mode->v_active) {
        next.pixel_clock_hz = round(mode_frame_rate(mode) * frame / CLOCK_STEP_HZ) * CLOCK_STEP_HZ;
    }
    clocks =
        (mode_range){fmax(clocks.low, rates.low * frame), fmin(clocks.high, rates.high * frame)};
    next.pixel_clock_hz = clamp(next.pixel_clock_hz, clocks, CLOCK_STEP_HZ);
    return next;
}

static double apart(double a, double b)
{
    return fabs(log(a / b));
}

/* A change of size outweighs any other: that is a different picture. */
static double distance(const panelsim_mode *a, const panelsim_mode *b)
{
    return 1e6 * (apart(a->h_active, b->h_active) + apart(a->v_active, b->v_active)) +
           apart(a->pixel_clock_hz, b->pixel_clock_hz) +
           apart(mode_frame_rate(a), mode_frame_rate(b)) + apart(a->h_total, b->h_total) +
           apart(a->v_total, b->v_total);
}

bool check_find_nearest(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_mode *mode,
                        const panelsim_check_link *link, panelsim_mode *nearest)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    double clock_max = panel->link == PANELSIM_EDP
                           ? bandwidth_clock_max(link->bpc, link->lanes, link->rate)
                           : MODE_CLOCK_MAX_HZ;
    panelsim_mode proposal = propose(spec, mode, clock_max);
    panelsim_edid edid;
    panelsim_edid_decode(panel->edid, panel->edid_size, &edid, NULL);

    double least = INFINITY;
    for (int i = 0; i <= edid.mode_count; i++) {
        const panelsim_mode *candidate = i < edid.mode_count ? &edid.modes[i] : &proposal;
        if (!mode_validate(candidate, NULL) || distance(candidate, mode) >= least) {
            continue;
        }
        check_judge(ledger, spec, candidate, link);
        if (ledger_passed(ledger, true)) {
            *nearest = *candidate;
            least = distance(candidate, mode);
        }
    }
    return isfinite(least);
}
