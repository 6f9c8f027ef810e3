#include "sender/wire.h"

#include <string.h>

#include "base/units.h"
#include "sender/chance.h"
#include "sender/lvds_lanes.h"
#include "sender/vector.h"

enum { EDP_REST_WORD = 0x2AA };

void wire_reset(wire_state *state, const lane_plan *plan)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        int lvds_rest = lane % PANELSIM_LANE_D0_B == PANELSIM_LANE_CLK ? LVDS_CLOCK_WORD : 0;
        for (int i = 0; i < WIRE_HISTORY; i++) {
            state->history[lane][i] =
                (uint16_t)(plan->link == PANELSIM_EDP ? EDP_REST_WORD : lvds_rest);
        }
    }
}

static bool is_clock(const lane_plan *plan, int lane)
{
    return plan->link == PANELSIM_LVDS && lane % PANELSIM_LANE_D0_B == PANELSIM_LANE_CLK;
}

static double bit_seconds(const lane_plan *plan)
{
    return 1 / (plan_word_hz(plan) * plan_word_bits(plan));
}

static double gaussian(uint64_t *chance)
{
    double radius = sqrt(-2 * log(chance_fraction(chance)));
    return radius * cos(2 * M_PI * chance_fraction(chance));
}

/* In seconds. On LVDS, jitter is a skew that is new on each line. */
static double lane_skew(wire_state *state, const lane_plan *plan, const fault_set *active, int lane)
{
    double skew = 0;
    for (size_t i = 0; i < active->count; i++) {
        const fault *entry = &active->items[i];
        if (entry->kind == FAULT_LANE_SKEW && entry->target == lane) {
            skew += entry->value;
        } else if (entry->kind == FAULT_JITTER && plan->link == PANELSIM_LVDS &&
                   !is_clock(plan, lane)) {
            skew += entry->value * gaussian(&state->chance);
        }
    }
    return skew;
}

/* No lane can be sent before it is made, so one that is to be early holds all the others back. */
static long head_start_bits(const lane_plan *plan, const fault_set *faults)
{
    double earliest = 0;
    for (size_t i = 0; i < faults->count; i++) {
        const fault *entry = &faults->items[i];
        if (entry->kind == FAULT_LANE_SKEW) {
            earliest = fmax(earliest, -entry->value);
        } else if (entry->kind == FAULT_JITTER) {
            earliest = fmax(earliest, 6 * entry->value);
        }
    }
    double words = fmin(FAULT_SKEW_WORDS_MAX, ceil(earliest * plan_word_hz(plan)));
    return (long)words * plan_word_bits(plan);
}

VECTORISED static void shift_bits(uint16_t *words, size_t count, int late, int word_bits)
{
    int mask = (1 << word_bits) - 1;
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)((words[i] >> (word_bits - late) | words[i + 1] << late) & mask);
    }
}

/* Returns where the delayed words begin. */
static uint16_t *delay_lane(uint16_t *words, size_t count, uint16_t *history, long bits,
                            int word_bits)
{
    long most = (WIRE_HISTORY - 1) * (long)word_bits;
    bits = bits < 0 ? 0 : bits > most ? most : bits;
    memcpy(words - WIRE_HISTORY, history, WIRE_HISTORY * sizeof *words);
    memcpy(history, words - WIRE_HISTORY + count, WIRE_HISTORY * sizeof *words);
    words -= bits / word_bits;
    if (bits % word_bits) {
        shift_bits(--words, count, (int)(bits % word_bits), word_bits);
    }
    return words;
}

static void delay_lanes(wire_state *state, const lane_plan *plan, const fault_set *faults,
                        const fault_set *active, wire_run *run)
{
    int word_bits = plan_word_bits(plan);
    long common = head_start_bits(plan, faults) + plan->bit_offset;
    double skews[PANELSIM_LANES_MAX] = {0};
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (run->lanes[lane]) {
            skews[lane] = lane_skew(state, plan, active, lane);
            long bits = common + lane * plan->lane_skew * word_bits +
                        lround(skews[lane] / bit_seconds(plan));
            run->lanes[lane] =
                delay_lane(run->lanes[lane], run->count, state->history[lane], bits, word_bits);
        }
    }
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        int clock = lane < PANELSIM_LANE_D0_B ? PANELSIM_LANE_CLK : PANELSIM_LANE_CLK_B;
        bool told = plan->link == PANELSIM_LVDS && run->lanes[lane];
        run->skew[lane] = told ? time_of(skews[lane] - skews[clock]) : 0;
    }
}

static void flip_bits(wire_state *state, const lane_plan *plan, double rate, wire_run *run)
{
    size_t word_bits = (size_t)plan_word_bits(plan);
    double bits = (double)(run->count * word_bits);
    double scale = 1 / log1p(-rate);
    for (int lane = 0; lane < PANELSIM_LANES_MAX && rate > 0; lane++) {
        double at = -1;
        while (run->lanes[lane] && !is_clock(plan, lane) &&
               (at += 1 + floor(log(chance_fraction(&state->chance)) * scale)) < bits) {
            run->lanes[lane][(size_t)at / word_bits] ^= (uint16_t)(1U << (size_t)at % word_bits);
        }
    }
}

static void swap_lanes(wire_run *run, int a, int b)
{
    uint16_t *words = run->lanes[a];
    run->lanes[a] = run->lanes[b];
    run->lanes[b] = words;
    panelsim_time skew = run->skew[a];
    run->skew[a] = run->skew[b];
    run->skew[b] = skew;
}

static void rewrite_lane(wire_run *run, int lane, int keep, int flip)
{
    for (size_t i = 0; run->lanes[lane] && i < run->count; i++) {
        run->lanes[lane][i] = (uint16_t)((run->lanes[lane][i] & keep) ^ flip);
    }
}

static void spoil_lanes(wire_state *state, const lane_plan *plan, const fault *entry, wire_run *run)
{
    int ones = (1 << plan_word_bits(plan)) - 1;
    switch (entry->kind) {
    case FAULT_BIT_ERRORS:
        flip_bits(state, plan, entry->value, run);
        break;
    case FAULT_JITTER:
        if (plan->link == PANELSIM_EDP && entry->value > 0) { /* edges that stray past half a bit */
            flip_bits(state, plan, erfc(bit_seconds(plan) / 2 / entry->value / M_SQRT2) / 2, run);
        }
        break;
    case FAULT_SWAPPED_LANES:
        swap_lanes(run, entry->target, entry->other);
        break;
    case FAULT_SWAPPED_LINKS:
        for (int lane = 0; lane < PANELSIM_LANE_D0_B; lane++) {
            swap_lanes(run, lane, lane + PANELSIM_LANE_D0_B);
        }
        break;
    case FAULT_INVERTED_PAIR:
        rewrite_lane(run, entry->target, ones, ones);
        break;
    case FAULT_DEAD_LANE:
        rewrite_lane(run, entry->target, 0, entry->value != 0 ? ones : 0);
        break;
    default:
        break;
    }
}

void wire_carry(wire_state *state, const lane_plan *plan, const fault_set *faults,
                const fault_set *active, wire_run *run)
{
    const fault *pattern = faults_find(active, FAULT_CLOCK_PATTERN);
    if (pattern) {
        rewrite_lane(run, PANELSIM_LANE_CLK, 0, (int)pattern->value);
        rewrite_lane(run, PANELSIM_LANE_CLK_B, 0, (int)pattern->value);
    }
    delay_lanes(state, plan, faults, active, run);
    for (size_t i = 0; i < active->count; i++) {
        spoil_lanes(state, plan, &active->items[i], run);
    }
}

typedef uint16_t eight_slots __attribute__((vector_size(16)));

/* Eight bits of each lane's words, from `first_bit` up, go to eight slots at once. */
VECTORISED static void serialise_bits(const wire_run *run, size_t word_bits, int first_bit,
                                      uint16_t *slots)
{
    const eight_slots bits = (eight_slots){1, 2, 4, 8, 16, 32, 64, 128} << first_bit;
    const uint16_t *lanes[PANELSIM_LANES_MAX];
    eight_slots lane_bits[PANELSIM_LANES_MAX];
    int used = 0;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (run->lanes[lane]) {
            lanes[used] = run->lanes[lane];
            lane_bits[used++] = (eight_slots){0} + (uint16_t)(1U << lane);
        }
    }
    for (size_t i = 0, count = run->count; i < count; i++) {
        eight_slots levels = {0};
        for (int lane = 0; lane < used; lane++) {
            levels |= (eight_slots)((bits & lanes[lane][i]) == bits) & lane_bits[lane];
        }
        memcpy(slots + i * word_bits + first_bit, &levels, sizeof levels);
    }
}

void wire_serialise(const wire_run *run, int word_bits, uint16_t *slots)
{
    serialise_bits(run, (size_t)word_bits, 0, slots);
    if (word_bits > 8) {
        serialise_bits(run, (size_t)word_bits, word_bits - 8, slots);
    }
}
