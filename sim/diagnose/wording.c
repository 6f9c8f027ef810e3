/* A suspect in words. */
#include <stdlib.h>
#include <string.h>

#include "diagnose/explain.h"

void name_colour_bit(int bit, int bpc, char *text, size_t size)
{
    text_append(text, size, "%c%d", "BGR"[bit / 8], bit % 8 - (8 - bpc));
}

static void tell_distance(int distance, const char *unit, finding *words)
{
    if (abs(distance) == 1) {
        CAUSE("one %s", unit);
    } else {
        CAUSE("%d %ss", abs(distance), unit);
    }
}

static void tell_shift(const evidence *facts, const movement *moved, finding *words)
{
    CAUSE("%s shifted by ", facts->step == 1 ? "the picture is" : "the pixels are");
    if (moved->right != 0) {
        tell_distance(moved->right, "pixel", words);
        CAUSE(" to the %s%s", moved->right > 0 ? "right" : "left", moved->down ? " and " : "");
    }
    if (moved->down != 0) {
        tell_distance(moved->down, "line", words);
        CAUSE("%s", moved->down > 0 ? " down" : " up");
    }
    if (moved->right != 0 && facts->info->link == PANELSIM_LVDS) {
        bool late = moved->right > 0;
        REMEDY("Colour comes %s than DE: delay %s by %d pixel%s.", late ? "later" : "earlier",
               late ? "DE" : "the colour", abs(moved->right), abs(moved->right) == 1 ? "" : "s");
    }
}

static void tell_dealt(const evidence *facts, const movement *moved, finding *words)
{
    if (facts->info->link == PANELSIM_EDP && facts->lanes > 1) {
        CAUSE("the pixels of ");
        order_describe(&moved->dealt, "", "", words->cause, sizeof words->cause);
        REMEDY("Send pixel n of each line on lane n modulo %d.", facts->lanes);
    } else if (facts->info->link == PANELSIM_LVDS && facts->info->links == 2) {
        CAUSE("the odd and even links are swapped");
        REMEDY("Send the leftmost pixel on d0 and its link, or exchange the links in --map.");
    } else {
        CAUSE("the odd and even pixels are swapped");
    }
}

static void tell_movement(const evidence *facts, const movement *moved, finding *words)
{
    if (moved->kind == MOVE_SHIFT) {
        tell_shift(facts, moved, words);
    } else if (moved->kind == MOVE_DEALT) {
        tell_dealt(facts, moved, words);
    } else {
        CAUSE("the picture is %s",
              moved->kind == MOVE_FLIP_ACROSS ? "flipped left to right" : "upside down");
    }
}

static void tell_bit(const evidence *facts, const suspect *one, int bit, finding *words)
{
    static const char *const delays[NEIGHBOUR_COUNT] = {
        [PIXEL_BEFORE] = "one pixel late",         [PIXEL_AFTER] = "one pixel early",
        [PIXEL_SECOND_BEFORE] = "two pixels late", [PIXEL_SECOND_AFTER] = "two pixels early",
        [PIXEL_PARTNER] = "on the other link",     [PIXEL_OWN] = "inverted"};
    origin from = one->idea.bits[bit];
    name_colour_bit(bit, facts->bpc, words->cause, sizeof words->cause);
    if (from.bit >= COLOUR_BITS) {
        CAUSE(" is stuck at %d", from.bit == BIT_HIGH);
        return;
    }
    for (int other = 0; other < COLOUR_BITS; other++) {
        if (depth_mask(facts->bpc) >> other & 1 &&
            memcmp(&one->wiring.bits[other], &from, sizeof from) == 0) {
            CAUSE("%s", suspect_has_exchange(one) ? " is exchanged with " : " carries ");
            name_colour_bit(other, facts->bpc, words->cause, sizeof words->cause);
            return;
        }
    }
    CAUSE(" is %s", delays[from.pixel]);
}

static void begin_clause(int *clauses, finding *words)
{
    if ((*clauses)++ > 0) {
        CAUSE(", and ");
    }
    size_t length = strlen(words->remedy);
    if (length > 0 && words->remedy[length - 1] != ' ') {
        REMEDY(" ");
    }
}

void suspect_describe(const evidence *facts, const suspect *one, finding *words)
{
    int clauses = 0;
    if (!movement_is_none(&one->idea.moved)) {
        begin_clause(&clauses, words);
        tell_movement(facts, &one->idea.moved, words);
    }
    for (int i = 0; i < one->wiring.count; i++) {
        begin_clause(&clauses, words);
        slip_describe(facts, one->wiring.slips[i], words);
    }
    for (int i = one->fault_count - 1; i >= suspect_has_exchange(one); i--) {
        begin_clause(&clauses, words);
        tell_bit(facts, one, one->faulty_bits[i], words);
    }
    size_t length = strlen(words->remedy);
    if (length > 0 && words->remedy[length - 1] == ' ') {
        words->remedy[length - 1] = '\0';
    }
}
