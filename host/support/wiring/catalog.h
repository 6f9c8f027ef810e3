/* The signals by name, with the pieces of split vectors joined. A '.' or a '/' parts the levels of
 * a name. */
#ifndef WIRING_CATALOG_H
#define WIRING_CATALOG_H

#include "wiring/wiring.h"

typedef struct named_net {
    const char *name, *leaf;
    int depth; /* scopes above it */
    int left, right, width;
    const wiring_signal *const *pieces;
    size_t piece_count;
} named_net;

typedef struct catalog {
    const wiring_signal *signals;
    size_t signal_count;
    const wiring_signal **sorted;
    named_net *nets; /* in the order of their names */
    size_t count;
} catalog;

void catalog_init(catalog *list, const wiring_signal *signals, size_t count);
void catalog_free(catalog *list);

/* By its whole name or any tail of it; failing that, in any letter case. Of several, the one
 * nearest the top. Sets `*found` to NULL if there is none, and fails if there is a tie. */
bool catalog_find(const catalog *list, const char *name, const named_net **found,
                  panelsim_error *error);
/* Sets "unknown signal", with the nearest names. Returns false. */
bool catalog_unknown(const catalog *list, const char *name, panelsim_error *error);
/* The shortest tail of its name that finds it. */
const char *catalog_short_name(const catalog *list, const named_net *net);

/* The piece that holds this bit, and how far the bit is from its right end. NULL for none. */
const wiring_signal *net_bit(const named_net *net, int index, int *offset);
bool nets_are_aliases(const named_net *one, const named_net *other);
bool nets_share_scope(const named_net *one, const named_net *other);
/* `outer` is in the scope of `inner`, or in one above it. */
bool net_is_around(const named_net *outer, const named_net *inner);

#endif
