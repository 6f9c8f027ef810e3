/* What the window says in words, copied from the panel so that another thread may read it. */
#ifndef VIEW_STATUS_H
#define VIEW_STATUS_H

#include "panelsim.h"

enum { STATUS_RULES_MAX = 6 };

typedef struct broken_rule {
    bool fails; /* else it warns, or is waived */
    char id[48];
    char message[800];
    panelsim_time time; /* this and the rest are negative where the rule has none */
    int64_t frame;
    int line, pixel;
} broken_rule;

typedef struct run_status {
    panelsim_state state;
    panelsim_measured measured;
    int failures, warnings;
    bool incomplete; /* the only failure is that the run was cut short, or checked nothing */
    int listed;
    broken_rule rules[STATUS_RULES_MAX]; /* failures first */
    double frames_per_second, of_real_time;
    double fraction; /* of the run, or negative */
    bool halted;     /* the pause has taken hold */
    bool at_failure; /* the first failure has paused the run */
    bool finished;
} run_status;

void status_take(run_status *status, const panelsim_state *state, const panelsim_report *report);

#endif
