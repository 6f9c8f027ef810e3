#include "source/setting_table.h"

#include "source/source.h"

enum { LED = ON_BOTH | ONLY_LED | NEEDS_POWER, CCFL = ON_BOTH | ONLY_CCFL | NEEDS_POWER };
enum { POWER = ON_BOTH | NEEDS_POWER, EDP_POWER = ON_EDP | NEEDS_POWER };

static const value_choice framings[] = {{"default", 0}, {"enhanced", 1}, {0}};
static const value_choice trainings[] = {
    {"full", TRAINING_FULL}, {"fast", TRAINING_FAST}, {"none", TRAINING_NONE}, {0}};

#define ROW(name, argument, summary, panels, default_value, ...)                               \
    {                                                                                          \
        {"source." name, argument, summary}, .applies = (panels), .fallback = (default_value), \
                                             __VA_ARGS__                                       \
    }
#define INTERVAL(name, applies, fallback, min, first, last, summary)                          \
    ROW(name, "TIME", summary, applies, fallback, .type = {VALUE_NUMBER, min, 60, "s", NULL}, \
        .from = (first), .to = (last))
#define QUANTITY(name, argument, applies, unit, fallback, min, max, id, summary)                  \
    ROW(name, argument, summary, applies, fallback, .type = {VALUE_NUMBER, min, max, unit, NULL}, \
        .limit = (id))
#define VOLTAGE(name, applies, fallback, limit, summary) \
    QUANTITY(name, "VOLTS", applies, "V", fallback, -30, 60, limit, summary)
#define TIME(name, applies, fallback, min, max, summary) \
    QUANTITY(name, "TIME", applies, "s", fallback, min, max, NULL, summary)
#define NUMBER(name, applies, fallback, min, max, summary) \
    ROW(name, "N", summary, applies, fallback, .type = {VALUE_INTEGER, min, max, NULL, NULL})
#define CHOICE(name, argument, table, applies, fallback, summary) \
    ROW(name, argument, summary, applies, fallback, .type = {VALUE_CHOICE, .choices = (table)})
#define SWITCH(name, applies, fallback, summary) \
    ROW(name, "on|off", summary, applies, fallback, .type.kind = VALUE_SWITCH)
#define TEXT(name, argument, applies, summary) \
    ROW(name, argument, summary, applies, 0, .type.kind = VALUE_TEXT)

// clang-format off
const setting_row setting_rows[SETTING_COUNT] = {
    [SETTING_VDD_RISE] = INTERVAL("vdd_rise", POWER, 2e-3, 0, "vdd_rise", "vdd_on",
        "VDD from 10 to 90 %"),
    [SETTING_POWER_TO_VIDEO] = INTERVAL("power_to_video", ON_LVDS | NEEDS_POWER, 10e-3, -60,
        "vdd_on", "video_on", "From VDD good to the LVDS clock"),
    [SETTING_HPD_TO_TRAINING] = INTERVAL("hpd_to_training", ON_EDP, 0, 0, "hpd_high",
        "training_start", "From HPD to training, at least"),
    [SETTING_TRAINING_TIME] = INTERVAL("training_time", ON_EDP, 0, 0, "training_start",
        "training_end", "The length of training, at least"),
    [SETTING_IDLE_TIME] = INTERVAL("idle_time", ON_EDP, 300e-6, 0, "training_end", "video_on",
        "The idle pattern between training and video, at least"),
    [SETTING_VIDEO_TO_VLED] = INTERVAL("video_to_vled", LED, 1e-3, -60, "video_on", "vled_rise",
        "From video to VLED rising"),
    [SETTING_VIDEO_TO_BACKLIGHT] = INTERVAL("video_to_backlight", POWER, 1e-3, -60, "video_on",
        "bl_on", "From video to the backlight's enable"),
    [SETTING_VLED_RISE] = INTERVAL("vled_rise", LED, 1e-3, 0, "vled_rise", "vled_on",
        "VLED from 10 to 90 %"),
    [SETTING_VLED_TO_PWM] = INTERVAL("vled_to_pwm", LED, 1e-3, -60, "vled_on", "pwm_start",
        "From VLED good to the first PWM edge"),
    [SETTING_PWM_TO_BACKLIGHT] = INTERVAL("pwm_to_backlight", LED, 1e-3, -60, "pwm_start", "bl_on",
        "From the first PWM edge to the enable"),
    [SETTING_BACKLIGHT_TO_PWM] = INTERVAL("backlight_to_pwm", LED, 1e-3, -60, "bl_off", "pwm_stop",
        "From the enable falling to the last PWM edge"),
    [SETTING_PWM_TO_VLED] = INTERVAL("pwm_to_vled", LED, 1e-3, -60, "pwm_stop", "vled_fall",
        "From the last PWM edge to VLED falling"),
    [SETTING_VLED_FALL] = INTERVAL("vled_fall", LED, 1e-3, 0, "vled_fall", "vled_off",
        "VLED from 90 to 10 %"),
    [SETTING_VLED_TO_VIDEO] = INTERVAL("vled_to_video", LED, 1e-3, -60, "vled_off", "video_off",
        "From VLED off to the end of video"),
    [SETTING_BACKLIGHT_TO_VIDEO] = INTERVAL("backlight_to_video", POWER, 1e-3, -60, "bl_off",
        "video_off", "From the enable falling to the end of video"),
    [SETTING_VIDEO_TO_POWER] = INTERVAL("video_to_power", POWER, 10e-3, -60, "video_off",
        "vdd_fall", "From the end of video to VDD falling"),
    [SETTING_VDD_FALL] = INTERVAL("vdd_fall", POWER, 2e-3, 0, "vdd_fall", "vdd_off",
        "VDD from 90 to 10 %"),
    [SETTING_OFF_TIME] = INTERVAL("off_time", POWER, 500e-3, 0, "vdd_off", "vdd_rise",
        "VDD off between power cycles; makes two cycles the default"),
    [SETTING_ADAPTER_IN] = INTERVAL("adapter_in", LED, 2e-3, 0, "adapter_in_start",
        "adapter_in_end", "VLED rising to the adapter's level; turns source.adapter on"),
    [SETTING_ADAPTER_OUT] = INTERVAL("adapter_out", LED, 2e-3, 0, "adapter_out_start",
        "adapter_out_end", "VLED falling back to the battery's level; turns source.adapter on"),

    [SETTING_VDD] = VOLTAGE("vdd", POWER, 3.3, "supply.vdd", "The logic supply"),
    [SETTING_RIPPLE] = QUANTITY("ripple", "VOLTS", POWER, "V", 0, 0, 10, NULL,
        "A 10 kHz triangle on VDD, peak to peak; default 0"),
    [SETTING_VLED] = VOLTAGE("vled", LED, 12, "supply.vled", "The backlight's supply on battery"),
    [SETTING_VLED_ADAPTER] = VOLTAGE("vled_adapter", LED, 19, "supply.vled",
        "The backlight's supply on the adapter; turns source.adapter on"),
    [SETTING_ENABLE_HIGH] = VOLTAGE("enable_high", LED, 3.3, "backlight.enable_high",
        "BL_EN when high"),
    [SETTING_ENABLE_LOW] = VOLTAGE("enable_low", LED, 0, NULL, "BL_EN when low"),
    [SETTING_PWM_HIGH] = VOLTAGE("pwm_high", LED, 3.3, "backlight.pwm_high", "PWM when high"),
    [SETTING_PWM_LOW] = VOLTAGE("pwm_low", LED, 0, NULL, "PWM when low"),
    [SETTING_PWM_FREQUENCY] = QUANTITY("pwm_frequency", "FREQ", LED, "Hz", 1e3, 1, 1e6,
        "backlight.pwm_frequency", "The backlight's PWM"),
    [SETTING_PWM_DUTY] = QUANTITY("pwm_duty", "PERCENT", LED, "%", 95, 0, 100, "backlight.pwm_duty",
        "The brightness; default 95 %"),
    [SETTING_LAMP_CURRENT] = QUANTITY("lamp_current", "AMPS", CCFL, "A", 6e-3, 0, 1,
        "backlight.lamp_current", "The CCFL's current, rms"),
    [SETTING_LAMP_FREQUENCY] = QUANTITY("lamp_frequency", "FREQ", CCFL, "Hz", 60e3, 1, 1e7,
        "backlight.lamp_frequency", "The CCFL's frequency"),
    [SETTING_LAMP_IGNITION] = QUANTITY("lamp_ignition", "VOLTS", CCFL, "V", 1600, 0, 1e4,
        "backlight.lamp_ignition", "The CCFL's ignition voltage, rms"),
    [SETTING_LANE_SWING] = VOLTAGE("lane_swing", ON_BOTH, 0.4, "supply.lane_swing",
        "The lanes' declared swing"),
    [SETTING_LANE_COMMON_MODE] = VOLTAGE("lane_common_mode", ON_BOTH, 1.2,
        "supply.lane_common_mode", "The lanes' declared common mode"),
    [SETTING_AUX_SWING] = VOLTAGE("aux_swing", ON_EDP, 0.6, "supply.aux_swing",
        "AUX's declared swing"),
    [SETTING_AUX_COMMON_MODE] = VOLTAGE("aux_common_mode", ON_EDP, 1.2, "supply.aux_common_mode",
        "AUX's declared common mode"),

    [SETTING_POWER_CYCLES] = NUMBER("power_cycles", POWER, 1, 1, 1000,
        "Times to power up, show the frames and power down; default 1"),
    [SETTING_ADAPTER] = SWITCH("adapter", LED, 0,
        "Plugs the adapter in and out while the backlight is on"),
    [SETTING_AUX_ONLY] = SWITCH("aux_only", EDP_POWER, 0,
        "Powers up only to read the DPCD and the EDID"),
    [SETTING_SELF_TEST] = SWITCH("self_test", EDP_POWER, 0,
        "Holds the self-test pin high while VDD is on"),
    [SETTING_AUX_BACKLIGHT] = SWITCH("aux_backlight", EDP_POWER, 1,
        "Also sets the backlight over AUX, if the panel offers that; default on"),
    [SETTING_SLEEP_AFTER] = NUMBER("sleep_after", ON_BOTH, 0, 1, 1e9,
        "Blanks the display after this many frames, and wakes it again"),
    [SETTING_SLEEP_FOR] = TIME("sleep_for", ON_BOTH, 100e-3, 0, 60,
        "The length of that sleep; default 100 ms"),
    [SETTING_RETRAIN_AFTER] = NUMBER("retrain_after", ON_EDP, 0, 1, 1e9,
        "Trains the link again after this many frames"),
    [SETTING_MODE_CHANGE_AFTER] = NUMBER("mode_change_after", ON_BOTH, 0, 1, 1e9,
        "Changes to the next mode after this many frames"),
    [SETTING_REFRESH_CHANGE_AFTER] = NUMBER("refresh_change_after", ON_EDP, 0, 1, 1e9,
        "Changes to the next mode's pixel clock after this many frames, with no training"),
    [SETTING_NEXT_MODE] = TEXT("next_mode", "MODE", ON_BOTH,
        "That mode, or its number in the EDID; default 2"),
    [SETTING_MSA_DELAY] = NUMBER("msa_delay", ON_EDP, 0, 0, 1000,
        "Frames by which the MSA lags behind a change of refresh rate; default 0"),

    [SETTING_EDID] = SWITCH("edid", ON_BOTH, 1,
        "Reads the EDID over the wire; default on"),
    [SETTING_EDID_MODE] = NUMBER("edid_mode", ON_BOTH, 1, 1, PANELSIM_EDID_MODES_MAX,
        "Which of the EDID's modes to send; default 1"),
    [SETTING_DITHER] = SWITCH("dither", ON_BOTH, 0,
        "Adds temporal dither of one step at the link's depth"),
    [SETTING_SPREAD] = QUANTITY("spread", "PERCENT", ON_BOTH, "%", 0, 0, 50, NULL,
        "Spread spectrum, announced in the DPCD on eDP; default 0"),
    [SETTING_BIT_OFFSET] = NUMBER("bit_offset", ON_BOTH, 0, 0, 9,
        "Bits by which SERDES words are out of step with symbols; default 0"),

    [SETTING_MAPPING] = CHOICE("mapping", "jeida-18|jeida-24|vesa-24", mapping_choices, ON_LVDS, 0,
        "Default: the mode file's, or else the panel's"),
    [SETTING_LINKS] = NUMBER("links", ON_LVDS, 1, 1, 2, "One link or two; default: the panel's"),
    [SETTING_MIRROR] = SWITCH("mirror", ON_LVDS, 0, "Sends slot 6 first; default: as the panel"),
    [SETTING_SYNCS] = SWITCH("syncs", ON_LVDS, 1, "Sends HS and VS as well as DE; default on"),
    [SETTING_DDC_SPEED] = QUANTITY("ddc_speed", "FREQ", ON_LVDS, "Hz", 100e3, 1e3, 10e6, NULL,
        "The I2C clock; default 100 kHz"),

    [SETTING_FRAMING] = CHOICE("framing", "default|enhanced", framings, ON_EDP, 0,
        "Enhanced where the panel offers it, unless given"),
    [SETTING_ASSR] = SWITCH("assr", ON_EDP, 0, "Selects seed FFFE in DPCD 10A, and uses it"),
    [SETTING_SCRAMBLING] = SWITCH("scrambling", ON_EDP, 1, "As declared in DPCD 102; default on"),
    [SETTING_TU_SIZE] = NUMBER("tu_size", ON_EDP, 64, 32, 64,
        "Symbols in a transfer unit; default 64"),
    [SETTING_LANE_SKEW] = NUMBER("lane_skew", ON_EDP, 2, 0, 8,
        "Symbols by which each lane trails the one before; default 2"),
    [SETTING_PACKETS] = SWITCH("packets", ON_EDP, 0,
        "Sends a secondary packet in each blanking that has room"),
    [SETTING_PACKET] = TEXT("packet", "HEX", ON_EDP,
        "Sends this packet after each MSA: four header bytes and up to 32 of payload"),
    [SETTING_NVID] = NUMBER("nvid", ON_EDP, 0, 1, 16777215,
        "The MSA's Nvid; default 32768, or the only one that the panel takes"),
    [SETTING_ADAPTIVE_SYNC] = SWITCH("adaptive_sync", ON_EDP, 0,
        "Sets DPCD 107 bit 7, and varies the vertical blanking from frame to frame"),
    [SETTING_SLOWEST_REFRESH] = QUANTITY("slowest_refresh", "FREQ", ON_EDP, "Hz", 0, 1, 1e6, NULL,
        "The rate of the longest frames, by default the EDID's lowest; turns source.adaptive_sync on"),
    [SETTING_RATE_TABLE] = SWITCH("rate_table", ON_EDP, 1,
        "Picks the rate from the table at DPCD 010, where there is one; default on"),
    [SETTING_TRAINING] = CHOICE("training", "full|fast|none", trainings, ON_EDP, TRAINING_FULL,
        "With the handshake, with the patterns alone, or not at all"),
    [SETTING_TPS3] = SWITCH("tps3", ON_EDP, 1, "Uses TPS3 where it is offered; default on"),
    [SETTING_TPS4] = SWITCH("tps4", ON_EDP, 1, "Uses TPS4 where it is offered; default on"),
    [SETTING_TRAINING_PATIENCE] = TIME("training_patience", ON_EDP, 50e-3, 0, 60,
        "The longest wait for clock recovery; default 50 ms"),
    [SETTING_TRAINING_ATTEMPTS] = NUMBER("training_attempts", ON_EDP, 2, 1, 100,
        "Tries at each rate and lane count; default 2"),
    [SETTING_MAX_SWING] = NUMBER("max_swing", ON_EDP, 3, 0, 3,
        "The highest swing level that the source has; default 3"),
    [SETTING_FALLBACK] = SWITCH("fallback", ON_EDP, 1,
        "Tries a lower rate and fewer lanes where the mode fits; default on"),
    [SETTING_RECOVERIES] = NUMBER("recoveries", ON_EDP, 8, 0, 1e6,
        "Times to bring a lost link up again; default 8"),
    [SETTING_HPD_RELIABLE] = TIME("hpd_reliable", EDP_POWER, 0, 0, 60,
        "Ignores HPD for this long after VDD is good; default: until the panel's spike is over"),
    [SETTING_HPD_TIMEOUT] = TIME("hpd_timeout", ON_EDP, 5, 0, 60,
        "The longest wait for HPD; default 5 s"),
    [SETTING_WAKE_TIME] = TIME("wake_time", ON_EDP, 1e-3, 0, 60,
        "The wait after waking the panel; default 1 ms, or the panel's if that is longer"),
    [SETTING_AUX] = SWITCH("aux", ON_EDP, 1, "Off leaves AUX unconnected, and trains without it"),
    [SETTING_AUX_HALF_BIT] = TIME("aux_half_bit", ON_EDP, 500e-9, 50e-9, 5e-6,
        "Of AUX requests; default 500 ns"),
    [SETTING_AUX_PREAMBLE] = NUMBER("aux_preamble", ON_EDP, 32, 1, 1000,
        "Zeros ahead of a request; default 32"),
    [SETTING_AUX_TIMEOUT] = TIME("aux_timeout", ON_EDP, 400e-6, 1e-6, 10e-3,
        "The longest wait for a reply; default 400 us"),
    [SETTING_AUX_RETRIES] = NUMBER("aux_retries", ON_EDP, 32, 0, 1000,
        "Repeats of a request that is not served; default 32"),
};
// clang-format on

const help_entry *source_setting_help(size_t index)
{
    static const help_entry numbered = {
        "source.Tn", "TIME", "An interval by its number in the datasheet, such as source.T12"};
    return index == 0 ? &numbered : index <= SETTING_COUNT ? &setting_rows[index - 1].help : NULL;
}
