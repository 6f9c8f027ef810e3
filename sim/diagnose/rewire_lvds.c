/* Looks for DE where it should not be: on another lane, in another slot, or upside down. */
#include <stdlib.h>
#include <string.h>

#include "diagnose/order.h"
#include "diagnose/rewire.h"
#include "diagnose/slots.h"
#include "link/lvds_receiver.h"

enum { WORD_MASK = 0x7F, DE_BIT = 1, VS_BIT = 2, HS_BIT = 4 };
enum { ONE_MISTAKE = 3, TWO_MISTAKES = 5 }; /* their greatest costs */
enum { LEAST_WORDS = 64, LEAST_WIDTH = 8, LATE_MAX = 3, SHOWN_MAX = 3 };

/* What is wrong with a link. On two links, it is taken to be the same. */
typedef struct lvds_rewiring {
    int clock_lane; /* has changed places with clk */
    int de_lane;    /* has changed places with d2 */
    bool backwards; /* all four data lanes are in reverse order */
    bool clock_inverted, de_inverted;
    bool mirrored;
    bool reversed; /* each word that came, which need not be a pixel's */
    int late;      /* slots by which the data trails the clock */
} lvds_rewiring;

typedef struct lvds_rewire_search {
    const link_context *context;
    rewire_probe *probe;
    const lane_sample *sample;
    int width;
    uint8_t reversed[WORD_MASK + 1];
    stretch rewired;
    lvds_rewiring found[SHOWN_MAX];
    int found_count, found_width;
    int found_stretches; /* in which each of those works */
    bool usable[STRETCHES];
} lvds_rewire_search;

static int rising_edges(unsigned word)
{
    return (int)(word & ~(word << 1 | word >> (SLOTS - 1)) & WORD_MASK);
}

/* The word that a lane repeats nearly throughout, if that is one with a single pulse; else 0. */
static unsigned clock_word(const stretch *part, int lane)
{
    unsigned word = part->lanes[lane][part->count / 2] & WORD_MASK;
    size_t same = 0;
    for (size_t i = 0; i < part->count; i++) {
        same += (part->lanes[lane][i] & WORD_MASK) == word;
    }
    bool one_pulse = __builtin_popcount((unsigned)rising_edges(word)) == 1;
    return one_pulse && same >= part->count - part->count / 16 ? word : 0;
}

/* The lane on which the signal of `lane` has come. */
static int carrier(const lvds_rewiring *wrong, int lane)
{
    if (wrong->backwards && lane < DATA_LANES) {
        lane = DATA_LANES - 1 - lane;
    } else if (lane == DE_LANE || lane == wrong->de_lane) {
        lane = DE_LANE + wrong->de_lane - lane;
    }
    bool moved = lane == PANELSIM_LANE_CLK || lane == wrong->clock_lane;
    return moved ? PANELSIM_LANE_CLK + wrong->clock_lane - lane : lane;
}

/* Writes one data lane as it should have been, a pixel to a word. */
static void rewire_lane(lvds_rewire_search *search, const stretch *part, const lvds_rewiring *wrong,
                        int number)
{
    int lane = number % PANELSIM_LANE_D0_B, link = number - lane;
    unsigned clock = part->lanes[link + wrong->clock_lane][part->count / 2] & WORD_MASK;
    clock = wrong->reversed ? search->reversed[clock] : clock;
    clock ^= wrong->clock_inverted ? WORD_MASK : 0;
    /* A pixel begins two slots after the clock rises. */
    int rise = __builtin_ctz((unsigned)rising_edges(clock) | 1U << SLOTS);
    int start = (rise + 2 + wrong->late + SLOTS) % SLOTS;
    unsigned flip = lane == DE_LANE && wrong->de_inverted ? WORD_MASK : 0;
    const uint16_t *in = part->lanes[link + carrier(wrong, lane)];
    for (size_t i = 0; i + 1 < part->count; i++) {
        unsigned first = in[i] & WORD_MASK, second = in[i + 1] & WORD_MASK;
        unsigned pair = wrong->reversed
                            ? search->reversed[first] | (unsigned)search->reversed[second] << SLOTS
                            : first | second << SLOTS;
        unsigned word = (pair >> start & WORD_MASK) ^ flip;
        search->rewired.lanes[number][i] =
            (uint16_t)(wrong->mirrored ? search->reversed[word] : word);
    }
    search->rewired.count = part->count - 1;
}

typedef struct pulses {
    int width, period, agreeing, disagreeing;
    bool syncs_move; /* within a pulse */
    bool framed;     /* a sync comes between pulses, or they pause */
} pulses;

static void take_pulse(pulses *seen, int width, int period)
{
    bool pause = seen->period > 0 && (period >= 2 * seen->period || seen->period >= 2 * period);
    bool agrees = width == seen->width && (period == seen->period || seen->period == 0 || pause);
    seen->agreeing += agrees;
    seen->disagreeing += !agrees && seen->width != 0;
    seen->framed |= pause;
    seen->width = width;
    seen->period = period;
}

/* The width of the pulses in DE's slot, if they could be DE; else 0. This only saves trials. */
static int de_width(const lvds_rewire_search *search, bool may_be_sync)
{
    pulses seen = {0};
    int rose = -1, period = 0;
    unsigned before = DE_BIT;
    for (int i = 0; i < (int)search->rewired.count && !seen.syncs_move; i++) {
        unsigned word = search->rewired.lanes[DE_LANE][i];
        word = search->context->info->mirror ? search->reversed[word] : word;
        unsigned changed = i > 0 ? word ^ before : 0;
        if (changed & word & DE_BIT) {
            period = rose < 0 ? 0 : i - rose;
            rose = i;
        } else if (changed & DE_BIT && rose >= 0) {
            take_pulse(&seen, i - rose, period);
        } else if (word & DE_BIT) {
            seen.syncs_move = rose >= 0 && changed & (VS_BIT | HS_BIT);
        } else {
            seen.framed |= (changed & (DE_BIT | HS_BIT)) == HS_BIT;
        }
        before = word;
    }
    bool steady = !seen.syncs_move && seen.agreeing >= STEADY_LINES &&
                  seen.disagreeing <= seen.agreeing / 8 && (seen.framed || !may_be_sync);
    return steady && seen.width >= LEAST_WIDTH ? seen.width * search->context->info->links : 0;
}

/* The width of the lines that the RTL makes of the rewired stretch, or 0. */
static int try_rewiring(lvds_rewire_search *search, const stretch *part, const lvds_rewiring *wrong)
{
    rewire_lane(search, part, wrong, DE_LANE);
    /* With no width to go by, HS from another slot would pass for DE. */
    int width = de_width(search, search->width == 0 && (wrong->late != 0 || wrong->reversed));
    if (width == 0 || (search->width != 0 && width != search->width)) {
        return 0;
    }
    for (int number = 0; number < search->sample->lane_count; number++) {
        if (number % PANELSIM_LANE_D0_B != PANELSIM_LANE_CLK) {
            rewire_lane(search, part, wrong, number);
            continue;
        }
        for (size_t i = 0; i < search->rewired.count; i++) {
            search->rewired.lanes[number][i] = LVDS_CLOCK_WORD;
        }
    }
    search->rewired.word_time = part->word_time;
    return search->probe(search->context, &search->rewired).width == width ? width : 0;
}

/* The rarer a mistake, the more it costs. The clock's place is seen, and not supposed. */
static int cost_of(const lvds_rewiring *wrong)
{
    int late = abs(wrong->late);
    return 2 * ((wrong->de_lane != DE_LANE) + wrong->de_inverted + wrong->mirrored) +
           3 * (wrong->backwards + wrong->reversed) + wrong->clock_inverted + (late > 0) * 2 +
           (late > 1);
}

/* Counts through all rewirings. False for one that this link cannot have. */
static bool rewiring_at(const lvds_rewire_search *search, int number, unsigned clock,
                        lvds_rewiring *wrong)
{
    int lanes = mapping_lanes(search->context->info->mapping),
        place = number / 16 % (DATA_LANES + 1);
    wrong->clock_inverted = number & 1;
    wrong->de_inverted = number & 2;
    wrong->mirrored = number & 4;
    wrong->reversed = number & 8;
    wrong->backwards = place == DATA_LANES;
    wrong->de_lane = wrong->backwards ? DE_LANE : place;
    wrong->late = number / 16 / (DATA_LANES + 1) - LATE_MAX;
    /* Words that are whole pixels are mirrored by being reversed. */
    return (place < lanes || lanes == DATA_LANES) &&
           (!wrong->clock_inverted || __builtin_popcount(clock) == 3) &&
           (!wrong->reversed || clock != LVDS_CLOCK_WORD);
}

static int find_clock(const stretch *part)
{
    for (int lane = PANELSIM_LANE_CLK; lane >= 0 && part->count >= LEAST_WORDS; lane--) {
        if (clock_word(part, lane)) {
            return lane;
        }
    }
    return -1;
}

static void begin_clause(bool *begun, cause_finding *finding)
{
    CAUSE("%s", *begun ? ", and " : "");
    REMEDY("%s", finding->remedy[0] ? " " : "");
    *begun = true;
}

static void tell_places(const lvds_rewiring *wrong, bool *begun, cause_finding *finding)
{
    if (wrong->clock_lane != PANELSIM_LANE_CLK) {
        begin_clause(begun, finding);
        CAUSE("the clock is on lane d%d", wrong->clock_lane);
        REMEDY("Exchange the signals of clk and d%d, in the design or in --map.",
               wrong->clock_lane);
    }
    order lanes = {{0, 1, 2, 3}};
    lvds_rewiring data_only = *wrong;
    data_only.clock_lane = PANELSIM_LANE_CLK;
    for (int lane = 0; lane < DATA_LANES; lane++) {
        lanes.from[lane] = carrier(&data_only, lane);
    }
    if (order_moved(&lanes) > 0) {
        begin_clause(begun, finding);
        order_describe(&lanes, "d", "", finding->cause, sizeof finding->cause);
        order_advise(&lanes, "d", "", finding->remedy, sizeof finding->remedy);
    }
}

static void tell_rewiring(const panelsim_info *info, const lvds_rewiring *wrong,
                          cause_finding *finding)
{
    bool begun = false;
    tell_places(wrong, &begun, finding);
    if (wrong->clock_inverted || wrong->de_inverted) {
        const char *lane = !wrong->de_inverted     ? "clk"
                           : wrong->clock_inverted ? "clk and d2"
                                                   : "d2";
        begin_clause(&begun, finding);
        CAUSE("the polarity of %s%s is inverted", lane, wrong->de_inverted ? ", or of DE," : "");
        REMEDY("Exchange the two wires of %s, or put ~ before the signal in --map.", lane);
    }
    if (wrong->mirrored) {
        begin_clause(&begun, finding);
        CAUSE("the slots are mirrored");
        REMEDY("Send each word's bits in the other order (for SERDES words, --set "
               "wiring.msb_first=on does), or give --set panel.mirror=%s.",
               info->mirror ? "off" : "on");
    }
    if (wrong->reversed) {
        begin_clause(&begun, finding);
        CAUSE("the bit order of the SERDES words is reversed");
        REMEDY("Send bit 0 first, or give --set wiring.msb_first=on.");
    }
    if (wrong->late != 0) {
        begin_clause(&begun, finding);
        CAUSE("DE comes %d bit slot%s %s against the clock", abs(wrong->late),
              abs(wrong->late) == 1 ? "" : "s", wrong->late > 0 ? "late" : "early");
        REMEDY("The clock must rise two slots before slot 0, so that it reads 1100011.");
    }
}

static void tell_found(const lvds_rewire_search *search, cause_finding *finding)
{
    bool sure = search->found_count == 1;
    CAUSE("%s", sure ? "Cause: " : "The cause is ambiguous in so plain a picture. It may be that ");
    for (int i = 0; i < search->found_count; i++) {
        CAUSE("%s", i > 0 ? "; or " : "");
        tell_rewiring(search->context->info, &search->found[i], finding);
    }
    if (sure) {
        CAUSE(". With that undone, a sample of the input gives steady lines of %d pixels",
              search->found_width);
    } else {
        finding->remedy[0] = '\0';
        REMEDY("Send a picture with more detail, such as random pixels, to tell.");
    }
}

/* Bit 0: the lane has been low. Bit 1: it has been high. */
static unsigned levels_seen(const lane_sample *sample, int lane)
{
    unsigned seen = 0;
    for (const stretch *part = sample->stretches; part < sample->stretches + STRETCHES; part++) {
        for (size_t i = 0; i < part->count; i++) {
            unsigned word = part->lanes[lane][i] & WORD_MASK;
            seen |= (word != WORD_MASK ? 1U : 0U) | (word != 0 ? 2U : 0U);
        }
    }
    return seen;
}

static void tell_idle_de_lane(const lane_sample *sample, cause_finding *finding)
{
    unsigned seen = levels_seen(sample, DE_LANE);
    if (seen != 3 && (levels_seen(sample, 0) == 3 || levels_seen(sample, 1) == 3)) {
        CAUSE("In a sample of the input, lane d2 is %s while other data lanes change",
              seen == 1 ? "idle" : "stuck at 1");
        REMEDY("Check what drives that lane, and --map.");
    }
}

/* A colour bit can pass for DE in one part of a picture, so the most stretches win. */
static void weigh(lvds_rewire_search *search, const lvds_rewiring *wrong)
{
    int working = 0, width = 0;
    for (int i = 0; i < STRETCHES; i++) {
        int lines =
            search->usable[i] ? try_rewiring(search, &search->sample->stretches[i], wrong) : 0;
        working += lines != 0;
        width = lines != 0 ? lines : width;
    }
    if (working > search->found_stretches) {
        search->found_stretches = working;
        search->found_width = width;
        search->found_count = 0;
    }
    if (working > 0 && working == search->found_stretches && search->found_count < SHOWN_MAX &&
        (search->found_count == 0 || cost_of(wrong) == cost_of(&search->found[0]))) {
        search->found[search->found_count++] = *wrong;
    }
}

static void run_search(lvds_rewire_search *search, cause_finding *finding)
{
    enum { REWIRINGS = 16 * (DATA_LANES + 1) * (2 * LATE_MAX + 1) };
    int clock_lane = -1, usable = 0;
    unsigned clock = 0;
    for (int i = 0; i < STRETCHES; i++) {
        const stretch *part = &search->sample->stretches[i];
        int lane = find_clock(part);
        if (lane >= 0 && (clock_lane < 0 || lane == clock_lane)) {
            clock_lane = lane;
            clock = clock_word(part, lane);
            search->usable[i] = true;
            usable++;
        }
    }
    /* Given two mistakes and any width, some colour bit would pass for DE. */
    int cost_max = search->width != 0 ? TWO_MISTAKES : ONE_MISTAKE;
    for (int cost = 0; cost <= cost_max && search->found_stretches < usable; cost++) {
        for (int number = 0; number < REWIRINGS; number++) {
            lvds_rewiring wrong = {.clock_lane = clock_lane};
            if (rewiring_at(search, number, clock, &wrong) && cost_of(&wrong) == cost) {
                weigh(search, &wrong);
            }
        }
    }
    if (search->found_count == 0) {
        tell_idle_de_lane(search->sample, finding);
    } else if (cost_of(&search->found[0]) > 0 || clock_lane != PANELSIM_LANE_CLK) {
        tell_found(search, finding);
    }
}

void rewire_lvds(const link_context *context, rewire_probe *probe, const lane_sample *sample,
                 int width, cause_finding *finding)
{
    lvds_rewire_search search = {
        .context = context, .probe = probe, .sample = sample, .width = width};
    uint16_t *memory = malloc((size_t)sample->lane_count * sample->capacity * sizeof *memory);
    if (!memory) {
        return;
    }
    for (int lane = 0; lane < sample->lane_count; lane++) {
        search.rewired.lanes[lane] = memory + (size_t)lane * sample->capacity;
    }
    for (unsigned word = 0; word <= WORD_MASK; word++) {
        search.reversed[word] = (uint8_t)reverse_bits(word, SLOTS);
    }
    run_search(&search, finding);
    free(memory);
}
