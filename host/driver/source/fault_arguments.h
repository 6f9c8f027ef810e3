/* Readers for the ARG of a fault. Each fills in the fault's target, other and value. */
#ifndef SOURCE_FAULT_ARGUMENTS_H
#define SOURCE_FAULT_ARGUMENTS_H

#include "source/faults.h"

/* The part before any colon, and the part after it. Each is "" if it was left out. */
typedef struct fault_words {
    const char *first, *second;
} fault_words;

typedef bool fault_reader(fault *entry, fault_words words, const lane_plan *plan,
                          panelsim_error *error);

fault_reader fault_read_lane, fault_read_lane_level, fault_read_lane_pair, fault_read_skew;
fault_reader fault_read_bit, fault_read_bit_level, fault_read_bit_pair;
fault_reader fault_read_links, fault_read_mapping, fault_read_jitter, fault_read_width;
fault_reader fault_read_msa, fault_read_lane_count, fault_read_rate;

#endif
