/* A suspect in words. */
#include <stdlib.h>
#include <string.h>

#include "diagnose/explain.h"

void name_colour_bit(int bit, int bpc, char *text, size_t size)
{
    text_append(text, size, "%c%d", "BGR"[bit / 8], bit % 8 - (8 - bpc));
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
    if (moved->right != 0 && evidence->info->link == PANELSIM_LVDS) {
        bool late = moved->right > 0;
        REMEDY("Colour comes %s than DE: delay %s by %d pixel%s.", late ? "later" : "earlier",
               late ? "DE" : "the colour", abs(moved->right), abs(moved->right) == 1 ? "" : "s");
    }
}

static void tell_dealt(const frame_evidence *evidence, const movement *moved,
                       cause_finding *finding)
{
    if (evidence->info->link == PANELSIM_EDP && evidence->lanes > 1) {
        CAUSE("the pixels of ");
        order_describe(&moved->dealt, "", "", finding->cause, sizeof finding->cause);
        REMEDY("Send pixel n of each line on lane n modulo %d.", evidence->lanes);
    } else if (evidence->info->link == PANELSIM_LVDS && evidence->info->links == 2) {
        CAUSE("the odd and even links are swapped");
        REMEDY("Send the leftmost pixel on d0 and its link, or exchange the links in --map.");
    } else {
        CAUSE("the odd and even pixels are swapped");
    }
}

static void tell_movement(const frame_evidence *evidence, const movement *moved,
                          cause_finding *finding)
{
    if (moved->kind == MOVE_SHIFT) {
        tell_shift(evidence, moved, finding);
    } else if (moved->kind == MOVE_DEALT) {
        tell_dealt(evidence, moved, finding);
    } else {
        CAUSE("the picture is %s",
              moved->kind == MOVE_FLIP_ACROSS ? "flipped left to right" : "upside down");
    }
}

static void tell_bit(const frame_evidence *evidence, const suspect *one, int bit,
                     cause_finding *finding)
{
    static const char *const delays[NEIGHBOUR_COUNT] = {
        [PIXEL_BEFORE] = "one pixel late",         [PIXEL_AFTER] = "one pixel early",
        [PIXEL_SECOND_BEFORE] = "two pixels late", [PIXEL_SECOND_AFTER] = "two pixels early",
        [PIXEL_PARTNER] = "on the other link",     [PIXEL_OWN] = "inverted"};
    origin from = one->theory.bits[bit];
    name_colour_bit(bit, evidence->bpc, finding->cause, sizeof finding->cause);
    if (from.bit >= COLOUR_BITS) {
        CAUSE(" is stuck at %d", from.bit == BIT_HIGH);
        return;
    }
    for (int other = 0; other < COLOUR_BITS; other++) {
        if (depth_mask(evidence->bpc) >> other & 1 &&
            memcmp(&one->wiring.bits[other], &from, sizeof from) == 0) {
            CAUSE("%s", suspect_has_exchange(one) ? " is exchanged with " : " carries ");
            name_colour_bit(other, evidence->bpc, finding->cause, sizeof finding->cause);
            return;
        }
    }
    CAUSE(" is %s", delays[from.pixel]);
}

static void begin_clause(int *clauses, cause_finding *finding)
{
    if ((*clauses)++ > 0) {
        CAUSE(", and ");
    }
    size_t length = strlen(finding->remedy);
    if (length > 0 && finding->remedy[length - 1] != ' ') {
        REMEDY(" ");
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
    for (int i = one->fault_count - 1; i >= suspect_has_exchange(one); i--) {
        begin_clause(&clauses, finding);
        tell_bit(evidence, one, one->faulty_bits[i], finding);
    }
    size_t length = strlen(finding->remedy);
    if (length > 0 && finding->remedy[length - 1] == ' ') {
        finding->remedy[length - 1] = '\0';
    }
}
