#include "source/settings.h"

#include <stdio.h>
#include <strings.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/units.h"
#include "setting/table.h"
#include "source/setting_table.h"

enum { NUMBERED_MAX = 64, KEY_SIZE = 64 };

static const char prefix[] = "source.";
static const char power_prefix[] = "power.";

const char *setting_name(setting id)
{
    return setting_rows[id].help.name;
}

bool setting_needs_power(setting id)
{
    return (setting_rows[id].applies & NEEDS_POWER) != 0;
}

panelsim_time settings_time(const settings *set, setting id)
{
    return time_of(set->value[id]);
}

int settings_int(const settings *set, setting id)
{
    return (int)set->value[id];
}

static bool read_value(settings *set, setting id, const char *text, panelsim_error *error)
{
    const value_type *type = &setting_rows[id].type;
    if (type->kind == VALUE_TEXT) {
        return value_read(type, text, id == SETTING_PACKET ? &set->packet : &set->next_mode, error);
    }
    if (type->kind == VALUE_NUMBER) {
        return value_read(type, text, &set->value[id], error);
    }
    bool on = false;
    int number = 0;
    bool good = value_read(type, text, type->kind == VALUE_SWITCH ? (void *)&on : &number, error);
    set->value[id] = on + number;
    return good;
}

static bool bounds_interval(const panelsim_limit *limit, const setting_row *row)
{
    return limit->from && row->from && strcmp(limit->from, row->from) == 0 &&
           strcmp(limit->to, row->to) == 0;
}

/* "T12" for power.T12; NULL for a limit that is not of the power sequence. */
static const char *number_of(const panelsim_limit *limit)
{
    size_t length = strlen(power_prefix);
    return limit->from && strncmp(limit->id, power_prefix, length) == 0 ? limit->id + length : NULL;
}

static bool find_interval(const panelsim_limit *limit, setting *id, panelsim_error *error)
{
    for (*id = 0; *id < SETTING_COUNT; ++*id) {
        if (bounds_interval(limit, &setting_rows[*id])) {
            return true;
        }
    }
    if (limit->panel_duty) {
        return error_set(error, "%s (%s) is the panel's to keep; panel.hpd_delay makes HPD late",
                         number_of(limit), limit->label);
    }
    return error_set(error, "the source has no step from %s to %s", limit->from, limit->to);
}

static bool find_setting(const char *key, const panelsim_spec *spec, setting *id,
                         panelsim_error *error)
{
    const char *names[SETTING_COUNT + NUMBERED_MAX];
    char numbered[NUMBERED_MAX][KEY_SIZE];
    size_t count = 0;
    const panelsim_limit *limit = NULL;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)) && count < NUMBERED_MAX; i++) {
        if (number_of(limit)) {
            snprintf(numbered[count], KEY_SIZE, "%s%s", prefix, number_of(limit));
            names[count] = numbered[count];
            if (ascii_same(key, names[count++])) {
                return find_interval(limit, id, error);
            }
        }
    }
    const char *name = key + strlen(prefix);
    if (count == 0 && ascii_lower(name[0]) == 't' && ascii_digit(name[1])) {
        return error_set(error, "this panel numbers no intervals; use a name such as %s",
                         setting_name(SETTING_OFF_TIME));
    }
    for (*id = 0; *id < SETTING_COUNT; ++*id) {
        names[count] = setting_name(*id);
        if (ascii_same(key, names[count++])) {
            return true;
        }
    }
    return suggest_unknown(error, "setting", key, names, count);
}

static bool check_applies(const setting_row *row, const panelsim_info *info, panelsim_error *error)
{
    bool led = info->backlight == PANELSIM_LED;
    if (row->applies & (led ? ONLY_CCFL : ONLY_LED)) {
        return error_set(error, "this is for %s backlights, and %s has %s", led ? "CCFL" : "LED",
                         info->name, led ? "LEDs" : "a CCFL");
    }
    return value_check_link("this", row->applies, info->link, error);
}

static bool take_setting(settings *set, const setting_text *given, const panelsim_spec *spec,
                         panelsim_error *error)
{
    setting id = 0;
    if (!find_setting(given->key, spec, &id, error) ||
        !check_applies(&setting_rows[id], panelsim_spec_info(spec), error)) {
        return false;
    }
    set->given[id] = true;
    return read_value(set, id, given->value, error);
}

/* The nearest value that is clear of both bounds, and of the warnings inside them. */
static double keep_inside(double value, const panelsim_limit *limit)
{
    double low = fmax(limit->min, limit->warn_min);
    double high = fmin(limit->max, limit->warn_max);
    double margin = isnan(high - low) ? INFINITY : (high - low) / 2;
    if (value <= low && low != 0) {
        return low + fmin(margin, 0.05 * fabs(low));
    }
    return value >= high ? high - fmin(margin, 0.05 * fabs(high)) : value;
}

static double default_of(const settings *set, setting id, const panelsim_spec *spec)
{
    const setting_row *row = &setting_rows[id];
    double value = row->fallback;
    const panelsim_limit *limit = row->limit ? panelsim_spec_find_limit(spec, row->limit) : NULL;
    if (limit) {
        bool typical = !isnan(limit->typical) && id != SETTING_VLED_ADAPTER;
        return typical ? limit->typical : keep_inside(value, limit);
    }
    for (size_t i = 0; row->from && (limit = panelsim_spec_limit(spec, i)); i++) {
        if (bounds_interval(limit, row)) {
            double seamless = 1.2 * limit->warn_pwm_periods / set->value[SETTING_PWM_FREQUENCY];
            value = keep_inside(fmax(value, seamless), limit);
        } else if (id == SETTING_VIDEO_TO_BACKLIGHT && limit->to &&
                   strcmp(limit->to, "video_shown") == 0) {
            value = fmax(value, limit->max); /* the light waits for the picture */
        }
    }
    return value;
}

static void imply(settings *set, setting id, double value, bool needed)
{
    if (needed && !set->given[id]) {
        set->value[id] = value;
    }
}

/* What a driver's table of panels would hold, since no register tells it. */
static void imply_quirks(settings *set, const panelsim_edp_info *edp)
{
    static const double margin = 100e-6;
    imply(set, SETTING_NVID, edp->only_nvid, true);
    imply(set, SETTING_WAKE_TIME, edp->wake_time + margin,
          edp->wake_time + margin > set->value[SETTING_WAKE_TIME]);
    imply(set, SETTING_HPD_RELIABLE, edp->hpd_spike_at + edp->hpd_spike_for + margin,
          edp->hpd_spike_for > 0);
}

static bool check_either(const settings *set, setting a, setting b, panelsim_error *error)
{
    return !set->given[a] || !set->given[b] ||
           error_set(error, "%s and %s each fix the other; give only one", setting_name(a),
                     setting_name(b));
}

bool settings_parse(settings *set, const run_request *request, const panelsim_spec *spec,
                    panelsim_error *error)
{
    *set = (settings){.next_mode = "2"};
    for (size_t i = 0; i < request->settings.count; i++) {
        const char *text = ascii_skip_blanks(request->settings.items[i]);
        setting_text given;
        if (setting_split(text, prefix, &given) && !take_setting(set, &given, spec, error)) {
            return error_prefix(error, "--set %.80s: ", text);
        }
    }
    /* Backward, so that the PWM frequency is known to the intervals. */
    for (int id = SETTING_COUNT - 1; id >= 0; id--) {
        imply(set, (setting)id, default_of(set, (setting)id, spec), true);
    }
    const bool *given = set->given;
    imply(set, SETTING_POWER_CYCLES, 2, given[SETTING_OFF_TIME]);
    imply(set, SETTING_ADAPTER, 1,
          given[SETTING_ADAPTER_IN] || given[SETTING_ADAPTER_OUT] || given[SETTING_VLED_ADAPTER]);
    imply(set, SETTING_SLEEP_AFTER, 1, given[SETTING_SLEEP_FOR]);
    imply(set, SETTING_REFRESH_CHANGE_AFTER, 1, given[SETTING_MSA_DELAY]);
    imply(set, SETTING_MODE_CHANGE_AFTER, 1,
          given[SETTING_NEXT_MODE] && set->value[SETTING_REFRESH_CHANGE_AFTER] == 0);
    imply(set, SETTING_ADAPTIVE_SYNC, 1, given[SETTING_SLOWEST_REFRESH]);
    imply_quirks(set, panelsim_spec_edp(spec));
    imply(set, SETTING_TRAINING, TRAINING_FAST, set->value[SETTING_AUX] == 0);
    if (set->value[SETTING_AUX] == 0 && set->value[SETTING_TRAINING] == TRAINING_FULL) {
        return error_set(error, "source.training=full needs AUX, which source.aux turns off");
    }
    return check_either(set, SETTING_VIDEO_TO_VLED, SETTING_VIDEO_TO_BACKLIGHT, error) &&
           check_either(set, SETTING_VLED_TO_VIDEO, SETTING_BACKLIGHT_TO_VIDEO, error);
}
