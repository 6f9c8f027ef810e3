#include "spec/keys.h"

#include "base/error.h"

static const value_choice link_names[] = {{"lvds", PANELSIM_LVDS}, {"edp", PANELSIM_EDP}, {0}};
static const value_choice lamps[] = {{"led", PANELSIM_LED}, {"ccfl", PANELSIM_CCFL}, {0}};
static const value_choice revisions[] = {{"0x10", 0x10}, {"0x11", 0x11}, {"0x12", 0x12},
                                         {"0x13", 0x13}, {"0x14", 0x14}, {0}};
static const value_choice highest_rates[] = {{"rbr", PANELSIM_RBR},
                                             {"hbr", PANELSIM_HBR},
                                             {"hbr2", PANELSIM_HBR2},
                                             {"hbr3", PANELSIM_HBR3},
                                             {0}};

#define INFO(field, KIND) \
    .name = #field, .type.kind = (KIND), .offset = offsetof(panelsim_spec, info.field)
#define LINKS_LVDS true, false
#define LINKS_EDP false, true
#define LINKS_BOTH true, true
#define SETTING(field, KIND, values, links, help) \
    INFO(field, KIND), .setting = {"panel." #field, values, help, links}
#define SWITCH(field, links, help)                                                               \
    {                                                                                            \
        INFO(field, VALUE_SWITCH), .setting = { "panel." #field, "on|off", help, LINKS_##links } \
    }
#define INTEGER(field, low, high, links, help)                                                  \
    {                                                                                           \
        SETTING(field, VALUE_INTEGER, #low ".." #high, LINKS_##links, help), .type.min = (low), \
                                                                             .type.max = (high) \
    }
#define DURATION(field, low, high, links, help)                     \
    {                                                               \
        SETTING(field, VALUE_NUMBER, "TIME", LINKS_##links, help),  \
            .type.min = (low), .type.max = (high), .type.unit = "s" \
    }
#define CHOICE(field, table, values, links, help)                                          \
    {                                                                                      \
        SETTING(field, VALUE_CHOICE, values, LINKS_##links, help), .type.choices = (table) \
    }

/* The fields of panelsim_edp_info. */
#define EDP_SETTING(field, KIND, values, help)                                         \
    .name = #field, .type.kind = (KIND), .offset = offsetof(panelsim_spec, edp.field), \
    .format = 2, .setting = {"panel." #field, values, help, LINKS_EDP}
#define EDP_SWITCH(field, help)                          \
    {                                                    \
        EDP_SETTING(field, VALUE_SWITCH, "on|off", help) \
    }
#define EDP_INTEGER(field, low, high, help)                                          \
    {                                                                                \
        EDP_SETTING(field, VALUE_INTEGER, #low ".." #high, help), .type.min = (low), \
                                                                  .type.max = (high) \
    }
#define EDP_DURATION(field, high, help)                                                      \
    {                                                                                        \
        EDP_SETTING(field, VALUE_NUMBER, "TIME", help), .type.max = (high), .type.unit = "s" \
    }

static const spec_key panel[] = {
    {.name = "format",
     .offset = offsetof(panelsim_spec, format),
     .type.kind = VALUE_INTEGER,
     .type.min = 1,
     .type.max = 1000000},
    {INFO(id, VALUE_TEXT)},
    {INFO(name, VALUE_TEXT)},
    {INFO(link, VALUE_CHOICE), .type.choices = link_names},
    {INFO(generic, VALUE_SWITCH)},
    {INFO(width, VALUE_INTEGER), .type.min = 1, .type.max = PANELSIM_SIZE_MAX},
    {INFO(height, VALUE_INTEGER), .type.min = 1, .type.max = PANELSIM_SIZE_MAX},
    {INFO(normally_white, VALUE_SWITCH)},
    {INFO(backlight, VALUE_CHOICE), .type.choices = lamps},

    CHOICE(mapping, mapping_choices, "jeida-18|jeida-24|vesa-24", LVDS,
           "Which bit lies in which slot"),
    INTEGER(links, 1, 2, LVDS, "Number of links"),
    SWITCH(mirror, LVDS, "Slot 6 comes first"),
    INTEGER(end_of_frame_lines, 0, 15, LVDS,
            "Lines without DE that end a frame; 0 for any gap longer than a line"),
    INTEGER(de_timeout_lines, 0, 65535, LVDS,
            "Lines without DE after which video is lost; 0 to use video_timeout"),
    SWITCH(frc, BOTH, "Dither eight bits to six instead of truncating"),
    SWITCH(black_video, BOTH, "Show black while there is no valid video"),
    DURATION(video_timeout, 1e-5, 1, BOTH, "Time without a line after which video is lost"),

    CHOICE(lanes, lane_count_choices, "1|2|4", EDP, "Most lanes offered"),
    CHOICE(max_rate, highest_rates, "rbr|hbr|hbr2|hbr3", EDP, "Highest link rate offered"),
    CHOICE(dpcd_revision, revisions, "0x10|0x11|0x12|0x13|0x14", EDP, "The value of DPCD 000"),
    INTEGER(edp_revision, 0, 6, EDP, "The value of DPCD 700"),
    SWITCH(enhanced_framing, EDP, "Offer enhanced framing"),
    SWITCH(tps3, EDP, "Offer training pattern 3"),
    SWITCH(assr, EDP, "Offer the alternate scrambler seed"),
    SWITCH(no_aux_training, EDP, "Offer training without AUX"),
    SWITCH(aux_backlight, EDP, "Offer backlight control over AUX"),
    {EDP_SETTING(link_rates, VALUE_TEXT, "RATES", "The rate table at DPCD 010, in Gb/s, or none"),
     .form = KEY_RATES},
    EDP_SWITCH(extended_capabilities, "Repeat the capabilities at DPCD 2200"),
    EDP_SWITCH(tps4, "Offer training pattern 4"),
    EDP_SWITCH(adaptive_sync, "Offer to ignore the MSA's timing"),
    DURATION(hpd_delay, 0, 10, EDP, "From VDD good to HPD high and AUX ready"),
    DURATION(aux_half_bit, 0.4e-6, 0.6e-6, EDP, "Half a bit of the panel's AUX replies"),

    DURATION(lock_time, 0, 10, BOTH, "Time that clock recovery or the LVDS PLL needs"),
    INTEGER(min_swing, 0, 3, EDP, "Lowest swing level at which the clock is recovered"),
    INTEGER(min_pre_emphasis, 0, 3, EDP, "Lowest pre-emphasis level at which lanes equalise"),
    INTEGER(bad_lane, -1, 3, EDP, "A lane that never equalises; -1 for none"),
    INTEGER(aux_defers, 0, 255, EDP, "DEFER replies before each native request is served"),
    INTEGER(i2c_defers, 0, 255, EDP, "DEFER replies before each I2C request is served"),
    INTEGER(aux_nacks, 0, 255, EDP, "Native writes refused after power-on"),
    INTEGER(i2c_read_limit, 0, 16, EDP, "Most bytes in one I2C read reply; 0 for all"),
    DURATION(hpd_glitch_at, 0, 100, EDP, "When HPD drops, counted from when it rose"),
    DURATION(hpd_glitch_for, 0, 100, EDP, "How long HPD drops for; 0 for no glitch"),
    DURATION(unplug_at, 0, 100, EDP, "When the panel is unplugged, counted from when HPD rose"),
    DURATION(unplug_for, 0, 100, EDP, "How long it stays unplugged; 0 for not at all"),
    EDP_DURATION(training_interval, 0.016, "The wait that DPCD 00E asks for, in steps of 4 ms"),
    EDP_DURATION(wake_time, 0.5, "How long AUX stays silent after the source wakes the panel"),
    EDP_INTEGER(final_swing, -1, 3, "A swing level asked for at once; -1 for a step at a time"),
    EDP_INTEGER(final_pre_emphasis, -1, 3,
                "A pre-emphasis level asked for at once; -1 for a step at a time"),
    EDP_DURATION(hpd_spike_at, 0.5, "When HPD spikes before AUX is ready, counted from VDD good"),
    EDP_DURATION(hpd_spike_for, 0.5, "How long the spike lasts; 0 for none"),
    EDP_INTEGER(only_nvid, 0, 16777215, "The one Nvid whose video is shown; 0 for any"),
    EDP_SWITCH(aux_brightness_only, "Take the brightness over AUX, and ignore the PWM pin"),
    SWITCH(corrupt_edid, BOTH, "Serve one byte of the EDID wrong"),

    {.name = "note", .offset = offsetof(panelsim_spec, note), .type.kind = VALUE_TEXT},
};
_Static_assert(COUNT_OF(panel) <= 64, "masks of keys have 64 bits");

#define OPTICAL(key, KIND, field) \
    .name = (key), .type.kind = (KIND), .offset = offsetof(panelsim_spec, optical.field)

static const spec_key optics[] = {
    {OPTICAL("luminance", VALUE_NUMBER, luminance), .type.min = 1, .type.max = 1e5,
     .type.unit = ""},
    {OPTICAL("contrast", VALUE_NUMBER, contrast), .type.min = 2, .type.max = 1e7, .type.unit = ""},
    {OPTICAL("gamma", VALUE_NUMBER, gamma), .type.min = 1, .type.max = 3.6, .type.unit = ""},
    {OPTICAL("to_white", VALUE_NUMBER, to_white), .type.min = 0, .type.max = 1, .type.unit = "s"},
    {OPTICAL("to_black", VALUE_NUMBER, to_black), .type.min = 0, .type.max = 1, .type.unit = "s"},
    {OPTICAL("red", VALUE_NUMBER, primaries[0]), .form = KEY_POINT},
    {OPTICAL("green", VALUE_NUMBER, primaries[1]), .form = KEY_POINT},
    {OPTICAL("blue", VALUE_NUMBER, primaries[2]), .form = KEY_POINT},
    {OPTICAL("white", VALUE_NUMBER, primaries[3]), .form = KEY_POINT},
    {OPTICAL("note", VALUE_TEXT, note)},
};

#define LIMIT(field, KIND) \
    .name = #field, .type.kind = (KIND), .offset = offsetof(spec_limit, limit.field)

static const spec_key limit[] = {
    {LIMIT(label, VALUE_TEXT)},
    {.name = "section", .offset = offsetof(spec_limit, section), .type.kind = VALUE_TEXT},
    {LIMIT(from, VALUE_TEXT), .form = KEY_EVENT},
    {LIMIT(to, VALUE_TEXT), .form = KEY_EVENT},
    {LIMIT(min, VALUE_NUMBER), .form = KEY_BOUND},
    {LIMIT(typical, VALUE_NUMBER), .form = KEY_BOUND},
    {LIMIT(max, VALUE_NUMBER), .form = KEY_BOUND},
    {LIMIT(warn_min, VALUE_NUMBER), .form = KEY_BOUND},
    {LIMIT(warn_max, VALUE_NUMBER), .form = KEY_BOUND},
    {.name = "margin",
     .offset = offsetof(spec_limit, margin),
     .type.kind = VALUE_NUMBER,
     .type.min = 0,
     .type.max = 100,
     .type.unit = "%"},
    {.name = "duty_of", .offset = offsetof(spec_limit, limit.panel_duty), .form = KEY_DUTY},
    {LIMIT(group, VALUE_TEXT)},
    {LIMIT(group_min, VALUE_NUMBER), .form = KEY_BOUND},
    {LIMIT(warn_pwm_periods, VALUE_NUMBER), .type.min = 0, .type.max = 1e6, .type.unit = ""},
    {LIMIT(below_duty, VALUE_NUMBER), .type.min = 0, .type.max = 100, .type.unit = "%"},
    {LIMIT(inferred, VALUE_SWITCH)},
    {LIMIT(note, VALUE_TEXT)},
};

const key_table panel_keys = {panel, COUNT_OF(panel)};
const key_table optics_keys = {optics, COUNT_OF(optics)};
const key_table limit_keys = {limit, COUNT_OF(limit)};
