#include <math.h>

#include "spy.h"

#define HBR_BIT 370370.37 /* fs */
#define BITS 20000

/* Runs of one to five bits, as in 8b/10b. */
static void make_bits(uint8_t *bits, int lane)
{
    for (int at = 0, run = 0; at < BITS; run++) {
        for (uint32_t left = 1 + noise(run, lane) % 5; left > 0 && at < BITS; left--) {
            bits[at++] = run % 2;
        }
    }
}

static uint8_t sent[2][BITS];

/* Lane 1 is `skew` bits late; times are rounded to a picosecond, as a simulator would. */
static panelsim_time send_bits(panelsim_sampler *sampler, panelsim_time start, double bit,
                               double skew)
{
    for (int index = 0; index < BITS; index++) {
        for (int lane = 0; lane < 2; lane++) {
            panelsim_time time = start + llround((index + lane * skew) * bit / 1000) * 1000;
            panelsim_sampler_set(sampler, time, PANELSIM_WIRE_LANE0 + lane, sent[lane][index]);
        }
    }
    return start + llround((BITS + 1) * bit);
}

static bool holds_bits(size_t first, size_t end, int lane, int from)
{
    for (size_t word = first; word < end; word++) {
        for (int bit = 0; bit < 10; bit++, from++) {
            if (from < 0 || from >= BITS ||
                (spy.words[word].lanes[lane] >> bit & 1) != sent[lane][from]) {
                return false;
            }
        }
    }
    return true;
}

/* The words from `first` to the last but one are the bits that were sent at their time. */
static void assert_recovered(size_t first, panelsim_time start, double bit)
{
    cr_assert_gt(spy.word_count, first + BITS / 10 - 200);
    size_t end = spy.word_count - 1;
    int from = (int)lround((double)(spy.words[first].start - start) / bit);
    cr_assert(holds_bits(first, end, 0, from) || holds_bits(first, end, 0, from - 1) ||
              holds_bits(first, end, 0, from + 1));
    cr_assert(holds_bits(first, end, 1, from) || holds_bits(first, end, 1, from - 1) ||
              holds_bits(first, end, 1, from + 1));
    double measured =
        (double)(spy.words[end].start - spy.words[first].start) / (double)(end - first) / 10;
    cr_assert_float_eq(measured, bit, bit * 1e-5);
}

static panelsim_sampler *open_lanes(void)
{
    make_bits(sent[0], 0);
    make_bits(sent[1], 1);
    return spy_open("generic-edp", NULL,
                    (panelsim_hookup){{[PANELSIM_WIRE_LANE0] = 1, [PANELSIM_WIRE_LANE1] = 1}});
}

Test(cdr, recovers_lanes_at_any_phase)
{
    for (int tenths = 0; tenths < 10; tenths++) {
        panelsim_sampler *sampler = open_lanes();
        spy_finish(sampler, send_bits(sampler, 0, HBR_BIT, tenths / 10.0));
        cr_assert_eq(spy.gaps, 0);
        assert_recovered(10, 0, HBR_BIT);
    }
}

Test(cdr, follows_a_new_rate_with_or_without_a_pause)
{
    for (int pause = 0; pause < 2; pause++) {
        panelsim_sampler *sampler = open_lanes();
        panelsim_time second = send_bits(sampler, 0, HBR_BIT, 0) + pause * PANELSIM_MS;
        spy_finish(sampler, send_bits(sampler, second, HBR_BIT / 0.6, 0));
        size_t first = 0;
        while (spy.words[first].start < second + llround(1000 * HBR_BIT)) {
            first++;
        }
        assert_recovered(first, second, HBR_BIT / 0.6);
    }
}
