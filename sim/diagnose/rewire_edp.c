/* Tries the main link's lanes in other orders, upside down, and with their bits reversed. */
#include <stdlib.h>

#include "diagnose/order.h"
#include "diagnose/rewire.h"

enum { SYMBOL_BITS = 10, SYMBOL_MASK = 0x3FF, SYMBOLS_A_WORD_MAX = 8, LEAST_SYMBOLS = 1024 };

typedef struct rewiring {
    order lanes;
    unsigned inverted;
    int reversed; /* the symbols in a word whose bits came in reverse order; 0 if none did */
} rewiring;

typedef struct workbench {
    const link_context *context;
    rewire_probe *probe;
    const stretch *part;
    int lanes; /* up to the last that is driven */
    uint16_t reversed[SYMBOL_MASK + 1];
    stretch rewired;
} workbench;

static const rewiring as_it_came = {{{0, 1, 2, 3}}, 0, 0};

static probe_result try_rewiring(workbench *bench, const rewiring *wrong)
{
    const stretch *part = bench->part;
    size_t group = wrong->reversed ? (size_t)wrong->reversed : 1;
    size_t skipped = (group - (size_t)part->first % group) % group;
    bench->rewired.count = (part->count - skipped) / group * group;
    for (int lane = 0; lane < bench->lanes; lane++) {
        const uint16_t *in = part->lanes[lane] + skipped;
        uint16_t *out = bench->rewired.lanes[wrong->lanes.from[lane]];
        uint16_t flip = wrong->inverted >> lane & 1 ? SYMBOL_MASK : 0;
        for (size_t i = 0; i < bench->rewired.count; i++) {
            out[i] = wrong->reversed ? bench->reversed[in[i ^ (group - 1)] & SYMBOL_MASK]
                                     : (uint16_t)(in[i] ^ flip);
        }
    }
    return bench->probe(bench->context, &bench->rewired);
}

static bool works(probe_result result)
{
    return result.width > 0 && !result.link_failed;
}

static void tell_proof(probe_result result, finding *words)
{
    CAUSE(". With that undone, a sample of the input gives ");
    if (works(result)) {
        CAUSE("steady lines of %d pixels", result.width);
    } else {
        CAUSE("valid symbols");
    }
}

static bool find_reversal(workbench *bench, finding *words)
{
    probe_result best = {0, false, false};
    for (int symbols = 1; symbols <= SYMBOLS_A_WORD_MAX && !works(best); symbols *= 2) {
        rewiring wrong = as_it_came;
        wrong.reversed = symbols;
        probe_result result = try_rewiring(bench, &wrong);
        best = result.has_symbols || works(result) ? result : best;
    }
    if (!best.has_symbols && !works(best)) {
        return false;
    }
    CAUSE("Cause: the bit order of the symbols is reversed");
    tell_proof(best, words);
    REMEDY("Send code bit a first, as bit 0 of a word, or give --set wiring.msb_first=on.");
    return true;
}

/* Those that move the fewest lanes come first. */
static bool find_order(workbench *bench, finding *words)
{
    for (int moved = 2; moved <= bench->lanes; moved++) {
        for (int number = 1; number < order_count(bench->lanes); number++) {
            rewiring wrong = {.lanes = order_at(bench->lanes, number)};
            if (order_moved(&wrong.lanes) != moved) {
                continue;
            }
            probe_result result = try_rewiring(bench, &wrong);
            if (works(result)) {
                CAUSE("Cause: ");
                order_describe(&wrong.lanes, "", "", words->cause, sizeof words->cause);
                tell_proof(result, words);
                order_advise(&wrong.lanes, "lane", "", words->remedy, sizeof words->remedy);
                return true;
            }
        }
    }
    return false;
}

/* An inverted lane keeps some of its bytes, so chance can make a wrong set work as well. */
static void find_polarity(workbench *bench, finding *words)
{
    rewiring wrong = as_it_came;
    probe_result proof = {0, false, false};
    unsigned inverted = 0;
    int working = 0;
    for (wrong.inverted = 1; wrong.inverted < 1U << bench->lanes; wrong.inverted++) {
        probe_result result = try_rewiring(bench, &wrong);
        if (works(result)) {
            proof = result;
            inverted = wrong.inverted;
            working++;
        }
    }
    if (working != 1) {
        return;
    }
    CAUSE("Cause: the polarity of lane%s", inverted & (inverted - 1) ? "s" : "");
    for (int lane = 0; lane < bench->lanes; lane++) {
        if (inverted >> lane & 1) {
            CAUSE("%s %d", inverted & ((1U << lane) - 1) ? " and" : "", lane);
        }
    }
    CAUSE(" is inverted");
    tell_proof(proof, words);
    REMEDY("Exchange the two wires of each such pair, or put ~ before its signal in --map.");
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

static void search(workbench *bench, bool name_polarity, finding *words)
{
    bool coded = bench->part->format == PANELSIM_WORDS;
    probe_result plain = try_rewiring(bench, &as_it_came);
    if (works(plain) || (coded && !plain.has_symbols && find_reversal(bench, words))) {
        return;
    }
    if (plain.has_symbols && !find_order(bench, words) && coded && name_polarity) {
        find_polarity(bench, words);
    }
}

void rewire_edp(const link_context *context, rewire_probe *probe, const lane_sample *sample, bool name_polarity,
                finding *words)
{
    const stretch *part = &sample->stretches[0];
    workbench bench = {.context = context, .probe = probe, .part = part, .lanes = driven_lanes(sample)};
    if (part->count < LEAST_SYMBOLS || bench.lanes == 0) {
        return;
    }
    uint16_t *memory = malloc((size_t)bench.lanes * part->count * sizeof *memory);
    if (!memory) {
        return;
    }
    bench.rewired = (stretch){.format = part->format, .word_time = part->word_time};
    for (int lane = 0; lane < bench.lanes; lane++) {
        bench.rewired.lanes[lane] = memory + (size_t)lane * part->count;
    }
    for (unsigned symbol = 0; symbol <= SYMBOL_MASK; symbol++) {
        bench.reversed[symbol] = reverse_bits(symbol, SYMBOL_BITS);
    }
    search(&bench, name_polarity, words);
    free(memory);
}
