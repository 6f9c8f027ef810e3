#include "view/status.h"

#include "base/error.h"

static int list_rules(run_status *status, const panelsim_report *report, bool failing)
{
    int count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *result = report->rules[i];
        bool fails = !result->waived && (result->status == PANELSIM_FAIL || report->strict);
        if (result->status < PANELSIM_WARN || fails != failing) {
            continue;
        }
        count++;
        if (status->listed < STATUS_RULES_MAX) {
            broken_rule *entry = &status->rules[status->listed++];
            *entry = (broken_rule){.fails = fails};
            text_append(entry->id, sizeof entry->id, "%s", result->id);
            text_append(entry->message, sizeof entry->message, "%s%s",
                        result->waived ? "Waived: " : "", result->message);
        }
    }
    return count;
}

void status_take(run_status *status, const panelsim_state *state, const panelsim_report *report)
{
    status->state = *state;
    status->measured = report->measured;
    status->listed = 0;
    status->failures = list_rules(status, report, true);
    status->warnings = list_rules(status, report, false);
}
