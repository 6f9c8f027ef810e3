#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "session/session.h"
#include "util/error.h"

static bool serve_edid(panelsim_spec *spec, const char *path, panelsim_error *error)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    size_t size = panelsim_edid_read(path, bytes, error);
    return size > 0 &&
           (panelsim_spec_set_edid(spec, bytes, size, error) || error_prefix(error, "%s: ", path));
}

static bool apply_setting(panelsim_spec *spec, const char *setting, panelsim_error *error)
{
    static const char prefix[] = "panel.";
    const char *equals = strchr(setting, '=');
    if (!equals || strncasecmp(setting, prefix, strlen(prefix)) != 0) {
        return true;
    }
    char key[128];
    snprintf(key, sizeof key, "%.*s", (int)(equals - setting), setting);
    return panelsim_spec_set(spec, key, equals + 1, error);
}

panelsim_spec *session_load_spec(const request *wish, panelsim_error *error)
{
    panelsim_spec *spec = panelsim_spec_load(wish->panel, error);
    /* The EDID comes first, so that a setting can overrule what it implies. */
    bool ok = spec && (!wish->edid || serve_edid(spec, wish->edid, error));
    for (size_t i = 0; ok && i < wish->settings.count; i++) {
        ok = apply_setting(spec, wish->settings.items[i], error);
    }
    if (spec && !ok) {
        panelsim_spec_free(spec);
        return NULL;
    }
    return spec;
}
