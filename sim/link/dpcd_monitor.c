#include "link/dpcd_monitor.h"

#include <string.h>

#include "base/units.h"
#include "link/dpcd_map.h"

enum { PWM_BITS = 16, LEVEL_FROM_DPCD = 0x02, MESSAGE_LENGTH_MAX = 480 };

#define NO_WRITE "nothing was written"
static const rule_definition definitions[DPCD_RULE_COUNT] = {
    [DPCD_RULE_WRITE] = {"aux.write", NO_WRITE},
    [DPCD_RULE_CAPABILITY] = {"aux.capability", NO_WRITE},
    [DPCD_RULE_VALUE] = {"aux.value", NO_WRITE},
    [DPCD_RULE_BACKLIGHT] = {"aux.backlight", "the backlight's level was not set over AUX"},
    [DPCD_RULE_TRAINING_WAIT] = {"aux.training_wait", "no status was read in training"},
};

typedef enum dpcd_offer {
    NEVER_OFFERED,
    OFFERS_ENHANCED_FRAMING,
    OFFERS_TPS3,
    OFFERS_ASSR,
    OFFERS_BACKLIGHT
} dpcd_offer;

/* A write asks for a feature if its bits under the mask equal `value`, or with 0 there, if any is
 * set. Drivers switch off what they have not looked for, which is no fault. */
static const struct dpcd_feature {
    uint32_t address;
    uint8_t mask, value;
    dpcd_offer offer;
    const char *name, *capability;
} features[] = {
    {0x101, 0x80, 0, OFFERS_ENHANCED_FRAMING, "enhanced framing", "002 bit 7"},
    {0x101, 0x20, 0, NEVER_OFFERED, "drive adjustment after training", "002 bit 5"},
    {0x102, 0x0F, 3, OFFERS_TPS3, "TPS3", "002 bit 6"},
    {0x102, 0x0F, 7, NEVER_OFFERED, "TPS4", "003 bit 7"},
    {0x107, 0x80, 0, NEVER_OFFERED, "ignoring the MSA's timing", "007 bit 6"},
    {0x108, 0x02, 0, NEVER_OFFERED, "128b/132b coding", "006 bit 1"},
    {0x10A, 0x01, 0, OFFERS_ASSR, "the alternate scrambler seed (ASSR)", "00D bit 0"},
    {0x10A, 0x02, 0, NEVER_OFFERED, "the framing change", "00D bit 1"},
    {0x111, 0x03, 0, NEVER_OFFERED, "multi-stream transport (MST)", "021 bit 0"},
    {0x115, 0x07, 0, NEVER_OFFERED, "a rate from the rate table", "010 to 01F"},
    {0x116, 0x01, 0, NEVER_OFFERED, "advanced link power management (ALPM)", "02E bit 0"},
    {0x120, 0x01, 0, NEVER_OFFERED, "forward error correction (FEC)", "090 bit 0"},
    {0x160, 0x01, 0, NEVER_OFFERED, "stream compression (DSC)", "060 bit 0"},
    {0x170, 0xFF, 0, NEVER_OFFERED, "panel self refresh (PSR)", "070"},
    {0x1B0, 0x01, 0, NEVER_OFFERED, "Panel Replay", "0B0 bit 0"},
    {0x720, 0x01, 0, OFFERS_BACKLIGHT, "the backlight's enable over AUX", "701 bit 2"},
    {0x720, 0x04, 0, NEVER_OFFERED, "FRC control", "701 bit 5"},
    {0x720, 0x08, 0, NEVER_OFFERED, "the colour engine", "701 bit 6"},
    {0x721, 0x03, 2, OFFERS_BACKLIGHT, "brightness over AUX", "702 bit 1"},
    {0x721, 0x03, 3, NEVER_OFFERED, "brightness from both PWM and AUX", "702 bit 3"},
    {0x721, 0x04, 0, NEVER_OFFERED, "the PWM pin's frequency passing through", "702 bit 4"},
    {0x721, 0x08, 0, NEVER_OFFERED, "the PWM frequency over AUX", "702 bit 5"},
    {0x721, 0x10, 0, NEVER_OFFERED, "dynamic backlight control", "702 bit 6"},
    {0x721, 0x80, 0, NEVER_OFFERED, "brightness in nits", "703 bit 4"},
    {0x722, 0xFF, 0, OFFERS_BACKLIGHT, "a brightness level", "702 bit 1"},
    {0x723, 0xFF, 0, OFFERS_BACKLIGHT, "a brightness level", "702 bit 1"},
};
_Static_assert(COUNT_OF(features) <= 64, "`named` has a bit for each");

/* The kinds of breach of the other rules. */
enum { KIND_DRIVE, KIND_CODING, KIND_QUALITY, KIND_ERROR_COUNT, KIND_POWER };
enum { KIND_PWM_BITS, KIND_OVERFLOW, KIND_UNUSED_LEVEL };

void dpcd_monitor_init(dpcd_monitor *monitor, link_context *context)
{
    monitor->context = context;
    ledger_add_all(context->ledger, definitions, DPCD_RULE_COUNT, monitor->rules);
    monitor->rules[DPCD_RULE_TRAINING_WAIT]->result.unit = "s";
}

static void warn(dpcd_monitor *monitor, int which, size_t kind, panelsim_time time,
                 const char *format, ...) PRINTF_LIKE(5, 6);

/* These breaches are independent of each other, so the message takes the first of each kind. */
static void warn(dpcd_monitor *monitor, int which, size_t kind, panelsim_time time,
                 const char *format, ...)
{
    char text[240] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    rule *entry = monitor->rules[which];
    if (!rule_breach(entry, PANELSIM_WARN, time, "%s", text) &&
        !(monitor->named[which] >> kind & 1) && strlen(entry->message) < MESSAGE_LENGTH_MAX) {
        text_append(entry->message, sizeof entry->message, ". %s", text);
    }
    monitor->named[which] |= UINT64_C(1) << kind;
}

static bool is_offered(const panelsim_info *info, dpcd_offer offer)
{
    const bool offers[] = {[OFFERS_ENHANCED_FRAMING] = info->enhanced_framing,
                           [OFFERS_TPS3] = info->tps3,
                           [OFFERS_ASSR] = info->assr,
                           [OFFERS_BACKLIGHT] = info->aux_backlight};
    return offers[offer];
}

static void judge_capability(dpcd_monitor *monitor, uint32_t address, unsigned value,
                             panelsim_time time)
{
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const struct dpcd_feature *feature = &features[i];
        unsigned bits = value & feature->mask;
        if (feature->address != address || (feature->value ? bits != feature->value : bits == 0) ||
            is_offered(monitor->context->info, feature->offer)) {
            continue;
        }
        warn(monitor, DPCD_RULE_CAPABILITY, i, time,
             "The source wrote %02X to DPCD %03X (%s) for %s, which the panel does not offer in %s",
             value, address, dpcd_name(address), feature->name, feature->capability);
        rule_advise(monitor->rules[DPCD_RULE_CAPABILITY],
                    "Read the capability first, and leave the feature off where it is missing.");
    }
}

static void judge_value(dpcd_monitor *monitor, uint32_t address, unsigned value, panelsim_time time)
{
    char fault[120] = "";
    size_t kind = 0;
    const char *quality = dpcd_quality_pattern(address, value);
    unsigned swing = value & 3, emphasis = value >> 3 & 3;
    if (quality) {
        kind = KIND_QUALITY;
        text_append(
            fault, sizeof fault,
            "selects the link quality pattern %s, a test signal that takes the place of video",
            quality);
    } else if (address == DPCD_TRAINING_PATTERN_SET && value >> 6 == 3) {
        kind = KIND_ERROR_COUNT;
        text_append(fault, sizeof fault, "has the reserved value 3 in bits 7:6");
    } else if (address - DPCD_TRAINING_LANE0_SET < 4 && swing + emphasis > DPCD_DRIVE_SUM_MAX) {
        kind = KIND_DRIVE;
        text_append(fault, sizeof fault,
                    "is swing level %u with pre-emphasis level %u; their sum may be 3 at most",
                    swing, emphasis);
    } else if (address == DPCD_CHANNEL_CODING_SET && value != 1 && !(value & 2)) {
        kind = KIND_CODING;
        text_append(fault, sizeof fault, "is no channel coding; 8b/10b is 01");
    } else if (address == DPCD_SET_POWER && (value & 7) != 1 && (value & 7) != 2 &&
               (value & 7) != 5) {
        kind = KIND_POWER;
        text_append(fault, sizeof fault, "is no power state; 01 is on, and 02 and 05 are asleep");
    } else {
        return;
    }
    warn(monitor, DPCD_RULE_VALUE, kind, time, "The source wrote %02X to DPCD %03X (%s), which %s",
         value, address, dpcd_name(address), fault);
}

static bool covers(const dpcd_access *access, uint32_t first, uint32_t last)
{
    return access->address <= last && access->address + (uint32_t)access->size > first;
}

static void judge_backlight(dpcd_monitor *monitor, const dpcd_access *access)
{
    const edp_ports *ports = &monitor->context->rtl->edp;
    dpcd_writes *written = &monitor->written;
    unsigned level = *ports->brightness_o, bits = written->pwm_bits;
    if (covers(access, DPCD_PWM_BIT_COUNT, DPCD_PWM_BIT_COUNT) && bits != PWM_BITS) {
        warn(monitor, DPCD_RULE_BACKLIGHT, KIND_PWM_BITS, access->began,
             "The source set DPCD 724 to %u bits of brightness, but 725 and 726 allow only %d, so "
             "full brightness stays at 65535",
             bits, PWM_BITS);
    }
    if (covers(access, DPCD_BRIGHTNESS, DPCD_BRIGHTNESS + 1)) {
        rule_pass(monitor->rules[DPCD_RULE_BACKLIGHT]);
        if (bits != 0 && level >> bits != 0) {
            warn(monitor, DPCD_RULE_BACKLIGHT, KIND_OVERFLOW, access->began,
                 "The level written to DPCD 722 is %u, which does not fit the %u bits that the "
                 "source set in 724; it gives %.1f %% brightness",
                 level, bits, 100.0 * level / UINT16_MAX);
        }
        if (written->unused_level_at == 0 && level != 0) {
            written->unused_level_at = access->began;
        }
    }
    /* The mode may be set after the level. */
    if (*ports->light_mode_o & LEVEL_FROM_DPCD) {
        written->unused_level_at = 0;
    }
}

static void remember(dpcd_writes *written, uint32_t address, uint8_t value)
{
    if (address - DPCD_TRAINING_LANE0_SET < sizeof written->drive) {
        written->drive[address - DPCD_TRAINING_LANE0_SET] = value;
    } else if (address == DPCD_LINK_RATE_SET) {
        written->selects_rate = true;
    } else if (address == DPCD_SET_POWER) {
        written->power = value;
    } else if (address == DPCD_PWM_BIT_COUNT) {
        written->pwm_bits = value & 0x1F;
    }
}

void dpcd_monitor_write(dpcd_monitor *monitor, const dpcd_access *access)
{
    rule_pass(monitor->rules[DPCD_RULE_WRITE]);
    rule_pass(monitor->rules[DPCD_RULE_CAPABILITY]);
    rule_pass(monitor->rules[DPCD_RULE_VALUE]);
    for (int i = 0; i < access->size; i++) {
        uint32_t address = access->address + (uint32_t)i;
        remember(&monitor->written, address, access->data[i]);
        judge_capability(monitor, address, access->data[i], access->began);
        judge_value(monitor, address, access->data[i], access->began);
        if (dpcd_is_read_only(address)) {
            rule_breach(monitor->rules[DPCD_RULE_WRITE], PANELSIM_WARN, access->began,
                        "The source wrote to DPCD %03X (%s), which is read-only", address,
                        dpcd_name(address));
        }
    }
    if (covers(access, DPCD_TRAINING_PATTERN_SET, DPCD_TRAINING_LANE0_SET + 3)) {
        monitor->written.training_changed = access->ended;
    }
    if (monitor->context->info->aux_backlight) {
        judge_backlight(monitor, access);
    }
}

/* The wait runs from the write's stop to the read's first edge. */
void dpcd_monitor_read(dpcd_monitor *monitor, const dpcd_access *access)
{
    unsigned pattern = dpcd_pattern(*monitor->context->rtl->edp.training_o);
    panelsim_time changed = monitor->written.training_changed;
    if (!covers(access, DPCD_LANE_STATUS, DPCD_LANE_STATUS + 2)) {
        return;
    }
    monitor->written.status_read = access->ended;
    if (pattern == 0 || changed == 0) {
        return;
    }
    monitor->written.training_changed = 0;
    panelsim_time waited = access->began - changed;
    panelsim_time least = (pattern == 1 ? 100 : 400) * PANELSIM_US;
    rule *entry = monitor->rules[DPCD_RULE_TRAINING_WAIT];
    if (waited >= least) {
        rule_pass(entry);
    } else if (rule_breach(entry, PANELSIM_WARN, access->began,
                           "In TPS%u the source read the lanes' status %s after it set the pattern "
                           "or the drive levels; DPCD 00E asks for %s",
                           pattern, units_format(seconds_of(waited), "s").text,
                           units_format(seconds_of(least), "s").text)) {
        entry->result.measured = seconds_of(waited);
        entry->result.min = seconds_of(least);
        rule_advise(entry, "Wait 100 us in TPS1 and 400 us in the later patterns. A real panel may "
                           "not have locked any sooner.");
    }
}

void dpcd_monitor_conclude(dpcd_monitor *monitor)
{
    if (monitor->written.unused_level_at != 0) {
        warn(
            monitor, DPCD_RULE_BACKLIGHT, KIND_UNUSED_LEVEL, monitor->written.unused_level_at,
            "The brightness written to DPCD 722 has no effect, because 721 leaves the level to %s; "
            "02 in 721 selects it",
            *monitor->context->rtl->edp.light_mode_o & 1 ? "the panel's preset" : "the PWM pin");
    }
}
