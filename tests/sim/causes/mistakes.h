/* Random mistakes, and the words that would be true of each. */
#ifndef CAUSES_MISTAKES_H
#define CAUSES_MISTAKES_H

#include "transmitter.h"

/* A design with no mistake. */
test_design draw_design(test_level level, uint64_t *state);
/* Adds one that is possible at the design's level, and of a kind that it does not yet make. */
void draw_mistake(test_design *design, uint64_t *state);

/* Whether this clause of a cause is true of one of the design's mistakes. */
bool is_true_of(const test_design *design, const char *clause);

#endif
