/* The report for a person: what is broken comes first, and the verdict last. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/textbuffer.h"
#include "base/units.h"
#include "report/describe.h"

enum { REASONS_SHOWN = 5, IDS_SHOWN = 3, LABEL_WIDTH = 11 };

#define RED "1;31"
#define GREEN "1;32"
#define YELLOW "1;33"
#define BOLD "1"
#define FAINT "2"

typedef struct printer {
    FILE *out;
    const panelsim_report *report;
    bool color;
} printer;

static void paint(const printer *page, const char *style, const char *text)
{
    if (page->color) {
        fprintf(page->out, "\033[%sm", style);
    }
    escape_plain(page->out, text);
    if (page->color) {
        fputs("\033[0m", page->out);
    }
}

static void print_label(const printer *page, const char *label)
{
    fprintf(page->out, "%-*s", LABEL_WIDTH, label);
}

static const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

static size_t count_with(const panelsim_report *report, panelsim_status status, bool waived)
{
    size_t count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        count += report->rules[i]->status == status && report->rules[i]->waived == waived;
    }
    return count;
}

static void print_breach(const printer *page, const panelsim_rule *rule)
{
    bool failed = rule->status == PANELSIM_FAIL;
    const char *word = rule->waived ? "WAIVED" : failed ? "FAIL" : "WARN";
    paint(page, rule->waived ? FAINT : failed ? RED : YELLOW, word);
    fputs("  ", page->out);
    paint(page, BOLD, rule->id);
    fputs("  ", page->out);
    escape_plain(page->out, describe_finding(rule).text);
    rule_text circumstances = describe_circumstances(rule);
    if (circumstances.text[0]) {
        fprintf(page->out, "\n%*s", (int)strlen(word) + 2, "");
        escape_plain(page->out, circumstances.text);
    }
    fputc('\n', page->out);
}

/* By time, since the first breach is most often the cause of the others; then as in the report. */
static bool comes_before(const panelsim_report *report, size_t a, size_t b)
{
    uint64_t first = (uint64_t)report->rules[a]->time;
    uint64_t second = (uint64_t)report->rules[b]->time;
    return first != second ? first < second : a < b;
}

static size_t print_breaches(const printer *page, panelsim_status status, bool waived)
{
    const panelsim_report *report = page->report;
    size_t count = count_with(report, status, waived);
    size_t last = 0;
    for (size_t printed = 0; printed < count; printed++) {
        size_t next = SIZE_MAX;
        for (size_t i = 0; i < report->rule_count; i++) {
            bool pending = report->rules[i]->status == status &&
                           report->rules[i]->waived == waived &&
                           (printed == 0 || comes_before(report, last, i));
            if (pending && (next == SIZE_MAX || comes_before(report, i, next))) {
                next = i;
            }
        }
        print_breach(page, report->rules[next]);
        last = next;
    }
    return count;
}

static size_t print_each(const printer *page, panelsim_status status)
{
    const panelsim_report *report = page->report;
    size_t width = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        size_t length = strlen(report->rules[i]->id);
        width = length > width ? length : width;
    }
    size_t count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *rule = report->rules[i];
        if (rule->status != status) {
            continue;
        }
        rule_text finding = describe_finding(rule);
        paint(page, status == PANELSIM_PASS ? GREEN : FAINT,
              status == PANELSIM_PASS ? "pass" : "unchecked");
        fputs("  ", page->out);
        escape_plain(page->out, rule->id);
        if (finding.text[0]) {
            fprintf(page->out, "%*s", (int)(width - strlen(rule->id)) + 2, "");
            escape_plain(page->out, finding.text);
        }
        fputc('\n', page->out);
        count++;
    }
    return count;
}

typedef bool likeness(const panelsim_rule *a, const panelsim_rule *b);

static bool passed_in_same_family(const panelsim_rule *a, const panelsim_rule *b)
{
    return a->status == PANELSIM_PASS && b->status == PANELSIM_PASS &&
           strncmp(a->id, b->id, strcspn(a->id, ".") + 1) == 0;
}

static bool unchecked_for_same_reason(const panelsim_rule *a, const panelsim_rule *b)
{
    return a->status == PANELSIM_UNCHECKED && b->status == PANELSIM_UNCHECKED &&
           strcmp(a->message, b->message) == 0;
}

/* How many rules are like this one, if it is the first of them; else 0. */
static size_t group_size(const panelsim_report *report, size_t first, likeness *alike)
{
    size_t count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        if (alike(report->rules[first], report->rules[i])) {
            if (i < first) {
                return 0;
            }
            count++;
        }
    }
    return count;
}

static void print_passed(const printer *page)
{
    const panelsim_report *report = page->report;
    char families[512] = "";
    size_t total = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        const char *id = report->rules[i]->id;
        size_t count = group_size(report, i, passed_in_same_family);
        if (count > 0) {
            text_append(families, sizeof families, "%s%.*s %zu", total ? ", " : ": ",
                        (int)strcspn(id, "."), id, count);
            total += count;
        }
    }
    print_label(page, "Passed");
    fprintf(page->out, "%zu rule%s", total, plural((int64_t)total));
    escape_plain(page->out, families);
    fputc('\n', page->out);
}

static void print_reason(const printer *page, size_t first, size_t count)
{
    const panelsim_rule *const *rules = page->report->rules;
    size_t named = count > IDS_SHOWN ? IDS_SHOWN - 1 : count;
    for (size_t i = first, shown = 0; shown < named; i++) {
        if (unchecked_for_same_reason(rules[first], rules[i])) {
            fputs(shown++ ? ", " : "", page->out);
            escape_plain(page->out, rules[i]->id);
        }
    }
    if (named < count) {
        fprintf(page->out, " and %zu more", count - named);
    }
    fputs(": ", page->out);
    escape_plain(page->out, rules[first]->message);
    fputc('\n', page->out);
}

/* The reasons that account for the most rules come first. */
static void print_unchecked(const printer *page)
{
    const panelsim_report *report = page->report;
    size_t shown = 0;
    size_t left = 0;
    size_t largest = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        size_t count = group_size(report, i, unchecked_for_same_reason);
        largest = count > largest ? count : largest;
        left += count;
    }
    for (size_t size = largest; size > 0; size--) {
        for (size_t i = 0; i < report->rule_count && shown < REASONS_SHOWN; i++) {
            if (group_size(report, i, unchecked_for_same_reason) == size) {
                print_label(page, shown++ ? "" : "Unchecked");
                print_reason(page, i, size);
                left -= size;
            }
        }
    }
    if (left > 0) {
        print_label(page, "");
        fprintf(page->out, "and %zu more, as the verbose report explains\n", left);
    }
}

static void print_verdict(const printer *page)
{
    const panelsim_report *report = page->report;
    size_t failed = count_with(report, PANELSIM_FAIL, false);
    size_t warned = count_with(report, PANELSIM_WARN, false);
    size_t waived =
        count_with(report, PANELSIM_FAIL, true) + count_with(report, PANELSIM_WARN, true);
    print_label(page, "Verdict");
    paint(page, report->passed ? GREEN : RED, report->passed ? "PASS" : "FAIL");
    fputs(" on ", page->out);
    escape_plain(page->out, report->panel);
    if (report->frames > 0 || report->end > 0) {
        fprintf(page->out, ", %" PRId64 " frame%s in %s", report->frames, plural(report->frames),
                units_format(seconds_of(report->end), "s").text);
    }
    if (failed) {
        fprintf(page->out, ", %zu rule%s failed", failed, plural((int64_t)failed));
    }
    if (warned) {
        fprintf(page->out, ", %zu warning%s%s", warned, plural((int64_t)warned),
                report->strict ? " (strict)" : "");
    }
    if (waived) {
        fprintf(page->out, ", %zu waived", waived);
    }
    fputc('\n', page->out);
}

char *panelsim_report_text(const panelsim_report *report, unsigned flags)
{
    textbuffer buffer;
    if (!textbuffer_open(&buffer)) {
        return NULL;
    }
    const printer page = {buffer.out, report, flags & PANELSIM_TEXT_COLOR};
    bool verbose = flags & PANELSIM_TEXT_VERBOSE;
    size_t listed = 0;
    for (int waived = 0; waived < 2; waived++) {
        listed += print_breaches(&page, PANELSIM_FAIL, waived);
        listed += print_breaches(&page, PANELSIM_WARN, waived);
    }
    if (verbose) {
        listed += print_each(&page, PANELSIM_PASS);
        listed += print_each(&page, PANELSIM_UNCHECKED);
    }
    fputs(listed ? "\n" : "", page.out);
    rule_text measured = describe_measured(&report->measured);
    if (measured.text[0]) {
        print_label(&page, "Measured");
        fprintf(page.out, "%s\n", measured.text);
    }
    print_passed(&page);
    if (!verbose) {
        print_unchecked(&page);
    }
    print_verdict(&page);
    return textbuffer_close(&buffer);
}
