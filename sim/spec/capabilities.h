/* The read-only bytes of an eDP panel's DPCD: from its settings, and from a real panel's dump. */
#ifndef SPEC_CAPABILITIES_H
#define SPEC_CAPABILITIES_H

#include "panelsim/dpcd.h"

/* The pages 000, 400, 700 and half of 2200, in the order of rtl/edp/dpcd_capabilities.sv. */
enum { CAPABILITY_BYTES = 0x380 };

enum {
    DPCD_REVISION = 0x000,
    DPCD_MAX_LINK_RATE = 0x001,
    DPCD_MAX_LANE_COUNT = 0x002,
    DPCD_EDP_CONFIGURATION = 0x00D,
    DPCD_TRAINING_INTERVAL = 0x00E,
    DPCD_RATE_TABLE = 0x010,
    DPCD_EDP_REVISION = 0x700,
    DPCD_EDP_GENERAL = 0x701,
    DPCD_EDP_BACKLIGHT = 0x702,
    DPCD_PWM_BIT_COUNT = 0x724,
    DPCD_PWM_BIT_COUNT_MIN = 0x725,
    DPCD_PWM_BIT_COUNT_MAX = 0x726,
    DPCD_EXTENDED = 0x2200
};

enum {
    DPCD_COPIED_BYTES = 15,      /* from 000 to 2200 */
    TABLE_UNITS_PER_CODE = 1350, /* 0.27 Gb/s in 200 kb/s */
    DPCD_HAS_EXTENDED = 0x80,
    DPCD_HAS_EDP_BLOCK = 0x08,
    DPCD_BRIGHTNESS_BY_PIN = 0x01,
    DPCD_BRIGHTNESS_BY_AUX = 0x02,
    DPCD_REVISION_1_4 = 0x14,
    EDP_REVISION_1_4 = 3,
    EDP_REVISION_1_5 = 6
};

#define TRAINING_INTERVAL_STEP 4e-3

typedef struct capability_dump {
    uint8_t bytes[CAPABILITY_BYTES];
    bool known[CAPABILITY_BYTES];
} capability_dump;

/* The place of a read-only byte; -1 for an address that has none. */
int capability_index(uint32_t address);
uint32_t capability_address(int index);
/* -1 if the dump lacks it. */
int dump_byte(const capability_dump *dump, uint32_t address);
bool dump_is_empty(const capability_dump *dump);

/* Changes the settings that the dump has a say in. */
void dump_read_settings(const capability_dump *dump, panelsim_info *info, panelsim_edp_info *edp);
/* Fails if the dump cannot be a panel's. Else the settings follow it, but for those whose keys are
 * in the mask `kept`. */
bool capabilities_adopt_dump(panelsim_spec *spec, uint64_t kept, panelsim_error *error);
/* Works out `offered`. To be called after each change to the settings or the dump. */
void capabilities_refresh(panelsim_spec *spec);

/* Makes the spec that of the panel in a log, which shows these bytes; `shown` may be NULL.
 * `describes_link` says whether they include its lanes. */
bool capabilities_take_as_real(panelsim_spec *spec, const panelsim_dpcd *shown,
                               bool *describes_link, panelsim_error *error);

/* What real panels have and panelsim does not model. */
typedef struct unoffered_feature {
    const char *name;
    uint32_t address, last; /* the bytes after the first, up to `last`, describe it further */
    uint8_t mask;
} unoffered_feature;

/* NULL past the last. */
const unoffered_feature *unoffered_feature_at(size_t index);

#endif
