#include "rules/ledger.h"

#include <math.h>
#include <stddef.h>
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
                               .pixel = -1},
                    .ledger = ledger};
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

bool rule_id_is_drivers(const char *id)
{
    static const char *const families[] = {"design.", "capture."};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        size_t length = strlen(families[i]);
        if (strncasecmp(id, families[i], length) == 0) {
            return id[length] != '\0' && strlen(id) < sizeof((rule *)NULL)->id;
        }
    }
    return false;
}

rule *ledger_add_for_driver(rule_ledger *ledger, const char *id)
{
    if (!id || !rule_id_is_drivers(id)) {
        return NULL;
    }
    return ledger->count < LEDGER_RULES_MAX ? ledger_add(ledger, id, "nothing has reported on it")
                                            : ledger_find(ledger, id);
}

bool ledger_add_stand_in(rule_ledger *ledger, const char *name, const char *note)
{
    size_t at = 0;
    while (at < ledger->stand_in_count &&
           strncmp(ledger->stand_ins[at].name, name, sizeof ledger->stand_ins[at].name - 1) != 0) {
        at++;
    }
    if (at == LEDGER_STAND_INS_MAX) {
        return false;
    }
    stand_in_entry *entry = &ledger->stand_ins[at];
    if (at == ledger->stand_in_count) {
        ledger->stand_in_count++;
        *entry = (stand_in_entry){.view = {entry->name, entry->note, 0}};
        text_append(entry->name, sizeof entry->name, "%s", name);
    }
    if (!entry->note[0]) {
        text_append(entry->note, sizeof entry->note, "%s", note);
    }
    entry->view.count++;
    return true;
}

/* The public structures cannot grow, since callers may make their own. Only in an entry does the
 * id lie at this distance from the result. */
const rule *rule_of(const panelsim_rule *result)
{
    bool own = (uintptr_t)result->id == (uintptr_t)result + offsetof(rule, id);
    return own ? (const rule *)result : NULL;
}

bool panelsim_rule_colours(const panelsim_rule *result, panelsim_wrong_pixel *colours)
{
    const rule *entry = rule_of(result);
    bool known = entry && result->pixel >= 0 && entry->colours.bits > 0;
    if (known) {
        *colours = entry->colours;
    }
    return known;
}

void ledger_settle(rule_ledger *ledger)
{
    for (size_t i = 0; i < ledger->count; i++) {
        rule *entry = &ledger->rules[i];
        const rule *root = rule_root(entry);
        entry->result.advice = entry->remedy[0] ? entry->remedy : entry->advice;
        if (root != entry) {
            entry->referral[0] = '\0';
            text_append(entry->referral, sizeof entry->referral, "This follows from %s.", root->id);
            entry->result.advice = entry->referral;
        }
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
    if (entry->result.status == PANELSIM_UNCHECKED && !entry->skipped) {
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
    /* Of measurements that differ only by rounding, the first is kept. */
    double closer = margin(result, result->measured) - margin(result, measured);
    if (result->status == PANELSIM_PASS &&
        (isnan(result->measured) || closer > 1e-8 * fabs(measured))) {
        result->measured = measured;
        result->time = time;
    }
}

void rule_unchecked(rule *entry, const char *format, ...)
{
    if (entry->result.status != PANELSIM_UNCHECKED || entry->skipped) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    entry->message[0] = '\0';
    text_append_list(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}

/* Forgets all that was found. */
static void restart(rule *entry, panelsim_status status, panelsim_time time, int64_t count)
{
    entry->result.status = status;
    entry->result.time = time;
    entry->result.count = count;
    entry->result.measured = NAN;
    rule_locate(entry, -1, -1, -1);
    entry->message[0] = entry->advice[0] = entry->remedy[0] = '\0';
    entry->symptom_length = 0;
}

void rule_skip(rule *entry, const char *format, ...)
{
    if (rule_is_broken(entry) || entry->assumed) {
        return;
    }
    restart(entry, PANELSIM_UNCHECKED, -1, 0);
    entry->skipped = true;
    va_list arguments;
    va_start(arguments, format);
    text_append_list(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}

void rule_assume(rule *entry, const char *reason)
{
    rule_withdraw(entry, reason);
    rule_skip(entry, "%s", reason);
    entry->assumed = true;
}

bool rule_breach(rule *entry, panelsim_status status, panelsim_time time, const char *format, ...)
{
    panelsim_rule *result = &entry->result;
    if (status <= result->status || entry->assumed) {
        result->count += status == result->status;
        return false;
    }
    restart(entry, status, time, 1);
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

void rule_withdraw(rule *entry, const char *reason)
{
    if (rule_is_broken(entry)) {
        restart(entry, PANELSIM_UNCHECKED, -1, 0);
        text_append(entry->message, sizeof entry->message, "%s", reason);
    }
}

void rule_withdraw_cause(rule *entry)
{
    if (entry->symptom_length > 0) {
        entry->message[entry->symptom_length] = '\0';
    }
    entry->symptom_length = 0;
    entry->remedy[0] = '\0';
}

void rule_set_cause(rule *entry, const char *cause, const char *remedy)
{
    if (!rule_is_broken(entry)) {
        return;
    }
    rule_withdraw_cause(entry);
    entry->symptom_length = strlen(entry->message);
    text_append(entry->message, sizeof entry->message, "%s%s", cause[0] ? ". " : "", cause);
    text_append(entry->remedy, sizeof entry->remedy, "%s", remedy);
}

void rule_follow(rule *entry, const rule *root)
{
    for (const rule *above = root; above; above = above->follows) {
        if (above == entry) {
            return; /* nothing follows from itself */
        }
    }
    if (entry) {
        entry->follows = root;
    }
}

void rule_explains(const rule *root, const char *const *ids)
{
    for (; *ids; ids++) {
        rule_follow(ledger_find(root->ledger, *ids), root);
    }
}

const rule *rule_root(const rule *entry)
{
    while (rule_is_broken(entry) && entry->follows && rule_is_broken(entry->follows)) {
        entry = entry->follows;
    }
    return entry;
}
