/* What the slots of an LVDS pixel carry, written out for these tests alone. */
#ifndef RTL_STIMULUS_LVDS_SLOTS_H
#define RTL_STIMULUS_LVDS_SLOTS_H

#include "rtl/stimulus/screen.h"

enum { JEIDA_18, JEIDA_24, VESA_24, MAPPINGS };
enum { SLOTS = 7, CLOCK_LANE = 4, CLOCK_WORD = 0x63 };
/* Beside a pixel's 00RRGGBB. */
enum { DE = 1 << 24, VS = 1 << 25, HS = 1 << 26, SPARE = 1 << 27 };

/* One lane's seven bits, slot 0 highest. */
unsigned lvds_word(int mapping, int lane, uint32_t pixel);
unsigned mirrored_word(unsigned word);

#endif
