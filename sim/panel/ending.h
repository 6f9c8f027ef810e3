/* Whether a run did what it was asked to: the rule `run.complete`. */
#ifndef PANEL_ENDING_H
#define PANEL_ENDING_H

#include "rules/ledger.h"

typedef struct run_goal {
    rule *entry;
    int64_t frames; /* 0: any number will do */
    bool only_lit;
    int64_t lit_count; /* whole frames that ended with the backlight enabled */
    char reason[200];  /* for the ledger's `ending` */
} run_goal;

void ending_add_rule(panelsim_panel *panel);
/* After every other rule. */
void ending_judge(panelsim_panel *panel);

#endif
