/* From a real panel's DPCD to the settings that it implies. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/names.h"
#include "spec/keys.h"

/* A source may go by either copy, so the panel must do all that the two offer. -1 if unknown. */
static int dump_bits(const capability_dump *dump, uint32_t address, int mask)
{
    int base = dump_byte(dump, address);
    int copy = address < DPCD_COPIED_BYTES ? dump_byte(dump, DPCD_EXTENDED + address) : -1;
    int interval = dump_byte(dump, DPCD_TRAINING_INTERVAL);
    base = base < 0 ? -1 : base & mask;
    copy = copy < 0 || (interval >= 0 && !(interval & DPCD_HAS_EXTENDED)) ? -1 : copy & mask;
    return base > copy ? base : copy;
}

static void adopt_switch(bool *setting, int bits)
{
    *setting = bits < 0 ? *setting : bits != 0;
}

static int table_entry(const capability_dump *dump, uint32_t entry)
{
    int low = dump_byte(dump, DPCD_RATE_TABLE + 2 * entry);
    int high = dump_byte(dump, DPCD_RATE_TABLE + 2 * entry + 1);
    return low < 0 || high < 0 ? -1 : high << 8 | low;
}

static int code_of_entry(int units)
{
    return (units + TABLE_UNITS_PER_CODE / 2) / TABLE_UNITS_PER_CODE;
}

static panelsim_rate standard_rate_up_to(int code)
{
    while (code > PANELSIM_RBR && !rate_is_standard((unsigned)code)) {
        code--;
    }
    return code > PANELSIM_RBR ? (panelsim_rate)code : PANELSIM_RBR;
}

static void adopt_rates(const capability_dump *dump, panelsim_info *info, panelsim_edp_info *edp)
{
    int most = dump_bits(dump, DPCD_MAX_LINK_RATE, 0xFF);
    int revision = dump_byte(dump, DPCD_EDP_REVISION);
    size_t count = 0;
    if (table_entry(dump, 0) >= 0 && (revision < 0 || revision >= EDP_REVISION_1_4)) {
        memset(edp->link_rates, 0, sizeof edp->link_rates);
        for (int units;
             count < PANELSIM_LINK_RATES_MAX && (units = table_entry(dump, (uint32_t)count)) > 0;) {
            edp->link_rates[count++] = (uint8_t)code_of_entry(units);
        }
    }
    if (most != 0) {
        info->max_rate = most < 0 ? info->max_rate : standard_rate_up_to(most);
        return;
    }
    /* Such a panel has its rates in the table alone, so one is assumed if the dump lacks it. */
    bool has_table = edp->link_rates[0] != 0;
    for (unsigned code = PANELSIM_RBR; !has_table && code <= info->max_rate; code++) {
        if (rate_is_standard(code)) {
            edp->link_rates[count++] = (uint8_t)code;
        }
    }
    for (size_t i = 0; i < PANELSIM_LINK_RATES_MAX; i++) {
        most = edp->link_rates[i] > most ? edp->link_rates[i] : most;
    }
    info->max_rate = standard_rate_up_to(most);
}

static int at_most(int value, int limit)
{
    return value < limit ? value : limit;
}

void dump_read_settings(const capability_dump *dump, panelsim_info *info, panelsim_edp_info *edp)
{
    int revision = dump_bits(dump, DPCD_REVISION, 0xFF);
    int lanes = dump_bits(dump, DPCD_MAX_LANE_COUNT, 0x1F);
    int interval = dump_bits(dump, DPCD_TRAINING_INTERVAL, 0x7F);
    int edp_revision = dump_byte(dump, DPCD_EDP_REVISION);
    int brightness = dump_bits(dump, DPCD_EDP_BACKLIGHT, 0x03);
    if (edp_revision < 0 && dump_bits(dump, DPCD_EDP_CONFIGURATION, DPCD_HAS_EDP_BLOCK) == 0) {
        edp_revision = 0;
    }
    info->dpcd_revision = revision < 0 ? info->dpcd_revision : at_most(revision, DPCD_REVISION_1_4);
    info->lanes = lanes < 0 ? info->lanes : lanes;
    info->edp_revision =
        edp_revision < 0 ? info->edp_revision : at_most(edp_revision, EDP_REVISION_1_5);
    edp->training_interval =
        interval < 0 ? edp->training_interval : at_most(interval, 4) * TRAINING_INTERVAL_STEP;
    adopt_rates(dump, info, edp);
    adopt_switch(&info->enhanced_framing, dump_bits(dump, 0x002, 0x80));
    adopt_switch(&info->tps3, dump_bits(dump, 0x002, 0x40));
    adopt_switch(&edp->tps4, dump_bits(dump, 0x003, 0x80));
    adopt_switch(&info->no_aux_training, dump_bits(dump, 0x003, 0x40));
    adopt_switch(&edp->adaptive_sync, dump_bits(dump, 0x007, 0x40));
    adopt_switch(&info->assr, dump_bits(dump, DPCD_EDP_CONFIGURATION, 0x01));
    edp->extended_capabilities |= dump_byte(dump, DPCD_EXTENDED) > 0;
    int flags = dump_byte(dump, DPCD_TRAINING_INTERVAL);
    adopt_switch(&edp->extended_capabilities, flags < 0 ? -1 : flags & DPCD_HAS_EXTENDED);
    adopt_switch(&info->aux_backlight, dump_bits(dump, DPCD_EDP_BACKLIGHT, DPCD_BRIGHTNESS_BY_AUX));
    adopt_switch(&edp->aux_brightness_only,
                 brightness < 0 ? -1 : brightness == DPCD_BRIGHTNESS_BY_AUX);
}

static bool check_dump(const capability_dump *dump, panelsim_error *error)
{
    int revision = dump_bits(dump, DPCD_REVISION, 0xFF);
    int rate = dump_bits(dump, DPCD_MAX_LINK_RATE, 0xFF);
    int lanes = dump_bits(dump, DPCD_MAX_LANE_COUNT, 0x1F);
    if (revision >= 0 && (revision < 0x10 || revision > 0x2F)) {
        return error_set(error,
                         "DPCD 000 is %02X, which is no revision (10 to 14). The panel may have "
                         "been off, or the dump may not start at address 0",
                         revision);
    }
    if (rate > PANELSIM_HBR3 || (rate > 0 && rate < PANELSIM_RBR)) {
        return error_set(error, "DPCD 001 is %02X, which is no link rate (06 to 1E)", rate);
    }
    if (rate == 0 && table_entry(dump, 0) == 0) {
        return error_set(error, "DPCD 001 is 00 and the rate table at 010 is empty, so the panel "
                                "would have no link rate");
    }
    if (lanes >= 0 && lanes != 1 && lanes != 2 && lanes != 4) {
        return error_set(error, "DPCD 002 gives %d lanes, and a panel has 1, 2 or 4", lanes);
    }
    for (uint32_t i = 0; i < PANELSIM_LINK_RATES_MAX && table_entry(dump, i) > 0; i++) {
        int units = table_entry(dump, i), code = code_of_entry(units);
        if (code < PANELSIM_RBR || code > PANELSIM_HBR3 ||
            fabs(units / (double)(code * TABLE_UNITS_PER_CODE) - 1) > 0.01) {
            return error_set(error,
                             "the rate table has %.4g Gb/s at DPCD %03X, and panelsim takes "
                             "multiples of 0.27 Gb/s from 1.62 to 8.1",
                             units * 2e-4, DPCD_RATE_TABLE + 2 * i);
        }
    }
    return true;
}

bool capabilities_adopt_dump(panelsim_spec *spec, uint64_t kept, panelsim_error *error)
{
    if (!check_dump(&spec->dump, error)) {
        return false;
    }
    panelsim_spec *before = panelsim_spec_copy(spec, error);
    if (!before) {
        return false;
    }
    dump_read_settings(&spec->dump, &spec->info, &spec->edp);
    for (size_t i = 0; i < panel_keys.count; i++) {
        const spec_key *key = &panel_keys.keys[i];
        char was[64], is[64];
        const char *value = key->setting.key ? key_write(key, before, was, sizeof was) : NULL;
        if (value && kept >> i & 1 && strcmp(value, key_write(key, spec, is, sizeof is)) != 0) {
            key_read(key, spec, value, spec, NULL);
        }
    }
    panelsim_spec_free(before);
    return true;
}

/* Returns whether there were other bytes than capabilities. */
static bool overlay(capability_dump *dump, const panelsim_dpcd *dpcd)
{
    bool has_others = false;
    for (uint32_t address = 0; address < PANELSIM_DPCD_SIZE; address++) {
        int index = capability_index(address);
        has_others |= index < 0 && dpcd->known[address];
        if (index >= 0 && dpcd->known[address]) {
            dump->bytes[index] = dpcd->bytes[address];
            dump->known[index] = true;
        }
    }
    return has_others;
}

static bool replace_dump(panelsim_spec *spec, const capability_dump *dump, panelsim_error *error)
{
    capability_dump before = spec->dump;
    spec->dump = *dump;
    if (!capabilities_adopt_dump(spec, spec->changed, error)) {
        spec->dump = before;
        return false;
    }
    capabilities_refresh(spec);
    return true;
}

bool panelsim_spec_set_dpcd(panelsim_spec *spec, const panelsim_dpcd *dpcd, panelsim_error *error)
{
    if (!value_check_link("a DPCD", ON_EDP, spec->info.link, error)) {
        return false;
    }
    capability_dump given = {{0}, {false}};
    bool has_state = overlay(&given, dpcd);
    if (dump_is_empty(&given)) {
        return error_set(error, "it has no capability bytes, which lie at DPCD 000 to 0FF, 400 to "
                                "4FF, 700 to 7FF and 2200 to 227F");
    }
    if (!replace_dump(spec, &given, error)) {
        return false;
    }
    spec->dump_is_given = true;
    spec->dump_had_state = has_state;
    return true;
}

bool capabilities_take_as_real(panelsim_spec *spec, const panelsim_dpcd *shown,
                               bool *describes_link, panelsim_error *error)
{
    capability_dump merged = spec->dump;
    *describes_link = shown && shown->known[DPCD_MAX_LANE_COUNT];
    if (shown) {
        overlay(&merged, shown);
    }
    spec->is_real = true;
    return replace_dump(spec, &merged, error);
}
