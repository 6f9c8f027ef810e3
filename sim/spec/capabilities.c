#include "spec/capabilities.h"

#include <string.h>

#include "base/error.h"
#include "base/names.h"
#include "base/units.h"
#include "spec/spec.h"

enum { PWM_BITS = 16 };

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
    dump_read_settings(&spec->dump, &info, &edp);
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
    if (!spec->is_real) {
        withhold_unoffered(spec->offered);
    }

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
