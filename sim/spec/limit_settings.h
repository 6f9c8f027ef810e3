/* Settings that change a limit of the panel file: RULE.min, RULE.max and their like. */
#ifndef SPEC_LIMIT_SETTINGS_H
#define SPEC_LIMIT_SETTINGS_H

#include "spec/spec.h"

/* The `cites` of a limit that a setting has changed. */
#define LIMIT_CHANGED "changed by a setting"

/* Whether the key has the form of one: FAMILY.NAME.FIGURE, and not `panel.`. */
bool limit_setting_named(const char *key);

/* The spec is unchanged after a failure. */
bool limit_setting_set(panelsim_spec *spec, const char *key, const char *value,
                       panelsim_error *error);
bool limit_setting_get(const panelsim_spec *spec, const char *key, char *value, size_t size);

bool limit_is_changed(const panelsim_limit *limit);

#endif
