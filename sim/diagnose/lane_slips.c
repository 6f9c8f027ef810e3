/* The mistakes of an LVDS serializer and its wiring. */
#include <stdlib.h>

#include "base/names.h"
#include "diagnose/slips.h"

static int lanes_of(const frame_evidence *evidence)
{
    return mapping_lanes(evidence->info->mapping);
}

static const char *link_suffix(const frame_evidence *evidence)
{
    return evidence->step == 2 && evidence->left % 2 ? "_b" : "";
}

static const char *on_links(const frame_evidence *evidence)
{
    return evidence->info->links == 2 && evidence->step == 1 ? " on both links" : "";
}

static bool act_mapping(const transit *before, int choice, transit *after)
{
    (void)before;
    after->mapping = (panelsim_mapping)choice;
    return true;
}

static void tell_mapping(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    const char *sent = mapping_name((panelsim_mapping)choice);
    const char *taken = mapping_name(evidence->info->mapping);
    CAUSE("the source sends the mapping %s to a %s panel%s", sent, taken,
          choice == PANELSIM_JEIDA_18 ? ", which leaves lane d3 idle" : "");
    finding->wrong_mapping = true;
    REMEDY("Send %s, or if the panel is to take %s, give --set panel.mapping=%s.", taken, sent,
           sent);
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
    order_advise(&lanes, "d", link_suffix(evidence), finding_next_remedy(finding),
                 sizeof finding->remedy);
}

static bool act_crossed(const transit *before, int choice, transit *after)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        origin *from = &after->wire[choice][slot];
        from->pixel = from->bit < COLOUR_BITS ? PIXEL_PARTNER : PIXEL_OWN;
    }
    return before->evidence->info->links == 2 && before->evidence->step == 1 &&
           choice < lanes_of(before->evidence);
}

static void tell_crossed(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    CAUSE("lanes d%d and d%d_b are swapped", choice, choice);
    REMEDY("Exchange their signals, in the design or in --map.");
}

/* The choice is a set of lanes. An inverted d2 gives a picture only if DE is inverted as well. */
static bool act_polarity(const transit *before, int choice, transit *after)
{
    for (int lane = 0; lane < DATA_LANES; lane++) {
        for (int slot = 0; slot < SLOTS && choice >> lane & 1; slot++) {
            after->wire[lane][slot] = origin_inverse(before->wire[lane][slot]);
        }
    }
    return (!(choice >> DE_LANE & 1) || choice == 1 << DE_LANE) &&
           choice >> lanes_of(before->evidence) == 0;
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
    if (choice == 1 << DE_LANE) {
        REMEDY("DE arrives as it should, so the design inverts it: undo that too.");
    }
}

static bool act_stuck(const transit *before, int choice, transit *after)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        after->wire[choice / 2][slot] = origin_constant(choice % 2 ? BIT_HIGH : BIT_LOW);
    }
    return choice / 2 != DE_LANE && choice / 2 < lanes_of(before->evidence);
}

static void tell_stuck(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    CAUSE("lane d%d%s is stuck at %d%s", choice / 2, link_suffix(evidence), choice % 2,
          on_links(evidence));
    finding->stuck_lane = true;
    REMEDY("Check what drives that lane, and --map.");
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
    bool possible = lane != DE_LANE && lane < lanes_of(before->evidence);
    for (int slot = 0; slot < SLOTS; slot++) {
        int sent = info->mirror ? slot + late : slot - late;
        origin from = before->wire[lane][(sent + SLOTS) % SLOTS];
        if (sent < 0 || sent >= SLOTS) {
            possible &= origin_delay(&from, late > 0 ? info->links : -info->links);
        }
        after->wire[lane][slot] = from;
    }
    return possible;
}

static void tell_skew(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    int late = slots_late(choice);
    CAUSE("lane d%d%s is %d bit slot%s %s%s", choice / SKEW_CHOICES, link_suffix(evidence),
          abs(late), plural_s(late), late > 0 ? "late" : "early", on_links(evidence));
    REMEDY("Match that lane's delay to the clock's.");
}

const slip_kind lane_slips[LANE_SLIP_KINDS] = {
    {3, act_mapping, tell_mapping},
    {1, act_mirror, tell_mirror},
    {24, act_lanes, tell_lanes},
    {DATA_LANES, act_crossed, tell_crossed},
    {1 << DATA_LANES, act_polarity, tell_polarity},
    {(DATA_LANES * SKEW_CHOICES), act_skew, tell_skew},
    {2 * DATA_LANES, act_stuck, tell_stuck},
};
