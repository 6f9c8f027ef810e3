/* A limit of the panel file together with its rule. With no such limit a gauge does nothing. */
#ifndef POWER_GAUGE_H
#define POWER_GAUGE_H

#include "rules/judge.h"

typedef struct limit_gauge {
    const panelsim_spec *spec;
    const panelsim_limit *limit;
    rule *entry;
} limit_gauge;

limit_gauge gauge_open(const panelsim_spec *spec, rule_ledger *ledger, const char *id,
                       const char *unchecked);
void gauge_unchecked(const limit_gauge *gauge, const char *subject, const char *reason);

/* A breach reads "SUBJECT was VALUE; ...". True if it is the one that the rule now describes, and
 * then with plain advice that the caller may replace. */
bool gauge_read(const limit_gauge *gauge, panelsim_time time, double value, const char *subject);

/* The limit's bound, or `fallback` if there is none. */
double gauge_min(const limit_gauge *gauge, double fallback);
double gauge_max(const limit_gauge *gauge, double fallback);
double gauge_typical(const limit_gauge *gauge, double fallback);

#endif
