/* Intervals that follow one another through a pin that is not connected. None can be measured, but
 * together they still last the sum of their minima, wherever that pin moves. */
#ifndef POWER_CHAIN_H
#define POWER_CHAIN_H

#include "power/sequence.h"

/* Replaces the checker's chains with those that the pins now connected call for. Each is one more
 * interval, which reports under the rule of its longest part. */
void chains_build(sequence_checker *checker);

/* The least time that the panel's intervals allow from one event to the other, in seconds; 0 if
 * they do not link the two. */
double chain_least_time(const sequence_checker *checker, sequence_event from, sequence_event to);

#endif
