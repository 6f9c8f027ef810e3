/* The ledger of one panel's rules: each checker adds its own and writes what it finds. */
#ifndef RULES_LEDGER_H
#define RULES_LEDGER_H

#include "base/error.h"
#include "panelsim/diagnose.h"
#include "panelsim/run.h"

enum { LEDGER_RULES_MAX = 256, LEDGER_STAND_INS_MAX = 64 };

typedef struct rule {
    panelsim_rule result;
    char id[48];
    char message[800];
    char advice[400];

    struct rule_ledger *ledger;
    const struct rule *follows;   /* a breach of that rule would explain one of this */
    bool skipped;                 /* holding proves nothing, so it stays unchecked */
    bool assumed;                 /* and neither would a breach */
    bool inconclusive;            /* its breach says that nothing is known, not that all is wrong */
    size_t symptom_length;        /* of the message without its cause */
    char remedy[400];             /* the cause's advice, which takes the place of the symptom's */
    char referral[80];            /* and this that of both, while the breach follows from another */
    panelsim_wrong_pixel colours; /* of the breach; its `bits` is 0 if it has none */
} rule;

typedef struct stand_in_entry {
    panelsim_stand_in view;
    char name[64];
    char note[240];
} stand_in_entry;

typedef struct rule_ledger {
    size_t count;
    rule rules[LEDGER_RULES_MAX];
    const panelsim_rule *results[LEDGER_RULES_MAX];

    panelsim_ending ending;
    size_t stand_in_count;
    stand_in_entry stand_ins[LEDGER_STAND_INS_MAX];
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
/* Brings each rule's advice up to date with its causes. To be called before a report is read. */
void ledger_settle(rule_ledger *ledger);
bool ledger_passed(const rule_ledger *ledger, bool strict);

bool rule_id_is_drivers(const char *id);
/* NULL if the id is not a driver's, or there is no room. */
rule *ledger_add_for_driver(rule_ledger *ledger, const char *id);
bool ledger_add_stand_in(rule_ledger *ledger, const char *name, const char *note);

/* The entry that holds this result. NULL if a caller has made the result, or a copy of it. */
const rule *rule_of(const panelsim_rule *result);

static inline bool rule_is_broken(const rule *entry)
{
    return entry->result.status >= PANELSIM_WARN;
}

/* The rule was exercised and held. */
void rule_pass(rule *entry);
/* The same, keeping the measurement if it is the closest yet to the rule's limits. */
void rule_pass_with(rule *entry, panelsim_time time, double measured);
/* Changes the reason of a rule that is still unchecked. */
void rule_unchecked(rule *entry, const char *format, ...) PRINTF_LIKE(2, 3);
/* For a check that cannot fail in this run, as when its limit was taken from the source: a rule
 * that is not broken becomes unchecked, and no later pass changes that or the reason. A breach
 * does. */
void rule_skip(rule *entry, const char *format, ...) PRINTF_LIKE(2, 3);

/* Likewise, and no breach counts either, past or future. */
void rule_assume(rule *entry, const char *reason);

/* Counts a breach. True if it is the first at its status and none was worse: its message is then
 * kept, and the caller may add advice, a place and `result.measured`. */
bool rule_breach(rule *entry, panelsim_status status, panelsim_time time, const char *format, ...)
    PRINTF_LIKE(4, 5);
void rule_advise(rule *entry, const char *format, ...) PRINTF_LIKE(2, 3);
void rule_locate(rule *entry, int64_t frame, int line, int pixel);
/* Takes back every breach so far, which later evidence has shown to be none. The rule is then
 * unchecked for this reason, until it is next exercised. */
void rule_withdraw(rule *entry, const char *reason);

/* Adds a sentence with no full stop to a broken rule's message, in place of any earlier cause. A
 * `remedy` that is not empty is shown in place of the symptom's advice. */
void rule_set_cause(rule *entry, const char *cause, const char *remedy);
/* Leaves the symptom and its advice as they were. */
void rule_withdraw_cause(rule *entry);

/* A breach of `entry`, before or after this call, is a consequence of that of `root`: reports list
 * it after the root, and point there in place of its advice. This holds only while the root is
 * broken. A NULL root undoes it; a NULL entry is harmless. */
void rule_follow(rule *entry, const rule *root);
/* The same for each of these ids, up to a NULL, that the ledger has. */
void rule_explains(const rule *root, const char *const *ids);
/* The first cause of the rule's breach; the rule itself if it follows from none. */
const rule *rule_root(const rule *entry);

#endif
