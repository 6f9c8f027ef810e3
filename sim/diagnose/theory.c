#include "diagnose/theory.h"

#include <string.h>

/* A theory as look-up tables: what each byte of each neighbour gives to the received pixel. */
typedef struct predictor {
    uint32_t shares[NEIGHBOUR_COUNT][3][256];
    uint32_t bits[NEIGHBOUR_COUNT]; /* that each neighbour gives */
    uint32_t flipped;
    unsigned neighbours;
} predictor;

static const int offsets[NEIGHBOUR_COUNT] = {0, -1, 1, -2, 2, 0};

origin origin_inverse(origin from)
{
    if (from.bit < COLOUR_BITS) {
        from.inverted = !from.inverted;
    } else if (from.bit != BIT_STEADY) {
        from.bit = from.bit == BIT_LOW ? BIT_HIGH : BIT_LOW;
    }
    return from;
}

bool origin_delay(origin *from, int pixels)
{
    if (from->bit >= COLOUR_BITS || pixels == 0) {
        return true;
    }
    for (int which = 0; which < PIXEL_PARTNER && from->pixel != PIXEL_PARTNER; which++) {
        if (offsets[which] == offsets[from->pixel] - pixels) {
            from->pixel = (uint8_t)which;
            return true;
        }
    }
    return false;
}

bool origin_through(origin route, const origin source[COLOUR_BITS], origin *result)
{
    if (route.bit >= COLOUR_BITS) {
        *result = route;
        return true;
    }
    *result = route.inverted ? origin_inverse(source[route.bit]) : source[route.bit];
    if (route.pixel != PIXEL_PARTNER || result->bit >= COLOUR_BITS) {
        return origin_delay(result, -offsets[route.pixel]);
    }
    bool own = result->pixel == PIXEL_OWN;
    result->pixel = PIXEL_PARTNER;
    return own;
}

static int pixels_late(const picture_theory *theory, int bit)
{
    return theory->moved.right - offsets[theory->bits[bit].pixel];
}

bool theory_covers(const picture_theory *whole, const picture_theory *part, uint32_t mask)
{
    if (whole->moved.kind != part->moved.kind || whole->moved.down != part->moved.down ||
        memcmp(&whole->moved.reordered, &part->moved.reordered, sizeof(order)) != 0) {
        return false;
    }
    bool same_delays = true, has_delay = false;
    for (uint32_t rest = mask; rest; rest &= rest - 1) {
        int bit = __builtin_ctz(rest), late = pixels_late(part, bit);
        origin one = whole->bits[bit], other = part->bits[bit];
        if (one.bit != other.bit) {
            return false;
        }
        if (one.bit >= COLOUR_BITS) {
            continue;
        }
        if (one.inverted != other.inverted || (late != 0 && late != pixels_late(whole, bit)) ||
            (one.pixel == PIXEL_PARTNER) != (other.pixel == PIXEL_PARTNER)) {
            return false;
        }
        same_delays &= late == pixels_late(whole, bit);
        has_delay |= late != 0;
    }
    return same_delays || has_delay;
}

picture_theory theory_plain(void)
{
    picture_theory theory = {.moved = {.kind = MOVE_SHIFT}};
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        theory.bits[bit].bit = (uint8_t)bit;
    }
    return theory;
}

bool movement_is_none(const movement *moved)
{
    return moved->kind == MOVE_SHIFT && moved->right == 0 && moved->down == 0;
}

bool theory_fetch(const frame_evidence *evidence, const movement *moved, spot at, neighbour which,
                  uint32_t *pixel)
{
    const panelsim_picture *wanted = &evidence->wanted;
    int x = which == PIXEL_PARTNER ? at.x ^ 1 : at.x + offsets[which], y = at.y - moved->down;
    if (x < 0 || x >= wanted->width) {
        return false;
    }
    x -= moved->right;
    if (x < 0) {
        return false;
    }
    if (moved->kind == MOVE_REORDERED) {
        x += moved->reordered.from[x % moved->group] - x % moved->group;
    } else if (moved->kind == MOVE_FLIP_ACROSS) {
        x = wanted->width - 1 - x;
    } else if (moved->kind == MOVE_FLIP_DOWN) {
        y = wanted->height - 1 - y;
    }
    if (x < 0 || y < 0 || x >= wanted->width || y >= wanted->height) {
        return false;
    }
    *pixel = row_of(wanted, y)[x];
    return true;
}

static void prepare(predictor *tables, const picture_theory *theory, uint32_t mask)
{
    memset(tables, 0, sizeof *tables);
    tables->neighbours = 1U << PIXEL_OWN;
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        origin from = theory->bits[bit];
        uint32_t weight = mask & 1U << bit;
        tables->flipped |= from.inverted != (from.bit == BIT_HIGH) ? weight : 0;
        if (!weight || from.bit >= COLOUR_BITS) {
            continue;
        }
        tables->neighbours |= 1U << from.pixel;
        tables->bits[from.pixel] |= weight;
        for (int level = 0; level < 256; level++) {
            tables->shares[from.pixel][from.bit / 8][level] |=
                level >> from.bit % 8 & 1 ? weight : 0;
        }
    }
}

/* Returns the bits that come from beyond the picture's edge, and so cannot be predicted. */
static uint32_t predict(const frame_evidence *evidence, const picture_theory *theory,
                        const predictor *tables, spot at, uint32_t *result)
{
    uint32_t unknown = 0;
    *result = tables->flipped;
    for (unsigned rest = tables->neighbours; rest; rest &= rest - 1) {
        neighbour which = (neighbour)__builtin_ctz(rest);
        uint32_t pixel = 0;
        unknown |=
            theory_fetch(evidence, &theory->moved, at, which, &pixel) ? 0 : tables->bits[which];
        *result ^= tables->shares[which][0][pixel & 0xFF] |
                   tables->shares[which][1][pixel >> 8 & 0xFF] |
                   tables->shares[which][2][pixel >> 16 & 0xFF];
    }
    return unknown;
}

static void keep_miss(spot at, uint64_t number, spot *misses, size_t room)
{
    uint64_t place = number < room ? number : scatter(number) % (number + 1);
    if (place < room) {
        misses[place] = at;
    }
}

theory_score theory_test(const frame_evidence *evidence, const picture_theory *theory,
                         int64_t patience, spot *misses, size_t room)
{
    uint32_t mask = evidence->mask;
    predictor tables;
    prepare(&tables, theory, mask);
    theory_score score = {0};
    bool had_row = false;
    for (int y = evidence->top; y <= evidence->bottom && score.wrong <= patience; y++) {
        const uint32_t *got = row_of(&evidence->got, y), *wanted = row_of(&evidence->wanted, y);
        const uint32_t *above = had_row ? row_of(&evidence->got, y - 1) : got;
        int before = -1;
        for (int x = evidence->left; x < evidence->got.width; x += evidence->step) {
            bool differs = ((got[x] ^ wanted[x]) & mask) != 0;
            uint32_t predicted,
                unknown = predict(evidence, theory, &tables, (spot){x, y}, &predicted);
            if ((predicted ^ got[x]) & mask & ~unknown) {
                keep_miss((spot){x, y}, (uint64_t)score.wrong++, misses, room);
            } else if (unknown) {
                score.open += differs;
                continue;
            } else {
                score.explained += differs;
            }
            score.edges_across += before >= 0 && got[x] != got[before];
            score.edges_down += got[x] != above[x];
            before = x;
        }
        had_row = before >= 0;
    }
    return score;
}
