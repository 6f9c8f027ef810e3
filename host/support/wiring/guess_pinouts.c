/* Video on ports whose names do not say so: a known pinout, or lanes that a probe run shows. */
#include <stdlib.h>

#include "base/ascii.h"
#include "pool/memory.h"
#include "wiring/guesser.h"

/* The Tiny VGA Pmod on Tiny Tapeout's outputs. Each colour has its high bit first. */
static const struct {
    int wire, count, bits[2];
} tiny_vga[] = {{PANELSIM_WIRE_HS, 1, {7}},
                {PANELSIM_WIRE_VS, 1, {3}},
                {PANELSIM_WIRE_R, 2, {0, 4}},
                {PANELSIM_WIRE_G, 2, {1, 5}},
                {PANELSIM_WIRE_B, 2, {2, 6}}};

bool guess_tiny_vga(guesser *guess)
{
    const named_net *net;
    if (!catalog_find(&guess->draft->names, "uo_out", &net, NULL) || !net || net->width != 8) {
        return true;
    }
    for (size_t index = 0; index < COUNT_OF(tiny_vga); index++) {
        net_part parts[2];
        for (int at = 0; at < tiny_vga[index].count; at++) {
            parts[at] = (net_part){net, tiny_vga[index].bits[at], 1};
        }
        if (!guess->draft->pins[tiny_vga[index].wire].text &&
            !guess_join(guess, tiny_vga[index].wire, parts, tiny_vga[index].count, false)) {
            return false;
        }
    }
    guess->model = net;
    return true;
}

/* Single bits count as one group, in the order of their declarations. */
static void list_outputs(const guesser *guess, lane_search *search, const named_net **nets)
{
    const catalog *names = &guess->draft->names;
    const named_net **by_signal = memory_alloc(names->signal_count + 1, sizeof(named_net *));
    EACH_NET(net, guess)
    {
        by_signal[net->pieces[0] - names->signals] = net;
    }
    for (size_t signal = 0; signal < names->signal_count; signal++) {
        const named_net *net = by_signal[signal];
        if (!net || net->pieces[0]->direction != WIRING_OUTPUT || net->pieces[0]->real ||
            net->piece_count > 1 || reading_of(guess, net)->says & SAYS_NEGATIVE) {
            continue;
        }
        for (int bit = 0; bit < net->width && search->bit_count < SEARCH_BITS_MAX; bit++) {
            nets[search->bit_count] = net;
            search->bits[search->bit_count++] =
                (search_bit){signal, net->left < net->right ? net->width - 1 - bit : bit,
                             net->width == 1 ? -1 : (int)signal};
        }
    }
    free(by_signal);
}

bool guess_lanes_by_probe(guesser *guess, bool *found)
{
    plan *draft = guess->draft;
    const wiring_probe *probe = &draft->request->probe;
    lane_search search = {0};
    const named_net *nets[SEARCH_BITS_MAX];
    list_outputs(guess, &search, nets);
    if (search.bit_count > PANELSIM_LANE_CLK - 1) {
        probe->search(probe->context, &search);
    }
    *found = lane_search_finish(&search);
    if (!*found) {
        return true;
    }
    for (int wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
        plan_disconnect(draft, wire);
    }
    draft->probed = true;
    guess->model = nets[search.lanes[0]];
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        int index = search.lanes[lane];
        if (index < 0) {
            continue;
        }
        const named_net *net = nets[index];
        int offset = search.bits[index].offset;
        if (!guess_connect(guess, lane, net,
                           net->left < net->right ? net->width - 1 - offset : offset, 1, false)) {
            return false;
        }
    }
    return true;
}
