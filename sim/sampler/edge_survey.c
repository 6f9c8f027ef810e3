#include "sampler/edge_survey.h"

#include <math.h>

#include "panelsim/diagnose.h"
#include "sampler/sample.h"
#include "sampler/wires.h"

#define LINK_MASK ((1U << LVDS_LINK_LANES) - 1)
#define LEAST_PERIODS 32
#define RISES_A_PERIOD_MAX 4 /* a clock word with bits added or lost may have several */
#define LONGEST_RUN 16
#define GAP_MAX (INT64_C(1) << 22)

typedef struct lane_rhythm {
    double period; /* 0 if the lane does not repeat */
    double high;   /* the share of the time */
    int rises;     /* in a period */
} lane_rhythm;

static bool repeats_every(const panelsim_time *rises, int count, int step)
{
    double period = (double)(rises[step] - rises[0]);
    for (int index = step; index < count; index++) {
        if (fabs((double)(rises[index] - rises[index - step]) - period) > 0.03 * period) {
            return false;
        }
    }
    return true;
}

static lane_rhythm find_rhythm(const edge_survey *survey, int lane)
{
    panelsim_time rises[SURVEY_CHANGES / 2], high = 0, high_at_rise = 0;
    int count = 0;
    for (const lane_change *now = survey->changes + 1; now < survey->changes + survey->count;
         now++) {
        high += count > 0 && now[-1].levels >> lane & 1 ? now->time - now[-1].time : 0;
        if ((now->levels & ~now[-1].levels) >> lane & 1) {
            rises[count++] = now->time;
            high_at_rise = high;
        }
    }
    for (int step = 1; step <= RISES_A_PERIOD_MAX && count > LEAST_PERIODS * step; step++) {
        if (repeats_every(rises, count, step)) {
            int periods = (count - 1) / step;
            return (lane_rhythm){(double)(rises[periods * step] - rises[0]) / periods,
                                 (double)high_at_rise / (double)(rises[count - 1] - rises[0]),
                                 step};
        }
    }
    return (lane_rhythm){0, 0, 0};
}

/* The times for which each data lane held a level. */
static int find_runs(const edge_survey *survey, double *runs)
{
    int count = 0;
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        panelsim_time last = -1;
        for (int index = 1; index < survey->count && count < SURVEY_CHANGES; index++) {
            const lane_change *now = &survey->changes[index];
            if ((now->levels ^ now[-1].levels) >> lane & 1) {
                runs[count] = (double)(now->time - last);
                count += last >= 0;
                last = now->time;
            }
        }
    }
    return count;
}

/* 0 unless the shortest runs are single bits, and runs of three lengths or more all fit those. */
static double find_bit_time(const edge_survey *survey, double period)
{
    double runs[SURVEY_CHANGES], shortest = INFINITY, time = 0, bits = 0;
    int count = find_runs(survey, runs);
    unsigned lengths = 0, slot_counts = 0;
    bool fits_slots = true;
    for (int index = 0; index < count; index++) {
        shortest = fmin(shortest, runs[index]);
    }
    for (int index = 0; index < count; index++) {
        double length = runs[index] / (bits > 0 ? time / bits : shortest);
        double slots = runs[index] / period * LVDS_SLOTS;
        if (length < LONGEST_RUN) {
            if (fabs(length - round(length)) > 0.15) {
                return 0;
            }
            time += runs[index];
            bits += round(length);
            lengths |= 1U << lround(length);
            fits_slots &= fabs(slots - round(slots)) < 0.15;
            slot_counts |= 1U << lround(slots) % 2;
        }
    }
    /* A picture can have only runs of several slots, but not only even ones. */
    bool plain = __builtin_popcount(lengths) < 3 || shortest < 4 * (double)survey->resolution;
    return plain ? 0 : fits_slots && slot_counts != 1 ? period / LVDS_SLOTS : time / bits;
}

static void judge_window(edge_survey *survey)
{
    lane_rhythm clock = find_rhythm(survey, PANELSIM_LANE_CLK), other = {0, 0, 0};
    unsigned like = 0;
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        lane_rhythm rhythm = find_rhythm(survey, lane);
        if (rhythm.rises == 1 && fabs(rhythm.high * LVDS_SLOTS - 4) < 0.2) {
            like |= 1U << lane;
            other = rhythm;
        }
    }
    bool clock_like = clock.rises == 1 && fabs(clock.high * LVDS_SLOTS - 3.5) < 0.7;
    bool moved = !clock_like && like != 0 && like == survey->clock_like && !(like & (like - 1));
    survey->clock_like = like;
    if (moved) {
        panelsim_declare_rates(survey->panel, __builtin_ctz(like), PANELSIM_S / other.period, 0);
        return;
    }
    double clock_hz = clock.rises && (clock_like || !like) ? PANELSIM_S / clock.period : 0;
    double bit_time = clock_hz > 0 ? find_bit_time(survey, clock.period) : 0;
    /* A window in the blanking shows no bits, and leaves what an earlier one found. */
    if (bit_time > 0 || fabs(clock_hz - survey->clock_hz) > 0.01 * clock_hz) {
        survey->bit_hz = bit_time > 0 ? PANELSIM_S / bit_time : 0;
    }
    survey->clock_hz = clock_hz;
    panelsim_declare_rates(survey->panel, PANELSIM_LANE_CLK, clock_hz, survey->bit_hz);
}

static void add_change(edge_survey *survey, panelsim_time time, unsigned levels)
{
    if (survey->count > 0 && levels == survey->changes[survey->count - 1].levels) {
        return;
    }
    survey->changes[survey->count++] = (lane_change){time, levels};
    if (survey->count == SURVEY_CHANGES) {
        judge_window(survey);
        survey->count = 0;
        survey->gap += survey->gap < GAP_MAX ? survey->gap / 2 + SURVEY_CHANGES : 0;
        survey->skip = survey->gap;
    }
}

void edge_survey_take(edge_survey *survey, const uint64_t *samples, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (survey->skip >= (int64_t)(count - index)) {
            survey->skip -= (int64_t)(count - index);
            return;
        }
        index += (size_t)survey->skip;
        survey->skip = 0;
        add_change(survey, sample_time(&samples[2 * index]), samples[2 * index + 1] & LINK_MASK);
    }
}
