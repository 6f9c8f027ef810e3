/* The ledger of one panel's rules: each checker adds its own and writes what it finds. */
#ifndef RULES_LEDGER_H
#define RULES_LEDGER_H

#include "base/error.h"
#include "panelsim/report.h"

enum { LEDGER_RULES_MAX = 192 };

typedef struct rule {
    panelsim_rule result;
    char id[48];
    char message[640];
    char advice[320];
} rule;

typedef struct rule_ledger {
    size_t count;
    rule rules[LEDGER_RULES_MAX];
    const panelsim_rule *results[LEDGER_RULES_MAX];
} rule_ledger;

/* A rule with no datasheet figure. Checkers keep a table of these. */
typedef struct rule_definition {
    const char *id;
    const char *unchecked; /* why, for as long as nothing has exercised it */
} rule_definition;

/* These return the rule that has this id already, if any, and never NULL. The limit must outlast
 * the ledger. */
rule *ledger_add(rule_ledger *ledger, const char *id, const char *unchecked);
rule *ledger_add_limit(rule_ledger *ledger, const panelsim_limit *limit, const char *unchecked);
void ledger_add_all(rule_ledger *ledger, const rule_definition *table, size_t count, rule **rules);

/* NULL if there is none. */
rule *ledger_find(rule_ledger *ledger, const char *id);
bool ledger_passed(const rule_ledger *ledger, bool strict);

/* The rule was exercised and held. */
void rule_pass(rule *entry);
/* The same, keeping the measurement if it is the closest yet to the rule's limits. */
void rule_pass_with(rule *entry, panelsim_time time, double measured);
/* Changes the reason of a rule that is still unchecked. */
void rule_unchecked(rule *entry, const char *format, ...) PRINTF_LIKE(2, 3);

/* Counts a breach. True if it is the first at its status and none was worse: its message is then
 * kept, and the caller may add advice, a place and `result.measured`. */
bool rule_breach(rule *entry, panelsim_status status, panelsim_time time, const char *format, ...)
    PRINTF_LIKE(4, 5);
void rule_advise(rule *entry, const char *format, ...) PRINTF_LIKE(2, 3);
void rule_locate(rule *entry, int64_t frame, int line, int pixel);

#endif
