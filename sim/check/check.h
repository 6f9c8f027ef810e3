#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "panelsim/check.h"
#include "rules/ledger.h"

/* Starts the ledger afresh and judges the mode's timing and bandwidth. The link has no defaults
 * left.
 */
void check_judge(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_mode *mode,
                 const panelsim_check_link *link);

/* False if no mode passes on this link. Overwrites the ledger. */
bool check_find_nearest(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_mode *mode,
                        const panelsim_check_link *link, panelsim_mode *nearest);

#endif
