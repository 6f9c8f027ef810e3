#include "rules/ledger.h"

#include <math.h>
#include <string.h>
#include <strings.h>

rule *ledger_find(rule_ledger *ledger, const char *id)
{
    for (size_t i = 0; i < ledger->count; i++) {
        if (strcasecmp(ledger->rules[i].id, id) == 0) {
            return &ledger->rules[i];
        }
    }
    return NULL;
}

rule *ledger_add(rule_ledger *ledger, const char *id, const char *unchecked)
{
    rule *entry = ledger_find(ledger, id);
    if (entry) {
        return entry;
    }
    /* Panel files are refused long before they could fill the ledger. */
    if (ledger->count == LEDGER_RULES_MAX) {
        return &ledger->rules[LEDGER_RULES_MAX - 1];
    }
    entry = &ledger->rules[ledger->count];
    ledger->results[ledger->count++] = &entry->result;
    *entry = (rule){.result = {.id = entry->id,
                               .measured = NAN,
                               .min = NAN,
                               .max = NAN,
                               .unit = "",
                               .cites = "",
                               .message = entry->message,
                               .advice = entry->advice,
                               .time = -1,
                               .frame = -1,
                               .line = -1,
                               .pixel = -1}};
    text_append(entry->id, sizeof entry->id, "%s", id);
    rule_unchecked(entry, "%s", unchecked);
    return entry;
}

rule *ledger_add_limit(rule_ledger *ledger, const panelsim_limit *limit, const char *unchecked)
{
    rule *entry = ledger_add(ledger, limit->id, unchecked);
    entry->result.min = limit->min;
    entry->result.max = limit->max;
    entry->result.unit = limit->unit;
    entry->result.cites = limit->cites ? limit->cites : "";
    return entry;
}

void ledger_add_all(rule_ledger *ledger, const rule_definition *table, size_t count, rule **rules)
{
    for (size_t i = 0; i < count; i++) {
        rules[i] = ledger_add(ledger, table[i].id, table[i].unchecked);
    }
}

bool ledger_passed(const rule_ledger *ledger, bool strict)
{
    panelsim_status failing = strict ? PANELSIM_WARN : PANELSIM_FAIL;
    for (size_t i = 0; i < ledger->count; i++) {
        if (ledger->results[i]->status >= failing && !ledger->results[i]->waived) {
            return false;
        }
    }
    return true;
}

void rule_pass(rule *entry)
{
    if (entry->result.status == PANELSIM_UNCHECKED) {
        entry->result.status = PANELSIM_PASS;
        entry->message[0] = '\0';
    }
}

/* fmin() skips a bound that is NAN. */
static double margin(const panelsim_rule *result, double measured)
{
    return fmin(measured - result->min, result->max - measured);
}

void rule_pass_with(rule *entry, panelsim_time time, double measured)
{
    rule_pass(entry);
    panelsim_rule *result = &entry->result;
    if (result->status == PANELSIM_PASS &&
        (isnan(result->measured) || margin(result, measured) < margin(result, result->measured))) {
        result->measured = measured;
        result->time = time;
    }
}

void rule_unchecked(rule *entry, const char *format, ...)
{
    if (entry->result.status != PANELSIM_UNCHECKED) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    entry->message[0] = '\0';
    text_append_list(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}

bool rule_breach(rule *entry, panelsim_status status, panelsim_time time, const char *format, ...)
{
    panelsim_rule *result = &entry->result;
    if (status <= result->status) {
        result->count += status == result->status;
        return false;
    }
    result->status = status;
    result->time = time;
    result->count = 1;
    result->measured = NAN;
    rule_locate(entry, -1, -1, -1);
    entry->advice[0] = '\0';
    entry->message[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    text_append_list(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
    return true;
}

void rule_advise(rule *entry, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    entry->advice[0] = '\0';
    text_append_list(entry->advice, sizeof entry->advice, format, arguments);
    va_end(arguments);
}

void rule_locate(rule *entry, int64_t frame, int line, int pixel)
{
    entry->result.frame = frame;
    entry->result.line = line;
    entry->result.pixel = pixel;
}
