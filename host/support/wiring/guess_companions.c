/* What goes with the data lanes: clock lanes, word clocks and K flags. */
#include "base/ascii.h"
#include "wiring/guesser.h"

static int link_number(const name_reading *name, int own_numbers)
{
    return name->number_count > own_numbers ? name->numbers[0] : -1;
}

/* How much two names have in common, beyond what each of them is. */
static int likeness(const name_reading *one, const name_reading *other)
{
    unsigned differ = one->says ^ other->says;
    return -4 * !!(differ & SAYS_PLACE) - 4 * !!(differ & SAYS_PAIR && !(one->says & SAYS_PAIR)) -
           2 * !!(differ & SAYS_PAIR) - !!(differ & SAYS_OUT) - !!(differ & SAYS_IN);
}

/* Names tell the links apart by a letter, by a number, or by the first having neither. */
static bool is_of_link(const name_reading *clock, const name_reading *lane, bool lane_is_numbered,
                       int link)
{
    int number = link_number(clock, 0);
    int wanted = link_number(lane, lane_is_numbered);
    if (number >= 0 && wanted >= 0) {
        return number == wanted;
    }
    if (number >= 0 && !(clock->says & SAYS_SECOND)) {
        return number == link || number == link + 1;
    }
    return !!(clock->says & SAYS_SECOND) == link;
}

static bool guess_clock_lane(guesser *guess, int link)
{
    int first = link ? PANELSIM_WIRE_D0_B : PANELSIM_WIRE_D0;
    int wire = link ? PANELSIM_WIRE_CLK_B : PANELSIM_WIRE_CLK;
    const named_net *lane = guess->draft->pins[first].net;
    lane = lane || link ? lane : guess->model;
    if (!lane || guess->draft->pins[wire].text) {
        return true;
    }
    int width = plan_width(guess->draft, first) ? plan_width(guess->draft, first) : 1;
    const name_reading *model = reading_of(guess, lane);
    best_match match = {0};
    EACH_NET(net, guess)
    {
        const name_reading *name = reading_of(guess, net);
        bool says_clock =
            name->says & SAYS_CLOCK || (strcmp(name->prefix, "c") == 0 && name->says & SAYS_PLACE);
        bool same_prefix = !(name->says & SAYS_CLOCK) || strcmp(name->prefix, model->prefix) == 0;
        if (says_clock && !name->foreign && (same_prefix || !*name->prefix) &&
            net->width == width && nets_share_scope(net, lane) && guess_may_use(guess, net, wire) &&
            is_of_link(name, model, lane->width == width, link) && !guess_is_taken(guess, net)) {
            int score = 2 * likeness(name, model) + 8 * same_prefix - link_number(name, 0);
            bool negative = name->says & SAYS_NEGATIVE;
            match_enter(&match, net, score, negative);
        }
    }
    return match_award(guess, &match, wire);
}

static bool same_numbers(const name_reading *one, const name_reading *other)
{
    return one->number_count == other->number_count &&
           memcmp(one->numbers, other->numbers, sizeof one->numbers) == 0;
}

/* Where the lane is a slice of a vector, its flags are the same slice of theirs. */
static bool guess_flags(guesser *guess, int lane)
{
    int wire = PANELSIM_WIRE_K0 + lane;
    const named_net *data = guess->draft->pins[PANELSIM_WIRE_LANE0 + lane].net;
    const wiring_pin *pin = &guess->draft->wires->pins[PANELSIM_WIRE_LANE0 + lane];
    int width = plan_width(guess->draft, PANELSIM_WIRE_LANE0 + lane);
    if (!data || width % 8 != 0 || pin->count != 1 || guess->draft->pins[wire].text) {
        return true;
    }
    best_match match = {0};
    EACH_NET(net, guess)
    {
        const name_reading *name = reading_of(guess, net);
        if (name->says & SAYS_K && net->width * 8 == data->width && nets_share_scope(net, data) &&
            same_numbers(name, reading_of(guess, data)) && guess_may_use(guess, net, wire)) {
            match_enter(&match, net, likeness(name, reading_of(guess, data)) - 8 * name->foreign,
                        false);
        }
    }
    if (!match.best || match.rival) {
        return match_award(guess, &match, wire);
    }
    return guess_connect(guess, wire, match.best, pin->parts[0].offset / 8, width / 8, false);
}

static int widest(const guesser *guess, int first)
{
    int width = 0;
    for (int wire = first; wire < first + 4; wire++) {
        width = plan_width(guess->draft, wire) > width ? plan_width(guess->draft, wire) : width;
    }
    return width;
}

bool guess_lane_companions(guesser *guess)
{
    if (guess->draft->info->link == PANELSIM_LVDS) {
        return (widest(guess, PANELSIM_WIRE_D0) == 1 ||
                guess_by_name(guess, PANELSIM_WIRE_WORD_CLK)) &&
               guess_clock_lane(guess, 0) && guess_clock_lane(guess, 1);
    }
    for (int lane = 0; lane < 4; lane++) {
        if (!guess_flags(guess, lane)) {
            return false;
        }
    }
    return widest(guess, PANELSIM_WIRE_LANE0) == 1 || guess_by_name(guess, PANELSIM_WIRE_LINK_CLK);
}
