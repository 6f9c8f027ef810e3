/* The inside of a panelsim_spec. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "panelsim/edid.h"
#include "spec/capabilities.h"

enum {
    SPEC_FORMAT = 2,
    EDID_BLOCK = 128,
    SPEC_LIMITS_MAX = 96,
    SPEC_ITEMS_MAX = 64,
    SPEC_TEXT_MAX = 32768,
};

/* Where a datasheet gives only a typical figure, a value fails if it is off by this factor. */
enum { LIMIT_FAR_OFF = 2 };

typedef struct spec_limit {
    panelsim_limit limit;
    const char *section; /* of the datasheet */
    double margin;       /* in %, about the typical figure */
    uint64_t given;      /* a bit for each key of its table that the file has set */
    unsigned set;        /* a bit for each figure that a setting has changed */
    int line;
} spec_limit;

struct panelsim_spec {
    panelsim_info info;
    panelsim_edp_info edp;
    int format; /* the lowest that can hold it, and no lower than its file's */
    const char *note;
    panelsim_optical optical;
    uint64_t changed; /* a bit for each key of [panel] that panelsim_spec_set() has set */

    uint8_t edid[PANELSIM_EDID_BYTES_MAX];
    panelsim_edid own_edid; /* the file's, whatever is served in its place */

    capability_dump dump;
    bool dump_is_given;  /* by panelsim_spec_set_dpcd(), not by the file */
    bool dump_had_state; /* bytes that are not capabilities */
    bool is_real;        /* it stands for the panel in a log, so nothing is left out */
    uint8_t offered[CAPABILITY_BYTES];

    size_t limit_count, item_count;
    spec_limit limits[SPEC_LIMITS_MAX];
    const char *not_modelled[SPEC_ITEMS_MAX];

    size_t text_used;
    char text[SPEC_TEXT_MAX]; /* holds every string above that is not a literal */
};

/* `name` is the file's, for messages. NULL on failure. */
panelsim_spec *spec_parse(const char *name, const char *text, panelsim_error *error);

/* A copy that lasts as long as the spec; NULL when the spec has no room left. */
const char *spec_keep_text(panelsim_spec *spec, const char *text, panelsim_error *error);

/* Takes what the EDID says about colour, unless it is implausible. */
void spec_adopt_colours(panelsim_spec *spec, const panelsim_edid *edid);
/* Takes the size of the EDID's first mode. */
bool spec_adopt_size(panelsim_spec *spec, const panelsim_edid *edid, panelsim_error *error);
/* Whether the white point lies inside the triangle of the other three. */
bool spec_primaries_valid(const panelsim_optical *optical);

/* What LINK_BW_SET may ask for; the highest is 0 on a panel that has only a rate table. */
unsigned spec_highest_bandwidth(const panelsim_spec *spec);
bool spec_takes_bandwidth(const panelsim_spec *spec, unsigned code);
/* Adds "1.62, 2.16 and 2.7 Gb/s". */
void spec_list_rates(const panelsim_spec *spec, char *text, size_t size);
/* False for a panel that asks for one step at a time. */
bool spec_final_levels(const panelsim_spec *spec, int *swing, int *pre_emphasis);

/* Settings come one at a time, so those that must agree are checked when a panel is opened. */
bool spec_check_settings(const panelsim_spec *spec, panelsim_error *error);

#endif
