#include "sampler/skew.h"

#include <math.h>
#include <stdlib.h>

#include "sampler/wires.h"

/* Skew is the mean over a window, in which jitter and glitches count for little. */
#define WINDOW_PERIODS 256
#define FEWEST_EDGES 16

/* From -0.5 to 0.5, for an argument above -1.5. */
static inline double off_slot(double slots)
{
    return slots + 1 - (double)(int)(slots + 1.5);
}

/* What the recording cannot resolve, in slots. A coarse one shows in the clock lane's own edges. */
static double blur_of(const skew_meter *meter, double slot)
{
    const skew_window *window = &meter->window;
    return fmax((double)meter->box->resolution / slot,
                fmin(window->finest, 2 * window->clock_error));
}

static void judge_window(skew_meter *meter, panelsim_time now, double slot)
{
    double blur = blur_of(meter, slot);
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        int edges = meter->window.lanes[lane].edges;
        if (edges < FEWEST_EDGES) {
            continue;
        }
        /* Near half a slot, an early edge is a late one of the slot before. */
        bool near_half = meter->window.lanes[lane].distance > 0.25 * edges;
        double mean = off_slot(
            (meter->window.lanes[lane].sum + (near_half ? meter->window.lanes[lane].early : 0)) /
            edges);
        panelsim_time skew = llround(copysign(fmax(fabs(mean) - blur, 0), mean) * slot);
        bool too_coarse = skew == 0 && blur > 0.25;
        if (!too_coarse && (!meter->declared[lane] || llabs(skew) > llabs(meter->worst[lane]))) {
            meter->declared[lane] = true;
            meter->worst[lane] = skew;
            outbox_add_notice(meter->box,
                              (notice){now, NOTICE_SKEW, meter->first_lane + lane, 0, skew, false});
        }
    }
}

static void add_edges(skew_window *window, unsigned toggled, double offset)
{
    for (; toggled; toggled &= toggled - 1) {
        int lane = __builtin_ctz(toggled);
        if (lane == PANELSIM_LANE_CLK) {
            window->clock_error =
                fabs(offset) > window->clock_error ? fabs(offset) : window->clock_error;
        } else {
            window->lanes[lane].edges++;
            window->lanes[lane].early += offset < 0;
            window->lanes[lane].sum += offset;
            window->lanes[lane].distance += fabs(offset);
        }
    }
}

static skew_window *begin_period(skew_meter *meter)
{
    if (meter->window.periods == 0) {
        meter->window = (skew_window){.finest = 1};
    }
    return &meter->window;
}

static void end_period(skew_meter *meter, panelsim_time now, double slot)
{
    if (++meter->window.periods == WINDOW_PERIODS) {
        judge_window(meter, now, slot);
        meter->window.periods = 0;
    }
}

void skew_add_even_period(skew_meter *meter, uint64_t edges, panelsim_time now, double slot)
{
    skew_window *window = begin_period(meter);
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        window->lanes[lane].edges += (int)(edges >> 8 * lane & 0xFF);
    }
    end_period(meter, now, slot);
}

void skew_add_period(skew_meter *meter, const lane_change *changes, int count, unsigned levels,
                     panelsim_time now, double slot)
{
    skew_window *window = begin_period(meter);
    double per_time = LVDS_SLOTS / (double)(now - changes[0].time);
    double before = -1;
    for (int index = 0; index < count; index++) {
        double slots = (double)(changes[index].time - changes[0].time) * per_time;
        window->finest = slots - before < window->finest ? slots - before : window->finest;
        before = slots;
        add_edges(window, changes[index].levels ^ levels, off_slot(slots));
        levels = changes[index].levels;
    }
    end_period(meter, now, slot);
}
