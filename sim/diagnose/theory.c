#include "diagnose/theory.h"

#include <string.h>

/* A theory as look-up tables: what each byte of each neighbour gives to the received pixel. */
typedef struct predictor {
    uint32_t shares[NEIGHBOUR_COUNT][3][256];
    uint32_t flipped;
    unsigned neighbours;
} predictor;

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
    static const int offsets[NEIGHBOUR_COUNT] = {0, -1, 1, -2, 2, 0};
    const panelsim_picture *wanted = &evidence->wanted;
    int x = at.x - moved->right, y = at.y - moved->down;
    if (moved->kind == MOVE_DEALT) {
        x += moved->dealt.from[x % moved->group] - x % moved->group;
    } else if (moved->kind == MOVE_FLIP_ACROSS) {
        x = wanted->width - 1 - x;
    } else if (moved->kind == MOVE_FLIP_DOWN) {
        y = wanted->height - 1 - y;
    }
    x = which == PIXEL_PARTNER ? x ^ 1 : x + offsets[which];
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
        for (int level = 0; level < 256; level++) {
            tables->shares[from.pixel][from.bit / 8][level] |=
                level >> from.bit % 8 & 1 ? weight : 0;
        }
    }
}

static bool predict(const frame_evidence *evidence, const picture_theory *theory,
                    const predictor *tables, spot at, uint32_t *result)
{
    *result = tables->flipped;
    for (unsigned rest = tables->neighbours; rest; rest &= rest - 1) {
        neighbour which = (neighbour)__builtin_ctz(rest);
        uint32_t pixel;
        if (!theory_fetch(evidence, &theory->moved, at, which, &pixel)) {
            return false;
        }
        *result ^= tables->shares[which][0][pixel & 0xFF] |
                   tables->shares[which][1][pixel >> 8 & 0xFF] |
                   tables->shares[which][2][pixel >> 16 & 0xFF];
    }
    return true;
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
    uint32_t mask = depth_mask(evidence->bpc);
    predictor tables;
    prepare(&tables, theory, mask);
    theory_score score = {0, 0, 0, 0};
    bool had_row = false;
    for (int y = evidence->top; y <= evidence->bottom && score.wrong <= patience; y++) {
        const uint32_t *got = row_of(&evidence->got, y), *wanted = row_of(&evidence->wanted, y);
        const uint32_t *above = had_row ? row_of(&evidence->got, y - 1) : got;
        int before = -1;
        for (int x = evidence->left; x < evidence->got.width; x += evidence->step) {
            bool differs = ((got[x] ^ wanted[x]) & mask) != 0;
            uint32_t predicted;
            if (!predict(evidence, theory, &tables, (spot){x, y}, &predicted)) {
                score.open += differs;
                continue;
            }
            if (predicted == (got[x] & mask)) {
                score.explained += differs;
            } else {
                keep_miss((spot){x, y}, (uint64_t)score.wrong++, misses, room);
            }
            score.edges += got[x] != above[x] || (before >= 0 && got[x] != got[before]);
            before = x;
        }
        had_row = before >= 0;
    }
    return score;
}
