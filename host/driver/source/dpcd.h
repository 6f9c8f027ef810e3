/* AUX requests, repeated as a driver repeats them until they are served. */
#ifndef SOURCE_DPCD_H
#define SOURCE_DPCD_H

#include "source/source_run.h"

enum {
    DPCD_CAPABILITIES = 0x000,
    DPCD_SUPPORTED_LINK_RATES = 0x010,
    DPCD_LINK_BW_SET = 0x100,
    DPCD_TRAINING_PATTERN_SET = 0x102,
    DPCD_TRAINING_LANE_SET = 0x103,
    DPCD_DOWNSPREAD_CTRL = 0x107,
    DPCD_EDP_CONFIGURATION_SET = 0x10A,
    DPCD_LINK_RATE_SET = 0x115,
    DPCD_IRQ_VECTOR = 0x201,
    DPCD_LANE_STATUS = 0x202,
    DPCD_SET_POWER = 0x600,
    DPCD_EDP_CAPABILITIES = 0x700,
    DPCD_DISPLAY_CONTROL = 0x720,
    DPCD_BACKLIGHT_MODE_SET = 0x721,
    DPCD_BACKLIGHT_LEVEL = 0x722,
    DPCD_PWM_BIT_COUNT = 0x724,
    DPCD_EXTENDED_CAPABILITIES = 0x2200,
    DPCD_FEATURE_LIST = 0x2214
};

bool dpcd_read(source_run *run, uint32_t address, uint8_t *data, size_t size);
bool dpcd_write(source_run *run, uint32_t address, uint8_t *data, size_t size);
bool dpcd_write_byte(source_run *run, uint32_t address, int value);

/* The same contract as panelsim_ddc_transfer(), but all or nothing. */
bool dpcd_i2c_transfer(source_run *run, const panelsim_i2c_message *messages, size_t count);

#endif
