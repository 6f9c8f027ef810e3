/* The DPCD's registers by name, for the log and the rules. */
#ifndef LINK_DPCD_MAP_H
#define LINK_DPCD_MAP_H

#include "spec/capabilities.h"

enum {
    DPCD_LINK_BW_SET = 0x100,
    DPCD_LANE_COUNT_SET = 0x101,
    DPCD_TRAINING_PATTERN_SET = 0x102,
    DPCD_TRAINING_LANE0_SET = 0x103,
    DPCD_DOWNSPREAD_CTRL = 0x107,
    DPCD_CHANNEL_CODING_SET = 0x108,
    DPCD_LINK_QUAL_LANE0_SET = 0x10B,
    DPCD_LINK_RATE_SET = 0x115,
    DPCD_LANE_STATUS = 0x202,
    DPCD_SET_POWER = 0x600,
    DPCD_BACKLIGHT_MODE = 0x721,
    DPCD_BRIGHTNESS = 0x722,
    DPCD_EVENT_LANE_STATUS = 0x200C
};

enum {
    DPCD_LANE_COUNT_MASK = 0x1F,
    DPCD_ENHANCED_FRAMING = 0x80,
    DPCD_PATTERN_MASK = 0x03,
    DPCD_SCRAMBLING_OFF = 0x20,
    DPCD_ASSR = 0x01,
    DPCD_DRIVE_SUM_MAX = 3 /* of the swing and pre-emphasis levels */
};

/* NULL for a register that the panel does not know. */
const char *dpcd_name(uint32_t address);
bool dpcd_is_read_only(uint32_t address);

/* The number of the training pattern that this value of DPCD 102 selects, or 0. */
unsigned dpcd_pattern(unsigned value);
/* The name of the link quality pattern that this write selects, or NULL. */
const char *dpcd_quality_pattern(uint32_t address, unsigned value);

/* LINK_BW_SET counts in steps of this many symbols a second. */
#define DPCD_SYMBOL_RATE_STEP 27e6

/* A standard rate, offered or not, or one of this panel's others. */
bool dpcd_is_known_rate(const panelsim_spec *spec, unsigned code);
/* Of LINK_BW_SET and LINK_RATE_SET. Before eDP 1.5 the first wins unless it is 0. */
bool dpcd_last_rate_wins(const panelsim_spec *spec);

/* The panel offers something that is set in DPCD 720 to 728. */
bool dpcd_has_display_registers(const panelsim_spec *spec);
/* The bits of a brightness level, after the source has written so many to 724; 0 for no write. */
unsigned dpcd_brightness_bits(const panelsim_spec *spec, unsigned written_bits);
/* The level in these values of 722 and 723. */
unsigned dpcd_brightness_level(const panelsim_spec *spec, unsigned pair);
/* The same, from 0 to 1. */
double dpcd_brightness(const panelsim_spec *spec, unsigned pair, unsigned written_bits);

/* "HBR", or "2.16 Gb/s" for a code that is no standard rate. */
typedef struct rate_text {
    char text[24];
} rate_text;

rate_text dpcd_rate_name(unsigned code);

#endif
