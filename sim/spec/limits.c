#include "spec/limits.h"

#include <math.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"
#include "spec/keys.h"

enum { ID_MAX = 40 };
enum { ANY = 0, NEEDS_LVDS = 1, NEEDS_EDP = 2, NEEDS_LED = 4, NEEDS_CCFL = 8, INTERVAL = 16 };

typedef struct limit_kind {
    const char *id, *unit;
    unsigned needs;
} limit_kind;

/* The first rows are no limits; they are here so that a misspelt section finds them. */
static const limit_kind kinds[] = {
    {"panel", NULL, ANY},
    {"edid", NULL, ANY},
    {"optics", NULL, ANY},
    {"not_modelled", NULL, ANY},
    {"power.T1", "s", INTERVAL},
    {"timing.pixel_clock", "Hz", ANY},
    {"timing.frame_rate", "Hz", ANY},
    {"timing.h_active", "pixels", ANY},
    {"timing.h_total", "pixels", ANY},
    {"timing.v_active", "lines", ANY},
    {"timing.v_total", "lines", ANY},
    {"timing.tEF", "lines", NEEDS_LVDS},
    {"timing.tDE", "lines", NEEDS_LVDS},
    {"lvds.skew", "s", NEEDS_LVDS},
    {"supply.vdd", "V", ANY},
    {"supply.vdd_absolute", "V", ANY},
    {"supply.vdd_ripple", "V", ANY},
    {"supply.vled", "V", NEEDS_LED},
    {"supply.vled_absolute", "V", NEEDS_LED},
    {"supply.inputs_off", "", ANY},
    {"supply.lane_swing", "V", ANY},
    {"supply.lane_common_mode", "V", ANY},
    {"supply.aux_swing", "V", NEEDS_EDP},
    {"supply.aux_common_mode", "V", NEEDS_EDP},
    {"backlight.order", "s", INTERVAL},
    {"backlight.enable_high", "V", ANY},
    {"backlight.enable_low", "V", ANY},
    {"backlight.pwm_high", "V", ANY},
    {"backlight.pwm_low", "V", ANY},
    {"backlight.pwm_frequency", "Hz", ANY},
    {"backlight.pwm_duty", "%", ANY},
    {"backlight.pwm_low_duty", "Hz", ANY},
    {"backlight.lamp_current", "A", NEEDS_CCFL},
    {"backlight.lamp_frequency", "Hz", NEEDS_CCFL},
    {"backlight.lamp_ignition", "V", NEEDS_CCFL},
};

static const char interval_prefix[] = "power.";
enum { PREFIX_LENGTH = sizeof interval_prefix - 1 };

/* A sheet may number or name its intervals as it likes. */
static bool names_interval(const char *id)
{
    if (strncmp(id, interval_prefix, PREFIX_LENGTH) != 0 || strlen(id) > ID_MAX) {
        return false;
    }
    const char *end = id + PREFIX_LENGTH;
    while (ascii_word(*end)) {
        end++;
    }
    return end > id + PREFIX_LENGTH && !*end;
}

static const limit_kind *find_kind(const char *id)
{
    const char *wanted = names_interval(id) ? "power.T1" : id;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i].unit && ascii_same(kinds[i].id, wanted)) {
            return &kinds[i];
        }
    }
    return NULL;
}

/* Sections arrive in lower case, and datasheets write T1. */
static const char *spell_id(panelsim_spec *spec, const char *section, const limit_kind *kind,
                            panelsim_error *error)
{
    if (!names_interval(section)) {
        return kind->id;
    }
    char id[ID_MAX + 1] = "";
    text_append(id, sizeof id, "%s", section);
    if (id[PREFIX_LENGTH] == 't' && ascii_digit(id[PREFIX_LENGTH + 1])) {
        id[PREFIX_LENGTH] = 'T';
    }
    return spec_keep_text(spec, id, error);
}

spec_limit *limits_open(panelsim_spec *spec, const char *section, int line, panelsim_error *error)
{
    for (size_t i = 0; i < spec->limit_count; i++) {
        if (ascii_same(spec->limits[i].limit.id, section)) {
            return &spec->limits[i];
        }
    }
    const limit_kind *kind = find_kind(section);
    if (!kind) {
        suggest_unknown_in(error, "section", section, kinds, COUNT_OF(kinds), sizeof *kinds);
        return NULL;
    }
    if (spec->limit_count == SPEC_LIMITS_MAX) {
        error_set(error, "a panel file holds at most %d limits", SPEC_LIMITS_MAX);
        return NULL;
    }
    const char *id = spell_id(spec, section, kind, error);
    if (!id) {
        return NULL;
    }
    spec_limit *entry = &spec->limits[spec->limit_count++];
    *entry = (spec_limit){.line = line, .margin = NAN};
    entry->limit = (panelsim_limit){.id = id,
                                    .label = id,
                                    .unit = kind->unit,
                                    .cites = "",
                                    .min = NAN,
                                    .typical = NAN,
                                    .max = NAN,
                                    .warn_min = NAN,
                                    .warn_max = NAN,
                                    .group_min = NAN,
                                    .warn_pwm_periods = NAN,
                                    .below_duty = NAN};
    return entry;
}

static bool check_panel_kind(const panelsim_info *info, unsigned needs, panelsim_error *error)
{
    const char *missing = NULL;
    if (needs & (info->link == PANELSIM_EDP ? NEEDS_LVDS : NEEDS_EDP)) {
        missing = info->link == PANELSIM_EDP ? "link = lvds" : "link = edp";
    } else if (needs & (info->backlight == PANELSIM_LED ? NEEDS_CCFL : NEEDS_LED)) {
        missing = info->backlight == PANELSIM_LED ? "backlight = ccfl" : "backlight = led";
    }
    return !missing || error_set(error, "this rule needs a panel with %s", missing);
}

static bool check_keys(const spec_limit *entry, bool interval, panelsim_error *error)
{
    static const char *const of_intervals[] = {"from",  "to",        "duty_of",
                                               "group", "group_min", "warn_pwm_periods"};
    const panelsim_limit *limit = &entry->limit;
    for (size_t i = 0; !interval && i < COUNT_OF(of_intervals); i++) {
        if (entry->given & key_bit(&limit_keys, of_intervals[i])) {
            return error_set(error, "'%s' belongs to intervals of the power sequence",
                             of_intervals[i]);
        }
    }
    if (interval && (!limit->from || !limit->to || limit->from == limit->to)) {
        return error_set(error, "an interval needs two different events, as 'from' and 'to'");
    }
    if ((limit->group == NULL) != (isnan(limit->group_min) != 0)) {
        return error_set(error, "'group' and 'group_min' go together");
    }
    if (ascii_same(limit->id, "backlight.pwm_low_duty") == isnan(limit->below_duty)) {
        return error_set(error, "[backlight.pwm_low_duty], and no other rule, needs 'below_duty'");
    }
    return true;
}

static bool apply_margin(spec_limit *entry, panelsim_error *error)
{
    panelsim_limit *limit = &entry->limit;
    if (isnan(entry->margin)) {
        return true;
    }
    if (isnan(limit->typical) || !isnan(limit->warn_min) || !isnan(limit->warn_max)) {
        return error_set(error, "'margin' needs 'typical', and replaces 'warn_min' and 'warn_max'");
    }
    limit->own_margin = true;
    limit->warn_min = limit->typical * (100 - entry->margin) / 100;
    limit->warn_max = limit->typical * (100 + entry->margin) / 100;
    return true;
}

static bool check_figures(const panelsim_limit *limit, bool interval, panelsim_error *error)
{
    const struct {
        const char *name;
        double value;
    } rising[] = {{"min", limit->min},
                  {"warn_min", limit->warn_min},
                  {"typical", limit->typical},
                  {"warn_max", limit->warn_max},
                  {"max", limit->max}};
    for (size_t low = 0; low < COUNT_OF(rising); low++) {
        for (size_t high = low + 1; high < COUNT_OF(rising); high++) {
            if (rising[low].value > rising[high].value) {
                return error_set(error, "%s (%s) is above %s (%s)", rising[low].name,
                                 units_format(rising[low].value, limit->unit).text,
                                 rising[high].name,
                                 units_format(rising[high].value, limit->unit).text);
            }
        }
    }
    bool bounded =
        !isnan(fmin(fmin(limit->min, limit->max), fmin(limit->warn_min, limit->warn_max)));
    return bounded || interval || !*limit->unit ||
           error_set(error, "nothing could break this rule: give min, max, warn_min, warn_max or "
                            "margin");
}

bool limits_close(panelsim_spec *spec, spec_limit *entry, panelsim_error *error)
{
    unsigned needs = find_kind(entry->limit.id)->needs;
    if (!check_panel_kind(&spec->info, needs, error) ||
        !check_keys(entry, needs & INTERVAL, error) || !apply_margin(entry, error) ||
        !check_figures(&entry->limit, needs & INTERVAL, error)) {
        return false;
    }
    if (entry->section) {
        char cites[160] = "";
        bool marked = strncmp(entry->section, "§", strlen("§")) == 0;
        text_append(cites, sizeof cites, "%s %s%s", spec->info.name, marked ? "" : "§",
                    entry->section);
        entry->limit.cites = spec_keep_text(spec, cites, error);
    }
    return entry->limit.cites != NULL;
}
