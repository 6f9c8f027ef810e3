/* The [outcome] section: what a case must come to. */
#ifndef SCENARIO_OUTCOME_H
#define SCENARIO_OUTCOME_H

#include <jansson.h>

#include "scenario/scenario.h"

/* What a case did come to. */
typedef struct case_evidence {
    int status;
    const json_t *report; /* NULL if it wrote none */
    const char *output;   /* standard output and error */
} case_evidence;

/* Errors name the file and the line. */
bool outcome_validate(const char *path, const scenario_entry *outcome, panelsim_error *error);

bool outcome_is_pass(const scenario_entry *outcome);

/* The error among what a run printed, or else its last line. */
const char *outcome_last_words(const char *output, pool *memory);

/* One sentence for each way in which the evidence differs. `outcome` is valid, or NULL for a plain
 * pass. */
string_list outcome_judge(const scenario_entry *outcome, const case_evidence *found, pool *memory);

#endif
