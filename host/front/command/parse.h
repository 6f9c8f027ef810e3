/* From words to an invocation. */
#ifndef COMMAND_PARSE_H
#define COMMAND_PARSE_H

#include "command/options.h"

/* `words` starts with the command and ends in NULL. Free the result even after a failure. */
bool invocation_parse(invocation *result, const char *const *words, panelsim_error *error);
void invocation_free(invocation *parsed);

bool command_find(const char *name, command_id *id, panelsim_error *error);

/* NULL if this command has no such option. `name` has its dashes. */
const option *option_find(const char *name, command_id id, panelsim_error *error);

/* Checks a value and stores it. A flag takes NULL, or "on", "no" and the like. */
bool option_apply(const option *entry, const char *value, invocation *into, panelsim_error *error);

#endif
