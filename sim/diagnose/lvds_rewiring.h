/* A mistake that puts DE where the panel does not look for it, and what the sample says of it. */
#ifndef DIAGNOSE_LVDS_REWIRING_H
#define DIAGNOSE_LVDS_REWIRING_H

#include "diagnose/order.h"
#include "diagnose/rewire.h"
#include "diagnose/slots.h"

enum { WORD_MASK = 0x7F, DE_BIT = 1, VS_BIT = 2, HS_BIT = 4, VS_SLOT = 1, HS_SLOT = 2 };

typedef struct lvds_rewiring {
    int clock_lane; /* has changed places with clk */
    order lanes;    /* the signal of lane n has come on lane from[n] */
    int de_slot;    /* has changed places with slot 0 */
    int late;       /* slots by which d2 trails the clock */
    bool clock_inverted, de_inverted, mirrored;
    bool lane_inverted; /* with DE, the rest of d2 */
    bool all_late;      /* with d2, the other data lanes */
} lvds_rewiring;

/* One link of a stretch, read as it should have been sent. */
typedef struct lvds_reader {
    const panelsim_info *info;
    const lvds_rewiring *wrong;
    const uint16_t *const *lanes;
    size_t count; /* pixels */
    int start;    /* the bit of a word at which a pixel begins */
} lvds_reader;

/* The bit of a clock word at which a pixel begins; -1 unless the word has one pulse. */
int pixel_start_of(unsigned clock);
/* The word of one pulse that a lane repeats nearly throughout, or 0. */
unsigned steady_clock_word(const stretch *part, int lane);

/* False if that link has no clock where the rewiring puts it. */
bool lvds_reader_open(lvds_reader *reader, const panelsim_info *info, const stretch *part, int link,
                      const lvds_rewiring *wrong);
/* Bit n is slot n. */
unsigned lvds_reader_word(const lvds_reader *reader, int lane, size_t pixel);

/* What DE's slot and the two beside it carry. */
typedef struct de_pulses {
    int lines; /* pulses like the one before; 0 if this cannot be DE */
    int width; /* in clocks */
    bool pauses, has_sync;
    bool narrow; /* under a quarter of the line */
} de_pulses;

de_pulses find_de_pulses(const lvds_reader *reader);

/* What the colour slots carry. */
typedef struct colour_signs {
    bool black_blanking;
    bool expected;   /* each line is one of the expected picture's */
    uint32_t moving; /* bits that change within a line */
    bool detailed;   /* every other pixel does, or more */
} colour_signs;

/* `expected` may be NULL. */
colour_signs find_colour_signs(const lvds_reader *reader, const panelsim_picture *expected);

/* rewiring_wording.c. `other` differs at most in what the sample cannot show, and the words then
 * hold for both. */
void rewiring_describe(const rewire_case *facts, const lvds_rewiring *wrong,
                       const lvds_rewiring *other, cause_finding *finding);

#endif
