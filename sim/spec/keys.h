/* The keys of a panel file, each declared once for reading, writing, settings and help. */
#ifndef SPEC_KEYS_H
#define SPEC_KEYS_H

#include "base/value.h"
#include "spec/spec.h"

/* What a key needs beyond value_read(). */
typedef enum key_form {
    KEY_PLAIN,
    KEY_BOUND, /* double in the unit of its limit */
    KEY_POINT, /* double[2]: CIE x and y */
    KEY_EVENT, /* const char *: the name of an event */
    KEY_RATES, /* uint8_t[PANELSIM_LINK_RATES_MAX] */
    KEY_DUTY,  /* bool: "source" or "panel" */
} key_form;

typedef struct spec_key {
    const char *name;
    size_t offset;
    value_type type;
    key_form form;
    int format;                     /* of the first panel files that have it; 0 for all */
    panelsim_panel_setting setting; /* all zero unless this is a `panel.*` setting */
} spec_key;

typedef struct key_table {
    const spec_key *keys;
    size_t count;
} key_table;

extern const key_table panel_keys;  /* offsets in a panelsim_spec */
extern const key_table optics_keys; /* likewise */
extern const key_table limit_keys;  /* offsets in a spec_limit */

/* NULL, with the nearest names in the error, if there is none. */
const spec_key *key_find(const key_table *table, const char *name, panelsim_error *error);
/* The key's place in a mask of the keys that were given. */
uint64_t key_bit(const key_table *table, const char *name);
/* Fails for a setting of the other kind of link. */
bool key_fits_link(const spec_key *key, const panelsim_info *info, panelsim_error *error);

/* `object` is the structure that the key's table describes. It is unchanged after a failure. */
bool key_read(const spec_key *key, void *object, const char *value, panelsim_spec *spec,
              panelsim_error *error);
/* Returns `buffer` or a string of the spec's; NULL if the key has no value. */
const char *key_write(const spec_key *key, const void *object, char *buffer, size_t size);

#endif
