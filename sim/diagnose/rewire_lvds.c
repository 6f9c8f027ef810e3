/* Looks for DE where it should not be: on another lane, in another slot, or inverted. */
#include <stdlib.h>

#include "diagnose/lvds_rewiring.h"
#include "link/lvds_receiver.h"

enum { LATE_MAX = 3, MISTAKES_MAX = 2, CANDIDATES_MAX = 256, SHOWN_MAX = 2, BUSY_BITS = 12 };

/* Each in turn narrows the candidates to those of which it is true, if it is of any. Those from
 * PLAINLY_EXPECTED on can come about by chance, so they only choose among the simplest. */
typedef enum candidate_sign {
    NOT_OUTDONE,
    HAS_SYNC,
    EXPECTED_IN_DETAIL,
    PLAINLY_EXPECTED,
    BLACK_BLANKING,
    SIGNS
} candidate_sign;

typedef struct candidate {
    lvds_rewiring wrong;
    int family; /* those of one family put the same bits in the slots of DE and the syncs */
    int mistakes;
    de_pulses pulses; /* over the whole sample */
    int best_stretch;
    bool busy; /* most colour bits change within a line */
    bool signs[SIGNS];
} candidate;

typedef struct lvds_rewire_search {
    const rewire_case *facts;
    bool usable[STRETCHES];
    int clock_lane;
    bool short_clock; /* high for three slots, as an inverted one is */
    candidate candidates[CANDIDATES_MAX];
    int count;
} lvds_rewire_search;

static const order in_order = {{0, 1, 2, 3}};

static bool find_clock(lvds_rewire_search *search)
{
    search->clock_lane = -1;
    for (int lane = PANELSIM_LANE_CLK; lane >= 0 && search->clock_lane < 0; lane--) {
        for (int i = 0; i < STRETCHES; i++) {
            unsigned word = steady_clock_word(&search->facts->sample->stretches[i], lane);
            /* A flat colour repeats a word too. */
            search->usable[i] =
                lane == PANELSIM_LANE_CLK ? word != 0 : __builtin_popcount(word) == 4;
            search->clock_lane = search->usable[i] ? lane : search->clock_lane;
            search->short_clock |= search->usable[i] && __builtin_popcount(word) == 3;
        }
    }
    return search->clock_lane >= 0;
}

static bool open_stretch(const lvds_rewire_search *search, int number, int link,
                         const lvds_rewiring *wrong, lvds_reader *reader)
{
    const rewire_case *facts = search->facts;
    return search->usable[number] &&
           lvds_reader_open(reader, facts->link->info, &facts->sample->stretches[number], link,
                            wrong);
}

static bool gives_lines(const lvds_rewire_search *search, int link, candidate *one)
{
    const rewire_case *facts = search->facts;
    int most = 0;
    one->pulses = (de_pulses){0};
    for (int i = 0; i < STRETCHES; i++) {
        lvds_reader reader;
        de_pulses found = open_stretch(search, i, link, &one->wrong, &reader)
                              ? find_de_pulses(&reader)
                              : (de_pulses){0};
        if (found.lines == 0 ||
            (facts->width != 0 && found.width * facts->link->info->links != facts->width)) {
            continue;
        }
        one->pulses.lines += found.lines;
        one->pulses.pauses |= found.pauses;
        one->pulses.has_sync |= found.has_sync;
        if (found.lines >= most) {
            most = found.lines;
            one->best_stretch = i;
            one->pulses.width = found.width;
            one->pulses.narrow = found.narrow;
        }
    }
    return most > 0;
}

static void add_candidate(lvds_rewire_search *search, candidate one)
{
    lvds_reader reader;
    if (search->count == CANDIDATES_MAX ||
        !open_stretch(search, one.best_stretch, 0, &one.wrong, &reader)) {
        return;
    }
    colour_signs colours = find_colour_signs(&reader, search->facts->expected);
    one.busy = __builtin_popcount(colours.moving) >= BUSY_BITS;
    one.signs[HAS_SYNC] = one.pulses.has_sync;
    one.signs[EXPECTED_IN_DETAIL] = colours.expected && colours.detailed;
    one.signs[PLAINLY_EXPECTED] = colours.expected;
    one.signs[BLACK_BLANKING] = colours.black_blanking;
    search->candidates[search->count++] = one;
}

/* Adds each way in which the colours can have come along with this DE. */
static void add_family(lvds_rewire_search *search, const candidate *first)
{
    int lanes = mapping_lanes(search->facts->link->info->mapping);
    int de_lane = first->wrong.lanes.from[DE_LANE];
    bool parallel = search->facts->wiring->parallel;
    for (int variant = 0; variant < (parallel ? 1 : 4 * order_count(lanes)); variant++) {
        candidate one = *first;
        one.wrong.lane_inverted = variant & 1;
        one.wrong.all_late = variant & 2;
        one.wrong.lanes = order_at(lanes, variant / 4);
        if ((!one.wrong.lane_inverted || one.wrong.de_inverted) &&
            (!one.wrong.all_late || one.wrong.late != 0) &&
            one.wrong.lanes.from[DE_LANE] == de_lane && (de_lane != DE_LANE || variant < 4)) {
            add_candidate(search, one);
        }
    }
}

static int take_digit(int *number, int base)
{
    int digit = *number % base;
    *number /= base;
    return digit;
}

/* Counts through the families, from the one in which nothing is wrong. False for one that is not
 * possible here. */
static bool family_at(const lvds_rewire_search *search, int number, candidate *one)
{
    *one = (candidate){.wrong = {.clock_lane = search->clock_lane, .lanes = in_order},
                       .family = number};
    lvds_rewiring *wrong = &one->wrong;
    wrong->de_inverted = take_digit(&number, 2);
    wrong->de_slot = take_digit(&number, HS_SLOT + 1);
    if (search->facts->wiring->parallel && number > 0) {
        return false;
    }
    wrong->clock_inverted = take_digit(&number, 2);
    wrong->mirrored = take_digit(&number, 2);
    wrong->late = (take_digit(&number, SLOTS) + LATE_MAX) % SLOTS - LATE_MAX;
    int de_lane = (DE_LANE + number) % DATA_LANES;
    wrong->lanes.from[DE_LANE] = de_lane;
    wrong->lanes.from[de_lane] = DE_LANE;
    /* The clock's place and duty are seen and not supposed, so they count for all alike. */
    one->mistakes = wrong->de_inverted + (wrong->de_slot != 0) + wrong->mirrored +
                    (wrong->late != 0) + (de_lane != DE_LANE);
    return one->mistakes <= MISTAKES_MAX && (search->short_clock || !wrong->clock_inverted) &&
           de_lane < mapping_lanes(search->facts->link->info->mapping);
}

/* A colour bit or HS can pulse in every line too. But it is not wider than a DE that pauses between
 * frames, and at the same width it either misses lines or goes on where DE pauses. */
static bool outdoes(const de_pulses *better, const de_pulses *other)
{
    if (better->width != other->width) {
        return better->width > other->width && better->pauses;
    }
    return better->lines > other->lines + STRETCHES &&
           (better->pauses || !other->pauses || 5 * other->lines < 3 * better->lines);
}

static void compare_pulses(lvds_rewire_search *search)
{
    candidate *all = search->candidates;
    for (int i = 0; i < search->count; i++) {
        all[i].signs[NOT_OUTDONE] = true;
        for (int j = 0; j < search->count; j++) {
            all[i].signs[NOT_OUTDONE] &= !outdoes(&all[j].pulses, &all[i].pulses);
        }
    }
}

/* Keeps those that have the sign, and at most so many mistakes. False if none has. */
static bool narrow(lvds_rewire_search *search, candidate_sign sign, int mistakes)
{
    candidate *all = search->candidates;
    bool any = false;
    for (int i = 0; i < search->count; i++) {
        any |= all[i].signs[sign] && all[i].mistakes <= mistakes;
    }
    int kept = 0;
    for (int i = 0; i < search->count; i++) {
        if (!any || all[i].signs[sign]) {
            all[kept++] = all[i];
        }
    }
    search->count = kept;
    return any;
}

/* More mistakes stay in question only if they account for a sign that the fewest do not. */
static void keep_simplest(lvds_rewire_search *search)
{
    candidate *all = search->candidates;
    int fewest = MISTAKES_MAX, kept = 0;
    for (int i = 0; i < search->count; i++) {
        fewest = all[i].mistakes < fewest ? all[i].mistakes : fewest;
    }
    bool expected = narrow(search, PLAINLY_EXPECTED, fewest);
    bool black = narrow(search, BLACK_BLANKING, fewest);
    for (int i = 0; i < search->count; i++) {
        if (all[i].mistakes == fewest || (!expected && all[i].signs[PLAINLY_EXPECTED]) ||
            (!expected && !black && all[i].signs[BLACK_BLANKING])) {
            all[kept++] = all[i];
        }
    }
    search->count = kept;
}

/* Whether the RTL makes steady lines of the rewired input. Both links get the first one's words. */
static bool rtl_agrees(const lvds_rewire_search *search, const candidate *one)
{
    const rewire_case *facts = search->facts;
    const panelsim_info *info = facts->link->info;
    lvds_reader reader;
    if (!open_stretch(search, one->best_stretch, 0, &one->wrong, &reader)) {
        return false;
    }
    stretch input = {.count = reader.count,
                     .word_time = facts->sample->stretches[one->best_stretch].word_time};
    uint16_t *words = calloc(PANELSIM_LANE_D0_B * input.count, sizeof *words);
    for (int lane = 0; words && lane < PANELSIM_LANE_D0_B; lane++) {
        uint16_t *out = input.lanes[lane] = words + (size_t)lane * input.count;
        input.lanes[PANELSIM_LANE_D0_B + lane] = info->links == 2 ? out : NULL;
        for (size_t i = 0; i < input.count; i++) {
            unsigned word =
                lane == PANELSIM_LANE_CLK ? LVDS_CLOCK_WORD : lvds_reader_word(&reader, lane, i);
            out[i] = (uint16_t)(info->mirror ? reverse_bits(word, SLOTS) : word);
        }
    }
    bool agrees =
        words && facts->probe(facts->link, &input).width == one->pulses.width * info->links;
    free(words);
    return agrees;
}

/* Bit 0: those slots of the lane have been low. Bit 1: they have been high. */
static unsigned levels_seen(const lvds_rewire_search *search, int lane, unsigned slots)
{
    const lvds_rewiring as_it_came = {.clock_lane = search->clock_lane, .lanes = in_order};
    unsigned seen = 0;
    for (int i = 0; i < STRETCHES; i++) {
        lvds_reader reader;
        bool open = open_stretch(search, i, 0, &as_it_came, &reader);
        for (size_t at = 0; open && at < reader.count && seen != 3; at++) {
            unsigned word = lvds_reader_word(&reader, lane, at) & slots;
            seen |= (word != slots ? 1U : 0U) | (word != 0 ? 2U : 0U);
        }
    }
    return seen;
}

static void tell_idle_de_lane(const lvds_rewire_search *search, cause_finding *finding)
{
    unsigned seen = levels_seen(search, DE_LANE, WORD_MASK);
    if (seen != 3 && !search->facts->wiring->parallel && search->clock_lane == PANELSIM_LANE_CLK &&
        (levels_seen(search, 0, WORD_MASK) == 3 || levels_seen(search, 1, WORD_MASK) == 3)) {
        CAUSE("In a sample of the input, lane d2 is %s while other data lanes change",
              seen == 1 ? "idle" : "stuck at 1");
        REMEDY("Check what drives that lane, and --map.");
    }
}

/* Describes the family that begins at `first`, and returns where the next does. */
static int tell_family(const lvds_rewire_search *search, int first, cause_finding *finding)
{
    const candidate *all = search->candidates;
    lvds_rewiring wrong = all[first].wrong, other = wrong;
    int next = first + 1;
    for (; next < search->count && all[next].family == all[first].family; next++) {
        const lvds_rewiring *one = &all[next].wrong;
        if (one->lane_inverted != wrong.lane_inverted) {
            other.lane_inverted = one->lane_inverted;
        }
        other.all_late = one->all_late != wrong.all_late ? one->all_late : other.all_late;
        if (order_moved(&one->lanes) < order_moved(&wrong.lanes)) {
            wrong.lanes = one->lanes;
        } else if (memcmp(&one->lanes, &wrong.lanes, sizeof(order)) != 0) {
            other.lanes = one->lanes;
        }
    }
    rewiring_describe(search->facts, &wrong, &other, finding);
    return next;
}

/* With DE missing or never falling, a colour bit that is set in every pixel would pass for it. With
 * two mistakes to choose from, some bit nearly always does. */
static bool is_borne_out(const lvds_rewire_search *search, const candidate *one)
{
    if (one->mistakes == 0 || one->signs[HAS_SYNC] || one->signs[PLAINLY_EXPECTED]) {
        return true;
    }
    return one->mistakes == 1 && (one->wrong.de_inverted || !search->facts->de_stayed_high) &&
           (one->busy || levels_seen(search, DE_LANE, DE_BIT) == 3);
}

static void tell_candidates(const lvds_rewire_search *search, cause_finding *finding)
{
    const rewire_case *facts = search->facts;
    candidate first = search->candidates[0];
    bool borne_out = is_borne_out(search, &first);
    if (borne_out && first.family == search->candidates[search->count - 1].family) {
        int width = first.pulses.width * facts->link->info->links;
        CAUSE("Cause: ");
        tell_family(search, 0, finding);
        if (facts->link->info->links == 2 && !facts->wiring->parallel) {
            CAUSE("%s",
                  gives_lines(search, 1, &first) ? " (on both links)" : " (on the first link)");
        }
        CAUSE(". With that undone, a sample of the input gives steady lines of %d pixels", width);
        finding->named = true;
        return;
    }
    if (!borne_out && levels_seen(search, DE_LANE, WORD_MASK) != 3) {
        tell_idle_de_lane(search, finding);
        return;
    }
    CAUSE("The cause is ambiguous with this picture. It may be that ");
    int next = 0;
    for (int shown = 0; shown < SHOWN_MAX && next < search->count; shown++) {
        CAUSE("%s", shown > 0 ? "; or " : "");
        next = tell_family(search, next, finding);
    }
    CAUSE("%s", next < search->count || !borne_out ? "; or something else" : "");
    finding->remedy[0] = '\0';
    REMEDY("Send a picture with more detail, such as random pixels, and give it to --expect.");
}

/* With no width to go by, HS or a stripe of colour would pass for DE. */
static bool may_be_sync(const lvds_rewire_search *search, const candidate *one)
{
    bool moved = one->wrong.de_slot != 0 || one->wrong.late != 0;
    return search->facts->width == 0 && one->mistakes > 0 &&
           (one->pulses.narrow || (moved && !one->pulses.pauses && !one->pulses.has_sync));
}

static bool run_search(lvds_rewire_search *search, cause_finding *finding)
{
    enum { FAMILIES = 2 * (HS_SLOT + 1) * 2 * 2 * SLOTS * DATA_LANES };
    /* With the clock in its place and no lock, something else is in the way. */
    if (!find_clock(search) ||
        (search->clock_lane == PANELSIM_LANE_CLK && !search->facts->locked)) {
        return false;
    }
    for (int number = 0; number < FAMILIES; number++) {
        candidate one;
        if (family_at(search, number, &one) && gives_lines(search, 0, &one) &&
            !may_be_sync(search, &one)) {
            add_family(search, &one);
        }
    }
    if (search->count == 0) {
        tell_idle_de_lane(search, finding);
        return false;
    }
    compare_pulses(search);
    narrow(search, NOT_OUTDONE, MISTAKES_MAX);
    narrow(search, HAS_SYNC, MISTAKES_MAX);
    /* The wiring as it is needs no support from the colours. */
    search->count = search->candidates[0].family == 0 ? 1 : search->count;
    narrow(search, EXPECTED_IN_DETAIL, MISTAKES_MAX);
    keep_simplest(search);
    if (search->candidates[0].family == 0 && search->clock_lane == PANELSIM_LANE_CLK) {
        return true;
    }
    if (rtl_agrees(search, &search->candidates[0])) {
        tell_candidates(search, finding);
    }
    return false;
}

bool rewire_lvds(const rewire_case *facts, cause_finding *finding)
{
    lvds_rewire_search *search = calloc(1, sizeof *search);
    bool in_place = false;
    if (search) {
        search->facts = facts;
        in_place = run_search(search, finding);
    }
    free(search);
    return in_place;
}
