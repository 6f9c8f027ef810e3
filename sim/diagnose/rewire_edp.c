/* Tries the main link's lanes in other orders, inverted, and with their bits reversed. */
#include <stdlib.h>

#include "diagnose/order.h"
#include "diagnose/rewire.h"

enum { SYMBOL_BITS = 10, SYMBOL_MASK = 0x3FF, SYMBOLS_A_WORD_MAX = 8, LEAST_SYMBOLS = 1024 };

typedef struct edp_rewiring {
    order lanes;
    unsigned inverted;
    int reversed; /* the symbols in a word whose bits came in reverse order; 0 if none did */
} edp_rewiring;

typedef struct edp_rewire_search {
    const rewire_case *facts;
    const stretch *part;
    int lanes; /* up to the last that is driven */
    uint16_t reversed[SYMBOL_MASK + 1];
    stretch rewired;
} edp_rewire_search;

static const edp_rewiring as_it_came = {{{0, 1, 2, 3}}, 0, 0};

static probe_result try_rewiring(edp_rewire_search *search, const edp_rewiring *wrong)
{
    const stretch *part = search->part;
    size_t group = wrong->reversed ? (size_t)wrong->reversed : 1;
    size_t skipped = (group - (size_t)part->first % group) % group;
    search->rewired.count = (part->count - skipped) / group * group;
    for (int lane = 0; lane < search->lanes; lane++) {
        const uint16_t *in = part->lanes[lane] + skipped;
        uint16_t *out = search->rewired.lanes[wrong->lanes.from[lane]];
        uint16_t flip = wrong->inverted >> lane & 1 ? SYMBOL_MASK : 0;
        for (size_t i = 0; i < search->rewired.count; i++) {
            out[i] = wrong->reversed ? search->reversed[in[i ^ (group - 1)] & SYMBOL_MASK]
                                     : (uint16_t)(in[i] ^ flip);
        }
    }
    return search->facts->probe(search->facts->link, &search->rewired);
}

static bool works(probe_result result)
{
    return result.width > 0 && result.link != PANELSIM_FAIL;
}

static void tell_proof(probe_result result, cause_finding *finding)
{
    CAUSE(". With that undone, a sample of the input gives ");
    if (works(result)) {
        CAUSE("steady lines of %d pixels", result.width);
    } else {
        CAUSE("valid symbols");
    }
}

static bool find_reversal(edp_rewire_search *search, cause_finding *finding)
{
    probe_result best = {0};
    for (int symbols = 1; symbols <= SYMBOLS_A_WORD_MAX && !works(best); symbols *= 2) {
        edp_rewiring wrong = as_it_came;
        wrong.reversed = symbols;
        probe_result result = try_rewiring(search, &wrong);
        best = result.has_symbols || works(result) ? result : best;
    }
    if (!best.has_symbols && !works(best)) {
        return false;
    }
    CAUSE("Cause: the bit order of the symbols is reversed");
    tell_proof(best, finding);
    const source_wiring *wiring = search->facts->wiring;
    if (wiring->serial) {
        REMEDY("Send code bit a first: reverse the serializer's inputs.");
    } else {
        REMEDY("Send code bit a first, as bit 0 of a word, or give --set wiring.msb_first=%s.",
               wiring->msb_first ? "off" : "on");
    }
    finding->named = true;
    return true;
}

static void tell_polarity(unsigned inverted, cause_finding *finding)
{
    CAUSE("the polarity of lane%s", inverted & (inverted - 1) ? "s" : "");
    for (int lane = 0; lane < ORDER_ITEMS_MAX; lane++) {
        if (inverted >> lane & 1) {
            CAUSE("%s %d", inverted & ((1U << lane) - 1) ? " and" : "", lane);
        }
    }
    CAUSE(" is inverted");
    REMEDY("Exchange the two wires of each such pair, or put ~ before its signal in --map.");
}

/* Tries every order, and every set of inverted lanes. Chance can make a second one work as well as
 * the right one, and then neither is named. */
static void find_wiring(edp_rewire_search *search, bool with_polarity, cause_finding *finding)
{
    int orders = order_count(search->lanes), working = 0;
    int trials = orders + (with_polarity ? (1 << search->lanes) - 1 : 0);
    edp_rewiring found = as_it_came;
    probe_result proof = {0};
    for (int number = 1; number < trials; number++) {
        edp_rewiring wrong = {.lanes = order_at(search->lanes, number < orders ? number : 0),
                              .inverted = number < orders ? 0 : (unsigned)(number - orders + 1)};
        probe_result result = try_rewiring(search, &wrong);
        if (works(result) && (working == 0 || result.link <= proof.link)) {
            working = result.link == proof.link ? working + 1 : 1;
            found = wrong;
            proof = result;
        }
    }
    if (working != 1) {
        return;
    }
    CAUSE("Cause: ");
    if (found.inverted) {
        tell_polarity(found.inverted, finding);
    } else {
        order_describe(&found.lanes, "", "", finding->cause, sizeof finding->cause);
        order_advise(&found.lanes, "lane", "", finding->remedy, sizeof finding->remedy);
    }
    tell_proof(proof, finding);
    finding->named = true;
}

static int driven_lanes(const lane_sample *sample)
{
    const stretch *part = &sample->stretches[0];
    for (int lane = sample->lane_count - 1; lane >= 0; lane--) {
        for (size_t i = 0; i < part->count; i++) {
            if (part->lanes[lane][i] != 0) {
                return lane + 1;
            }
        }
    }
    return 0;
}

static void run_search(edp_rewire_search *search, cause_finding *finding)
{
    bool coded = search->part->format == PANELSIM_WORDS;
    probe_result plain = try_rewiring(search, &as_it_came);
    if (works(plain) || (coded && !plain.has_symbols && find_reversal(search, finding))) {
        return;
    }
    /* With no SR taken, the panel was asleep or not ready, whatever the wiring. */
    if (plain.has_symbols && search->facts->locked) {
        find_wiring(search, coded && !search->facts->polarity_known, finding);
    }
}

void rewire_edp(const rewire_case *facts, cause_finding *finding)
{
    const stretch *part = &facts->sample->stretches[0];
    edp_rewire_search search = {.facts = facts, .part = part, .lanes = driven_lanes(facts->sample)};
    if (part->count < LEAST_SYMBOLS || search.lanes == 0) {
        return;
    }
    uint16_t *memory = malloc((size_t)search.lanes * part->count * sizeof *memory);
    if (!memory) {
        return;
    }
    search.rewired = (stretch){.format = part->format, .word_time = part->word_time};
    for (int lane = 0; lane < search.lanes; lane++) {
        search.rewired.lanes[lane] = memory + (size_t)lane * part->count;
    }
    for (unsigned symbol = 0; symbol <= SYMBOL_MASK; symbol++) {
        search.reversed[symbol] = reverse_bits(symbol, SYMBOL_BITS);
    }
    run_search(&search, finding);
    free(memory);
}
