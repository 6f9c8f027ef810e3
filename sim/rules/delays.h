/* A driver's stated delay against the intervals of the power sequence. */
#ifndef RULES_DELAYS_H
#define RULES_DELAYS_H

#include "panelsim/driver.h"
#include "rules/ledger.h"

/* Adds the rules that it needs. False if the panel has no limit on this delay. */
bool delay_judge(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_delay *delay);

#endif
