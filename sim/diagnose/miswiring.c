#include "diagnose/miswiring.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"

enum { CHOICES_MAX = 24 };

/* A pixel on its way: first as colour bits and then, on LVDS, in the slots of the lanes. */
typedef struct transit {
    const frame_evidence *evidence;
    origin colour[COLOUR_BITS];
    panelsim_mapping mapping;
    origin wire[DATA_LANES][SLOTS];
} transit;

static const char *const colour_names[] = {"blue", "green", "red", "each colour"};

static int lanes_of(const frame_evidence *evidence)
{
    return evidence->info->link == PANELSIM_LVDS ? mapping_lanes(evidence->info->mapping) : 0;
}

static const char *link_suffix(const frame_evidence *evidence)
{
    return evidence->left ? "_b" : "";
}

static const char *on_links(const frame_evidence *evidence)
{
    return evidence->info->links == 2 && evidence->step == 1 ? " on both links" : "";
}

static origin constant(int bit)
{
    return (origin){.bit = (uint8_t)bit};
}

static origin inverse(origin from)
{
    if (from.bit < COLOUR_BITS) {
        from.inverted = !from.inverted;
        return from;
    }
    return from.bit == BIT_STEADY ? from : constant(from.bit == BIT_LOW ? BIT_HIGH : BIT_LOW);
}

/* Each kind of slip: how it acts, or false if this link has no such choice; and its words. */

static bool act_mapping(const transit *before, int choice, transit *after)
{
    after->mapping = (panelsim_mapping)choice;
    return lanes_of(before->evidence) > 0;
}

static void tell_mapping(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    const char *sent = mapping_name((panelsim_mapping)choice);
    const char *taken = mapping_name(evidence->info->mapping);
    CAUSE("the source sends the mapping %s to a %s panel%s", sent, taken,
          choice == PANELSIM_JEIDA_18 ? ", which leaves lane d3 idle" : "");
    REMEDY("Send %s, or if the panel is to take %s, give --set panel.mapping=%s.", taken, sent,
           sent);
}

enum { SIX_PADDED, SIX_WIDENED, SIX_TOO_LOW, SIX_TOO_HIGH, SIX_CHOICES };

static bool act_six_bits(const transit *before, int choice, transit *after)
{
    static const int8_t taken[SIX_CHOICES][8] = {[SIX_PADDED] = {-1, -1, 2, 3, 4, 5, 6, 7},
                                                 [SIX_WIDENED] = {6, 7, 2, 3, 4, 5, 6, 7},
                                                 [SIX_TOO_LOW] = {2, 3, 4, 5, 6, 7, -1, -1},
                                                 [SIX_TOO_HIGH] = {-1, -1, 0, 1, 2, 3, 4, 5}};
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        int from = (int)taken[choice][bit % 8];
        after->colour[bit] = from < 0 ? constant(BIT_LOW) : before->colour[bit / 8 * 8 + from];
    }
    return true;
}

static void tell_six_bits(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    static const char *const texts[SIX_CHOICES] = {
        [SIX_PADDED] = "only the top six bits of each colour are sent, with zeros below",
        [SIX_WIDENED] = "only the top six bits of each colour are sent, widened to eight",
        [SIX_TOO_LOW] = "each colour is sent two bits too low, at a quarter of its level",
        [SIX_TOO_HIGH] = "the low six bits of each colour are sent in place of the top six"};
    (void)evidence;
    CAUSE("%s", texts[choice]);
}

static bool act_colours(const transit *before, int choice, transit *after)
{
    order colours = order_at(3, choice);
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        after->colour[bit] = before->colour[colours.from[bit / 8] * 8 + bit % 8];
    }
    return true;
}

static void tell_colours(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    order colours = order_at(3, choice);
    if (order_moved(&colours) == 2) {
        int first = colours.from[2] == 2 ? 1 : 2;
        CAUSE("%s and %s are exchanged", colour_names[first], colour_names[colours.from[first]]);
    } else {
        CAUSE("the colours are exchanged (red carries %s, green carries %s, blue carries %s)",
              colour_names[colours.from[2]], colour_names[colours.from[1]],
              colour_names[colours.from[0]]);
    }
}

static bool act_reversed(const transit *before, int choice, transit *after)
{
    int lowest = 8 - before->evidence->bpc;
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        if ((choice == 3 || choice == bit / 8) && bit % 8 >= lowest) {
            after->colour[bit] = before->colour[bit / 8 * 8 + 7 + lowest - bit % 8];
        }
    }
    return true;
}

static void tell_reversed(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    CAUSE("the bit order of %s is reversed", colour_names[choice]);
}

static bool act_negative(const transit *before, int choice, transit *after)
{
    (void)choice;
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        after->colour[bit] = inverse(before->colour[bit]);
    }
    return true;
}

static void tell_negative(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    (void)choice;
    CAUSE("every colour bit is inverted");
}

static bool act_mirror(const transit *before, int choice, transit *after)
{
    (void)choice;
    for (int lane = 0; lane < DATA_LANES; lane++) {
        for (int slot = 0; slot < SLOTS; slot++) {
            after->wire[lane][slot] = before->wire[lane][SLOTS - 1 - slot];
        }
    }
    return true;
}

static void tell_mirror(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)choice;
    CAUSE("the slots are mirrored");
    REMEDY("Send each word's bits in the other order, or give --set panel.mirror=%s.",
           evidence->info->mirror ? "off" : "on");
}

static bool act_lanes(const transit *before, int choice, transit *after)
{
    int count = lanes_of(before->evidence);
    order lanes = order_at(count, choice);
    for (int lane = 0; lane < count; lane++) {
        memcpy(after->wire[lane], before->wire[lanes.from[lane]], sizeof after->wire[lane]);
    }
    return choice < order_count(count);
}

static void tell_lanes(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    order lanes = order_at(lanes_of(evidence), choice);
    order_describe(&lanes, "d", link_suffix(evidence), finding->cause, sizeof finding->cause);
    CAUSE("%s", on_links(evidence));
    order_advise(&lanes, "d", link_suffix(evidence), finding->remedy, sizeof finding->remedy);
}

static bool act_crossed(const transit *before, int choice, transit *after)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        origin *from = &after->wire[choice][slot];
        from->pixel = from->bit < COLOUR_BITS ? PIXEL_PARTNER : PIXEL_OWN;
    }
    return before->evidence->info->links == 2 && before->evidence->step == 1;
}

static void tell_crossed(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    CAUSE("lanes d%d and d%d_b are swapped", choice, choice);
    REMEDY("Exchange their signals, in the design or in --map.");
}

/* The choice is a set of lanes. */
static bool act_polarity(const transit *before, int choice, transit *after)
{
    for (int lane = 0; lane < DATA_LANES; lane++) {
        for (int slot = 0; slot < SLOTS && choice >> lane & 1; slot++) {
            after->wire[lane][slot] = inverse(before->wire[lane][slot]);
        }
    }
    return !(choice >> DE_LANE & 1);
}

static void tell_polarity(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    bool several = choice & (choice - 1);
    CAUSE("the polarity of lane%s", several ? "s" : "");
    for (int lane = 0; lane < DATA_LANES; lane++) {
        if (choice >> lane & 1) {
            CAUSE("%s d%d%s", choice & ((1 << lane) - 1) ? " and" : "", lane,
                  link_suffix(evidence));
        }
    }
    CAUSE(" is inverted%s", on_links(evidence));
    REMEDY("Exchange the two wires of %s pair, or put ~ before its signal in --map.",
           several ? "each" : "that");
}

static bool act_stuck(const transit *before, int choice, transit *after)
{
    (void)before;
    for (int slot = 0; slot < SLOTS; slot++) {
        after->wire[choice / 2][slot] = constant(choice % 2 ? BIT_HIGH : BIT_LOW);
    }
    return choice / 2 != DE_LANE;
}

static void tell_stuck(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    CAUSE("lane d%d%s is stuck at %d%s", choice / 2, link_suffix(evidence), choice % 2,
          on_links(evidence));
}

enum { SKEW_SLOTS_MAX = 3, SKEW_CHOICES = 2 * SKEW_SLOTS_MAX };

static int slots_late(int choice)
{
    return (choice % SKEW_CHOICES / 2 + 1) * (choice % 2 ? -1 : 1);
}

static bool act_skew(const transit *before, int choice, transit *after)
{
    const panelsim_info *info = before->evidence->info;
    int lane = choice / SKEW_CHOICES, late = slots_late(choice);
    int earlier = info->links == 2 ? PIXEL_SECOND_BEFORE : PIXEL_BEFORE;
    int later = info->links == 2 ? PIXEL_SECOND_AFTER : PIXEL_AFTER;
    for (int slot = 0; slot < SLOTS; slot++) {
        int sent = info->mirror ? slot + late : slot - late;
        origin from = before->wire[lane][(sent + SLOTS) % SLOTS];
        if (from.bit < COLOUR_BITS && (sent < 0 || sent >= SLOTS)) {
            from.pixel = (uint8_t)(late > 0 ? earlier : later);
        }
        after->wire[lane][slot] = from;
    }
    return lane != DE_LANE;
}

static void tell_skew(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    int late = slots_late(choice);
    CAUSE("lane d%d%s is %d bit slot%s %s%s", choice / SKEW_CHOICES, link_suffix(evidence),
          abs(late), abs(late) == 1 ? "" : "s", late > 0 ? "late" : "early", on_links(evidence));
    REMEDY("Match that lane's delay to the clock's.");
}

/* In the order in which they act. */
static const struct slip_kind {
    bool on_wire;
    int choices;
    bool (*act)(const transit *before, int choice, transit *after);
    void (*tell)(const frame_evidence *evidence, int choice, cause_finding *finding);
} kinds[] = {
    {false, 3, act_mapping, tell_mapping},
    {false, SIX_CHOICES, act_six_bits, tell_six_bits},
    {false, 6, act_colours, tell_colours},
    {false, 4, act_reversed, tell_reversed},
    {false, 1, act_negative, tell_negative},
    {true, 1, act_mirror, tell_mirror},
    {true, 24, act_lanes, tell_lanes},
    {true, DATA_LANES, act_crossed, tell_crossed},
    {true, 1 << DATA_LANES, act_polarity, tell_polarity},
    {true, (DATA_LANES * SKEW_CHOICES), act_skew, tell_skew},
    {true, 2 * DATA_LANES, act_stuck, tell_stuck},
};

void slip_describe(const frame_evidence *evidence, slip mistake, cause_finding *finding)
{
    kinds[mistake.kind].tell(evidence, mistake.choice, finding);
}

static bool act_all(const miswiring *wiring, bool on_wire, transit *pixel)
{
    for (int i = 0; i < wiring->count; i++) {
        const struct slip_kind *kind = &kinds[wiring->slips[i].kind];
        transit before = *pixel;
        if (kind->on_wire == on_wire && !kind->act(&before, wiring->slips[i].choice, pixel)) {
            return false;
        }
    }
    return true;
}

/* Fills in the bits. False if the link cannot have these slips. */
static bool follow(const frame_evidence *evidence, miswiring *wiring)
{
    transit pixel = {.evidence = evidence, .mapping = evidence->info->mapping};
    picture_theory plain = theory_plain();
    memcpy(pixel.colour, plain.bits, sizeof pixel.colour);
    if (!act_all(wiring, false, &pixel)) {
        return false;
    }
    for (int at = 0; at < DATA_LANES * SLOTS; at++) {
        int bit = slot_content(pixel.mapping, at / SLOTS, at % SLOTS);
        pixel.wire[at / SLOTS][at % SLOTS] = bit < COLOUR_BITS ? pixel.colour[bit] : constant(bit);
    }
    if (!act_all(wiring, true, &pixel)) {
        return false;
    }
    for (int at = 0; at < lanes_of(evidence) * SLOTS; at++) {
        int bit = slot_content(evidence->info->mapping, at / SLOTS, at % SLOTS);
        if (bit < COLOUR_BITS) {
            pixel.colour[bit] = pixel.wire[at / SLOTS][at % SLOTS];
        }
    }
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        wiring->bits[bit] =
            depth_mask(evidence->bpc) >> bit & 1 ? pixel.colour[bit] : plain.bits[bit];
    }
    return true;
}

static void add_if_new(const frame_evidence *evidence, miswiring wiring, miswiring *list,
                       size_t *count)
{
    if (!follow(evidence, &wiring)) {
        return;
    }
    for (size_t i = 0; i < *count; i++) {
        if (memcmp(list[i].bits, wiring.bits, sizeof wiring.bits) == 0) {
            return;
        }
    }
    list[(*count)++] = wiring;
}

miswiring *miswiring_list(const frame_evidence *evidence, size_t *count)
{
    slip singles[COUNT_OF(kinds) * CHOICES_MAX];
    size_t single_count = 0;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        bool possible = !kinds[kind].on_wire || lanes_of(evidence) > 0;
        for (int choice = 0; possible && choice < kinds[kind].choices; choice++) {
            singles[single_count++] = (slip){(uint8_t)kind, (uint8_t)choice};
        }
    }
    miswiring *list = malloc((1 + single_count * (single_count + 1) / 2) * sizeof *list);
    if (!list) {
        return NULL;
    }
    *count = 0;
    add_if_new(evidence, (miswiring){.count = 0}, list, count);
    for (size_t i = 0; i < single_count; i++) {
        add_if_new(evidence, (miswiring){.count = 1, .slips = {singles[i]}}, list, count);
    }
    for (size_t i = 0; i < single_count; i++) {
        for (size_t j = i + 1; j < single_count; j++) {
            if (singles[i].kind != singles[j].kind) {
                add_if_new(evidence, (miswiring){.count = 2, .slips = {singles[i], singles[j]}},
                           list, count);
            }
        }
    }
    return list;
}
