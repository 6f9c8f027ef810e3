/* A suspect in words. */
#include <stdlib.h>

#include "diagnose/explain.h"

void name_colour_bit(int bit, int width, cause_finding *finding)
{
    CAUSE("%c%d", "BGR"[bit / 8], bit % 8 - (8 - width));
}

static void tell_distance(int distance, const char *unit, cause_finding *finding)
{
    if (abs(distance) == 1) {
        CAUSE("one %s", unit);
    } else {
        CAUSE("%d %ss", abs(distance), unit);
    }
}

static void tell_shift(const frame_evidence *evidence, const movement *moved,
                       cause_finding *finding)
{
    CAUSE("%s shifted by ", evidence->step == 1 ? "the picture is" : "the pixels are");
    if (moved->right != 0) {
        tell_distance(moved->right, "pixel", finding);
        CAUSE(" to the %s%s", moved->right > 0 ? "right" : "left", moved->down ? " and " : "");
    }
    if (moved->down != 0) {
        tell_distance(moved->down, "line", finding);
        CAUSE("%s", moved->down > 0 ? " down" : " up");
    }
    if (evidence->wiring->de_from_syncs) {
        REMEDY("DE is made from the syncs here, so check the porches against the mode, or give "
               "--mode.");
    } else if (moved->right != 0 && evidence->info->link == PANELSIM_LVDS && evidence->top == 0 &&
               evidence->bottom == evidence->got.height - 1) {
        bool late = moved->right > 0;
        REMEDY("Colour comes %s than DE: delay %s by %d pixel%s.", late ? "later" : "earlier",
               late ? "DE" : "the colour", abs(moved->right), plural_s(moved->right));
    }
}

static void tell_reordered(const frame_evidence *evidence, const movement *moved,
                           cause_finding *finding)
{
    if (evidence->info->link == PANELSIM_EDP && evidence->lanes > 1) {
        CAUSE("the pixels of ");
        order_describe(&moved->reordered, "", "", finding->cause, sizeof finding->cause);
        REMEDY("Send pixel n of each line on lane n modulo %d.", evidence->lanes);
    } else if (evidence->info->link == PANELSIM_LVDS && evidence->info->links == 2 &&
               !evidence->wiring->parallel) {
        CAUSE("the odd and even links are swapped");
        REMEDY("Send the leftmost pixel on d0 and its link, or exchange the links in --map.");
    } else {
        CAUSE("the odd and even pixels are swapped");
    }
}

static void tell_movement(const frame_evidence *evidence, const movement *moved,
                          cause_finding *finding)
{
    if (moved->right != 0 || moved->down != 0) {
        tell_shift(evidence, moved, finding);
        CAUSE("%s", moved->kind == MOVE_SHIFT ? "" : ", and ");
    }
    if (moved->kind == MOVE_REORDERED) {
        tell_reordered(evidence, moved, finding);
    } else if (moved->kind != MOVE_SHIFT) {
        CAUSE("the picture is %s",
              moved->kind == MOVE_FLIP_ACROSS ? "flipped left to right" : "upside down");
    }
}

static void tell_bit(const wiring_stages *stages, const bit_fault *fault, bool exchanged,
                     cause_finding *finding)
{
    name_colour_bit(fault->bit, stages->widths[fault->bit / 8], finding);
    if (fault->kind == BIT_STUCK) {
        CAUSE(" is stuck at %d", fault->value);
    } else if (fault->kind == BIT_CARRIES) {
        CAUSE("%s", exchanged ? " is exchanged with " : " carries ");
        name_colour_bit(fault->value, stages->widths[fault->value / 8], finding);
    } else {
        CAUSE(" is %s", fault->kind == BIT_LATE ? delay_name(fault->value) : "inverted");
    }
}

static void begin_clause(int *clauses, cause_finding *finding)
{
    if ((*clauses)++ > 0) {
        CAUSE(", and ");
    }
}

void suspect_describe(const frame_evidence *evidence, const suspect *one, cause_finding *finding)
{
    int clauses = 0;
    if (!movement_is_none(&one->theory.moved)) {
        begin_clause(&clauses, finding);
        tell_movement(evidence, &one->theory.moved, finding);
    }
    for (int i = 0; i < one->wiring.count; i++) {
        begin_clause(&clauses, finding);
        slip_describe(evidence, one->wiring.slips[i], finding);
    }
    wiring_stages stages;
    miswiring_follow(evidence, &one->wiring, &stages);
    for (int i = 0; i < one->fault_count; i++) {
        int partner = suspect_partner_of(one, i);
        if (partner < 0 || one->faults[i].bit > one->faults[partner].bit) {
            begin_clause(&clauses, finding);
            tell_bit(&stages, &one->faults[i], partner >= 0, finding);
        }
    }
}
