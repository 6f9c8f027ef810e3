/* The keys of [scenario] and [matrix], which make up a command line. */
#ifndef SCENARIO_KEYS_H
#define SCENARIO_KEYS_H

#include "scenario/scenario.h"

/* "video-only" for "--video_only": the one spelling that the functions below take. */
const char *key_normalize(const char *key, pool *memory);

/* Whether a key may stand more than once in a section. */
bool key_repeats(const char *key);

/* Fills in the case's command, words, outputs, reference and timeout. Of two entries for one key,
 * the later counts. Errors name the file and the line. */
bool keys_make_command(const scenario_entry *entries, size_t count, scenario_case *into,
                       pool *memory, panelsim_error *error);

#endif
