/* An LVDS rewiring in words. */
#include <stdlib.h>

#include "diagnose/lvds_rewiring.h"

static void begin_clause(bool *begun, cause_finding *finding)
{
    CAUSE("%s", *begun ? ", and " : "");
    *begun = true;
}

static void tell_lanes(const lvds_rewiring *wrong, const lvds_rewiring *other,
                       cause_finding *finding)
{
    order seen;
    for (int lane = 0; lane < DATA_LANES; lane++) {
        seen.from[wrong->lanes.from[lane]] = lane;
    }
    order_describe(&seen, "d", "", finding->cause, sizeof finding->cause);
    order_advise(&seen, "d", "", finding_next_remedy(finding), sizeof finding->remedy);
    if (memcmp(&wrong->lanes, &other->lanes, sizeof(order)) != 0) {
        CAUSE(", or the lanes are in another order that puts DE on d%d",
              wrong->lanes.from[DE_LANE]);
    }
}

static void tell_de_slot(const source_wiring *wiring, int slot, cause_finding *finding)
{
    if (wiring->parallel) {
        CAUSE("DE and %s are exchanged", slot == HS_SLOT ? "HS" : "VS");
        REMEDY("Exchange the signals of de and %s, in the design or in --map.",
               slot == HS_SLOT ? "hs" : "vs");
    } else {
        CAUSE("DE is in slot %d of lane d2, where %s belongs", slot, slot == HS_SLOT ? "HS" : "VS");
        REMEDY("The first three slots of d2 must carry DE, VS and HS, in that order.");
    }
}

static void tell_inversion(const source_wiring *wiring, const lvds_rewiring *wrong,
                           const lvds_rewiring *other, cause_finding *finding)
{
    if (wiring->parallel) {
        CAUSE("DE is inverted");
        REMEDY("Make de high during the active pixels, or put ~ before its signal in --map.");
    } else if (wrong->lane_inverted != other->lane_inverted) {
        CAUSE("the polarity of d2, or of DE, is inverted");
        REMEDY("If the design's DE is active low, invert it. If the wires of d2 are crossed, which "
               "also inverts four blue bits, exchange them or put ~ before d2's signal in --map.");
    } else if (wrong->lane_inverted) {
        CAUSE("the polarity of lane d2 is inverted");
        REMEDY("Exchange the two wires of that pair, or put ~ before its signal in --map.");
    } else {
        CAUSE("DE is inverted");
        REMEDY("Make DE high during the active pixels. The rest of lane d2 is right.");
    }
}

static void tell_mirror(const rewire_case *facts, cause_finding *finding)
{
    const source_wiring *wiring = facts->wiring;
    CAUSE("the slots are mirrored");
    REMEDY("Each 7-bit word goes out in reverse, so reverse the serializer's inputs");
    if (!wiring->serial) {
        REMEDY(" or give --set wiring.msb_first=%s", wiring->msb_first ? "off" : "on");
    }
    REMEDY(". For a panel that takes this order, give --set panel.mirror=%s.",
           facts->link->info->mirror ? "off" : "on");
}

static void tell_delay(const source_wiring *wiring, const lvds_rewiring *wrong,
                       const lvds_rewiring *other, cause_finding *finding)
{
    bool known = wrong->all_late == other->all_late;
    CAUSE("DE comes %d bit slot%s %s against the clock%s", abs(wrong->late), plural_s(wrong->late),
          wrong->late > 0 ? "late" : "early",
          !known            ? ""
          : wrong->all_late ? ", with all the data lanes"
                            : ", with the rest of lane d2");
    if (known && !wrong->all_late) {
        REMEDY("Match that lane's delay to the clock's.");
    } else if (wiring->supplied_clock) {
        REMEDY("With no clock lane, each word must begin with slot 0. Align the words, or connect "
               "clk.");
    } else {
        REMEDY("The clock must rise two slots before slot 0, so that it reads 1100011.");
    }
}

void rewiring_describe(const rewire_case *facts, const lvds_rewiring *wrong,
                       const lvds_rewiring *other, cause_finding *finding)
{
    bool begun = false;
    if (wrong->clock_lane != PANELSIM_LANE_CLK) {
        begin_clause(&begun, finding);
        tell_clock_lane(wrong->clock_lane, finding);
    }
    if (wrong->clock_inverted) {
        begin_clause(&begun, finding);
        CAUSE("the polarity of clk is inverted");
        REMEDY("Exchange the two wires of clk, or put ~ before its signal in --map.");
    }
    if (order_moved(&wrong->lanes) > 0) {
        begin_clause(&begun, finding);
        tell_lanes(wrong, other, finding);
    }
    if (wrong->de_slot != 0) {
        begin_clause(&begun, finding);
        tell_de_slot(facts->wiring, wrong->de_slot, finding);
    }
    if (wrong->de_inverted) {
        begin_clause(&begun, finding);
        tell_inversion(facts->wiring, wrong, other, finding);
    }
    if (wrong->mirrored) {
        begin_clause(&begun, finding);
        tell_mirror(facts, finding);
    }
    if (wrong->late != 0) {
        begin_clause(&begun, finding);
        tell_delay(facts->wiring, wrong, other, finding);
    }
}

void tell_clock_lane(int lane, cause_finding *finding)
{
    CAUSE("the clock is on lane d%d", lane);
    REMEDY(
        "Connect that signal to clk, in the design or in --map, and check the data lanes' order.");
}
