/* The clock lane is known by its steady period, and lane 2 by DE in its first slot. The colour
 * lanes may be black all through, so they are taken from beside lane 2. */
#include "survey/lane_search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pool/memory.h"

enum {
    FIRST_WINDOW = 1 << 14,
    LAST_WINDOW = 1 << 18, /* changes: several of the longest lines */
    SAMPLES_MAX = 1 << 23,
    CLOCK_PERIODS_MIN = 64,
    LINES_MIN = 3,
    LINE_CLOCKS_MIN = 8,
    SLOTS = 7,
    SLOTS_BEFORE_DE = 2, /* from the clock's rise */
    LINK_LANES = 5
};

enum { SLOT_DE = 1, SLOT_VS = 2, SLOT_HS = 4 };

typedef struct bit_facts {
    bool moves, is_clock;
    double period, duty;
} bit_facts;

/* What the first three slots of a bit did, taken as DE, VS and HS. */
typedef struct slot_facts {
    unsigned last;
    int run, width, least_gap, lines;
    bool begun, unfit, syncs_move;
} slot_facts;

typedef struct lane_layout {
    int lanes[PANELSIM_LANES_MAX];
    int score;
} lane_layout;

static bool level_of(const timed_levels *change, int bit)
{
    return change->levels.words[bit / 64] >> bit % 64 & 1;
}

static bit_facts study_bit(const lane_search *search, int bit)
{
    bit_facts facts = {0};
    panelsim_time rise = -1, high = 0, least = PANELSIM_NEVER, most = 0;
    int periods = 0;
    for (const timed_levels *at = search->changes + 1; at < search->changes + search->count; at++) {
        bool level = level_of(at, bit);
        if (level == level_of(at - 1, bit)) {
            continue;
        }
        facts.moves = true;
        if (!level) {
            high = at->time - rise;
            continue;
        }
        if (rise >= 0) {
            least = at->time - rise < least ? at->time - rise : least;
            most = at->time - rise > most ? at->time - rise : most;
            periods++;
        }
        rise = at->time;
    }
    if (periods >= CLOCK_PERIODS_MIN && most - least <= least / 16) {
        facts.period = ((double)least + (double)most) / 2;
        facts.duty = (double)high / facts.period;
        facts.is_clock = facts.duty > 0.4 && facts.duty < 0.6;
    }
    return facts;
}

/* DE comes in equal runs, and the syncs change only while it is low. */
static void see_slots(slot_facts *facts, unsigned slots)
{
    unsigned moved = slots ^ facts->last;
    facts->unfit |= moved & ~(unsigned)SLOT_DE && slots & SLOT_DE;
    facts->syncs_move |= moved & SLOT_HS;
    if (moved & SLOT_DE) {
        if (facts->begun && slots & SLOT_DE) {
            facts->least_gap =
                facts->least_gap && facts->least_gap < facts->run ? facts->least_gap : facts->run;
        } else if (facts->begun) {
            facts->unfit |= facts->lines++ && facts->run != facts->width;
            facts->width = facts->run;
        }
        facts->begun = true;
        facts->run = 0;
    }
    facts->run++;
    facts->last = slots;
}

/* 0 if the bit is not lane 2 of this clock; higher if it shows HS too. */
static int rate_control_lane(const lane_search *search, int bit, int clock, double period)
{
    const timed_levels *end = search->changes + search->count;
    slot_facts facts = {0};
    bool first = true;
    for (const timed_levels *rise = search->changes + 1; rise < end && !facts.unfit; rise++) {
        if (!level_of(rise, clock) || level_of(rise - 1, clock)) {
            continue;
        }
        const timed_levels *at = rise;
        unsigned slots = 0;
        for (int slot = 0; slot < 3; slot++) {
            double offset = (SLOTS_BEFORE_DE + slot + 0.5) / SLOTS * period;
            while (at + 1 < end && (double)(at[1].time - rise->time) <= offset) {
                at++;
            }
            slots |= (unsigned)level_of(at, bit) << slot;
        }
        facts.last = first ? slots : facts.last;
        first = false;
        if (at + 1 < end) {
            see_slots(&facts, slots);
        }
    }
    bool fits = !facts.unfit && facts.lines >= LINES_MIN && facts.width >= LINE_CLOCKS_MIN &&
                facts.width >= facts.least_gap;
    return fits ? 1 + facts.syncs_move : 0;
}

static bool is_used(const lane_layout *layout, int bit)
{
    bool used = false;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        used |= layout->lanes[lane] == bit;
    }
    return used;
}

static bool is_free_beside(const lane_search *search, const lane_layout *layout, int bit, int other)
{
    return bit >= 0 && bit < search->bit_count && !is_used(layout, bit) &&
           search->bits[bit].group == search->bits[other].group;
}

/* Lanes 1 and 0 lie to one side of lane 2. Lane 3 is on the other, perhaps beyond the clock. */
static lane_layout lay_out(const lane_search *search, const bit_facts *facts, lane_layout layout,
                           int links, int side)
{
    for (int link = 0; link < links; link++) {
        int *lanes = layout.lanes + link * LINK_LANES;
        for (int lane = 1; lane >= 0; lane--) {
            int bit = lanes[lane + 1] + side;
            if (!is_free_beside(search, &layout, bit, lanes[2])) {
                return (lane_layout){.score = 0};
            }
            lanes[lane] = bit;
            layout.score += facts[bit].moves;
        }
        layout.score += lanes[0] + side == lanes[PANELSIM_LANE_CLK];
    }
    int fourth[2] = {-1, -1};
    for (int link = 0; link < links; link++) {
        const int *lanes = layout.lanes + link * LINK_LANES;
        int bit = lanes[2] - side * (lanes[2] - side == lanes[PANELSIM_LANE_CLK] ? 2 : 1);
        if (!is_free_beside(search, &layout, bit, lanes[2]) || !facts[bit].moves ||
            facts[bit].is_clock) {
            return layout;
        }
        fourth[link] = bit;
    }
    layout.lanes[3] = fourth[0];
    layout.lanes[LINK_LANES + 3] = fourth[1];
    return layout;
}

/* A second link may have a clock lane of its own, near its other lanes. */
static int second_clock(const lane_search *search, const bit_facts *facts, int clock, int control)
{
    for (int bit = control - LINK_LANES + 1; bit < control + LINK_LANES; bit++) {
        if (bit > clock && bit < search->bit_count && facts[bit].is_clock &&
            fabs(facts[bit].period / facts[clock].period - 1) < 0.01 &&
            fabs(facts[bit].duty - facts[clock].duty) < 0.01) {
            return bit;
        }
    }
    return -1;
}

static lane_layout try_clock(const lane_search *search, const bit_facts *facts, int clock)
{
    lane_layout layout;
    memset(layout.lanes, -1, sizeof layout.lanes);
    int best = 1;
    int links = 0;
    for (int bit = 0; bit < search->bit_count; bit++) {
        bool candidate = facts[bit].moves && !facts[bit].is_clock;
        int rating = candidate ? rate_control_lane(search, bit, clock, facts[clock].period) : 0;
        links = rating > best ? 0 : links;
        if (rating >= best && links++ < 2) {
            best = rating;
            layout.lanes[(links - 1) * LINK_LANES + 2] = bit;
        }
    }
    if (links != 1 && links != 2) {
        return (lane_layout){.score = 0};
    }
    layout.lanes[PANELSIM_LANE_CLK] = clock;
    if (links == 1) {
        layout.lanes[LINK_LANES + 2] = -1; /* it may hold a bit that a better one has outdone */
    }
    layout.lanes[PANELSIM_LANE_CLK_B] =
        links == 2 ? second_clock(search, facts, clock, layout.lanes[LINK_LANES + 2]) : -1;
    /* Of two links that share a clock, the first is the one beside it. */
    int *second = &layout.lanes[LINK_LANES + 2];
    if (links == 2 && layout.lanes[PANELSIM_LANE_CLK_B] < 0 &&
        abs(*second - clock) < abs(layout.lanes[2] - clock)) {
        int first = *second;
        *second = layout.lanes[2];
        layout.lanes[2] = first;
    }
    bool together = search->bits[clock].group == search->bits[layout.lanes[2]].group;
    layout.score = 64 * together + 32 * (facts[clock].duty > 0.53) + 8 * best;
    layout.score += 4 * (layout.lanes[PANELSIM_LANE_CLK_B] >= 0);
    lane_layout down = lay_out(search, facts, layout, links, -1);
    lane_layout up = lay_out(search, facts, layout, links, 1);
    return up.score > down.score ? up : down;
}

static void judge_window(lane_search *search)
{
    bit_facts facts[SEARCH_BITS_MAX] = {{0}};
    for (int bit = 0; bit < search->bit_count; bit++) {
        facts[bit] = study_bit(search, bit);
    }
    int best = 0;
    for (int clock = 0; clock < search->bit_count; clock++) {
        lane_layout layout =
            facts[clock].is_clock ? try_clock(search, facts, clock) : (lane_layout){.score = 0};
        if (layout.score > best) {
            best = layout.score;
            memcpy(search->lanes, layout.lanes, sizeof search->lanes);
            search->found = true;
        }
    }
}

bool lane_search_see(lane_search *search, panelsim_time time, const bit_levels *levels)
{
    if (search->count == search->capacity) {
        if (search->count) {
            judge_window(search);
        }
        search->capacity = !search->capacity                ? FIRST_WINDOW
                           : search->capacity < LAST_WINDOW ? 2 * search->capacity
                                                            : LAST_WINDOW;
        search->count = 0;
        free(search->changes);
        search->changes = memory_alloc(search->capacity, sizeof *search->changes);
    }
    if (!search->count ||
        memcmp(levels, &search->changes[search->count - 1].levels, sizeof *levels) != 0) {
        search->changes[search->count++] = (timed_levels){time, *levels};
    }
    return !search->found && ++search->samples < SAMPLES_MAX;
}

bool lane_search_finish(lane_search *search)
{
    if (!search->found && search->count) {
        judge_window(search);
    }
    free(search->changes);
    search->changes = NULL;
    search->count = search->capacity = 0;
    return search->found;
}
