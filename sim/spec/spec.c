#include "spec/spec.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/textfile.h"
#include "base/units.h"
#include "spec/keys.h"
#include "spec/limit_settings.h"

const char *spec_keep_text(panelsim_spec *spec, const char *text, panelsim_error *error)
{
    size_t size = strlen(text) + 1;
    if (size > sizeof spec->text - spec->text_used) {
        error_set(error, "the labels and notes of a panel file hold at most %d bytes in all",
                  SPEC_TEXT_MAX);
        return NULL;
    }
    char *copy = memcpy(spec->text + spec->text_used, text, size);
    spec->text_used += size;
    return copy;
}

panelsim_spec *panelsim_spec_load(const char *id_or_path, panelsim_error *error)
{
    char path[PATH_MAX];
    char *text = panelsim_spec_locate(id_or_path, path, sizeof path, error)
                     ? textfile_read(path, error)
                     : NULL;
    panelsim_spec *spec = text ? spec_parse(path, text, error) : NULL;
    free(text);
    return spec;
}

/* Points a string of `original` at its twin in `copy`. Literals stay as they are. */
static void relocate(const char **string, const panelsim_spec *original, const panelsim_spec *copy)
{
    uintptr_t offset = (uintptr_t)*string - (uintptr_t)original->text;
    if (offset < sizeof original->text) {
        *string = copy->text + offset;
    }
}

panelsim_spec *panelsim_spec_copy(const panelsim_spec *spec, panelsim_error *error)
{
    panelsim_spec *copy = malloc(sizeof *copy);
    if (!copy) {
        error_set(error, "out of memory");
        return NULL;
    }
    *copy = *spec;
    copy->info.edid = copy->edid;
    const char **strings[] = {&copy->info.id, &copy->info.name, &copy->note, &copy->optical.note};
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        relocate(strings[i], spec, copy);
    }
    for (size_t i = 0; i < copy->item_count; i++) {
        relocate(&copy->not_modelled[i], spec, copy);
    }
    for (size_t i = 0; i < copy->limit_count; i++) {
        panelsim_limit *limit = &copy->limits[i].limit;
        const char **of_limit[] = {&limit->id,   &limit->label, &limit->cites,
                                   &limit->note, &limit->group, &copy->limits[i].section};
        for (size_t j = 0; j < COUNT_OF(of_limit); j++) {
            relocate(of_limit[j], spec, copy);
        }
    }
    return copy;
}

void panelsim_spec_free(panelsim_spec *spec)
{
    free(spec);
}

const panelsim_panel_setting *panelsim_spec_setting(size_t index)
{
    for (size_t i = 0; i < panel_keys.count; i++) {
        if (panel_keys.keys[i].setting.key && index-- == 0) {
            return &panel_keys.keys[i].setting;
        }
    }
    return NULL;
}

static const spec_key *find_setting(const panelsim_spec *spec, const char *name,
                                    panelsim_error *error)
{
    const char *valid[64];
    size_t count = 0;
    for (size_t i = 0; i < panel_keys.count; i++) {
        const spec_key *key = &panel_keys.keys[i];
        if (key->setting.key && ascii_same(key->setting.key, name)) {
            return key_fits_link(key, &spec->info, error) ? key : NULL;
        }
        if (key->setting.key && key_fits_link(key, &spec->info, NULL)) {
            valid[count++] = key->setting.key;
        }
    }
    suggest_unknown(error, "setting", name, valid, count);
    return NULL;
}

bool panelsim_spec_set(panelsim_spec *spec, const char *key, const char *value,
                       panelsim_error *error)
{
    if (limit_setting_named(key)) {
        return limit_setting_set(spec, key, value, error);
    }
    const spec_key *found = find_setting(spec, key, error);
    if (!found) {
        return false;
    }
    if (!key_read(found, spec, value, spec, error)) {
        return error_prefix(error, "%s: ", found->setting.key);
    }
    spec->changed |= key_bit(&panel_keys, found->name);
    spec->format = found->format > spec->format ? found->format : spec->format;
    capabilities_refresh(spec);
    return true;
}

bool panelsim_spec_get(const panelsim_spec *spec, const char *key, char *value, size_t size)
{
    if (limit_setting_named(key)) {
        return limit_setting_get(spec, key, value, size);
    }
    const spec_key *found = find_setting(spec, key, NULL);
    if (!found || size == 0) {
        return false;
    }
    char buffer[64];
    value[0] = '\0';
    text_append(value, size, "%s", key_write(found, spec, buffer, sizeof buffer));
    return true;
}

/* Twice the signed area of a triangle. */
static double area(const double *a, const double *b, const double *c)
{
    return (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
}

bool spec_primaries_valid(const panelsim_optical *optical)
{
    const double(*points)[2] = optical->primaries;
    double whole = area(points[0], points[1], points[2]);
    for (int i = 0; i < 3; i++) {
        if (fabs(whole) < 0.01 || points[i][1] < 0.001 || points[i][0] + points[i][1] > 1.001 ||
            area(points[i], points[(i + 1) % 3], points[3]) / whole < 0.01) {
            return false;
        }
    }
    return true;
}

void spec_adopt_colours(panelsim_spec *spec, const panelsim_edid *edid)
{
    panelsim_optical declared = spec->optical;
    memcpy(declared.primaries, edid->primaries, sizeof declared.primaries);
    if (spec_primaries_valid(&declared)) {
        spec->optical = declared;
    }
    if (edid->gamma >= 1.5 && edid->gamma <= 3) {
        spec->optical.gamma = edid->gamma;
    }
}

bool spec_adopt_size(panelsim_spec *spec, const panelsim_edid *edid, panelsim_error *error)
{
    if (edid->mode_count == 0) {
        return error_set(error, "the EDID lists no detailed timing, so it gives no size");
    }
    int width = edid->modes[0].h_active, height = edid->modes[0].v_active;
    if (width < 1 || height < 1 || width > PANELSIM_SIZE_MAX || height > PANELSIM_SIZE_MAX) {
        return error_set(error,
                         "the EDID's first mode is %dx%d, and a panel has 1 to %d pixels "
                         "each way",
                         width, height, PANELSIM_SIZE_MAX);
    }
    spec->info.width = width;
    spec->info.height = height;
    return true;
}

/* What the user has set stays, whichever came first. */
static void adopt_depth(panelsim_spec *spec, int bpc)
{
    panelsim_info *info = &spec->info;
    if (bpc != 0 && !(spec->changed & key_bit(&panel_keys, "frc"))) {
        info->frc = bpc > 6;
    }
    if (bpc > 6 && info->link == PANELSIM_LVDS && info->mapping == PANELSIM_JEIDA_18 &&
        !(spec->changed & key_bit(&panel_keys, "mapping"))) {
        info->mapping = PANELSIM_JEIDA_24;
    }
}

bool panelsim_spec_set_edid(panelsim_spec *spec, const uint8_t *bytes, size_t size,
                            panelsim_error *error)
{
    if (size > sizeof spec->edid) {
        return error_set(error, "the EDID has %zu bytes, and a panel serves at most %zu", size,
                         sizeof spec->edid);
    }
    panelsim_edid edid;
    if (!panelsim_edid_decode(bytes, size, &edid, error)) {
        return false;
    }
    if (spec->info.generic) {
        if (!spec_adopt_size(spec, &edid, error)) {
            return false;
        }
        adopt_depth(spec, edid.bpc);
        spec_adopt_colours(spec, &edid);
        spec->own_edid = edid;
    }
    /* The last block is filled up, as an erased EEPROM would be. */
    memmove(spec->edid, bytes, size);
    memset(spec->edid + size, 0xFF, sizeof spec->edid - size);
    spec->info.edid_size = (size + EDID_BLOCK - 1) / EDID_BLOCK * EDID_BLOCK;
    return true;
}

bool spec_final_levels(const panelsim_spec *spec, int *swing, int *pre_emphasis)
{
    const panelsim_edp_info *edp = &spec->edp;
    *swing = edp->final_swing < 0 ? spec->info.min_swing : edp->final_swing;
    *pre_emphasis =
        edp->final_pre_emphasis < 0 ? spec->info.min_pre_emphasis : edp->final_pre_emphasis;
    return edp->final_swing >= 0 || edp->final_pre_emphasis >= 0;
}

static bool check_edp_settings(const panelsim_spec *spec, panelsim_error *error)
{
    const panelsim_info *info = &spec->info;
    const panelsim_edp_info *edp = &spec->edp;
    int swing, emphasis;
    spec_final_levels(spec, &swing, &emphasis);
    if (swing + emphasis > 3) {
        return error_set(error,
                         "panel.final_swing and panel.final_pre_emphasis come to levels %d and %d, "
                         "but no source can drive levels whose sum is over 3",
                         swing, emphasis);
    }
    if (swing < info->min_swing || emphasis < info->min_pre_emphasis) {
        return error_set(
            error,
            "panel.final_swing and panel.final_pre_emphasis ask for levels %d and %d, but the "
            "panel needs %d and %d (panel.min_swing and panel.min_pre_emphasis)",
            swing, emphasis, info->min_swing, info->min_pre_emphasis);
    }
    if (fabs(remainder(edp->training_interval, TRAINING_INTERVAL_STEP)) > 1e-9) {
        return error_set(error,
                         "panel.training_interval is %s, but DPCD 00E counts in steps of 4 ms",
                         units_format(edp->training_interval, "s").text);
    }
    if (edp->hpd_spike_for > 0 && edp->hpd_spike_at >= info->hpd_delay) {
        return error_set(error,
                         "panel.hpd_spike_at is %s, but a spike comes before the end of "
                         "panel.hpd_delay, which is %s",
                         units_format(edp->hpd_spike_at, "s").text,
                         units_format(info->hpd_delay, "s").text);
    }
    return true;
}

bool spec_check_settings(const panelsim_spec *spec, panelsim_error *error)
{
    const panelsim_info *info = &spec->info;
    if (info->min_swing + info->min_pre_emphasis > 3) {
        return error_set(
            error,
            "panel.min_swing is %d and panel.min_pre_emphasis is %d, but no source can "
            "drive levels whose sum is over 3",
            info->min_swing, info->min_pre_emphasis);
    }
    return check_edp_settings(spec, error);
}

const panelsim_info *panelsim_spec_info(const panelsim_spec *spec)
{
    return &spec->info;
}

const panelsim_limit *panelsim_spec_limit(const panelsim_spec *spec, size_t index)
{
    return index < spec->limit_count ? &spec->limits[index].limit : NULL;
}

const panelsim_limit *panelsim_spec_find_limit(const panelsim_spec *spec, const char *id)
{
    for (size_t i = 0; i < spec->limit_count; i++) {
        if (ascii_same(spec->limits[i].limit.id, id)) {
            return &spec->limits[i].limit;
        }
    }
    return NULL;
}

const panelsim_optical *panelsim_spec_optical(const panelsim_spec *spec)
{
    return &spec->optical;
}

const char *panelsim_spec_note(const panelsim_spec *spec)
{
    return spec->note;
}

const char *panelsim_spec_not_modelled(const panelsim_spec *spec, size_t index)
{
    return index < spec->item_count ? spec->not_modelled[index] : NULL;
}
