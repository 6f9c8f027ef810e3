#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "spy.h"

#define SLOT 2061234.5 /* fs */
#define WORDS 3000

/* A transmitter, and what happens to its edges on the way. Times are in slots. */
typedef struct scene {
    int links;
    double skews[PANELSIM_LANES_MAX];
    double early_fall;        /* of the clock */
    double jitter;            /* each edge moves by up to this, either way */
    double grid;              /* of an analyser */
    double spread;            /* of the frequency, as a fraction */
    int first_slot;           /* where the recording begins */
    int stop_at, stop_for;    /* in words */
    int glitch_at;            /* a word whose clock has a pulse in slot 3 */
    bool declare_grid, flush; /* the latter as in a closed loop */
} scene;

typedef struct edge {
    panelsim_time time;
    int lane, level;
} edge;

static unsigned word_of(int index, int lane)
{
    return lane % 5 == PANELSIM_LANE_CLK ? 0x63 : noise(index, lane) & 0x7F;
}

static int by_time(const void *one, const void *other)
{
    const edge *first = one;
    const edge *second = other;
    return (first->time > second->time) - (first->time < second->time);
}

static edge edge_of(const scene *setup, int slot, int lane)
{
    int index = slot / 7;
    double time = 10 + slot + setup->skews[lane] +
                  setup->jitter * (noise(slot, 100 + lane) / 2147483648.0 - 1) +
                  setup->spread * 2000 * sin(slot / 2000.0);
    time -= lane == PANELSIM_LANE_CLK && slot % 7 == 2 ? setup->early_fall : 0;
    time = setup->grid > 0 ? ceil(time / setup->grid) * setup->grid : time;
    bool stopped = index >= setup->stop_at && index < setup->stop_at + setup->stop_for;
    bool glitch = index && index == setup->glitch_at && slot % 7 == 3 && lane == PANELSIM_LANE_CLK;
    return (edge){llround(time * SLOT), lane,
                  glitch || (!stopped && word_of(index, lane) >> slot % 7 & 1)};
}

static void play(scene setup)
{
    static edge edges[WORDS * 7 * PANELSIM_LANES_MAX];
    int lanes = setup.links == 2 ? 10 : 5;
    panelsim_hookup hookup = {.resolution = setup.declare_grid ? llround(setup.grid * SLOT) : 1};
    size_t count = 0;
    for (int lane = 0; lane < lanes; lane++) {
        hookup.bits[lane] = 1;
        for (int slot = setup.first_slot; slot < WORDS * 7; slot++) {
            edges[count++] = edge_of(&setup, slot, lane);
        }
    }
    qsort(edges, count, sizeof *edges, by_time);
    panelsim_sampler *sampler =
        spy_open("generic-lvds", (const char *[]){"panel.links", "2", NULL}, hookup);
    panelsim_sampler_set(sampler, 0, PANELSIM_WIRE_CLK, 0);
    for (size_t index = 0; index < count; index++) {
        if (setup.flush && index % 13 == 0) {
            panelsim_sampler_flush(sampler, edges[index].time);
        }
        panelsim_sampler_set(sampler, edges[index].time, edges[index].lane, edges[index].level);
    }
    spy_finish(sampler, edges[count - 1].time + (panelsim_time)SLOT);
}

/* Each word from `settled` on is the one that was sent at its time. */
static void assert_exact(scene setup, size_t settled, size_t lost)
{
    play(setup);
    cr_assert_geq(spy.word_count, WORDS - lost, "%zu words", spy.word_count);
    int index = 0;
    for (const spy_word *word = spy.words; word < spy.words + spy.word_count; word++, index++) {
        if (word == spy.words || word->start > word[-1].end) {
            index = (int)lround(((double)word->start / SLOT - 10) / 7);
        }
        for (int lane = 0; lane < (setup.links == 2 ? 10 : 5) && word >= spy.words + settled;
             lane++) {
            if (word->lanes[lane] != word_of(index, lane)) {
                cr_assert_fail("word %d of lane %d, on a grid of %g", index, lane, setup.grid);
            }
        }
    }
}

static panelsim_time worst_skew(void)
{
    panelsim_time worst = 0;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        worst = llabs(spy.skews[lane]) > worst ? llabs(spy.skews[lane]) : worst;
    }
    return worst;
}

Test(serial_lvds, gives_the_words_and_their_times_wherever_it_begins)
{
    for (int first = 0; first < 7; first++) {
        assert_exact((scene){.first_slot = first}, 0, 4);
        cr_assert_eq(spy.gaps, 0);
        cr_assert_leq(llabs(spy.words[spy.word_count - 1].end - llround((10 + WORDS * 7) * SLOT)),
                      4);
        cr_assert(spy.has_skew[0] && spy.has_skew[3] && worst_skew() < PANELSIM_PS);
    }
}

Test(serial_lvds, measures_the_skew_of_each_lane)
{
    assert_exact((scene){.skews = {0.24, -0.45, 0, 0.01}}, 0, 4);
    cr_assert_float_eq(spy.skews[0], 0.24 * SLOT, 10);
    cr_assert_float_eq(spy.skews[1], -0.45 * SLOT, 10);
    cr_assert_float_eq(spy.skews[2], 0, 10);
    cr_assert_float_eq(spy.skews[3], 0.01 * SLOT, 10);
}

Test(serial_lvds, a_lane_more_than_half_a_slot_late_is_misread)
{
    play((scene){.skews = {0.55}});
    int index = (int)lround(((double)spy.words[100].start / SLOT - 10) / 7);
    cr_assert_eq(spy.words[100].lanes[0],
                 (word_of(index, 0) << 1 | word_of(index - 1, 0) >> 6) & 0x7F);
}

Test(serial_lvds, rides_out_jitter_and_a_spread_spectrum)
{
    assert_exact((scene){.jitter = 0.25, .spread = 0.01}, 30, 6);
    cr_assert_lt(worst_skew(), 0.05 * SLOT);
    assert_exact((scene){.jitter = 0.1, .skews = {0.3}}, 30, 6);
    cr_assert_float_eq(spy.skews[0], 0.3 * SLOT, 0.03 * SLOT);
}

Test(serial_lvds, an_analysers_grid_is_neither_misread_nor_blamed)
{
    static const double grids[] = {0.1, 0.2501, 1 / 3.0, 0.35, 7 / 16.0, 0.4851, 0.61, 0.7};
    for (size_t index = 0; index < 2 * COUNT_OF(grids); index++) {
        assert_exact((scene){.grid = grids[index / 2], .declare_grid = index % 2}, 30, 12);
        cr_assert_lt(worst_skew(), 0.05 * SLOT, "on a grid of %g", grids[index / 2]);
    }
    cr_assert_not(spy.has_skew[0], "a coarse grid cannot vouch for the skew");
}

Test(serial_lvds, a_square_clock_reads_as_four_slots_high_and_a_shorter_one_does_not)
{
    assert_exact((scene){.early_fall = 0.5, .jitter = 0.01}, 0, 5);
    play((scene){.early_fall = 0.7});
    cr_assert_eq(spy.words[100].lanes[PANELSIM_LANE_CLK], 0x61);
}

Test(serial_lvds, a_stopped_clock_is_a_gap)
{
    for (int words = 1; words <= 1000; words *= 10) {
        assert_exact((scene){.stop_at = 1000, .stop_for = words, .flush = words > 10}, 0,
                     words + 7);
        cr_assert_eq(spy.gaps, 1);
        cr_assert_lt(worst_skew(), PANELSIM_PS);
    }
}

Test(serial_lvds, a_glitch_shows_on_the_clock_lane_and_spoils_nothing_else)
{
    play((scene){.glitch_at = 1000});
    int spoilt = 0;
    for (size_t index = 0; index < spy.word_count; index++) {
        if (spy.words[index].lanes[PANELSIM_LANE_CLK] != 0x63) {
            cr_assert_eq(spy.words[index].lanes[PANELSIM_LANE_CLK], 0x6B);
            cr_assert_eq(spy.words[index].lanes[1], word_of(1000, 1));
            spoilt++;
        }
    }
    cr_assert(spoilt == 1 && spy.gaps == 0);
}

Test(serial_lvds, a_second_link_may_be_out_of_phase)
{
    static const double offsets[] = {0, 0.5, -2.9, 3.5};
    for (size_t index = 0; index < COUNT_OF(offsets); index++) {
        scene setup = {.links = 2, .jitter = 0.05, .flush = index % 2};
        for (int lane = 5; lane < 10; lane++) {
            setup.skews[lane] = offsets[index] + (lane == 6) * 0.2;
        }
        assert_exact(setup, 0, 6);
        cr_assert_eq(spy.gaps, 0);
        cr_assert_float_eq(spy.skews[6], 0.2 * SLOT, 0.02 * SLOT);
    }
}

Test(serial_lvds, random_edges_keep_the_calls_in_order)
{
    for (uint32_t seed = 0; seed < 60; seed++) {
        panelsim_hookup hookup = {{1, 1, 1, 1, 1, 1, 1, 1, 1, 1}};
        hookup.bits[PANELSIM_WIRE_PWM] = 1;
        panelsim_sampler *sampler =
            spy_open("generic-lvds", (const char *[]){"panel.links", "2", NULL}, hookup);
        panelsim_time time = 0;
        for (uint32_t step = 0; step < 20000; step++) {
            uint32_t dice = noise(step, seed);
            time += (1 + (seed % 2 ? dice % 3 : 0)) * (INT64_C(1) << seed % 30);
            panelsim_sampler_set(sampler, time, PANELSIM_WIRE_CLK, step % 7 < 4 && dice % 97);
            panelsim_sampler_set(sampler, time, PANELSIM_WIRE_CLK_B, step % (6 + seed % 3) < 4);
            panelsim_sampler_set(sampler, time, PANELSIM_WIRE_PWM, dice % 31 == 0);
            if (dice % 41 == 0) {
                panelsim_sampler_flush(sampler, time);
            }
        }
        spy_finish(sampler, time);
    }
}
