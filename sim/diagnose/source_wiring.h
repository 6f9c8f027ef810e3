/* How the user's design is connected, which decides what causes are possible. All zeros is a
 * program that sends the lanes itself. */
#ifndef DIAGNOSE_SOURCE_WIRING_H
#define DIAGNOSE_SOURCE_WIRING_H

#include <stdbool.h>

typedef struct source_wiring {
    bool parallel;       /* R, G, B and DE; the lanes are a stand-in's */
    bool de_from_syncs;  /* so is DE */
    bool serial;         /* one bit a lane, so wiring.msb_first does not apply */
    bool supplied_clock; /* LVDS words with no clock lane, taken to begin with slot 0 */
    bool msb_first;
    int colour_bits[3]; /* parallel: of blue, green and red; 0 if not known */

    /* Serial LVDS, as panelsim_declare_rates() gives them; 0 if it has not. */
    int clock_lane;
    double clock_hz, bit_hz;
} source_wiring;

#endif
