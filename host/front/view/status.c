#include "view/status.h"

#include "base/error.h"

static int list_rules(run_status *status, const panelsim_report *report, bool failing)
{
    int count = 0;
    for (const panelsim_rule *result = panelsim_next_breach(report, NULL); result;
         result = panelsim_next_breach(report, result)) {
        bool fails = !result->waived && (result->status == PANELSIM_FAIL || report->strict);
        if (fails != failing) {
            continue;
        }
        count++;
        if (status->listed < STATUS_RULES_MAX) {
            broken_rule *entry = &status->rules[status->listed++];
            *entry = (broken_rule){.fails = fails,
                                   .time = result->time,
                                   .frame = result->frame,
                                   .line = result->line,
                                   .pixel = result->pixel};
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
    status->incomplete = panelsim_report_verdict(report) == PANELSIM_VERDICT_INCOMPLETE;
    status->listed = 0;
    status->failures = list_rules(status, report, true);
    status->warnings = list_rules(status, report, false);
}
