#ifndef DESCRIBE_LIMIT_TABLE_H
#define DESCRIBE_LIMIT_TABLE_H

#include <stdio.h>

#include "panelsim/spec.h"

/* Every limit of the panel, with its section and how the datasheet was read. */
void print_limit_table(const panelsim_spec *spec, FILE *out);

#endif
