#include "spec/keys.h"

#include "base/error.h"

static const key_choice link_names[] = {{"lvds", PANELSIM_LVDS}, {"edp", PANELSIM_EDP}, {0}};
static const key_choice lamps[] = {{"led", PANELSIM_LED}, {"ccfl", PANELSIM_CCFL}, {0}};
static const key_choice mappings[] = {{"jeida-18", PANELSIM_JEIDA_18},
                                      {"jeida-24", PANELSIM_JEIDA_24},
                                      {"vesa-24", PANELSIM_VESA_24},
                                      {0}};
static const key_choice rates[] = {
    {"rbr", PANELSIM_RBR}, {"hbr", PANELSIM_HBR}, {"hbr2", PANELSIM_HBR2}, {0}};
static const key_choice lane_counts[] = {{"1", 1}, {"2", 2}, {"4", 4}, {0}};
static const key_choice revisions[] = {{"0x10", 0x10}, {"0x11", 0x11}, {"0x12", 0x12}, {0}};

#define INFO(field, type) \
    .name = #field, .kind = (type), .offset = offsetof(panelsim_spec, info.field)
#define ON_LVDS true, false
#define ON_EDP false, true
#define ON_BOTH true, true
#define SETTING(field, type, values, links, help) \
    INFO(field, type), .setting = {"panel." #field, values, help, links}
#define SWITCH(field, links, help)                                                          \
    {                                                                                       \
        INFO(field, KEY_SWITCH), .setting = { "panel." #field, "on|off", help, ON_##links } \
    }
#define INTEGER(field, low, high, links, help)                                        \
    {                                                                                 \
        SETTING(field, KEY_INTEGER, #low ".." #high, ON_##links, help), .min = (low), \
                                                                        .max = (high) \
    }
#define DURATION(field, low, high, links, help)                                            \
    {                                                                                      \
        SETTING(field, KEY_NUMBER, "TIME", ON_##links, help), .min = (low), .max = (high), \
                                                              .unit = "s"                  \
    }
#define CHOICE(field, table, values, links, help)                                \
    {                                                                            \
        SETTING(field, KEY_CHOICE, values, ON_##links, help), .choices = (table) \
    }

static const spec_key panel[] = {
    {"format", KEY_INTEGER, offsetof(panelsim_spec, format), .min = 1, .max = 1000000},
    {INFO(id, KEY_TEXT)},
    {INFO(name, KEY_TEXT)},
    {INFO(link, KEY_CHOICE), .choices = link_names},
    {INFO(generic, KEY_SWITCH)},
    {INFO(width, KEY_INTEGER), .min = 1, .max = PANELSIM_SIZE_MAX},
    {INFO(height, KEY_INTEGER), .min = 1, .max = PANELSIM_SIZE_MAX},
    {INFO(normally_white, KEY_SWITCH)},
    {INFO(backlight, KEY_CHOICE), .choices = lamps},

    CHOICE(mapping, mappings, "jeida-18|jeida-24|vesa-24", LVDS, "Which bit lies in which slot"),
    INTEGER(links, 1, 2, LVDS, "Number of links"),
    SWITCH(mirror, LVDS, "Slot 6 comes first"),
    INTEGER(end_of_frame_lines, 0, 15, LVDS,
            "Lines without DE that end a frame; 0 for any gap longer than a line"),
    INTEGER(de_timeout_lines, 0, 65535, LVDS,
            "Lines without DE after which video is lost; 0 to use video_timeout"),
    SWITCH(frc, BOTH, "Dither eight bits to six instead of truncating"),
    SWITCH(black_video, BOTH, "Show black while there is no valid video"),
    DURATION(video_timeout, 1e-5, 1, BOTH, "Time without a line after which video is lost"),

    CHOICE(lanes, lane_counts, "1|2|4", EDP, "Most lanes offered"),
    CHOICE(max_rate, rates, "rbr|hbr|hbr2", EDP, "Highest link rate offered"),
    CHOICE(dpcd_revision, revisions, "0x10|0x11|0x12", EDP, "The value of DPCD 000"),
    INTEGER(edp_revision, 0, 3, EDP, "The value of DPCD 700"),
    SWITCH(enhanced_framing, EDP, "Offer enhanced framing"),
    SWITCH(tps3, EDP, "Offer training pattern 3"),
    SWITCH(assr, EDP, "Offer the alternate scrambler seed"),
    SWITCH(no_aux_training, EDP, "Offer training without AUX"),
    SWITCH(aux_backlight, EDP, "Offer backlight control over AUX"),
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
    SWITCH(corrupt_edid, BOTH, "Serve one byte of the EDID wrong"),

    {.name = "note", KEY_TEXT, offsetof(panelsim_spec, note)},
};
_Static_assert(COUNT_OF(panel) <= 64, "masks of keys have 64 bits");

#define OPTICAL(key, type, field) \
    .name = (key), .kind = (type), .offset = offsetof(panelsim_spec, optical.field)

static const spec_key optics[] = {
    {OPTICAL("luminance", KEY_NUMBER, luminance), .min = 1, .max = 1e5, .unit = ""},
    {OPTICAL("contrast", KEY_NUMBER, contrast), .min = 2, .max = 1e7, .unit = ""},
    {OPTICAL("gamma", KEY_NUMBER, gamma), .min = 1, .max = 3.6, .unit = ""},
    {OPTICAL("to_white", KEY_NUMBER, to_white), .min = 0, .max = 1, .unit = "s"},
    {OPTICAL("to_black", KEY_NUMBER, to_black), .min = 0, .max = 1, .unit = "s"},
    {OPTICAL("red", KEY_POINT, primaries[0])},
    {OPTICAL("green", KEY_POINT, primaries[1])},
    {OPTICAL("blue", KEY_POINT, primaries[2])},
    {OPTICAL("white", KEY_POINT, primaries[3])},
    {OPTICAL("note", KEY_TEXT, note)},
};

#define LIMIT(field, type) \
    .name = #field, .kind = (type), .offset = offsetof(spec_limit, limit.field)

static const spec_key limit[] = {
    {LIMIT(label, KEY_TEXT)},
    {.name = "section", KEY_TEXT, offsetof(spec_limit, section)},
    {LIMIT(from, KEY_EVENT)},
    {LIMIT(to, KEY_EVENT)},
    {LIMIT(min, KEY_BOUND)},
    {LIMIT(typical, KEY_BOUND)},
    {LIMIT(max, KEY_BOUND)},
    {LIMIT(warn_min, KEY_BOUND)},
    {LIMIT(warn_max, KEY_BOUND)},
    {"margin", KEY_NUMBER, offsetof(spec_limit, margin), .min = 0, .max = 100, .unit = "%"},
    {.name = "duty_of", KEY_DUTY, offsetof(spec_limit, limit.panel_duty)},
    {LIMIT(group, KEY_TEXT)},
    {LIMIT(group_min, KEY_BOUND)},
    {LIMIT(warn_pwm_periods, KEY_NUMBER), .min = 0, .max = 1e6, .unit = ""},
    {LIMIT(below_duty, KEY_NUMBER), .min = 0, .max = 100, .unit = "%"},
    {LIMIT(inferred, KEY_SWITCH)},
    {LIMIT(note, KEY_TEXT)},
};

const key_table panel_keys = {panel, COUNT_OF(panel)};
const key_table optics_keys = {optics, COUNT_OF(optics)};
const key_table limit_keys = {limit, COUNT_OF(limit)};
