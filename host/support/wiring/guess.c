/* The order of the guessing, and its bookkeeping. */
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "pool/memory.h"
#include "wiring/guesser.h"

/* Our own traces name the pins themselves here, and have look-alikes elsewhere. */
#define TRACE_SCOPE "panelsim.pins."

void match_enter(best_match *match, const named_net *net, int score, bool inverted)
{
    if (!match->best || score > match->score) {
        *match = (best_match){net, NULL, score, inverted};
    } else if (score == match->score && !nets_are_aliases(net, match->best)) {
        match->rival = net;
    }
}

bool match_award(guesser *guess, const best_match *match, int wire)
{
    if (!match->rival) {
        return !match->best || guess_connect(guess, wire, match->best, 0, 0, match->inverted);
    }
    const char *pin = pin_name(wire);
    const char *best = catalog_short_name(&guess->draft->names, match->best);
    const char *rival = catalog_short_name(&guess->draft->names, match->rival);
    if (wire >= PANELSIM_WIRE_VDD || wire == PANELSIM_WIRE_HS || wire == PANELSIM_WIRE_VS ||
        (wire == PANELSIM_WIRE_PCLK && guess->draft->request->probe.survey)) {
        plan_note(guess->draft,
                  "Pin '%s' is left unconnected: it could be '%.200s' or '%.200s'. Choose with "
                  "--map %s=SIGNAL.",
                  pin, best, rival, pin);
        return true;
    }
    return error_set(guess->error,
                     "pin '%s' could be '%.200s' or '%.200s'; choose with --map %s=SIGNAL, or "
                     "leave it unconnected with --map %s=none",
                     pin, best, rival, pin, pin);
}

static void write_part(FILE *out, const catalog *names, net_part part)
{
    const named_net *net = part.net;
    const char *name = catalog_short_name(names, net);
    bool plain = !strpbrk(name, ",{}~!'") && !ascii_digit(*name) && !ascii_same(name, "none");
    fprintf(out, plain ? "%s" : "\"%s\"", name);
    int low = (net->left < net->right ? net->left : net->right) + part.first;
    if (part.count == 1 && net->width > 1) {
        fprintf(out, "[%d]", low);
    } else if (part.count && part.count < net->width) {
        fprintf(out, "[%d:%d]", low + part.count - 1, low);
    }
}

bool guess_join(guesser *guess, int wire, const net_part *parts, int count, bool inverted)
{
    textbuffer buffer;
    text_begin(&buffer);
    fputs(inverted ? "~" : "", buffer.out);
    for (int index = 0; index < count; index++) {
        fputs(index ? "," : count > 1 ? "{" : "", buffer.out);
        write_part(buffer.out, &guess->draft->names, parts[index]);
    }
    fputs(count > 1 ? "}" : "", buffer.out);
    char *text = text_end(&buffer);
    bool done = plan_connect(guess->draft, wire, text, guess->error);
    guess->draft->pins[wire].guessed = true;
    free(text);
    return done;
}

bool guess_connect(guesser *guess, int wire, const named_net *net, int first, int count,
                   bool inverted)
{
    return guess_join(guess, wire, &(net_part){net, first, count}, 1, inverted);
}

static bool is_driven_clock(const wiring_request *request, const named_net *net)
{
    size_t length = strlen(net->leaf);
    for (size_t index = 0; index < request->clocks.count; index++) {
        const char *clock = request->clocks.items[index];
        if (strncmp(clock, net->leaf, length) == 0 && !ascii_word(clock[length])) {
            return true;
        }
    }
    return false;
}

bool guess_may_use(const guesser *guess, const named_net *net, int wire)
{
    const panelsim_wire_info *pin = panelsim_wire_describe((panelsim_wire)wire);
    wiring_direction direction = net->pieces[0]->direction;
    if (net->pieces[0]->real && !pin->analog) {
        return false;
    }
    if (pin->output) {
        return direction == WIRING_INPUT || direction == WIRING_INOUT;
    }
    bool clock = wire == PANELSIM_WIRE_WORD_CLK || wire == PANELSIM_WIRE_LINK_CLK ||
                 wire == PANELSIM_WIRE_PCLK;
    return direction != WIRING_INPUT || (clock && is_driven_clock(guess->draft->request, net));
}

bool guess_is_taken(const guesser *guess, const named_net *net)
{
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        if (guess->draft->pins[wire].net == net) {
            return true;
        }
    }
    return false;
}

static bool wire_own_trace(guesser *guess, bool *is_trace)
{
    EACH_NET(net, guess)
    {
        panelsim_wire wire;
        if (strncmp(net->name, TRACE_SCOPE, strlen(TRACE_SCOPE)) != 0) {
            continue;
        }
        *is_trace = true;
        if (panelsim_wire_find(net->leaf, guess->draft->info->link, &wire, NULL) &&
            !guess->draft->pins[wire].text && guess_may_use(guess, net, (int)wire) &&
            !guess_connect(guess, (int)wire, net, 0, 0, false)) {
            return false;
        }
    }
    return true;
}

static bool any_given(const plan *draft, int first, int last)
{
    bool given = false;
    for (int wire = first; wire <= last; wire++) {
        given |= draft->pins[wire].text != NULL;
    }
    return given;
}

static const named_net *first_net(const plan *draft, int first, int last)
{
    for (int wire = first; wire <= last; wire++) {
        if (draft->pins[wire].net) {
            return draft->pins[wire].net;
        }
    }
    return NULL;
}

/* Lanes come before pixels, since a design that has both makes the lanes from the pixels. */
static bool guess_video(guesser *guess)
{
    const plan *draft = guess->draft;
    bool lanes_given = any_given(draft, PANELSIM_WIRE_D0, PANELSIM_WIRE_K3);
    if (lanes_given || !any_given(draft, PANELSIM_WIRE_PCLK, PANELSIM_WIRE_B)) {
        if (!guess_lanes(guess, !lanes_given && guess_sees_pixels(guess))) {
            return false;
        }
        if (any_given(draft, PANELSIM_WIRE_D0, PANELSIM_WIRE_K3)) {
            guess->model = draft->info->link == PANELSIM_LVDS
                               ? first_net(draft, PANELSIM_WIRE_D0, PANELSIM_WIRE_D3)
                               : first_net(draft, PANELSIM_WIRE_LANE0, PANELSIM_WIRE_LANE3);
            return !guess->model || guess_lane_companions(guess);
        }
    }
    if (!guess_sees_pixels(guess) && !guess_tiny_vga(guess)) {
        return false;
    }
    if (!guess_sees_pixels(guess) && !any_given(draft, PANELSIM_WIRE_PCLK, PANELSIM_WIRE_B)) {
        return true;
    }
    guess->model = first_net(draft, PANELSIM_WIRE_DE, PANELSIM_WIRE_B);
    return guess_pixels(guess);
}

/* Where the names give no whole link, what the outputs carry may. */
static bool find_video(guesser *guess)
{
    const plan *draft = guess->draft;
    bool may_probe = draft->request->probe.search && draft->info->link == PANELSIM_LVDS &&
                     !any_given(draft, PANELSIM_WIRE_D0, PANELSIM_WIRE_B);
    bool named = guess_video(guess);
    bool whole = any_given(draft, PANELSIM_WIRE_R, PANELSIM_WIRE_B) ||
                 plan_width(draft, PANELSIM_WIRE_D0) > 1 || plan_width(draft, PANELSIM_WIRE_CLK);
    if (!may_probe || (named && whole)) {
        return named;
    }
    bool found;
    return guess_lanes_by_probe(guess, &found) && (found || named);
}

static void drop_lone_guess(plan *draft, int wire, int partner)
{
    if (draft->pins[wire].guessed && !plan_width(draft, partner)) {
        plan_disconnect(draft, wire);
    }
}

/* The design hears the panel on the same inout that it drives. */
static bool loop_back(guesser *guess, int wire, int back)
{
    const planned_pin *pin = &guess->draft->pins[wire];
    if (guess->draft->pins[back].text || !pin->net ||
        pin->net->pieces[0]->direction != WIRING_INOUT) {
        return true;
    }
    bool done = plan_connect(guess->draft, back, pin->text, guess->error);
    guess->draft->pins[back].guessed = true;
    return done;
}

static bool guess_slow_pins(guesser *guess)
{
    for (int wire = PANELSIM_WIRE_VDD; wire < PANELSIM_WIRE_COUNT; wire++) {
        if (!guess_by_name(guess, wire)) {
            return false;
        }
    }
    drop_lone_guess(guess->draft, PANELSIM_WIRE_AUX_OE, PANELSIM_WIRE_AUX);
    drop_lone_guess(guess->draft, PANELSIM_WIRE_SCL, PANELSIM_WIRE_SDA);
    drop_lone_guess(guess->draft, PANELSIM_WIRE_SDA, PANELSIM_WIRE_SCL);
    return loop_back(guess, PANELSIM_WIRE_SDA, PANELSIM_WIRE_SDA_IN) &&
           loop_back(guess, PANELSIM_WIRE_AUX, PANELSIM_WIRE_AUX_IN);
}

bool plan_guess(plan *draft, panelsim_error *error)
{
    guesser guess = {.draft = draft, .error = error};
    bool is_trace = false;
    if (!any_given(draft, PANELSIM_WIRE_PCLK, PANELSIM_WIRE_B) &&
        !wire_own_trace(&guess, &is_trace)) {
        return false;
    }
    if (is_trace) {
        return true;
    }
    guess.readings = memory_alloc(draft->names.count + 1, sizeof *guess.readings);
    for (size_t index = 0; index < draft->names.count; index++) {
        guess.readings[index] = read_name(draft->names.nets[index].leaf);
    }
    bool done = find_video(&guess) && guess_slow_pins(&guess);
    free(guess.readings);
    return done;
}
