/* The limit sections of a panel file: which there are, and what makes one sound. */
#ifndef SPEC_LIMITS_H
#define SPEC_LIMITS_H

#include "spec/spec.h"

/* The limit of this section, added if it is new. NULL if no rule has that id. */
spec_limit *limits_open(panelsim_spec *spec, const char *section, int line, panelsim_error *error);

/* Checks one limit once the whole file is read, and fills in what follows from its keys. */
bool limits_close(panelsim_spec *spec, spec_limit *entry, panelsim_error *error);

#endif
