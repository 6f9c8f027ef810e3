/* "unknown X" messages that name the nearest valid names. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include "panelsim/base.h"

/* Sets "unknown KIND 'NAME'; did you mean 'a' or 'b'?", or lists the valid names when none is
 * near. Returns false. */
bool suggest_unknown(panelsim_error *error, const char *kind, const char *name,
                     const char *const *valid, size_t count);

/* The same for a table of structures whose first member is the name. */
bool suggest_unknown_in(panelsim_error *error, const char *kind, const char *name,
                        const void *table, size_t count, size_t entry_size);

#endif
