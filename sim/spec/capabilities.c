#include "spec/capabilities.h"

#include <string.h>

#include "base/error.h"
#include "base/names.h"
#include "base/units.h"
#include "spec/keys.h"

enum { TABLE_UNITS_PER_CODE = 1350 /* 0.27 Gb/s in 200 kb/s */, PWM_BITS = 16 };

static const uint32_t pages[] = {0x000, 0x400, 0x700, DPCD_EXTENDED};

static const unoffered_feature unoffered[] = {
    {"128b/132b coding", 0x006, 0x006, 0x02},
    {"multi-stream transport (MST)", 0x021, 0x021, 0x01},
    {"advanced link power management (ALPM)", 0x02E, 0x02E, 0x07},
    {"stream compression (DSC)", 0x060, 0x06F, 0x01},
    {"panel self refresh (PSR)", 0x070, 0x074, 0xFF},
    {"forward error correction (FEC)", 0x090, 0x090, 0x01},
    {"Panel Replay", 0x0B0, 0x0B4, 0xFF},
    {"brightness in nits", 0x703, 0x703, 0x10},
    {"multi-SST operation (MSO)", 0x7A4, 0x7A4, 0x0F},
    {"128b/132b coding", 0x2206, 0x2206, 0x02},
    {"colour formats in VSC packets", 0x2210, 0x2210, 0x08},
};

const unoffered_feature *unoffered_feature_at(size_t index)
{
    return index < COUNT_OF(unoffered) ? &unoffered[index] : NULL;
}

int capability_index(uint32_t address)
{
    bool is_written = (address >= 0x720 && address <= 0x723) || address == 0x727 ||
                      address == 0x728 || (address >= 0x730 && address <= 0x736);
    for (size_t page = 0; page < COUNT_OF(pages) && !is_written; page++) {
        size_t index = page << 8 | (address & 0xFF);
        if ((address & ~0xFFU) == pages[page] && index < CAPABILITY_BYTES) {
            return (int)index;
        }
    }
    return -1;
}

uint32_t capability_address(int index)
{
    return pages[index >> 8] | (uint32_t)(index & 0xFF);
}

int dump_byte(const capability_dump *dump, uint32_t address)
{
    int index = capability_index(address);
    return index >= 0 && dump->known[index] ? dump->bytes[index] : -1;
}

bool dump_is_empty(const capability_dump *dump)
{
    return !memchr(dump->known, true, sizeof dump->known);
}

/* From the dump to the settings. */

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

static void read_settings(const capability_dump *dump, panelsim_info *info, panelsim_edp_info *edp)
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
    read_settings(&spec->dump, &spec->info, &spec->edp);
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

/* From the settings to the bytes. */

static void write_settings(const panelsim_info *info, const panelsim_edp_info *edp,
                           uint8_t bytes[CAPABILITY_BYTES])
{
    /* Drivers look for TPS4 and the rate table only from these revisions on. */
    int revision = edp->tps4 ? DPCD_REVISION_1_4 : info->dpcd_revision;
    int edp_revision = edp->link_rates[0] && info->edp_revision < EDP_REVISION_1_4
                           ? EDP_REVISION_1_4
                           : info->edp_revision;
    bool by_aux = info->aux_backlight || edp->aux_brightness_only;
    const int values[][2] = {
        {DPCD_REVISION, revision},
        {DPCD_MAX_LINK_RATE, (int)info->max_rate},
        {DPCD_MAX_LANE_COUNT, info->enhanced_framing << 7 | info->tps3 << 6 | info->lanes},
        {0x003, edp->tps4 << 7 | info->no_aux_training << 6 | 0x01}, /* bit 0: down-spread */
        {0x006, 0x01},                                               /* 8b/10b */
        {0x007, edp->adaptive_sync << 6},
        {0x008, 0x02}, /* has an EDID */
        {DPCD_EDP_CONFIGURATION, (edp_revision != 0 || by_aux) << 3 | info->assr},
        {DPCD_TRAINING_INTERVAL, edp->extended_capabilities << 7 |
                                     (int)lround(edp->training_interval / TRAINING_INTERVAL_STEP)},
        {DPCD_EDP_REVISION, edp_revision},
        {DPCD_EDP_GENERAL, by_aux ? 0x9F : 0x9B}, /* bits 3 and 4: the self test */
        {DPCD_EDP_BACKLIGHT, (by_aux ? 0x06 : 0) | !edp->aux_brightness_only},
        {DPCD_PWM_BIT_COUNT, by_aux ? PWM_BITS : 0},
        {DPCD_PWM_BIT_COUNT_MIN, by_aux ? PWM_BITS : 0},
        {DPCD_PWM_BIT_COUNT_MAX, by_aux ? PWM_BITS : 0},
    };
    memset(bytes, 0, CAPABILITY_BYTES);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        bytes[capability_index((uint32_t)values[i][0])] = (uint8_t)values[i][1];
    }
    for (int i = 0; i < PANELSIM_LINK_RATES_MAX; i++) {
        int units = edp->link_rates[i] * TABLE_UNITS_PER_CODE;
        bytes[DPCD_RATE_TABLE + 2 * i] = (uint8_t)units;
        bytes[DPCD_RATE_TABLE + 2 * i + 1] = (uint8_t)(units >> 8);
    }
}

/* The bits of a byte that make one number, and so change together. */
static unsigned number_bits(uint32_t address)
{
    return address == DPCD_MAX_LANE_COUNT      ? 0x1F
           : address == DPCD_TRAINING_INTERVAL ? 0x7F
           : address <= DPCD_MAX_LINK_RATE || address - DPCD_RATE_TABLE < 16 ||
                   address == DPCD_EDP_REVISION || address - DPCD_PWM_BIT_COUNT < 3
               ? 0xFF
               : 0;
}

static void withhold_unoffered(uint8_t bytes[CAPABILITY_BYTES])
{
    for (size_t i = 0; i < COUNT_OF(unoffered); i++) {
        uint8_t *first = &bytes[capability_index(unoffered[i].address)];
        if (*first & unoffered[i].mask && unoffered[i].last > unoffered[i].address) {
            memset(first, 0, unoffered[i].last - unoffered[i].address + 1);
        }
        *first &= (uint8_t)~unoffered[i].mask;
    }
}

/* The dump's bytes stand, except where a setting has been changed from what they imply. */
void capabilities_refresh(panelsim_spec *spec)
{
    panelsim_info info = spec->info;
    panelsim_edp_info edp = spec->edp;
    uint8_t wanted[CAPABILITY_BYTES], implied[CAPABILITY_BYTES];
    write_settings(&info, &edp, wanted);
    read_settings(&spec->dump, &info, &edp);
    write_settings(&info, &edp, implied);
    bool is_extended = spec->edp.extended_capabilities;
    for (int i = 0; i < CAPABILITY_BYTES; i++) {
        uint32_t address = capability_address(i);
        bool is_copied = is_extended && address % DPCD_EXTENDED < DPCD_COPIED_BYTES;
        uint32_t original = is_copied ? address % DPCD_EXTENDED : address;
        int at = is_copied ? (int)original : i, dumped = dump_byte(&spec->dump, address);
        if (dumped < 0 && is_copied) {
            dumped = dump_byte(&spec->dump, address ^ DPCD_EXTENDED);
        }
        unsigned changed = dumped < 0 ? 0xFFU : (unsigned)(wanted[at] ^ implied[at]);
        changed |= changed & number_bits(original) ? number_bits(original) : 0;
        spec->offered[i] = (uint8_t)(((unsigned)dumped & ~changed) | (wanted[at] & changed));
    }
    /* A dump may have the copy alone, which need not point to itself. */
    spec->offered[DPCD_TRAINING_INTERVAL] |= is_extended ? DPCD_HAS_EXTENDED : 0;
    withhold_unoffered(spec->offered);

    bool needs_format_2 = !dump_is_empty(&spec->dump) || spec->info.max_rate > PANELSIM_HBR2 ||
                          spec->info.dpcd_revision > 0x12 || spec->info.edp_revision > 3;
    spec->format = needs_format_2 ? 2 : spec->format;
}

const panelsim_edp_info *panelsim_spec_edp(const panelsim_spec *spec)
{
    return &spec->edp;
}

uint8_t panelsim_spec_dpcd(const panelsim_spec *spec, uint32_t address)
{
    int index = capability_index(address);
    return index < 0 || spec->info.link != PANELSIM_EDP ? 0 : spec->offered[index];
}

bool panelsim_spec_offers(const panelsim_spec *spec, uint32_t address, unsigned mask)
{
    bool has_copy = spec->edp.extended_capabilities && address < DPCD_COPIED_BYTES;
    return panelsim_spec_dpcd(spec, address) & mask ||
           (has_copy && panelsim_spec_dpcd(spec, DPCD_EXTENDED + address) & mask);
}

unsigned spec_highest_bandwidth(const panelsim_spec *spec)
{
    unsigned base = panelsim_spec_dpcd(spec, DPCD_MAX_LINK_RATE);
    unsigned copy = panelsim_spec_dpcd(spec, DPCD_EXTENDED + DPCD_MAX_LINK_RATE);
    return spec->edp.extended_capabilities && copy > base ? copy : base;
}

bool spec_takes_bandwidth(const panelsim_spec *spec, unsigned code)
{
    unsigned most = spec_highest_bandwidth(spec);
    return code != 0 && (code == most || (code < most && rate_is_standard(code)));
}

bool panelsim_spec_offers_rate(const panelsim_spec *spec, panelsim_rate rate)
{
    return spec_takes_bandwidth(spec, rate) ||
           (rate != 0 && rate <= PANELSIM_HBR3 &&
            memchr(spec->edp.link_rates, (int)rate, sizeof spec->edp.link_rates));
}

void spec_list_rates(const panelsim_spec *spec, char *text, size_t size)
{
    unsigned left = 0;
    for (unsigned code = PANELSIM_RBR; code <= PANELSIM_HBR3; code++) {
        left |= (unsigned)panelsim_spec_offers_rate(spec, (panelsim_rate)code) << code;
    }
    for (unsigned all = left; left; left &= left - 1) {
        const char *joint = left == all ? "" : left & (left - 1) ? ", " : " and ";
        text_append(text, size, "%s%.3g", joint, __builtin_ctz(left) * 0.27);
    }
    text_append(text, size, " Gb/s");
}

bool panelsim_spec_set_dpcd(panelsim_spec *spec, const panelsim_dpcd *dpcd, panelsim_error *error)
{
    if (!value_check_link("a DPCD", ON_EDP, spec->info.link, error)) {
        return false;
    }
    capability_dump before = spec->dump, given = {{0}, {false}};
    for (uint32_t address = 0; address < PANELSIM_DPCD_SIZE; address++) {
        int index = capability_index(address);
        if (index >= 0 && dpcd->known[address]) {
            given.bytes[index] = dpcd->bytes[address];
            given.known[index] = true;
        }
    }
    if (dump_is_empty(&given)) {
        return error_set(error, "it has no capability bytes, which lie at DPCD 000 to 0FF, 400 to "
                                "4FF, 700 to 7FF and 2200 to 227F");
    }
    spec->dump = given;
    if (!capabilities_adopt_dump(spec, spec->changed, error)) {
        spec->dump = before;
        return false;
    }
    capabilities_refresh(spec);
    return true;
}
