/* A panel's description: its panel file, with any settings changed. */
#ifndef PANELSIM_SPEC_H
#define PANELSIM_SPEC_H

#include "base.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_spec panelsim_spec;

typedef enum panelsim_link { PANELSIM_LVDS, PANELSIM_EDP } panelsim_link;

typedef enum panelsim_mapping {
    PANELSIM_JEIDA_18,
    PANELSIM_JEIDA_24,
    PANELSIM_VESA_24
} panelsim_mapping;

/* The values are those of DPCD LINK_BW_SET, in units of 0.27 Gb/s. A rate table has others
 * between them, such as 8 for 2.16 Gb/s. */
typedef enum panelsim_rate {
    PANELSIM_RBR = 0x06,
    PANELSIM_HBR = 0x0A,
    PANELSIM_HBR2 = 0x14,
    PANELSIM_HBR3 = 0x1E
} panelsim_rate;

typedef enum panelsim_backlight { PANELSIM_LED, PANELSIM_CCFL } panelsim_backlight;

/* Each field from `mapping` on is the setting `panel.FIELD`. Durations are in seconds. */
typedef struct panelsim_info {
    const char *id;   /* "b140xw03-v1" */
    const char *name; /* "B140XW03 V1" */
    panelsim_link link;
    bool generic;      /* takes any size and has no datasheet windows */
    int width, height; /* on a generic panel, those of its EDID's first mode */
    bool normally_white;
    panelsim_backlight backlight;
    const uint8_t *edid;
    size_t edid_size;

    panelsim_mapping mapping;
    int links;              /* LVDS: 1 or 2 */
    bool mirror;            /* LVDS: slot 6 comes first */
    int end_of_frame_lines; /* LVDS tEF; 0: any gap in DE longer than a line ends the frame */
    int de_timeout_lines;   /* LVDS tDE; 0: video_timeout applies */
    bool frc;
    bool black_video;
    double video_timeout; /* without a line for this long, video counts as lost */

    int lanes; /* eDP: 1, 2 or 4 */
    panelsim_rate max_rate;
    int dpcd_revision; /* DPCD 000 */
    int edp_revision;  /* DPCD 700 */
    bool enhanced_framing, tps3, assr, no_aux_training, aux_backlight;
    double hpd_delay;    /* from VDD good to HPD high and AUX ready */
    double aux_half_bit; /* of the panel's replies */

    /* A difficult panel. All are 0 on a willing one, except bad_lane, which is -1. */
    double lock_time; /* of clock recovery on eDP, of the PLL on LVDS */
    int min_swing, min_pre_emphasis;
    int bad_lane;                         /* never equalises */
    int aux_defers;                       /* DEFER replies before each native request is served */
    int i2c_defers;                       /* likewise for I2C over AUX */
    int aux_nacks;                        /* this many native writes after power-on are refused */
    int i2c_read_limit;                   /* most bytes in one I2C read reply */
    double hpd_glitch_at, hpd_glitch_for; /* HPD drops, counted from when it rose */
    double unplug_at, unplug_for;         /* likewise, and the panel forgets its link */
    bool corrupt_edid;                    /* one byte is served wrong */
} panelsim_info;

/* One limit of a datasheet, in SI units. A bound that the sheet does not give is NAN. */
typedef struct panelsim_limit {
    const char *id;    /* the rule that checks it, such as "power.T13" */
    const char *label; /* "VDD off time" */
    const char *unit;  /* "s", "Hz", "V", "A", "%", "pixels" or "lines" */
    double min, typical, max;
    double warn_min, warn_max;
    const char *cites;       /* "B140XW03 V1 §6.5" */
    const char *note;        /* how the sheet was read, or NULL */
    bool inferred;           /* the sheet's figure is lost, so the meaning is our reading */
    const char *from, *to;   /* for an interval of the power sequence, its events; else NULL */
    bool own_margin;         /* warn_min and warn_max are ours, set about a lone typical figure */
    bool panel_duty;         /* an interval that the panel must keep, not the source */
    const char *group;       /* intervals of one group may be short, with a warning, ... */
    double group_min;        /* ... if together they exceed this */
    double warn_pwm_periods; /* an interval shorter than this many PWM periods is a warning */
    double below_duty;       /* backlight.pwm_low_duty applies under this duty, in % */
} panelsim_limit;

/* The typical figures of the optical table. */
typedef struct panelsim_optical {
    double luminance; /* cd/m² */
    double contrast, gamma;
    double to_white, to_black; /* response times in seconds, from 10 to 90 % */
    double primaries[4][2];    /* CIE x and y of red, green, blue and white */
    const char *note;          /* how the sheet was read, or NULL */
} panelsim_optical;

/* One of the `panel.*` settings. */
typedef struct panelsim_panel_setting {
    const char *key;    /* "panel.mapping" */
    const char *values; /* "jeida-18|jeida-24|vesa-24", "on|off", "TIME" or "0..3" */
    const char *help;
    bool lvds, edp; /* the links to which it applies */
} panelsim_panel_setting;

#define PANELSIM_ID_SIZE 64

/* The ids that panelsim_spec_load() finds, in $PANELSIM_PATH and among the installed panels, in
 * alphabetical order. Returns how many it stored. */
size_t panelsim_spec_list(char (*ids)[PANELSIM_ID_SIZE], size_t capacity);

/* In static storage; NULL past the last. */
const panelsim_panel_setting *panelsim_spec_setting(size_t index);

/* The path of the file that panelsim_spec_load() reads for this id or path. */
bool panelsim_spec_locate(const char *id, char *path, size_t size, panelsim_error *error);

/* Loads a panel by id, in any letter case, or by path. NULL on failure. */
panelsim_spec *panelsim_spec_load(const char *id_or_path, panelsim_error *error);
panelsim_spec *panelsim_spec_copy(const panelsim_spec *spec, panelsim_error *error);
void panelsim_spec_free(panelsim_spec *spec);

/* Changes one setting, such as ("panel.mapping", "vesa-24"), or one figure of a limit, such as
 * ("power.T13.min", "300 ms"). The spec is unchanged after a failure. */
bool panelsim_spec_set(panelsim_spec *spec, const char *key, const char *value,
                       panelsim_error *error);

/* Serves these bytes instead. A generic panel also takes its size, depth and modes from them. */
bool panelsim_spec_set_edid(panelsim_spec *spec, const uint8_t *bytes, size_t size,
                            panelsim_error *error);

/* What the following return belongs to the spec, and lasts until that is changed or freed. */
const panelsim_info *panelsim_spec_info(const panelsim_spec *spec);
/* NULL past the last limit. */
const panelsim_limit *panelsim_spec_limit(const panelsim_spec *spec, size_t index);
/* NULL if the panel has no such limit. */
const panelsim_limit *panelsim_spec_find_limit(const panelsim_spec *spec, const char *id);

const panelsim_optical *panelsim_spec_optical(const panelsim_spec *spec);
/* How the datasheet was read as a whole, or NULL. */
const char *panelsim_spec_note(const panelsim_spec *spec);
/* What the datasheet states and the model leaves out. NULL past the last item. */
const char *panelsim_spec_not_modelled(const panelsim_spec *spec, size_t index);

/* Writes a setting's value as panelsim_spec_set() reads it. False if there is no such setting. */
bool panelsim_spec_get(const panelsim_spec *spec, const char *key, char *value, size_t size);

/* The spec as a panel file that loads to the same spec. The caller frees it. NULL on failure. */
char *panelsim_spec_text(const panelsim_spec *spec, panelsim_error *error);

/* The path of `name` ("panels", "waves", "rtl") among the data installed beside the library. */
bool panelsim_data_path(const char *name, char *path, size_t size, panelsim_error *error);

PANELSIM_END_DECLS

#endif
