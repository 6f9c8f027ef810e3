/* The report for a person: what is broken comes first, and the verdict last. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/textbuffer.h"
#include "base/units.h"
#include "report/describe.h"
#include "spec/limit_settings.h"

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
        count += report->rules[i]->status == status && report->rules[i]->waived == waived &&
                 (waived || !rule_is_inconclusive(report->rules[i]));
    }
    return count;
}

static void print_breach(const printer *page, const panelsim_rule *rule)
{
    bool inconclusive = rule_is_inconclusive(rule);
    bool failed = rule->status == PANELSIM_FAIL && !inconclusive;
    const char *word = rule->waived   ? "WAIVED"
                       : inconclusive ? "INCOMPLETE"
                       : failed       ? "FAIL"
                                      : "WARN";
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
        fprintf(page->out, "and %zu more, which --verbose lists\n", left);
    }
}

/* Those with no note share a line. */
static void print_stand_ins(const printer *page)
{
    const panelsim_stand_in *stand_in;
    size_t lines = 0;
    for (int noted = 0; noted < 2; noted++) {
        size_t shown = 0;
        for (size_t i = 0; (stand_in = panelsim_report_stand_in(page->report, i)); i++) {
            if ((stand_in->note[0] != '\0') != noted) {
                continue;
            }
            if (noted || shown++ == 0) {
                fputs(lines ? "\n" : "", page->out);
                print_label(page, lines++ ? "" : "Stand-ins");
            } else {
                fputs(", ", page->out);
            }
            escape_plain(page->out, describe_stand_in(stand_in).text);
        }
    }
    fputs(lines ? "\n" : "", page->out);
}

/* A verdict under other limits than the panel file's must say so. */
static void print_changed_limits(const printer *page)
{
    size_t shown = 0;
    for (size_t i = 0; i < page->report->rule_count; i++) {
        const panelsim_rule *result = page->report->rules[i];
        if (strcmp(result->cites, LIMIT_CHANGED) == 0) {
            if (shown++ == 0) {
                print_label(page, "Changed");
            }
            fputs(shown == 1 ? "the limits of " : ", ", page->out);
            escape_plain(page->out, result->id);
        }
    }
    fputs(shown ? "\n" : "", page->out);
}

static void print_verdict(const printer *page)
{
    const panelsim_report *report = page->report;
    size_t failed = count_with(report, PANELSIM_FAIL, false);
    size_t warned = count_with(report, PANELSIM_WARN, false);
    size_t waived =
        count_with(report, PANELSIM_FAIL, true) + count_with(report, PANELSIM_WARN, true);
    print_label(page, "Verdict");
    static const struct {
        const char *style, *word;
    } verdicts[] = {{GREEN, "PASS"}, {RED, "FAIL"}, {YELLOW, "INCOMPLETE"}};
    panelsim_verdict verdict = panelsim_report_verdict(report);
    paint(page, verdicts[verdict].style, verdicts[verdict].word);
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
    for (const panelsim_rule *breach = panelsim_next_breach(report, NULL); breach;
         breach = panelsim_next_breach(report, breach), listed++) {
        print_breach(&page, breach);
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
    print_stand_ins(&page);
    print_changed_limits(&page);
    print_passed(&page);
    if (!verbose) {
        print_unchecked(&page);
    }
    print_verdict(&page);
    return textbuffer_close(&buffer);
}
