#include "sampler/cdr.h"

#include <math.h>
#include <string.h>

/* 8b/10b never rests for more than five bits; a lane with errors may rest a little longer. */
#define SILENT_BITS 32
#define LONGEST_RUN 8
/* Other lanes may lie a bit or so behind the leading one. */
#define LAG_BITS 3
/* Signs of a new rate: edges off the grid, or at half the rate no single bits at all. */
#define MISFITS_MAX 64
#define LONG_EDGES_MAX 16384

static void fill_lane(cdr *clock, int lane, int until)
{
    int count = clock->lanes[lane].count;
    if (until > count) {
        uint64_t run = ((UINT64_C(1) << (until - count)) - 1) << count;
        clock->lanes[lane].bits |= clock->levels >> lane & 1 ? run : 0;
        clock->lanes[lane].count = until;
    }
}

static void add_word(cdr *clock)
{
    clock->position -= EDP_SYMBOL_BITS;
    panelsim_time end =
        clock->edge + (panelsim_time)(clock->phase - clock->position * clock->bit_time);
    size_t at;
    bool wanted = outbox_add_words(clock->box, clock->word_start, end, 1, &at);
    clock->word_start = end;
    for (int lane = 0; lane < EDP_LANES; lane++) {
        fill_lane(clock, lane, EDP_SYMBOL_BITS);
        if (wanted && clock->box->lanes[lane]) {
            clock->box->lanes[lane][at] = clock->lanes[lane].bits & 0x3FF;
        }
        clock->lanes[lane].bits >>= EDP_SYMBOL_BITS;
        clock->lanes[lane].count -= EDP_SYMBOL_BITS;
    }
}

static void lose_lock(cdr *clock)
{
    if (clock->position >= EDP_SYMBOL_BITS) {
        add_word(clock);
    }
    clock->locked = false;
    clock->edge_count = 0;
}

static double bits_since_edge(const cdr *clock, panelsim_time time)
{
    return ((double)(time - clock->edge) - clock->phase) / clock->bit_time;
}

static void follow_lead(cdr *clock, panelsim_time time, double bits)
{
    int whole = (int)(bits + 0.5);
    double error = bits - whole;
    clock->position += whole;
    fill_lane(clock, clock->lead, clock->position);
    clock->edge = time;
    clock->phase = -0.75 * error * clock->bit_time;
    clock->bit_time *= 1 + error / 256;
    clock->misfits += whole == 0 || fabs(error) > 0.3 ? 4 : -(clock->misfits > 0);
    clock->long_edges = whole > 1 ? clock->long_edges + 1 : 0;
}

static void follow_edges(cdr *clock, panelsim_time time, unsigned toggled)
{
    double bits = bits_since_edge(clock, time);
    for (int lane = 0; lane < EDP_LANES; lane++) {
        if (lane != clock->lead && toggled >> lane & 1) {
            double own = bits - clock->lanes[lane].phase;
            double whole = floor(own + 0.5);
            fill_lane(clock, lane, clock->position + (int)whole);
            clock->lanes[lane].phase =
                fmax(-1, fmin(1, clock->lanes[lane].phase + (own - whole) / 8));
        }
    }
    if (toggled >> clock->lead & 1) {
        follow_lead(clock, time, bits);
    }
    while (clock->position >= EDP_SYMBOL_BITS + LAG_BITS) {
        add_word(clock);
    }
    if (clock->misfits > MISFITS_MAX || clock->long_edges > LONG_EDGES_MAX) {
        lose_lock(clock);
    }
}

/* The shortest runs are single bits. 0 if the edges do not look like 8b/10b. */
static double estimate_bit_time(const panelsim_time *edges)
{
    double shortest = INFINITY;
    for (int index = 1; index < CDR_EDGES; index++) {
        shortest = fmin(shortest, (double)(edges[index] - edges[index - 1]));
    }
    double bit_time = shortest;
    for (int pass = 0; pass < 2; pass++) {
        double time = 0;
        double bits = 0;
        for (int index = 1; index < CDR_EDGES; index++) {
            double run = (double)(edges[index] - edges[index - 1]);
            if (run > LONGEST_RUN * shortest || shortest < 1 || shortest > (double)PANELSIM_S) {
                return 0;
            }
            if (pass == 1 || run < 1.6 * shortest) {
                time += run;
                bits += pass == 1 ? fmax(1, round(run / bit_time)) : 1;
            }
        }
        bit_time = time / bits;
    }
    return bit_time;
}

static void try_to_lock(cdr *clock, panelsim_time time, unsigned toggled)
{
    if (clock->edge_count == 0 || ++clock->led_by_others > CDR_EDGES) {
        clock->lead = __builtin_ctz(toggled);
        clock->edge_count = 0;
    }
    if (!(toggled >> clock->lead & 1)) {
        return;
    }
    clock->led_by_others = 0;
    clock->edges[clock->edge_count++] = time;
    if (clock->edge_count == CDR_EDGES) {
        clock->edge_count = 0;
        clock->bit_time = estimate_bit_time(clock->edges);
        clock->locked = clock->bit_time > 0;
        clock->edge = clock->word_start = time;
        clock->phase = 0;
        clock->position = clock->misfits = clock->long_edges = 0;
        memset(clock->lanes, 0, sizeof clock->lanes);
    }
}

panelsim_time cdr_horizon(cdr *clock, panelsim_time now)
{
    if (clock->locked && bits_since_edge(clock, now) > SILENT_BITS) {
        lose_lock(clock);
    }
    return clock->locked ? clock->word_start : now;
}

void cdr_change(cdr *clock, panelsim_time time, unsigned levels)
{
    unsigned toggled = levels ^ clock->levels;
    if (toggled) {
        cdr_horizon(clock, time);
        (clock->locked ? follow_edges : try_to_lock)(clock, time, toggled);
        clock->levels = levels;
    }
}
