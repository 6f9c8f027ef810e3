/* A theory says where each bit of each received pixel comes from in the expected picture. */
#ifndef DIAGNOSE_THEORY_H
#define DIAGNOSE_THEORY_H

#include "diagnose/order.h"
#include "diagnose/slots.h"
#include "diagnose/source_wiring.h"

/* Two pictures of one size, and the part of them that is to be explained. */
typedef struct frame_evidence {
    panelsim_picture got, wanted;
    int bpc;
    const panelsim_info *info;
    const source_wiring *wiring;
    int lanes;     /* eDP */
    uint32_t mask; /* the bits that the design gives and the link carries */
    int top, bottom;
    int left, step; /* a step of 2 takes the pixels of one LVDS link */
} frame_evidence;

typedef enum movement_kind {
    MOVE_SHIFT,     /* by nothing, too */
    MOVE_REORDERED, /* among the links or lanes */
    MOVE_FLIP_ACROSS,
    MOVE_FLIP_DOWN
} movement_kind;

typedef struct movement {
    movement_kind kind;
    int right, down;
    int group; /* MOVE_REORDERED: the number of links or lanes, and their order */
    order reordered;
} movement;

/* Which pixel a bit belongs to, after any movement. */
typedef enum neighbour {
    PIXEL_OWN,
    PIXEL_BEFORE,
    PIXEL_AFTER,
    PIXEL_SECOND_BEFORE,
    PIXEL_SECOND_AFTER,
    PIXEL_PARTNER, /* on the other LVDS link */
    NEIGHBOUR_COUNT
} neighbour;

typedef struct origin {
    uint8_t bit; /* of the pixel, or BIT_LOW, BIT_HIGH or BIT_STEADY */
    uint8_t pixel;
    bool inverted;
} origin;

typedef struct picture_theory {
    movement moved;
    origin bits[COLOUR_BITS];
} picture_theory;

typedef struct spot {
    int x, y;
} spot;

/* How a theory does on every pixel of the evidence. */
typedef struct theory_score {
    int64_t wrong;     /* pixels that it predicts wrongly */
    int64_t explained; /* that differ from the expected picture just as it predicts */
    int64_t open;      /* that differ, and come from beyond the picture's edge */
    /* That it predicts, and that differ from the one before, or from the one above. */
    int64_t edges_across, edges_down;
} theory_score;

/* The width of a colour (0 is blue) where the design ends. */
static inline int colour_width(const frame_evidence *evidence, int colour)
{
    int bits = evidence->wiring->colour_bits[colour];
    return bits ? bits : evidence->bpc;
}

static inline origin origin_constant(int bit)
{
    return (origin){.bit = (uint8_t)bit};
}

origin origin_inverse(origin from);
/* Takes the bit from `pixels` further left. False if no neighbour lies there. */
bool origin_delay(origin *from, int pixels);
/* `route` names a bit of `source`; this gives where that in turn comes from. False as above. */
bool origin_through(origin route, const origin source[COLOUR_BITS], origin *result);

/* Whether they predict the same of any picture, away from its edges, but that `whole` may have more
 * bits late where `part` has some. */
bool theory_covers(const picture_theory *whole, const picture_theory *part, uint32_t mask);

/* The theory that nothing is wrong. */
picture_theory theory_plain(void);
bool movement_is_none(const movement *moved);

/* False if that pixel lies outside the expected picture. */
bool theory_fetch(const frame_evidence *evidence, const movement *moved, spot at, neighbour which,
                  uint32_t *pixel);

/* Stops once more than `patience` pixels are wrong. Keeps a fair sample of those in `misses`: the
 * lesser of `room` and `wrong`. */
theory_score theory_test(const frame_evidence *evidence, const picture_theory *theory,
                         int64_t patience, spot *misses, size_t room);

/* A fixed sequence, so that a diagnosis repeats. */
static inline uint64_t scatter(uint64_t number)
{
    uint64_t bits = (number + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return bits ^ bits >> 32;
}

#endif
