#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/error.h"
#include "console/console.h"
#include "dpcd/dump.h"
#include "paths/inputs.h"
#include "run/session.h"
#include "setting/table.h"

/* The library reads the file by itself, so a pipe must be left to it. */
static void record_panel_file(const char *id)
{
    char path[PATH_MAX];
    struct stat status;
    size_t size;
    if (panelsim_spec_locate(id, path, sizeof path, NULL) && stat(path, &status) == 0 &&
        S_ISREG(status.st_mode)) {
        free(input_read_bytes(path, &size, NULL));
    }
}

static bool serve_edid(panelsim_spec *spec, const char *path, panelsim_error *error)
{
    size_t size;
    uint8_t *contents = input_read_bytes(path, &size, error);
    if (!contents) {
        return false;
    }
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size = panelsim_edid_parse(contents, size, bytes, error);
    free(contents);
    return (size > 0 && panelsim_spec_set_edid(spec, bytes, size, error)) ||
           error_prefix(error, "%s: ", path);
}

static bool apply_setting(panelsim_spec *spec, const char *text, panelsim_error *error)
{
    setting_text given;
    return !(setting_split(text, "panel.", &given) || setting_is_of_limit(given.key)) ||
           panelsim_spec_set(spec, given.key, given.value, error);
}

/* Its own mapping has three lanes, which would quietly drop two of the bits that were asked for. */
static bool widen_generic_lvds(panelsim_spec *spec, const run_request *request,
                               panelsim_error *error)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    bool too_narrow = info->generic && info->link == PANELSIM_LVDS && request->bpc == 8 &&
                      info->mapping == PANELSIM_JEIDA_18;
    return !too_narrow || panelsim_spec_set(spec, "panel.mapping", "jeida-24", error);
}

panelsim_spec *session_load_spec(const run_request *request, panelsim_error *error)
{
    record_panel_file(request->panel);
    panelsim_spec *spec = panelsim_spec_load(request->panel, error);
    /* The EDID and the DPCD come first, so that a setting can overrule what they imply. */
    bool ok = spec && (!request->edid || serve_edid(spec, request->edid, error));
    ok = ok && (!request->dpcd || dpcd_load(spec, request->dpcd, error));
    ok = ok && widen_generic_lvds(spec, request, error);
    /* A new `min` may be above the old `max`, so limits get a first try in which they may fail. */
    for (size_t i = 0; ok && i < request->settings.count; i++) {
        if (setting_is_of_limit(request->settings.items[i])) {
            apply_setting(spec, request->settings.items[i], NULL);
        }
    }
    for (size_t i = 0; ok && i < request->settings.count; i++) {
        ok = apply_setting(spec, request->settings.items[i], error);
    }
    if (spec && !ok) {
        panelsim_spec_free(spec);
        return NULL;
    }
    char note[1024];
    for (size_t i = 0; ok && panelsim_spec_offer_note(spec, i, note, sizeof note); i++) {
        console_note("%s.", note);
    }
    return spec;
}
