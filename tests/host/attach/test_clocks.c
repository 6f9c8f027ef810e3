/* The plan of clock edges, played with no design. */
#include "attach/clocks.h"
#include "support/program.h"

TestSuite(clocks);

typedef struct clock_rig {
    pool memory;
    clocks waves;
    design_burst burst;
    uint8_t levels[3];
    int64_t rises[3], steps;
    panelsim_time now, last_rise[3];
} clock_rig;

static clock_rig rig;

static clock_wave *add_wave(fine_time period)
{
    rig.waves.memory = &rig.memory;
    size_t index = clocks_add(&rig.waves, (bit_place){&rig.levels[rig.waves.count], 1});
    clock_wave *wave = &rig.waves.waves[index];
    wave->running = true;
    wave->origin = PANELSIM_NS * FINE_FS;
    wave->period = period;
    wave->high = period / 2;
    return wave;
}

static void play_through(panelsim_time end)
{
    clocks_plan(&rig.waves, rig.now, &rig.burst);
    while (clocks_next_edge(&rig.burst) <= end) {
        if (clocks_next_edge(&rig.burst) <= rig.now) {
            cr_assert_fail("a step does not follow the last, at %lld", (long long)rig.now);
        }
        rig.now = clocks_next_edge(&rig.burst);
        rig.steps++;
        const design_edge *edge;
        do {
            edge = rig.burst.edge++;
            size_t index = (size_t)(edge->byte - rig.levels);
            if (edge->set && !*edge->byte) {
                rig.rises[index]++;
                rig.last_rise[index] = rig.now;
            }
            *edge->byte = (*edge->byte & edge->keep) | edge->set;
        } while (!edge->last);
        clocks_follow(&rig.waves, &rig.burst);
    }
    rig.now = end;
}

Test(clocks, unrelated_clocks_do_not_drift)
{
    add_wave(period_of(485.1e6));
    add_wave(period_of(27.001e6));
    play_through(PANELSIM_NS + PANELSIM_MS);
    cr_assert_not(rig.waves.repeats);
    cr_assert(rig.rises[0] == 485101 && rig.rises[1] == 27002);
    cr_assert(rig.last_rise[0] == PANELSIM_NS + PANELSIM_MS &&
              rig.last_rise[1] == rig.last_rise[0]);
}

Test(clocks, edges_that_coincide_stay_one_step)
{
    add_wave(period_of(485.1e6));
    add_wave(period_of(485.1e6) * 7);
    play_through(PANELSIM_NS + PANELSIM_MS + 1);
    cr_assert(rig.waves.repeats);
    cr_assert(rig.rises[0] == 485101 && rig.rises[1] == 69301);
    cr_assert_eq(rig.steps, 2 * 485100 + 1);
}

Test(clocks, a_new_plan_at_any_moment_loses_and_repeats_no_edge)
{
    add_wave(period_of(100e6));
    add_wave(period_of(100e6) * 20 / 97);
    for (panelsim_time cycle = 1; cycle <= 2000; cycle++) {
        play_through(PANELSIM_NS + cycle * 10 * PANELSIM_NS + cycle % 41 - 20);
    }
    play_through(PANELSIM_NS + 20001 * PANELSIM_NS);
    cr_assert(rig.rises[0] == 2001 && rig.rises[1] == 9701);
}

Test(clocks, a_clock_that_nothing_reads_takes_no_step)
{
    add_wave(period_of(1e9))->wanted = EDGES_NONE;
    play_through(PANELSIM_S);
    cr_assert_eq(rig.steps, 0);
}
