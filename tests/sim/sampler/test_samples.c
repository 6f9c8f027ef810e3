/* Whole samples, against the same wires set one by one. */
#include <string.h>

#include "base/error.h"
#include "spy.h"

#define W(name) [PANELSIM_WIRE_##name]
#define PERIOD (7 * PANELSIM_NS + 3)
enum { STEPS = 5000, PAUSE_AT = 3001 };

static const struct {
    const char *panel;
    panelsim_hookup hookup;
} connections[] = {
    {"generic-lvds", {{W(CLK) = 1, W(D0) = 1, W(D1) = 1, W(D2) = 1}}},
    {"generic-lvds", {{W(WORD_CLK) = 1, W(CLK) = 1, W(D0) = 1, W(D2) = 1}}},
    {"generic-lvds", {{W(WORD_CLK) = 1, W(D0) = 28, W(D1) = 28, W(D2) = 28}, .msb_first = true}},
    {"generic-lvds", {{W(PCLK) = 1, W(DE) = 1, W(VS) = 1, W(R) = 5, W(G) = 10, W(B) = 1}}},
    {"generic-edp", {{W(LINK_CLK) = 1, W(LANE0) = 30, W(LANE1) = 30, W(LANE2) = 30}}},
    {"generic-edp", {{W(LINK_CLK) = 1, W(LANE0) = 8, W(LANE1) = 8, W(K0) = 1, W(K1) = 1}}},
};

static panelsim_time time_at(int step)
{
    return (step + 1 + (step >= PAUSE_AT ? 100 : 0)) * PERIOD;
}

static uint64_t value_at(const panelsim_hookup *hookup, int step, int wire)
{
    return wire == PANELSIM_WIRE_CLK ? 0x63 >> step % 7 & 1
                                     : noise(step, wire) & ((1U << hookup->bits[wire]) - 1);
}

static void give_one_by_one(panelsim_sampler *sampler, const panelsim_hookup *hookup)
{
    panelsim_wire clock = panelsim_sampler_layout(sampler)->clock;
    panelsim_time lead = clock == PANELSIM_WIRE_COUNT ? 0 : PERIOD / 2;
    for (int step = 0; step < STEPS; step++) {
        for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
            panelsim_sampler_set(sampler, time_at(step) - lead, wire,
                                 wire == clock ? 0 : value_at(hookup, step, wire));
        }
        panelsim_sampler_set(sampler, time_at(step), clock, 1);
    }
}

static void give_samples(panelsim_sampler *sampler, const panelsim_hookup *hookup, int at_once)
{
    static uint64_t samples[STEPS * 4];
    const panelsim_sample_layout *layout = panelsim_sampler_layout(sampler);
    memset(samples, 0, sizeof samples);
    for (int step = 0; step < STEPS; step++) {
        uint64_t *sample = samples + step * layout->words;
        sample[0] = time_at(step);
        for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
            int position = layout->positions[wire];
            if (hookup->bits[wire] && wire != layout->clock) {
                sample[position / 64] |= value_at(hookup, step, wire) << position % 64;
            }
        }
    }
    for (int step = 0; step < STEPS; step += at_once) {
        panelsim_sampler_add_samples(sampler, samples + step * layout->words,
                                     step + at_once < STEPS ? at_once : STEPS - step);
    }
}

static panelsim_sampler *open_connection(size_t index)
{
    panelsim_sampler *sampler = spy_open(connections[index].panel, NULL, connections[index].hookup);
    panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_D0, 0);
    return sampler;
}

static bool has_same_words(const spy_log *wanted)
{
    bool same = spy.word_count == wanted->word_count && spy.batches == wanted->batches;
    for (size_t index = 0; same && index < spy.word_count; index++) {
        const spy_word *one = &spy.words[index], *other = &wanted->words[index];
        same = one->start == other->start && one->end == other->end &&
               memcmp(one->lanes, other->lanes, sizeof one->lanes) == 0;
    }
    return same;
}

Test(samples, give_the_same_words_however_they_are_cut)
{
    static spy_log wanted;
    static const int cuts[] = {1, 2, 3, 700, STEPS};
    for (size_t index = 0; index < COUNT_OF(connections); index++) {
        panelsim_sampler *sampler = open_connection(index);
        give_one_by_one(sampler, &connections[index].hookup);
        spy_finish(sampler, time_at(STEPS));
        cr_assert_gt(spy.word_count, STEPS / 8);
        wanted = spy;
        for (size_t cut = 0; cut < COUNT_OF(cuts); cut++) {
            sampler = open_connection(index);
            give_samples(sampler, &connections[index].hookup, cuts[cut]);
            spy_finish(sampler, time_at(STEPS));
            cr_assert(has_same_words(&wanted), "connection %zu, %d at once", index, cuts[cut]);
        }
    }
}

Test(samples, a_time_that_runs_backwards_is_refused)
{
    static const uint64_t samples[] = {10, 0, 20, 1, 30, 0, 40, 1, 39, 0, 50, 1};
    panelsim_sampler *sampler = open_connection(0);
    panelsim_sampler_add_samples(sampler, samples, COUNT_OF(samples) / 2);
    panelsim_error error;
    cr_assert_not(panelsim_sampler_finish(sampler, 60, &error));
    cr_assert_str_eq(error.message, "time runs backwards, from 40 fs to 39 fs");
}

Test(samples, parallel_video_alone_has_a_stand_in)
{
    open_connection(0);
    cr_assert(!spy.stand_in && spy.connection == PANELSIM_AT_LANES);
    open_connection(3);
    cr_assert_str_eq(spy.stand_in, "LVDS serializer");
    cr_assert_eq(spy.connection, PANELSIM_AT_PIXELS);
}
