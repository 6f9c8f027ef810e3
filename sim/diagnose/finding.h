/* A cause in words, to be added to the rule that failed. */
#ifndef DIAGNOSE_FINDING_H
#define DIAGNOSE_FINDING_H

#include <string.h>

#include "rules/ledger.h"

typedef struct cause_finding {
    char cause[560];                /* a sentence with no full stop; empty for none */
    char remedy[380];               /* whole sentences, or empty */
    bool named;                     /* it is one cause, and not a list of guesses or a symptom */
    bool wrong_mapping, stuck_lane; /* are among what it names */
} cause_finding;

/* These add to the variable `finding`. */
#define CAUSE(...) text_append(finding->cause, sizeof finding->cause, __VA_ARGS__)
#define REMEDY(...) text_append(finding_next_remedy(finding), sizeof finding->remedy, __VA_ARGS__)

/* The remedy, ready for another sentence. */
static inline char *finding_next_remedy(cause_finding *finding)
{
    size_t length = strlen(finding->remedy);
    if (length > 0 && finding->remedy[length - 1] == '.') {
        text_append(finding->remedy, sizeof finding->remedy, " ");
    }
    return finding->remedy;
}

static inline void finding_add_to(const cause_finding *finding, rule *entry)
{
    if (finding->cause[0] || finding->remedy[0]) {
        rule_set_cause(entry, finding->cause, finding->remedy);
    }
}

static inline const char *plural_s(long long count)
{
    return count == 1 || count == -1 ? "" : "s";
}

#endif
