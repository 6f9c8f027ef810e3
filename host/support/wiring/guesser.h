/* What the parts of the guessing share. Those that return bool are false after an error. */
#ifndef WIRING_GUESSER_H
#define WIRING_GUESSER_H

#include "wiring/plan.h"
#include "wiring/words.h"

typedef struct guesser {
    plan *draft;
    name_reading *readings; /* one for each net */
    const named_net *model; /* a signal of the lanes or the pixels, once there is one */
    panelsim_error *error;
} guesser;

#define EACH_NET(net, guess)                                  \
    for (const named_net *(net) = (guess)->draft->names.nets; \
         (net) < (guess)->draft->names.nets + (guess)->draft->names.count; (net)++)

static inline const name_reading *reading_of(const guesser *guess, const named_net *net)
{
    return &guess->readings[net - guess->draft->names.nets];
}

/* The best signal for a pin, and any other that is as good. Start from zeros. */
typedef struct best_match {
    const named_net *best, *rival;
    int score;
    bool inverted;
} best_match;

void match_enter(best_match *match, const named_net *net, int score, bool inverted);
/* Connects the winner, if there is one. A tie is an error, but for a pin that can be done without,
 * which is left open with a note. */
bool match_award(guesser *guess, const best_match *match, int wire);

/* `count` bits of a net, from its `first` lowest on; all of it if `count` is 0. */
typedef struct net_part {
    const named_net *net;
    int first, count;
} net_part;

/* Connects the parts, the highest first. */
bool guess_join(guesser *guess, int wire, const net_part *parts, int count, bool inverted);
/* The same for one part. */
bool guess_connect(guesser *guess, int wire, const named_net *net, int first, int count,
                   bool inverted);
/* Its direction suits the pin. */
bool guess_may_use(const guesser *guess, const named_net *net, int wire);
/* Some pin has it already, by this name: one net may well drive two pins under two names. */
bool guess_is_taken(const guesser *guess, const named_net *net);

/* A pin that is known by one of a few names; does nothing if the pin is not open. */
bool guess_by_name(guesser *guess, int wire);
/* There are signals for DE and the colours. */
bool guess_sees_pixels(const guesser *guess);
bool guess_pixels(guesser *guess);

/* The data lanes. With `sure`, only signals whose names say that they are lanes. */
bool guess_lanes(guesser *guess, bool sure);
/* The clocks and K flags that go with the lanes that are connected. */
bool guess_lane_companions(guesser *guess);

/* Parallel video on Tiny Tapeout's `uo_out`, if that is there. */
bool guess_tiny_vga(guesser *guess);
/* Serial LVDS by what the design's outputs carry. If found, it replaces the guessed video. */
bool guess_lanes_by_probe(guesser *guess, bool *found);

#endif
