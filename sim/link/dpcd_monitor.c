#include "link/dpcd_monitor.h"

#include <string.h>

#include "base/units.h"
#include "link/dpcd_map.h"
#include "spec/spec.h"

enum { LEVEL_FROM_DPCD = 0x02, MESSAGE_LENGTH_MAX = 480 };

#define NO_WRITE "nothing was written"
static const rule_definition definitions[DPCD_RULE_COUNT] = {
    [DPCD_RULE_WRITE] = {"aux.write", NO_WRITE},
    [DPCD_RULE_CAPABILITY] = {"aux.capability", NO_WRITE},
    [DPCD_RULE_VALUE] = {"aux.value", NO_WRITE},
    [DPCD_RULE_BACKLIGHT] = {"aux.backlight", "the backlight's level was not set over AUX"},
    [DPCD_RULE_TRAINING_WAIT] = {"aux.training_wait", "no status was read in training"},
};

/* A write asks for a feature if its bits under the mask equal `value`, or with 0 there, if any is
 * set. Drivers switch off what they have not looked for, which is no fault. */
static const struct dpcd_feature {
    uint32_t address;
    uint8_t mask, value;
    const char *name;
    uint16_t capability;
    uint8_t capability_mask;
} features[] = {
    {0x101, 0x80, 0, "enhanced framing", 0x002, 0x80},
    {0x101, 0x20, 0, "drive adjustment after training", 0x002, 0x20},
    {0x102, 0x0F, 3, "TPS3", 0x002, 0x40},
    {0x102, 0x0F, 7, "TPS4", 0x003, 0x80},
    {0x107, 0x80, 0, "ignoring the MSA's timing", 0x007, 0x40},
    {0x108, 0x02, 0, "128b/132b coding", 0x006, 0x02},
    {0x10A, 0x01, 0, "the alternate scrambler seed (ASSR)", 0x00D, 0x01},
    {0x10A, 0x02, 0, "the framing change", 0x00D, 0x02},
    {0x111, 0x03, 0, "multi-stream transport (MST)", 0x021, 0x01},
    {0x115, 0x07, 0, "a rate from the rate table", 0x011, 0xFF},
    {0x116, 0x01, 0, "advanced link power management (ALPM)", 0x02E, 0x01},
    {0x120, 0x01, 0, "forward error correction (FEC)", 0x090, 0x01},
    {0x160, 0x01, 0, "stream compression (DSC)", 0x060, 0x01},
    {0x170, 0xFF, 0, "panel self refresh (PSR)", 0x070, 0xFF},
    {0x1B0, 0x01, 0, "Panel Replay", 0x0B0, 0x01},
    {0x720, 0x01, 0, "the backlight's enable over AUX", 0x701, 0x04},
    {0x720, 0x04, 0, "FRC control", 0x701, 0x20},
    {0x720, 0x08, 0, "the colour engine", 0x701, 0x40},
    {0x721, 0x03, 2, "brightness over AUX", 0x702, 0x02},
    {0x721, 0x03, 3, "brightness from both PWM and AUX", 0x702, 0x08},
    {0x721, 0x04, 0, "the PWM pin's frequency passing through", 0x702, 0x10},
    {0x721, 0x08, 0, "the PWM frequency over AUX", 0x702, 0x20},
    {0x721, 0x10, 0, "dynamic backlight control", 0x702, 0x40},
    {0x721, 0x80, 0, "brightness in nits", 0x703, 0x10},
    {0x722, 0xFF, 0, "a brightness level", 0x702, 0x02},
    {0x723, 0xFF, 0, "a brightness level", 0x702, 0x02},
};
_Static_assert(COUNT_OF(features) <= 64, "`named` has a bit for each");

/* The kinds of breach of the other rules. */
enum {
    KIND_DRIVE,
    KIND_CODING,
    KIND_QUALITY,
    KIND_ERROR_COUNT,
    KIND_POWER,
    KIND_ENTRY,
    KIND_UNSCRAMBLED
};
enum { KIND_PWM_BITS, KIND_OVERFLOW, KIND_UNUSED_LEVEL, KIND_NO_PIN };

void dpcd_monitor_init(dpcd_monitor *monitor, link_context *context)
{
    monitor->context = context;
    ledger_add_all(context->ledger, definitions, DPCD_RULE_COUNT, monitor->rules);
    monitor->rules[DPCD_RULE_TRAINING_WAIT]->result.unit = "s";
}

bool dpcd_monitor_knows(const dpcd_monitor *monitor, uint32_t address)
{
    return !monitor->knows_dump_alone || dump_byte(&monitor->context->spec->dump, address) >= 0;
}

static void cite_line(const dpcd_monitor *monitor, char *text, size_t size)
{
    if (monitor->line != 0) {
        text_append(text, size, " (line %d of the log)", monitor->line);
    }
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
    cite_line(monitor, text, sizeof text);
    rule *entry = monitor->rules[which];
    if (!rule_breach(entry, PANELSIM_WARN, time, "%s", text) &&
        !(monitor->named[which] >> kind & 1) && strlen(entry->message) < MESSAGE_LENGTH_MAX) {
        text_append(entry->message, sizeof entry->message, ". %s", text);
    }
    monitor->named[which] |= UINT64_C(1) << kind;
}

/* "002 bit 7", or "070" for a whole byte. */
static void name_capability(const struct dpcd_feature *feature, char *text, size_t size)
{
    if (feature->address == DPCD_LINK_RATE_SET) {
        text_append(text, size, "010 to 01F");
    } else if (feature->capability_mask == 0xFF) {
        text_append(text, size, "%03X", feature->capability);
    } else {
        text_append(text, size, "%03X bit %d", feature->capability,
                    __builtin_ctz(feature->capability_mask));
    }
}

static void judge_capability(dpcd_monitor *monitor, uint32_t address, unsigned value,
                             panelsim_time time)
{
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const struct dpcd_feature *feature = &features[i];
        unsigned bits = value & feature->mask;
        if (feature->address != address || (feature->value ? bits != feature->value : bits == 0) ||
            panelsim_spec_offers(monitor->context->spec, feature->capability,
                                 feature->capability_mask)) {
            continue;
        }
        if (!dpcd_monitor_knows(monitor, feature->capability)) {
            rule_skip(monitor->rules[DPCD_RULE_CAPABILITY],
                      "the source asks for %s, and the log does not show DPCD %03X", feature->name,
                      feature->capability);
            continue;
        }
        char capability[16] = "";
        name_capability(feature, capability, sizeof capability);
        warn(monitor, DPCD_RULE_CAPABILITY, i, time,
             "The source wrote %02X to DPCD %03X (%s) for %s, which the panel does not offer in %s",
             value, address, dpcd_name(address), feature->name, capability);
        rule_advise(monitor->rules[DPCD_RULE_CAPABILITY],
                    "Read the capability first, and leave the feature off where it is missing.");
    }
}

static void judge_value(dpcd_monitor *monitor, uint32_t address, unsigned value, panelsim_time time)
{
    char fault[120] = "";
    size_t kind = 0;
    const char *quality = dpcd_quality_pattern(address, value);
    const uint8_t *rates = monitor->context->edp->link_rates;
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
    } else if (address == DPCD_TRAINING_PATTERN_SET && dpcd_pattern(value) == 4 &&
               value & DPCD_SCRAMBLING_OFF && monitor->context->edp->tps4) {
        kind = KIND_UNSCRAMBLED;
        text_append(fault, sizeof fault, "turns scrambling off, but TPS4 is scrambled");
    } else if (address == DPCD_LINK_RATE_SET && rates[0] && !rates[value & 7] &&
               dpcd_monitor_knows(monitor, DPCD_RATE_TABLE)) {
        kind = KIND_ENTRY;
        text_append(fault, sizeof fault, "picks entry %u of the rate table, past its end",
                    value & 7);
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

static void judge_pwm_bits(dpcd_monitor *monitor, const dpcd_access *access)
{
    const panelsim_spec *spec = monitor->context->spec;
    unsigned bits = monitor->written.pwm_bits;
    unsigned least = panelsim_spec_dpcd(spec, DPCD_PWM_BIT_COUNT_MIN),
             most = panelsim_spec_dpcd(spec, DPCD_PWM_BIT_COUNT_MAX);
    if ((bits >= least && bits <= most) || !dpcd_monitor_knows(monitor, DPCD_PWM_BIT_COUNT_MAX)) {
        return;
    }
    char allowed[24] = "";
    text_append(allowed, sizeof allowed, least == most ? "only %u" : "%u to %u", least, most);
    warn(monitor, DPCD_RULE_BACKLIGHT, KIND_PWM_BITS, access->began,
         "The source set DPCD 724 to %u bits of brightness, but 725 and 726 allow %s, so "
         "full brightness %s %u",
         bits, allowed, least == most ? "stays at" : "is",
         (1U << dpcd_brightness_bits(spec, bits)) - 1);
}

static void judge_backlight(dpcd_monitor *monitor, const dpcd_access *access)
{
    const panelsim_spec *spec = monitor->context->spec;
    dpcd_writes *written = &monitor->written;
    unsigned level = dpcd_brightness_level(spec, written->brightness), bits = written->pwm_bits;
    if (covers(access, DPCD_PWM_BIT_COUNT, DPCD_PWM_BIT_COUNT)) {
        judge_pwm_bits(monitor, access);
    }
    if (covers(access, DPCD_BRIGHTNESS, DPCD_BRIGHTNESS + 1)) {
        rule_pass(monitor->rules[DPCD_RULE_BACKLIGHT]);
        unsigned room = bits ? bits : dpcd_brightness_bits(spec, 0);
        if (level >> room != 0) {
            warn(monitor, DPCD_RULE_BACKLIGHT, KIND_OVERFLOW, access->began,
                 "The level written to DPCD 722 is %u, which does not fit the %u bits that %s "
                 "724; it gives %.1f %% brightness",
                 level, room, bits ? "the source set in" : "the panel has in",
                 100 * dpcd_brightness(spec, written->brightness, bits));
        }
        if (written->unused_level_at == 0 && level != 0) {
            written->unused_level_at = access->began;
        }
    }
    /* The mode may be set after the level. */
    if (written->light_mode & LEVEL_FROM_DPCD) {
        written->unused_level_at = 0;
        written->has_used_level = true;
    }
}

static void remember(dpcd_monitor *monitor, uint32_t address, uint8_t value)
{
    dpcd_writes *written = &monitor->written;
    switch (address) {
    case DPCD_LINK_BW_SET:
        written->bandwidth = value;
        written->selected_last = false;
        break;
    case DPCD_TRAINING_PATTERN_SET:
        written->training = value;
        break;
    case DPCD_DOWNSPREAD_CTRL:
        written->ignores_msa_timing = value & 0x80 && monitor->context->edp->adaptive_sync;
        break;
    case DPCD_LINK_RATE_SET:
        written->selects_rate = written->selected_last = true;
        written->rate_entry = value & 7;
        break;
    case DPCD_SET_POWER:
        written->power = value;
        break;
    case DPCD_BACKLIGHT_MODE:
        written->light_mode = value;
        written->has_light_mode = true;
        break;
    case DPCD_BRIGHTNESS:
        written->brightness = (uint16_t)(value << 8 | (written->brightness & 0xFF));
        break;
    case DPCD_BRIGHTNESS + 1:
        written->brightness = (uint16_t)((written->brightness & 0xFF00) | value);
        break;
    case DPCD_PWM_BIT_COUNT:
        written->pwm_bits = value & 0x1F;
        break;
    default:
        if (address - DPCD_TRAINING_LANE0_SET < sizeof written->drive) {
            written->drive[address - DPCD_TRAINING_LANE0_SET] = value;
        }
    }
}

void dpcd_monitor_write(dpcd_monitor *monitor, const dpcd_access *access)
{
    rule_pass(monitor->rules[DPCD_RULE_WRITE]);
    rule_pass(monitor->rules[DPCD_RULE_CAPABILITY]);
    rule_pass(monitor->rules[DPCD_RULE_VALUE]);
    for (int i = 0; i < access->size; i++) {
        uint32_t address = access->address + (uint32_t)i;
        remember(monitor, address, access->data[i]);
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
    if (panelsim_spec_offers(monitor->context->spec, DPCD_EDP_BACKLIGHT, DPCD_BRIGHTNESS_BY_AUX)) {
        judge_backlight(monitor, access);
    } else if (covers(access, DPCD_BRIGHTNESS, DPCD_BRIGHTNESS + 1)) {
        rule_unchecked(monitor->rules[DPCD_RULE_BACKLIGHT], "%s brightness over AUX",
                       dpcd_monitor_knows(monitor, DPCD_EDP_BACKLIGHT)
                           ? "the panel does not offer"
                           : "the log does not show whether the panel offers");
    }
}

/* From DPCD 1.4 on, the interval is for equalisation alone. */
static panelsim_time training_wait(const link_context *context, unsigned pattern)
{
    bool is_recent = context->edp->tps4 || context->info->dpcd_revision >= DPCD_REVISION_1_4;
    if (context->edp->training_interval > 0 && (pattern > 1 || !is_recent)) {
        return time_of(context->edp->training_interval);
    }
    return (pattern == 1 ? 100 : 400) * PANELSIM_US;
}

/* The wait runs from the write's stop to the read's first edge. */
void dpcd_monitor_read(dpcd_monitor *monitor, const dpcd_access *access)
{
    unsigned pattern = dpcd_pattern(monitor->written.training);
    panelsim_time changed = monitor->written.training_changed;
    if (!covers(access, DPCD_LANE_STATUS, DPCD_LANE_STATUS + 2) &&
        !covers(access, DPCD_EVENT_LANE_STATUS, DPCD_EVENT_LANE_STATUS + 2)) {
        return;
    }
    monitor->written.status_read = access->ended;
    if (pattern == 0 || changed == 0) {
        return;
    }
    monitor->written.training_changed = 0;
    panelsim_time waited = access->began - changed;
    panelsim_time least = training_wait(monitor->context, pattern);
    rule *entry = monitor->rules[DPCD_RULE_TRAINING_WAIT];
    if (waited >= least) {
        rule_pass(entry);
    } else if (rule_breach(entry, PANELSIM_WARN, access->began,
                           "In TPS%u the source read the lanes' status %s after it set the pattern "
                           "or the drive levels; DPCD 00E asks for %s",
                           pattern, units_format(seconds_of(waited), "s").text,
                           units_format(seconds_of(least), "s").text)) {
        cite_line(monitor, entry->message, sizeof entry->message);
        entry->result.measured = seconds_of(waited);
        entry->result.min = seconds_of(least);
        rule_advise(entry,
                    "Wait %s in TPS1 and %s in the later patterns. A real panel may not have "
                    "locked any sooner.",
                    units_format(seconds_of(training_wait(monitor->context, 1)), "s").text,
                    units_format(seconds_of(training_wait(monitor->context, 2)), "s").text);
    }
}

void dpcd_monitor_conclude(dpcd_monitor *monitor)
{
    const link_context *context = monitor->context;
    if (context->edp->aux_brightness_only && !monitor->written.has_used_level &&
        context->connected[PANELSIM_PIN_PWM] && context->frames->whole_count > 0) {
        warn(monitor, DPCD_RULE_BACKLIGHT, KIND_NO_PIN, context->now,
             "The source left the brightness to the PWM pin, which this panel ignores (DPCD 702 "
             "bit 0 is clear), so the backlight stayed at full brightness");
        rule_advise(monitor->rules[DPCD_RULE_BACKLIGHT],
                    "Write 02 to DPCD 721, and the level to 722 and 723.");
    }
    if (monitor->written.unused_level_at != 0 &&
        (monitor->written.has_light_mode || !monitor->from_log)) {
        warn(
            monitor, DPCD_RULE_BACKLIGHT, KIND_UNUSED_LEVEL, monitor->written.unused_level_at,
            "The brightness written to DPCD 722 has no effect, because 721 leaves the level to %s; "
            "02 in 721 selects it",
            monitor->written.light_mode & 1 || context->edp->aux_brightness_only
                ? "the panel's preset"
                : "the PWM pin");
    }
}
