#include "report/describe.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/units.h"

#define APPEND(words, ...) text_append((words).text, sizeof(words).text, __VA_ARGS__)

const char *panelsim_status_name(panelsim_status status)
{
    static const char *const names[] = {"unchecked", "pass", "warn", "fail"};
    return (size_t)status < COUNT_OF(names) ? names[status] : "unknown";
}

bool rule_fails_verdict(const panelsim_report *report, const panelsim_rule *rule)
{
    return !rule->waived && rule->status >= (report->strict ? PANELSIM_WARN : PANELSIM_FAIL);
}

static const char *separator(const rule_text *words, const char *between)
{
    return words->text[0] ? between : "";
}

static void add_margin(rule_text *words, const panelsim_rule *rule)
{
    units_text min = units_format(rule->min, rule->unit);
    units_text max = units_format(rule->max, rule->unit);
    APPEND(*words, "%s", units_format(rule->measured, rule->unit).text);
    if (rule->min == rule->max) {
        APPEND(*words, ", as it must be");
    } else if (isfinite(rule->min) && isfinite(rule->max)) {
        APPEND(*words, ", within %s to %s", min.text, max.text);
    } else if (isfinite(rule->min)) {
        APPEND(*words, ", needs at least %s", min.text);
    } else if (isfinite(rule->max)) {
        APPEND(*words, ", needs at most %s", max.text);
    }
}

rule_text describe_finding(const panelsim_rule *rule)
{
    rule_text words = {""};
    APPEND(words, "%s", rule->message);
    if (rule->status == PANELSIM_PASS && !rule->message[0] && isfinite(rule->measured)) {
        add_margin(&words, rule);
    }
    bool cited = strstr(words.text, "§") || strstr(words.text, rule->cites);
    if (rule->status != PANELSIM_UNCHECKED && !cited) {
        APPEND(words, "%s(%s)", separator(&words, " "), rule->cites);
    }
    return words;
}

rule_text describe_circumstances(const panelsim_rule *rule)
{
    rule_text words = {""};
    if (rule->count > 1) {
        APPEND(words, "%" PRId64 " times%s", rule->count, rule->time >= 0 ? ", first" : "");
    }
    if (rule->time >= 0 && rule->pixel >= 0) {
        /* Six digits would not tell one pixel from the next. */
        long long ns = (rule->time + PANELSIM_NS / 2) / PANELSIM_NS;
        APPEND(words, "%sat %lld.%06lld ms", separator(&words, " "), ns / 1000000, ns % 1000000);
    } else if (rule->time >= 0) {
        APPEND(words, "%sat %s", separator(&words, " "),
               units_format(seconds_of(rule->time), "s").text);
    }
    if (rule->frame >= 0) {
        APPEND(words, "%sframe %" PRId64, separator(&words, ", "), rule->frame);
    }
    if (rule->line >= 0) {
        APPEND(words, "%sline %d", separator(&words, ", "), rule->line);
    }
    if (rule->pixel >= 0) {
        APPEND(words, "%spixel %d", separator(&words, ", "), rule->pixel);
    }
    APPEND(words, "%s%s", separator(&words, rule->advice[0] ? ". " : "."), rule->advice);
    return words;
}

rule_text describe_measured(const panelsim_measured *measured)
{
    rule_text words = {""};
    if (measured->h_active > 0) {
        APPEND(words, "%dx%d", measured->h_active, measured->v_active);
    }
    if (measured->h_total > 0 && measured->v_total > 0) {
        APPEND(words, "%s%dx%d", separator(&words, " in "), measured->h_total, measured->v_total);
    }
    if (measured->pixel_clock_hz > 0) {
        APPEND(words, "%s%s", separator(&words, ", "),
               units_format(measured->pixel_clock_hz, "Hz").text);
    }
    if (measured->frame_rate_hz > 0) {
        APPEND(words, "%s%s", separator(&words, ", "),
               units_format(round(measured->frame_rate_hz * 1e3) / 1e3, "Hz").text);
    }
    if (measured->bpc > 0) {
        APPEND(words, "%s%d bpc", separator(&words, ", "), measured->bpc);
    }
    if (measured->lanes > 0 && measured->lane_rate_hz > 0) {
        APPEND(words, "%s%d x %s Mb/s", separator(&words, ", "), measured->lanes,
               units_format(round(measured->lane_rate_hz / 1e5) / 10, "").text);
    }
    if (measured->levels > 0) {
        APPEND(words, "%s%d of 256 levels", separator(&words, ", "), measured->levels);
    }
    return words;
}

rule_text describe_stand_in(const panelsim_stand_in *stand_in)
{
    rule_text words = {""};
    APPEND(words, "%s", stand_in->name);
    if (stand_in->count > 1) {
        APPEND(words, " (%d)", stand_in->count);
    }
    APPEND(words, "%s%s", stand_in->note[0] ? ": " : "", stand_in->note);
    return words;
}
