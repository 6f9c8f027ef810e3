#include "base/junit.h"

#include "base/error.h"
#include "base/escape.h"
#include "base/textbuffer.h"
#include "report/describe.h"

static junit_result result_of(const panelsim_report *report, const panelsim_rule *rule)
{
    if (rule_fails_verdict(report, rule)) {
        return rule_is_inconclusive(rule) ? JUNIT_ERROR : JUNIT_FAILED;
    }
    bool waived = rule->waived && rule->status > PANELSIM_PASS;
    return waived || rule->status == PANELSIM_UNCHECKED ? JUNIT_SKIPPED : JUNIT_PASSED;
}

static void add_rule(FILE *out, const panelsim_report *report, const panelsim_rule *rule)
{
    bool broken = rule->status > PANELSIM_PASS;
    const char *kind = broken && rule->waived          ? "waived: "
                       : rule->status == PANELSIM_WARN ? "warning: "
                                                       : "";
    char summary[sizeof(rule_text)] = "";
    text_append(summary, sizeof summary, "%s%s", kind, describe_finding(rule).text);
    char details[2 * sizeof(rule_text)] = "";
    if (broken) {
        text_append(details, sizeof details, "%s\n%s", summary, describe_circumstances(rule).text);
    }
    junit_add(out, &(junit_case){.group = report->panel,
                                 .name = rule->id,
                                 .result = result_of(report, rule),
                                 .summary = summary,
                                 .details = details});
}

static void add_stand_ins(FILE *out, const panelsim_report *report)
{
    const panelsim_stand_in *stand_in;
    size_t count = 0;
    for (; (stand_in = panelsim_report_stand_in(report, count)); count++) {
        fputs(count ? "\nStand-in: " : "    <system-out>Stand-in: ", out);
        escape_xml(out, describe_stand_in(stand_in).text);
    }
    fputs(count ? "</system-out>\n" : "", out);
}

char *panelsim_report_junit(const panelsim_report *report)
{
    textbuffer buffer;
    if (!textbuffer_open(&buffer)) {
        return NULL;
    }
    size_t counts[JUNIT_RESULT_COUNT] = {0};
    for (size_t i = 0; i < report->rule_count; i++) {
        counts[result_of(report, report->rules[i])]++;
    }
    junit_begin(buffer.out, report->panel, counts);
    for (size_t i = 0; i < report->rule_count; i++) {
        add_rule(buffer.out, report, report->rules[i]);
    }
    add_stand_ins(buffer.out, report);
    junit_end(buffer.out);
    return textbuffer_close(&buffer);
}

bool panelsim_report_save_junit(const panelsim_report *report, const char *path,
                                panelsim_error *error)
{
    return text_save_and_free(panelsim_report_junit(report), path, error);
}
