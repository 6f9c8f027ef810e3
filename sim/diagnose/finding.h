/* A cause in finding, to be added to the rule that failed. */
#ifndef DIAGNOSE_FINDING_H
#define DIAGNOSE_FINDING_H

#include "rules/ledger.h"

typedef struct cause_finding {
    char cause[400];  /* a sentence with no full stop; empty for none */
    char remedy[300]; /* whole sentences, or empty */
} cause_finding;

/* These add to the finding that `words` points at. */
#define CAUSE(...) text_append(finding->cause, sizeof finding->cause, __VA_ARGS__)
#define REMEDY(...) text_append(finding->remedy, sizeof finding->remedy, __VA_ARGS__)

static inline void finding_add_to(const cause_finding *found, rule *entry)
{
    if (found->cause[0]) {
        text_append(entry->message, sizeof entry->message, ". %s", found->cause);
    }
    if (found->remedy[0]) {
        rule_advise(entry, "%s", found->remedy);
    }
}

#endif
