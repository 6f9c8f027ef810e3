/* Data lanes: a family of signals that differ only in their numbers, or one vector of them all. */
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "pool/memory.h"
#include "wiring/guesser.h"

#define LANES 4
#define DEEP_LANES 5 /* of a 30-bit link, whose first four carry the high 24 bits */
#define NUMBERS 11   /* two such links, counted from 0 or 1 */
#define SIDES 3      /* links numbered likewise */
#define LVDS_WORD 7
#define EDP_SYMBOL 10

typedef struct lane_family {
    net_part lanes[2][LANES];
    const named_net *head;
    bool unsplit; /* a vector that could hold one lane or several */
    int score;
} lane_family;

static bool is_lvds(const guesser *guess)
{
    return guess->draft->info->link == PANELSIM_LVDS;
}

static int wire_of(const guesser *guess, int link, int lane)
{
    return is_lvds(guess) ? (link ? PANELSIM_WIRE_D0_B : PANELSIM_WIRE_D0) + lane
                          : PANELSIM_WIRE_LANE0 + lane;
}

static bool could_be_lane(const guesser *guess, const named_net *net)
{
    const name_reading *name = reading_of(guess, net);
    unsigned other_link = is_lvds(guess) ? SAYS_DP : SAYS_LVDS;
    bool named = name->says & (SAYS_DATA | SAYS_LANE) ||
                 (name->says & (SAYS_PLACE | SAYS_OUT) && !*name->prefix);
    return named && !name->foreign && !(name->says & (SAYS_CLOCK | SAYS_K | other_link)) &&
           !strstr(name->prefix, "aux") && guess_may_use(guess, net, wire_of(guess, 0, 0));
}

static bool is_lane_width(const guesser *guess, int width)
{
    return width == 1 ||
           (is_lvds(guess) ? width % LVDS_WORD == 0 : width % EDP_SYMBOL == 0 || width % 8 == 0);
}

/* A signal that could be a lane. */
typedef struct lane_candidate {
    const named_net *net;
    const name_reading *name;
} lane_candidate;

/* 0 for members of one family. */
static int compare_families(const lane_candidate *one, const lane_candidate *other)
{
    ptrdiff_t scope = one->net->leaf - one->net->name;
    const ptrdiff_t differences[] = {
        scope - (other->net->leaf - other->net->name), one->net->width - other->net->width,
        one->name->number_count - other->name->number_count,
        !(one->name->says & SAYS_NEGATIVE) - !(other->name->says & SAYS_NEGATIVE)};
    for (size_t index = 0; index < COUNT_OF(differences); index++) {
        if (differences[index]) {
            return differences[index] < 0 ? -1 : 1;
        }
    }
    int order = strncmp(one->net->name, other->net->name, (size_t)scope);
    return order ? order : strcmp(one->name->stem, other->name->stem);
}

static int by_family(const void *one, const void *other)
{
    const lane_candidate *first = one;
    const lane_candidate *second = other;
    int order = compare_families(first, second);
    return order ? order : (first->net > second->net) - (first->net < second->net);
}

/* The members of a family by link and number, as their names give them. */
typedef struct roll {
    const named_net *members[SIDES][NUMBERS];
    const named_net *first; /* in the catalog */
} roll;

static roll call_roll(const lane_candidate *members, size_t count, bool numbered)
{
    roll found = {0};
    for (const lane_candidate *member = members; member < members + count; member++) {
        const name_reading *name = member->name;
        int side = name->number_count > numbered ? name->numbers[0] : !!(name->says & SAYS_SECOND);
        int number = numbered ? name->numbers[name->number_count - 1] : 0;
        if (side < SIDES && number < NUMBERS && !found.members[side][number]) {
            found.members[side][number] = member->net;
            found.first = found.first ? found.first : member->net;
        }
    }
    return found;
}

/* Deals `count` lanes out to one link, or to two if there are too many for one. */
static bool deal(const guesser *guess, lane_family *group, int link, const net_part *lanes,
                 int count)
{
    bool two = is_lvds(guess) && link == 0 && count > DEEP_LANES && count % 2 == 0;
    int each = two ? count / 2 : count;
    if (is_lvds(guess) ? each < 3 || each > DEEP_LANES : each != 1 && each != 2 && each != 4) {
        return false;
    }
    for (int index = 0; index < count; index++) {
        if (index % each < LANES) {
            group->lanes[link + index / each][index % each] = lanes[index];
        }
    }
    return true;
}

static int list_numbered(const named_net *const *members, net_part *lanes)
{
    int count = 0;
    for (int number = members[0] ? 0 : 1; number < NUMBERS && members[number]; number++) {
        lanes[count++] = (net_part){members[number], 0, 0};
    }
    return count;
}

static int list_vector(const guesser *guess, const named_net *net, net_part *lanes)
{
    int each = is_lvds(guess) && net->width % LVDS_WORD == 0 ? LVDS_WORD : 1;
    each = !is_lvds(guess) && net->width > LANES ? net->width : each;
    int count = net->width / each;
    for (int index = 0; index < count && count < NUMBERS; index++) {
        lanes[index] = (net_part){net, index * each, each};
    }
    return count < NUMBERS && is_lane_width(guess, each) ? count : 0;
}

static bool gather(const guesser *guess, const lane_candidate *members, size_t size, bool numbered,
                   lane_family *group)
{
    int numbers = members->name->number_count;
    if (numbered ? !numbers || !is_lane_width(guess, members->net->width) : numbers > 1) {
        return false;
    }
    roll found = call_roll(members, size, numbered);
    *group = (lane_family){.head = found.first};
    int links = 0;
    for (int side = 0; side < SIDES && links < 2; side++) {
        net_part lanes[NUMBERS];
        const named_net *vector = found.members[side][0];
        int count = numbered ? list_numbered(found.members[side], lanes)
                    : vector ? list_vector(guess, vector, lanes)
                             : 0;
        links += count && !group->lanes[links][0].net && deal(guess, group, links, lanes, count);
    }
    group->unsplit = !is_lvds(guess) && !numbered && members->net->width > 2 * EDP_SYMBOL - 1;
    return links == 1 || (links == 2 && is_lvds(guess));
}

static bool is_sure(const guesser *guess, const named_net *net)
{
    unsigned says = reading_of(guess, net)->says;
    return says & (SAYS_LVDS | SAYS_DP | SAYS_LANE | SAYS_PAIR) ||
           ascii_same(net->leaf, pin_name(wire_of(guess, 0, 0)));
}

/* Ports nearer the top, and names that say more, are likelier to be the connector. */
static int score_family(const guesser *guess, const lane_family *group, bool numbered)
{
    const name_reading *name = reading_of(guess, group->head);
    return 8 * !!(name->says & (SAYS_LVDS | SAYS_DP)) + 6 * !!(name->says & SAYS_PAIR) +
           4 * is_sure(guess, group->head) + 2 * !!(name->says & (SAYS_TX | SAYS_OUT)) +
           2 * numbered - !!(name->says & SAYS_NEGATIVE) - 4 * !!*name->prefix -
           3 * group->head->depth;
}

static bool has_member(const lane_family *group, const named_net *net)
{
    for (int lane = 0; lane < 2 * LANES; lane++) {
        const named_net *member = group->lanes[lane / LANES][lane % LANES].net;
        if (member && nets_are_aliases(member, net)) {
            return true;
        }
    }
    return false;
}

/* A signal that the user put on a data lane. */
static const named_net *given_lane(const guesser *guess)
{
    for (int lane = 0; lane < LANES; lane++) {
        if (guess->draft->pins[wire_of(guess, 0, lane)].net) {
            return guess->draft->pins[wire_of(guess, 0, lane)].net;
        }
    }
    return NULL;
}

/* Signals that are called no more than "data" are lanes only if all else points that way: the user
 * has asked for no side channel instead, and on LVDS there is a clock and one link. */
static bool bears_weak_names(const guesser *guess)
{
    const planned_pin *pins = guess->draft->pins;
    bool has_clock =
        !is_lvds(guess) || pins[PANELSIM_WIRE_CLK].text || pins[PANELSIM_WIRE_WORD_CLK].text;
    if (!has_clock && (pins[PANELSIM_WIRE_SCL].text || pins[PANELSIM_WIRE_SDA].text)) {
        return false;
    }
    EACH_NET(net, guess)
    {
        has_clock |= reading_of(guess, net)->hints & HINT_CLOCK;
    }
    return has_clock || guess->draft->request->clocks.count;
}

/* A lone eDP signal must say more than "data" to be taken for a lane. */
static bool is_plausible(const guesser *guess, const lane_family *group, bool sure,
                         bool weak_will_do)
{
    const named_net *given = given_lane(guess);
    if (given) {
        return has_member(group, given);
    }
    bool lone = !group->lanes[0][1].net;
    bool placed = reading_of(guess, group->head)->says & SAYS_PLACE;
    bool two_in_one = group->lanes[1][0].net == group->head && guess->draft->info->links < 2;
    return is_sure(guess, group->head) ||
           (!sure &&
            (lone ? placed && group->head->width > 1 : placed || (weak_will_do && !two_in_one)));
}

/* Some pin that the user gave has these very bits. */
static bool is_used(const guesser *guess, const net_part *lane)
{
    int offset;
    const named_net *net = lane->net;
    const wiring_signal *piece =
        net_bit(net, (net->left < net->right ? net->left : net->right) + lane->first, &offset);
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT && piece; wire++) {
        const wiring_pin *pin = &guess->draft->wires->pins[wire];
        for (const wiring_part *part = pin->parts; pin->count && part < pin->parts + pin->count;
             part++) {
            if (part->signal == (size_t)(piece - guess->draft->names.signals) &&
                offset >= part->offset && offset < part->offset + part->count) {
                return true;
            }
        }
    }
    return false;
}

static bool connect_link(guesser *guess, const lane_family *group, int link)
{
    for (int lane = 0; lane < LANES && group->lanes[link][lane].net; lane++) {
        const net_part *source = &group->lanes[link][lane];
        int wire = wire_of(guess, link, lane);
        if (guess->draft->pins[wire].text) {
            continue;
        }
        if (is_used(guess, source)) {
            return error_set(guess->error,
                             "the signal that pin '%s' would have is on another pin; give it too, "
                             "with --map %s=SIGNAL",
                             pin_name(wire), pin_name(wire));
        }
        if (!guess_connect(guess, wire, source->net, source->first, source->count,
                           reading_of(guess, source->net)->says & SAYS_NEGATIVE)) {
            return false;
        }
    }
    return true;
}

/* Three LVDS lanes or two of eDP are a whole link; the user may want no more. */
static bool link_is_given(const guesser *guess, int link)
{
    bool given = true;
    for (int lane = 0; lane < (is_lvds(guess) ? 3 : 2); lane++) {
        given &= guess->draft->pins[wire_of(guess, link, lane)].text != NULL;
    }
    return given;
}

static bool connect_family(guesser *guess, const lane_family *group)
{
    const char *name = catalog_short_name(&guess->draft->names, group->head);
    if (group->unsplit && !given_lane(guess)) {
        int half = group->head->width / 2;
        return error_set(guess->error,
                         "the %d bits of '%.200s' could be one lane or several; give --map "
                         "lane0=%.200s, or the like of 'lane0=%.200s[%d:0],lane1=%.200s[%d:%d]'",
                         group->head->width, name, name, name, half - 1, name, 2 * half - 1, half);
    }
    bool two = group->lanes[1][0].net;
    if (two && guess->draft->links_max < 2 && !link_is_given(guess, 0)) {
        return error_set(guess->error,
                         "'%.200s' and its like look like two LVDS links, and this panel has one; "
                         "%sgive one link with --map d0=SIGNAL,d1=SIGNAL,d2=SIGNAL",
                         name,
                         guess->draft->info->generic ? "leave out --set panel.links=1, or " : "");
    }
    return (link_is_given(guess, 0) || connect_link(guess, group, 0)) &&
           (!two || guess->draft->links_max < 2 || link_is_given(guess, 1) ||
            connect_link(guess, group, 1));
}

/* Sorted, so that each family is looked at once. The caller frees them. */
static lane_candidate *list_candidates(const guesser *guess, size_t *count)
{
    lane_candidate *candidates = memory_alloc(guess->draft->names.count + 1, sizeof *candidates);
    *count = 0;
    EACH_NET(net, guess)
    {
        if (could_be_lane(guess, net)) {
            candidates[(*count)++] = (lane_candidate){net, reading_of(guess, net)};
        }
    }
    qsort(candidates, *count, sizeof *candidates, by_family);
    return candidates;
}

static best_match find_family(const guesser *guess, bool sure, lane_family *best)
{
    best_match match = {0};
    bool weak_will_do = bears_weak_names(guess);
    size_t count;
    lane_candidate *candidates = list_candidates(guess, &count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_families(&candidates[first], &candidates[end]) == 0) {
            end++;
        }
        for (int numbered = 0; numbered < 2; numbered++) {
            lane_family group;
            if (gather(guess, candidates + first, end - first, numbered, &group) &&
                is_plausible(guess, &group, sure, weak_will_do)) {
                group.score = score_family(guess, &group, numbered);
                *best = !match.best || group.score > match.score ? group : *best;
                match_enter(&match, group.head, group.score, false);
            }
        }
    }
    free(candidates);
    return match;
}

bool guess_lanes(guesser *guess, bool sure)
{
    bool two_links = is_lvds(guess) && guess->draft->info->links == 2;
    if (link_is_given(guess, 0) && (!two_links || link_is_given(guess, 1))) {
        return true;
    }
    if (guess->draft->pins[wire_of(guess, 0, 0)].text && !given_lane(guess) &&
        !plan_width(guess->draft, wire_of(guess, 0, 0))) {
        return true;
    }
    lane_family best = {0};
    best_match match = find_family(guess, sure, &best);
    if (match.rival && !given_lane(guess)) {
        return match_award(guess, &match, wire_of(guess, 0, 0));
    }
    return !match.best || connect_family(guess, &best);
}
