#include "sampler/pll.h"

#include <math.h>

#define CLOCK_BIT (1U << PANELSIM_LANE_CLK)
#define EACH_LANE UINT64_C(0x0101010101)

/* The clock rises as slot 5 opens, so two samples end one word and five begin the next. */
#define TAIL_SLOTS 2

/* A square clock falls just on the middle sample. It reads as high there, whatever the rounding. */
#define MIDDLE_SAMPLE 3
#define MIDDLE_CLOCK_SAMPLE 3.4

/* In periods. An edge further than CAPTURE_RANGE from where it is due is not followed. */
#define CAPTURE_RANGE (1.2 / LVDS_SLOTS)
#define PHASE_RANGE (0.3 / LVDS_SLOTS)

#define LOCK_SETTLED 16
#define LOCK_NARROWEST 32
#define STRAYS_MAX 4

#define GRID_BITS 58
#define GRID_SLOT (UINT64_C(1) << GRID_BITS)
/* An edge is on the grid if it is off by no more than the rounding of times. */
#define GRID_TOLERANCE_MIN 4.0
#define GRID_TOLERANCE_MAX (1.0 / 256)

static inline uint64_t byte_per_lane(unsigned levels)
{
    return levels * UINT64_C(0x10204081) & EACH_LANE;
}

static inline void pass_changes(const pll *link, double until, int *next, unsigned *levels)
{
    while (*next < link->change_count &&
           link->changes[*next].time - link->changes[0].time <= (panelsim_time)until) {
        *levels = link->changes[(*next)++].levels;
    }
}

/* `from` counts from the opening edge. Sample k of each lane lands in bit k of its byte. */
static uint64_t sample_period(const pll *link, double from, double slot)
{
    uint64_t samples = 0;
    unsigned levels = link->opening;
    int next = 0;
    for (int index = 0; index < LVDS_SLOTS; index++) {
        unsigned still_high = 0;
        if (index == MIDDLE_SAMPLE) {
            pass_changes(link, from + MIDDLE_CLOCK_SAMPLE * slot, &next, &levels);
            still_high = levels & CLOCK_BIT;
        }
        pass_changes(link, from + (index + 0.5) * slot, &next, &levels);
        samples |= byte_per_lane(levels | still_high) << index;
    }
    return samples;
}

static void take_samples(pll *link, uint64_t samples, double from, double slot)
{
    panelsim_time boundary = link->changes[0].time + (panelsim_time)(from + TAIL_SLOTS * slot);
    if (link->begun.start && link->word_count < PLL_WORDS) {
        uint64_t tail = (samples & 3 * EACH_LANE) << (LVDS_SLOTS - TAIL_SLOTS);
        link->words[link->word_count++] =
            (link_word){link->begun.start, boundary, link->begun.lanes | tail};
    }
    link->begun = (link_word){boundary, 0, samples >> TAIL_SLOTS & 31 * EACH_LANE};
}

/* The last word counts if the clock stayed high to its end. */
static void lose_lock(pll *link)
{
    double slot = link->period / LVDS_SLOTS;
    uint64_t samples = sample_period(link, link->phase, slot);
    if ((samples >> 8 * PANELSIM_LANE_CLK & 3) == 3) {
        take_samples(link, samples, link->phase, slot);
    }
    link->begun.start = 0;
    link->lock = 0;
    link->safe_until = 0;
    link->slots_per_time = 0;
    link->strays = 0;
    link->skew.window.periods = 0;
}

/* In periods: how much later than due a rising edge would be now. */
static double lateness(const pll *link, panelsim_time now)
{
    return ((double)(now - link->changes[0].time) - link->phase) / link->period - 1;
}

static bool overdue(const pll *link, panelsim_time now)
{
    return (double)(now - link->changes[0].time) - link->phase > (1 + CAPTURE_RANGE) * link->period;
}

static void lay_grid(pll *link)
{
    double slots_per_time = LVDS_SLOTS / link->period;
    double rounding = fmax(GRID_TOLERANCE_MIN, 2.0 * (double)link->skew.box->resolution);
    double tolerance = fmin(rounding * slots_per_time, GRID_TOLERANCE_MAX);
    bool steady = link->lock == LOCK_NARROWEST && link->period <= (double)PLAUSIBLE_PERIOD &&
                  fabs(link->phase) * slots_per_time <= tolerance;
    link->slots_per_time = steady ? (uint64_t)(slots_per_time * (double)GRID_SLOT) : 0;
    link->tolerance = (uint64_t)(tolerance * (double)GRID_SLOT);
}

/* In a simulation most periods are as long as the last, and have every edge just on a slot. Such a
 * period has nothing to teach the loop, and needs no search for its samples. */
static bool follow_even_period(pll *link, panelsim_time time)
{
    uint64_t scale = link->slots_per_time, tolerance = link->tolerance;
    panelsim_time start = link->changes[0].time;
    if (link->stray ||
        (uint64_t)(time - start) * scale + tolerance - LVDS_SLOTS * GRID_SLOT > 2 * tolerance) {
        return false;
    }
    unsigned levels = link->opening;
    uint64_t samples = byte_per_lane(levels) * 0x7F, edges = 0;
    for (int index = 0; index < link->change_count; index++) {
        const lane_change *change = &link->changes[index];
        uint64_t place = (uint64_t)(change->time - start) * scale + tolerance;
        if (place % GRID_SLOT > 2 * tolerance) {
            return false;
        }
        uint64_t toggled = byte_per_lane(change->levels ^ levels);
        samples ^= toggled * (0x80 - (UINT64_C(1) << place / GRID_SLOT));
        edges += toggled;
        levels = change->levels;
    }
    double slot = (double)(time - start) * (1.0 / LVDS_SLOTS);
    take_samples(link, samples, 0, slot);
    skew_add_even_period(&link->skew, edges, time, slot);
    link->phase = 0;
    link->strays = 0;
    return true;
}

/* The gains are those of a straight line fitted to the last `lock` edges, which sees through
 * jitter and an analyser's sample grid. */
static void follow_edge(pll *link, panelsim_time time)
{
    link->lock += link->lock < LOCK_NARROWEST;
    double edges = link->lock;
    double error = lateness(link, time) * link->period;
    double weight = error / (edges * (edges + 1));
    double range = PHASE_RANGE * link->period;
    double phase = 2 * (2 * edges - 1) * weight - error;
    phase = phase > range ? range : phase < -range ? -range : phase;
    double slot = ((double)(time - link->changes[0].time) + phase - link->phase) / LVDS_SLOTS;

    take_samples(link, sample_period(link, link->phase, slot), link->phase, slot);
    if (link->lock >= LOCK_SETTLED && !link->stray) {
        skew_add_period(&link->skew, link->changes, link->change_count, link->opening, time,
                        link->period / LVDS_SLOTS);
    }
    link->period += 6 * weight;
    link->phase = phase;
    link->strays = link->stray ? link->strays + 1 : 0;
    lay_grid(link);
}

/* Two periods in a row must agree, as the first is often cut. */
static void try_to_lock(pll *link, panelsim_time time)
{
    double interval = (double)(time - link->changes[0].time);
    if (interval >= LVDS_SLOTS && interval <= (double)PANELSIM_S &&
        fabs(interval - (double)link->interval) <= CAPTURE_RANGE * interval) {
        link->period = interval;
        link->phase = 0;
        link->lock = 1;
        follow_edge(link, time);
    }
}

/* False for a glitch, which a settled PLL rides through and the clock lane's samples may show. */
static bool follow_uneven_period(pll *link, panelsim_time time)
{
    if (link->lock && lateness(link, time) < -CAPTURE_RANGE) {
        if (link->lock >= LOCK_SETTLED && link->strays < STRAYS_MAX) {
            link->stray = true;
            return false;
        }
        lose_lock(link);
    } else if (link->lock) {
        follow_edge(link, time);
    } else if (link->change_count) {
        try_to_lock(link, time);
    }
    return true;
}

static bool opens_period(pll *link, panelsim_time time)
{
    if (!follow_even_period(link, time) && !follow_uneven_period(link, time)) {
        return false;
    }
    link->interval = link->change_count ? time - link->changes[0].time : 0;
    link->safe_until = link->lock ? time + (panelsim_time)link->period : 0;
    link->opening = link->levels;
    link->change_count = 0;
    link->stray = false;
    return true;
}

void pll_change(pll *link, panelsim_time time, unsigned levels)
{
    if (link->lock && (overdue(link, time) || link->change_count == PLL_CHANGES)) {
        lose_lock(link);
    }
    if (link->change_count == PLL_CHANGES) {
        link->change_count = 0;
    }
    bool opens = levels & ~link->levels & CLOCK_BIT && opens_period(link, time);
    if (opens || link->change_count) {
        link->changes[link->change_count++] = (lane_change){time, levels};
    }
    link->levels = levels;
}

panelsim_time pll_horizon(pll *link, panelsim_time now)
{
    if (link->lock && overdue(link, now)) {
        lose_lock(link);
    }
    if (link->lock) {
        return link->begun.start;
    }
    bool may_lock = link->change_count && (now - link->changes[0].time) / 2 <= link->interval &&
                    link->interval <= PLAUSIBLE_PERIOD;
    return may_lock ? link->changes[0].time : now;
}

void pll_finish(pll *link, panelsim_time now)
{
    if (link->lock && lateness(link, now) + 1 >= (TAIL_SLOTS - 0.5) / LVDS_SLOTS) {
        lose_lock(link);
    }
}
