/* What the window says in words, copied from the panel so that another thread may read it. */
#ifndef VIEW_SUMMARY_H
#define VIEW_SUMMARY_H

#include "panelsim.h"

enum { SUMMARY_RULES_MAX = 6 };

typedef struct broken_rule {
    bool fails; /* else it warns, or is waived */
    char id[48];
    char message[400];
} broken_rule;

typedef struct run_summary {
    panelsim_state state;
    panelsim_measured measured;
    int failures, warnings;
    int listed;
    broken_rule rules[SUMMARY_RULES_MAX]; /* failures first */
    double frames_per_second, of_real_time;
    double fraction; /* of the run, or negative */
    bool halted;     /* the pause has taken hold */
    bool finished;
} run_summary;

void summary_take(run_summary *summary, const panelsim_state *state, const panelsim_report *report);

#endif
