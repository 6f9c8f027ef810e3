/* The `source.*` settings. Those not given take a value that keeps the panel's datasheet. */
#ifndef SOURCE_SETTINGS_H
#define SOURCE_SETTINGS_H

#include "base/value.h"
#include "driver/request.h"

typedef enum setting {
    SETTING_VDD_RISE,
    SETTING_POWER_TO_VIDEO,
    SETTING_HPD_TO_TRAINING,
    SETTING_TRAINING_TIME,
    SETTING_IDLE_TIME,
    SETTING_VIDEO_TO_VLED,
    SETTING_VIDEO_TO_BACKLIGHT,
    SETTING_VLED_RISE,
    SETTING_VLED_TO_PWM,
    SETTING_PWM_TO_BACKLIGHT,
    SETTING_BACKLIGHT_TO_PWM,
    SETTING_PWM_TO_VLED,
    SETTING_VLED_FALL,
    SETTING_VLED_TO_VIDEO,
    SETTING_BACKLIGHT_TO_VIDEO,
    SETTING_VIDEO_TO_POWER,
    SETTING_VDD_FALL,
    SETTING_OFF_TIME,
    SETTING_ADAPTER_IN,
    SETTING_ADAPTER_OUT,

    SETTING_VDD,
    SETTING_RIPPLE,
    SETTING_VLED,
    SETTING_VLED_ADAPTER,
    SETTING_ENABLE_HIGH,
    SETTING_ENABLE_LOW,
    SETTING_PWM_HIGH,
    SETTING_PWM_LOW,
    SETTING_PWM_FREQUENCY,
    SETTING_PWM_DUTY,
    SETTING_LAMP_CURRENT,
    SETTING_LAMP_FREQUENCY,
    SETTING_LAMP_IGNITION,
    SETTING_LANE_SWING,
    SETTING_LANE_COMMON_MODE,
    SETTING_AUX_SWING,
    SETTING_AUX_COMMON_MODE,

    SETTING_POWER_CYCLES,
    SETTING_ADAPTER,
    SETTING_AUX_ONLY,
    SETTING_SELF_TEST,
    SETTING_AUX_BACKLIGHT,
    SETTING_SLEEP_AFTER,
    SETTING_SLEEP_FOR,
    SETTING_RETRAIN_AFTER,
    SETTING_MODE_CHANGE_AFTER,
    SETTING_REFRESH_CHANGE_AFTER,
    SETTING_NEXT_MODE,
    SETTING_MSA_DELAY,

    SETTING_EDID,
    SETTING_EDID_MODE,
    SETTING_DITHER,
    SETTING_SPREAD,
    SETTING_BIT_OFFSET,

    SETTING_MAPPING,
    SETTING_LINKS,
    SETTING_MIRROR,
    SETTING_SYNCS,
    SETTING_DDC_SPEED,

    SETTING_FRAMING,
    SETTING_ASSR,
    SETTING_SCRAMBLING,
    SETTING_TU_SIZE,
    SETTING_LANE_SKEW,
    SETTING_PACKETS,
    SETTING_PACKET,
    SETTING_NVID,
    SETTING_ADAPTIVE_SYNC,
    SETTING_SLOWEST_REFRESH,
    SETTING_RATE_TABLE,
    SETTING_TRAINING,
    SETTING_TPS3,
    SETTING_TPS4,
    SETTING_TRAINING_PATIENCE,
    SETTING_TRAINING_ATTEMPTS,
    SETTING_MAX_SWING,
    SETTING_FALLBACK,
    SETTING_RECOVERIES,
    SETTING_HPD_RELIABLE,
    SETTING_HPD_TIMEOUT,
    SETTING_WAKE_TIME,
    SETTING_AUX,
    SETTING_AUX_HALF_BIT,
    SETTING_AUX_PREAMBLE,
    SETTING_AUX_TIMEOUT,
    SETTING_AUX_RETRIES,
    SETTING_COUNT
} setting;

enum { TRAINING_FULL, TRAINING_FAST, TRAINING_NONE };

typedef struct settings {
    double value[SETTING_COUNT]; /* in SI units or percent; a choice is its place in the list */
    bool given[SETTING_COUNT];
    const char *next_mode, *packet; /* borrowed from the request */
} settings;

/* Takes the request's settings that begin "source.". */
bool settings_parse(settings *set, const run_request *request, const panelsim_spec *spec,
                    panelsim_error *error);

const char *setting_name(setting id);
/* Whether it acts through the power pins, which --video-only leaves unconnected. */
bool setting_needs_power(setting id);

panelsim_time settings_time(const settings *set, setting id);
int settings_int(const settings *set, setting id);

#endif
