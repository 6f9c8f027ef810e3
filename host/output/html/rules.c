#include <math.h>

#include "base/escape.h"
#include "base/units.h"
#include "html/sections.h"

enum { GAUGE_WIDTH = 150, GAUGE_LOW = 25, GAUGE_HIGH = 125, GAUGE_EDGE = 6 };

static void write_badge(FILE *out, const panelsim_rule *result)
{
    fprintf(out, "<span class=\"badge %s\">%s</span>", html_status_class(result),
            result->waived ? "waived" : panelsim_status_name(result->status));
}

static void write_element(FILE *out, const char *open, const char *text, const char *close)
{
    fputs(open, out);
    escape_xml(out, text);
    fputs(close, out);
}

static void write_circumstances(FILE *out, const panelsim_rule *result)
{
    fputs("<p class=\"facts\">", out);
    if (result->time >= 0) {
        fprintf(out, "<span>at %.6f ms</span>", 1e3 * seconds_of(result->time));
    }
    if (result->frame >= 0) {
        fprintf(out, "<span>frame %lld</span>", (long long)result->frame);
    }
    if (result->line >= 0) {
        fprintf(out, "<span>line %d</span>", result->line);
    }
    if (result->pixel >= 0) {
        fprintf(out, "<span>pixel %d</span>", result->pixel);
    }
    if (result->count > 1) {
        fprintf(out, "<span>%lld times</span>", (long long)result->count);
    }
    if (*result->cites) {
        write_element(out, "<span>", result->cites, "</span>");
    }
    fputs("</p>", out);
}

void html_write_findings(FILE *out, const panelsim_report *report)
{
    for (const panelsim_rule *result = panelsim_next_breach(report, NULL); result;
         result = panelsim_next_breach(report, result)) {
        fprintf(out, "<div class=\"finding %s\">", html_status_class(result));
        write_badge(out, result);
        write_element(out, " <code>", result->id, "</code>");
        write_element(out, "<p>", result->message, "</p>");
        if (*result->advice) {
            write_element(out, "<p>", result->advice, "</p>");
        }
        write_circumstances(out, result);
        fputs("</div>\n", out);
    }
}

void html_write_stand_ins(FILE *out, const panelsim_report *report)
{
    const panelsim_stand_in *stand_in;
    size_t count = 0;
    for (; (stand_in = panelsim_report_stand_in(report, count)); count++) {
        if (count == 0) {
            fputs("<section id=\"stand-ins\"><h2>Stand-ins</h2><p class=\"aside\">These models lie "
                  "between the design and the connector.</p><table>\n",
                  out);
        }
        write_element(out, "<tr><td><code>", stand_in->name, "</code></td>");
        fprintf(out, "<td class=\"number\">%d</td>", stand_in->count);
        write_element(out, "<td>", stand_in->note, "</td></tr>\n");
    }
    fputs(count ? "</table></section>\n" : "", out);
}

static bool has_limits(const panelsim_rule *result)
{
    return result->status != PANELSIM_UNCHECKED && isfinite(result->measured) &&
           (isfinite(result->min) || isfinite(result->max));
}

/* From 0 at the minimum to 1 at the maximum. An open side has no scale, so a value that lies
 * towards it is placed by its ratio to the other limit. */
static double place_between_limits(const panelsim_rule *result)
{
    double value = result->measured, min = result->min, max = result->max;
    if (max > min) {
        return (value - min) / (max - min);
    }
    if (min == max) {
        return value == min ? 0.5 : value < min ? -1 : 2;
    }
    double bound = isnan(max) ? min : max;
    double part = value == bound ? 0 : (value - bound) / (fabs(value) + fabs(bound));
    return isnan(max) ? part : 1 + part;
}

static void write_gauge(FILE *out, const panelsim_rule *result)
{
    bool exact = result->min == result->max;
    int left = exact ? GAUGE_WIDTH / 2 - 8 : isnan(result->min) ? 0 : GAUGE_LOW;
    int right = exact ? GAUGE_WIDTH / 2 + 8 : isnan(result->max) ? GAUGE_WIDTH : GAUGE_HIGH;
    double x = GAUGE_LOW + (GAUGE_HIGH - GAUGE_LOW) * place_between_limits(result);
    fprintf(out,
            "<svg class=\"gauge\" width=\"%d\" height=\"16\"><path class=\"track\" d=\"M0 8H%d\"/>"
            "<path class=\"allowed\" d=\"M%d 8H%d\"/>",
            GAUGE_WIDTH, GAUGE_WIDTH, left, right);
    if (!isnan(result->min)) {
        fprintf(out, "<path class=\"limit\" d=\"M%d 1V15\"/>", left);
    }
    if (!isnan(result->max)) {
        fprintf(out, "<path class=\"limit\" d=\"M%d 1V15\"/>", right);
    }
    fprintf(out, "<circle cx=\"%.1f\" cy=\"8\" r=\"5\"/></svg>",
            fmin(fmax(x, GAUGE_EDGE), GAUGE_WIDTH - GAUGE_EDGE));
}

/* To four figures: the rest of a small difference is noise. */
static double rounded(double value)
{
    if (fabs(value) < 1e-12) {
        return 0;
    }
    double step = pow(10, floor(log10(fabs(value))) - 3);
    return round(value / step) * step;
}

static void write_limit_row(FILE *out, const panelsim_limit *limit, const panelsim_rule *result)
{
    double margin = fmin(result->measured - result->min, result->max - result->measured);
    fprintf(out, "<tr class=\"%s\">", html_status_class(result));
    write_element(out, "<td><code>", result->id, "</code></td>");
    write_element(out, "<td>", limit ? limit->label : "", "</td><td class=\"number\">");
    html_write_quantity(out, result->measured, result->unit);
    fputs("</td><td>", out);
    write_gauge(out, result);
    fputs("</td><td class=\"bounds\">", out);
    html_write_bounds(out, result->min, result->max, result->unit);
    fputs("</td><td class=\"number margin\">", out);
    html_write_quantity(out, rounded(margin), result->unit);
    fputs("</td></tr>\n", out);
}

void html_write_limits(FILE *out, const panelsim_spec *spec, const panelsim_report *report)
{
    bool any = false;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *result = report->rules[i];
        if (!has_limits(result)) {
            continue;
        }
        if (!any) {
            fputs("<section id=\"limits\"><h2>Limits and margins</h2><p class=\"aside\">For each "
                  "limit, the first breach, or else the measurement that came closest.</p><table>"
                  "<tr><th>Rule</th><th></th><th class=\"number\">Measured</th><th></th>"
                  "<th>Limits</th><th class=\"number\">Margin</th></tr>\n",
                  out);
        }
        any = true;
        write_limit_row(out, panelsim_spec_find_limit(spec, result->id), result);
    }
    fputs(any ? "</table></section>\n" : "", out);
}

static void write_rules_with(FILE *out, const panelsim_report *report, panelsim_status status,
                             const char *heading)
{
    size_t count = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        count += report->rules[i]->status == status && !has_limits(report->rules[i]);
    }
    if (count == 0) {
        return;
    }
    fprintf(out, "<details><summary>%s: %zu</summary><table>\n", heading, count);
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *result = report->rules[i];
        if (result->status == status && !has_limits(result)) {
            write_element(out, "<tr><td><code>", result->id, "</code></td>");
            write_element(out, "<td>", result->message, "</td></tr>\n");
        }
    }
    fputs("</table></details>\n", out);
}

void html_write_other_rules(FILE *out, const panelsim_report *report)
{
    fputs("<section id=\"rules\"><h2>Other rules</h2>\n", out);
    write_rules_with(out, report, PANELSIM_PASS, "Passed");
    write_rules_with(out, report, PANELSIM_UNCHECKED, "Unchecked");
    fputs("</section>\n", out);
}
