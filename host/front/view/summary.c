#include "view/summary.h"

#include "base/error.h"

static int list_rules(run_summary *summary, const panelsim_report *report, bool failing)
{
    int count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *result = report->rules[i];
        bool fails = !result->waived && (result->status == PANELSIM_FAIL || report->strict);
        if (result->status < PANELSIM_WARN || fails != failing) {
            continue;
        }
        count++;
        if (summary->listed < SUMMARY_RULES_MAX) {
            broken_rule *entry = &summary->rules[summary->listed++];
            *entry = (broken_rule){.fails = fails};
            text_append(entry->id, sizeof entry->id, "%s", result->id);
            text_append(entry->message, sizeof entry->message, "%s%s",
                        result->waived ? "Waived: " : "", result->message);
        }
    }
    return count;
}

void summary_take(run_summary *summary, const panelsim_state *state, const panelsim_report *report)
{
    summary->state = *state;
    summary->measured = report->measured;
    summary->listed = 0;
    summary->failures = list_rules(summary, report, true);
    summary->warnings = list_rules(summary, report, false);
}
