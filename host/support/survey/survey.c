#include "survey/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pool/memory.h"

enum {
    STEADY_LINES = 2,
    GATED_PULSES = 8,
    STEPS_MAX = 20000,
    LINES_MAX = 3 * PANELSIM_SIZE_MAX,
    /* A vertical blanking is shorter; without DE by then, only a doubt is worth more waiting. */
    WAITING_SAMPLES = 1000000
};

/* The bins that rounding may move a change by. */
#define BIN_SLACK 2.0

double survey_line(const video_survey *survey)
{
    return survey->lines >= STEADY_LINES ? (double)survey->lines_time / (double)survey->lines : 0;
}

bool survey_de_is_gated(const video_survey *survey)
{
    return survey->short_pulses >= GATED_PULSES;
}

static int fewest_steps(const int *marks, size_t count, double slack)
{
    for (int steps = 1; steps <= STEPS_MAX && 3 * slack * steps < SURVEY_BINS; steps++) {
        double step = (double)SURVEY_BINS / steps;
        size_t index = 0;
        while (index < count && fabs(remainder(marks[index], step)) <= slack) {
            index++;
        }
        if (index == count) {
            return steps;
        }
    }
    return 0;
}

int survey_steps(const video_survey *survey)
{
    double line = survey_line(survey);
    size_t count = 0;
    for (size_t word = 0; word < SURVEY_BINS / 64; word++) {
        count += (size_t)__builtin_popcountll(survey->bins[word]);
    }
    if (line == 0 || count == 0) {
        return 0;
    }
    int *marks = memory_alloc(count, sizeof *marks);
    count = 0;
    for (int word = 0; word < SURVEY_BINS / 64; word++) {
        for (uint64_t bits = survey->bins[word]; bits; bits &= bits - 1) {
            marks[count++] = 64 * word + __builtin_ctzll(bits);
        }
    }
    /* A simulation is exact even if its tick is a whole pixel; a logic analyser is not. */
    int steps = fewest_steps(marks, count, BIN_SLACK);
    if (!steps) {
        steps =
            fewest_steps(marks, count, BIN_SLACK + SURVEY_BINS * (double)survey->resolution / line);
    }
    free(marks);
    return steps;
}

static void see_clock(video_survey *survey, const video_sample *sample)
{
    if (sample->clock != survey->last.clock) {
        survey->clocks += sample->clock;
        survey->clock_edges_in_pulse += survey->last.de;
        survey->de_at_rise += sample->clock && survey->last.de;
        survey->de_at_fall += !sample->clock && survey->last.de;
    }
    if (survey->last.de && !sample->de) {
        bool is_short = survey->clock_edges_in_pulse <= 1 && survey->line_clocks == 1;
        survey->short_pulses = is_short ? survey->short_pulses + 1 : 0;
        survey->clock_edges_in_pulse = 0;
    }
}

static bool clock_is_proven(const video_survey *survey)
{
    if (survey->lines < STEADY_LINES || survey->line_clocks <= 1) {
        return false;
    }
    double width = (double)(survey->line_clocks * survey->high) / survey_line(survey);
    bool worth_a_look = (survey->lines & (survey->lines - 1)) == 0;
    return survey->trusts_clock || lround(width) == survey->width ||
           (worth_a_look && survey_steps(survey) == survey->line_clocks);
}

static void end_line(video_survey *survey, panelsim_time length, int64_t clocks)
{
    double line = survey->lines ? (double)survey->lines_time / (double)survey->lines : 0;
    bool steady = survey->lines >= STEADY_LINES;
    if (fabs((double)length - line) <= line / 50) {
        survey->lines++;
        survey->lines_time += length;
        survey->line_clocks = clocks == survey->line_clocks ? clocks : -1;
    } else if (survey->has_de && steady && (double)length > 1.5 * line) {
        survey->active_lines = survey->gaps++ ? survey->pulses - survey->pulses_at_gap : 0;
        survey->pulses_at_gap = survey->pulses;
    } else if (survey->lines < 2 * STEADY_LINES) {
        survey->lines = 1;
        survey->lines_time = length;
        survey->line_clocks = clocks;
        memset(survey->bins, 0, sizeof survey->bins);
    }
}

static void see_pulse(video_survey *survey, panelsim_time time, bool level)
{
    if (!level) {
        survey->first_fall = survey->pulses == 1 ? time : survey->first_fall;
        survey->high = time - survey->rise;
        return;
    }
    if (survey->pulses >= 2) {
        end_line(survey, time - survey->rise, survey->clocks - survey->clocks_at_rise);
        survey->done |= survey->has_de && (survey->active_lines || clock_is_proven(survey));
    }
    survey->first_rise = survey->pulses++ ? survey->first_rise : time;
    survey->rise = time;
    survey->clocks_at_rise = survey->clocks;
    survey->unblanked |= survey->vs_edges && survey->last.colour;
}

static void see_vs(video_survey *survey, panelsim_time time, bool level)
{
    if (survey->vs_edges < 3) {
        survey->vs_rose_first = survey->vs_edges ? survey->vs_rose_first : level;
        survey->vs_times[survey->vs_edges++] = time;
    }
    /* An edge at the very start may be no more than the first value of a register. */
    if (survey->vs_edges == 1 && !survey->has_de &&
        (!survey->pulses || time == survey->first_rise)) {
        survey->vs_edges = 0;
    }
}

static void see_colour(video_survey *survey, panelsim_time time, bool lit)
{
    panelsim_time offset = time - survey->rise;
    if (lit) {
        survey->lit_from = survey->lit && survey->lit_from < offset ? survey->lit_from : offset;
        survey->first_lit = survey->lit ? survey->first_lit : time;
        survey->last_lit = time;
        survey->lit = true;
    } else if (survey->lit && offset > survey->lit_to) {
        survey->lit_to = offset;
    }
}

static void mark_change(video_survey *survey, panelsim_time time)
{
    double line = survey_line(survey);
    double offset = (double)(time - survey->rise);
    if (offset < line) {
        size_t bin = (size_t)(offset / line * SURVEY_BINS + 0.5) % SURVEY_BINS;
        survey->bins[bin / 64] |= UINT64_C(1) << bin % 64;
    }
}

static bool is_hopeless(const video_survey *survey)
{
    bool waited = survey->doubts_de ? survey->vs_edges == 3 && survey->samples > WAITING_SAMPLES
                                    : survey->trusts_clock && survey->samples > WAITING_SAMPLES;
    return survey->pulses > LINES_MAX || (survey->has_de && survey->lines < STEADY_LINES && waited);
}

bool survey_see(video_survey *survey, panelsim_time time, const video_sample *sample)
{
    const video_sample *last = &survey->last;
    if (survey->done) {
        return false;
    }
    if (survey->samples++ == 0) {
        survey->start = time;
        survey->last = *sample;
        survey->last.de = false;
    }
    see_clock(survey, sample);
    if (survey->has_de ? sample->de != last->de : sample->hs != last->hs) {
        see_pulse(survey, time, survey->has_de ? sample->de : sample->hs);
    }
    if (sample->vs != last->vs) {
        see_vs(survey, time, sample->vs);
    }
    if (survey->vs_edges && !sample->colour != !last->colour) {
        see_colour(survey, time, sample->colour != 0);
    }
    bool visible = !survey->has_de || sample->de;
    if ((visible && sample->colour != last->colour) || sample->de != last->de ||
        sample->hs != last->hs) {
        mark_change(survey, time);
    }
    survey->last = *sample;
    survey->done |= survey_de_is_gated(survey) || (!survey->has_de && survey->vs_edges == 3) ||
                    is_hopeless(survey);
    return !survey->done;
}
