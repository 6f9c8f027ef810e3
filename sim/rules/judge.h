/* One measurement against one limit of a datasheet. */
#ifndef RULES_JUDGE_H
#define RULES_JUDGE_H

#include "rules/ledger.h"

typedef struct judgement {
    panelsim_status status;
    double bound; /* the one that was broken */
    bool too_low;
} judgement;

/* A value at a bound, or within `uncertainty` (relative) of it, keeps it. */
judgement judge_value(const panelsim_limit *limit, double value, double uncertainty);

/* Writes a judgement in the ledger. `finding` opens the message ("VDD was off for 300 ms") and the
 * sheet's demand ends it. True if that message was kept, so that the caller may add advice. */
bool judge_record(rule *entry, const panelsim_spec *spec, const panelsim_limit *limit,
                  judgement result, panelsim_time time, double value, const char *finding, ...)
    PRINTF_LIKE(7, 8);

/* Adds " (§6.5)" to a rule's message, and says so if the limit's meaning is inferred. */
void judge_cite(rule *entry, const panelsim_limit *limit);

#endif
