#include "link/dpcd_map.h"

#include "base/error.h"
#include "base/names.h"

typedef struct dpcd_register {
    uint32_t first, last;
    const char *name;
    bool writable;
} dpcd_register;

static const dpcd_register registers[] = {
    {0x000, 0x000, "DPCD_REV", false},
    {0x001, 0x001, "MAX_LINK_RATE", false},
    {0x002, 0x002, "MAX_LANE_COUNT", false},
    {0x003, 0x003, "MAX_DOWNSPREAD", false},
    {0x004, 0x00C, "receiver capabilities", false},
    {0x00D, 0x00D, "EDP_CONFIGURATION_CAP", false},
    {0x00E, 0x00E, "TRAINING_AUX_RD_INTERVAL", false},
    {0x010, 0x01F, "SUPPORTED_LINK_RATES", false},
    {0x070, 0x071, "PSR_SUPPORT", false},
    {0x100, 0x100, "LINK_BW_SET", true},
    {0x101, 0x101, "LANE_COUNT_SET", true},
    {0x102, 0x102, "TRAINING_PATTERN_SET", true},
    {0x103, 0x106, "TRAINING_LANEx_SET", true},
    {0x107, 0x107, "DOWNSPREAD_CTRL", true},
    {0x108, 0x108, "MAIN_LINK_CHANNEL_CODING_SET", true},
    {0x10A, 0x10A, "EDP_CONFIGURATION_SET", true},
    {0x10B, 0x10E, "LINK_QUAL_LANEx_SET", true},
    {0x111, 0x111, "MSTM_CTRL", true},
    {0x115, 0x115, "LINK_RATE_SET", true},
    {0x116, 0x116, "RECEIVER_ALPM_CONFIG", true},
    {0x120, 0x120, "FEC_CONFIGURATION", true},
    {0x160, 0x160, "DSC_ENABLE", true},
    {0x170, 0x170, "PSR_EN_CFG", true},
    {0x1B0, 0x1B0, "PANEL_REPLAY_CONFIG", true},
    {0x200, 0x200, "SINK_COUNT", false},
    {0x201, 0x201, "DEVICE_SERVICE_IRQ_VECTOR", true},
    {0x202, 0x202, "LANE0_1_STATUS", false},
    {0x203, 0x203, "LANE2_3_STATUS", false},
    {0x204, 0x204, "LANE_ALIGN_STATUS_UPDATED", false},
    {0x205, 0x205, "SINK_STATUS", false},
    {0x206, 0x207, "ADJUST_REQUEST", false},
    {0x210, 0x217, "SYMBOL_ERROR_COUNT", false},
    {0x240, 0x245, "TEST_CRC", false},
    {0x246, 0x246, "TEST_SINK_MISC", false},
    {0x270, 0x270, "TEST_SINK", true},
    {0x300, 0x302, "SOURCE_OUI", true},
    {0x400, 0x40B, "SINK_OUI", false},
    {0x600, 0x600, "SET_POWER", true},
    {0x700, 0x700, "EDP_DPCD_REV", false},
    {0x701, 0x701, "EDP_GENERAL_CAP_1", false},
    {0x702, 0x702, "EDP_BACKLIGHT_ADJUSTMENT_CAP", false},
    {0x720, 0x720, "EDP_DISPLAY_CONTROL", true},
    {0x721, 0x721, "EDP_BACKLIGHT_MODE_SET", true},
    {0x722, 0x723, "EDP_BACKLIGHT_BRIGHTNESS", true},
    {0x724, 0x724, "EDP_PWMGEN_BIT_COUNT", true},
    {0x725, 0x726, "EDP_PWMGEN_BIT_COUNT_CAP", false},
    {0x728, 0x728, "EDP_BACKLIGHT_FREQ_SET", true},
    {0x2002, 0x2002, "SINK_COUNT_ESI", false},
    {0x2006, 0x2009, "PSR_STATUS", true},
    {0x200C, 0x200F, "LANE_STATUS_ESI", false},
    {0x2200, 0x220E, "extended capabilities", false},
};

static const dpcd_register *find(uint32_t address)
{
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        if (address >= registers[i].first && address <= registers[i].last) {
            return &registers[i];
        }
    }
    return NULL;
}

const char *dpcd_name(uint32_t address)
{
    const dpcd_register *entry = find(address);
    return entry ? entry->name : NULL;
}

bool dpcd_is_read_only(uint32_t address)
{
    const dpcd_register *entry = find(address);
    return entry && !entry->writable;
}

/* DPCD 1.4 took bits 3:2 of 102 for TPS4. Until 1.2 they chose a quality pattern. */
unsigned dpcd_pattern(unsigned value)
{
    return (value & 0x0F) == 7 ? 4 : value & DPCD_PATTERN_MASK;
}

const char *dpcd_quality_pattern(uint32_t address, unsigned value)
{
    static const char *const names[] = {
        NULL,     "D10.2", "for symbol error rates", "PRBS7", "of 80 custom bits", "CP2520",
        "CP2520", "CP2520"};
    if (address == DPCD_TRAINING_PATTERN_SET && dpcd_pattern(value) != 4) {
        return names[value >> 2 & 3];
    }
    return address - DPCD_LINK_QUAL_LANE0_SET < 4 ? names[value & 7] : NULL;
}

bool dpcd_is_known_rate(const panelsim_spec *spec, unsigned code)
{
    return rate_is_standard(code) || panelsim_spec_offers_rate(spec, (panelsim_rate)code);
}

bool dpcd_last_rate_wins(const panelsim_spec *spec)
{
    return panelsim_spec_dpcd(spec, DPCD_EDP_REVISION) >= EDP_REVISION_1_5;
}

bool dpcd_has_display_registers(const panelsim_spec *spec)
{
    return panelsim_spec_offers(spec, DPCD_EDP_GENERAL, 0x64) ||
           panelsim_spec_offers(spec, DPCD_EDP_BACKLIGHT, 0xFA);
}

static bool has_two_byte_level(const panelsim_spec *spec)
{
    return panelsim_spec_offers(spec, DPCD_EDP_BACKLIGHT, 0x04);
}

unsigned dpcd_brightness_bits(const panelsim_spec *spec, unsigned written_bits)
{
    unsigned least = panelsim_spec_dpcd(spec, DPCD_PWM_BIT_COUNT_MIN) & 0x1FU;
    unsigned most = panelsim_spec_dpcd(spec, DPCD_PWM_BIT_COUNT_MAX) & 0x1FU;
    unsigned room = has_two_byte_level(spec) ? 16 : 8;
    unsigned bits = written_bits == 0      ? panelsim_spec_dpcd(spec, DPCD_PWM_BIT_COUNT) & 0x1FU
                    : written_bits < least ? least
                    : written_bits > most  ? most
                                           : written_bits;
    return bits == 0 || bits > room ? room : bits;
}

unsigned dpcd_brightness_level(const panelsim_spec *spec, unsigned pair)
{
    return has_two_byte_level(spec) ? pair : pair >> 8;
}

double dpcd_brightness(const panelsim_spec *spec, unsigned pair, unsigned written_bits)
{
    unsigned full = (1U << dpcd_brightness_bits(spec, written_bits)) - 1;
    unsigned level = dpcd_brightness_level(spec, pair);
    return level < full ? (double)level / full : 1;
}

rate_text dpcd_rate_name(unsigned code)
{
    rate_text name = {""};
    if (rate_is_standard(code)) {
        text_append(name.text, sizeof name.text, "%s", rate_name((panelsim_rate)code));
    } else {
        text_append(name.text, sizeof name.text, "%.3g Gb/s", code * 0.27);
    }
    return name;
}
