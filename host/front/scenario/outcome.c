#include "scenario/outcome.h"

#include <fnmatch.h>

#include "base/ascii.h"
#include "base/suggest.h"
#include "base/units.h"
#include "scenario/range.h"

/* In the order of the exit statuses. */
static const char *const verdicts[] = {"pass", "fail", "error"};

/* The keys that are lists of rules. The first four are the statuses that they must have. */
static const char *const lists[] = {"fail", "warn", "pass", "unchecked", "allow"};

typedef struct number_key {
    const char *name;
    const char *unit; /* NULL: the rule's own */
} number_key;

static const number_key numbers[] = {
    {"frames", ""},           {"measured.pixel_clock_hz", "Hz"},
    {"measured.bpc", ""},     {"measured.frame_rate_hz", "Hz"},
    {"measured.lanes", ""},   {"measured.lane_rate_hz", "Hz"},
    {"measured.levels", ""},  {"measured.h_active", ""},
    {"measured.h_total", ""}, {"measured.v_active", ""},
    {"measured.v_total", ""},
};

/* What may follow a rule's id, apart from ".message". */
static const number_key rule_numbers[] = {
    {"measured", NULL}, {"time_s", "s"}, {"count", ""}, {"frame", ""}, {"line", ""}, {"pixel", ""},
};

static int index_in(const char *const *names, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (ascii_same(names[i], name)) {
            return (int)i;
        }
    }
    return -1;
}

static const number_key *number_in(const number_key *table, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(table[i].name, name) == 0) {
            return &table[i];
        }
    }
    return NULL;
}

/* The FIELD of a key such as power.T13.FIELD, or NULL. */
static const char *rule_field(const char *key)
{
    const char *last = strrchr(key, '.');
    return last != strchr(key, '.') ? last + 1 : NULL;
}

static const scenario_entry *find_entry(const scenario_entry *entry, const char *key)
{
    while (entry && strcmp(entry->key, key) != 0) {
        entry = entry->next;
    }
    return entry;
}

static string_list rules_listed(const scenario_entry *outcome, const char *key, pool *memory)
{
    string_list all = {0};
    for (outcome = find_entry(outcome, key); outcome; outcome = find_entry(outcome->next, key)) {
        string_list ids = pool_split_trimmed(memory, outcome->value, ", \t");
        for (size_t i = 0; i < ids.count; i++) {
            if (!ascii_same(ids.items[i], "none")) {
                pool_add(memory, &all, ids.items[i]);
            }
        }
    }
    return all;
}

static int expected_status(const scenario_entry *outcome, pool *memory)
{
    const scenario_entry *verdict = find_entry(outcome, "verdict");
    if (verdict) {
        return index_in(verdicts, COUNT_OF(verdicts), verdict->value);
    }
    return rules_listed(outcome, "fail", memory).count > 0 ? STATUS_FAIL : STATUS_PASS;
}

bool outcome_is_pass(const scenario_entry *outcome)
{
    pool memory = {0};
    bool passes = expected_status(outcome, &memory) == STATUS_PASS;
    pool_free(&memory);
    return passes;
}

static bool refuse_key(const char *key, pool *memory, panelsim_error *error)
{
    string_list valid = {0};
    const char *field = rule_field(key);
    if (field) {
        int length = (int)(field - key);
        pool_add(memory, &valid, pool_format(memory, "%.*smessage", length, key));
        for (size_t i = 0; i < COUNT_OF(rule_numbers); i++) {
            pool_add(memory, &valid,
                     pool_format(memory, "%.*s%s", length, key, rule_numbers[i].name));
        }
        return suggest_unknown(error, "key", key, valid.items, valid.count);
    }
    pool_add(memory, &valid, "verdict");
    pool_add(memory, &valid, "output");
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        pool_add(memory, &valid, lists[i]);
    }
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        pool_add(memory, &valid, numbers[i].name);
    }
    if (strchr(key, '.') && strncmp(key, "measured.", strlen("measured.")) != 0) {
        pool_add(memory, &valid, pool_format(memory, "%s.message", key));
    }
    return suggest_unknown(error, "key", key, valid.items, valid.count);
}

/* A failure must be named, or the case would pass by failing for any reason at all. */
static bool validate_verdict(const scenario_entry *outcome, const scenario_entry *entry,
                             pool *memory, panelsim_error *error)
{
    if (find_entry(outcome, "verdict") != entry) {
        return error_set(error, "the verdict is already given");
    }
    size_t named =
        rules_listed(outcome, "fail", memory).count + rules_listed(outcome, "warn", memory).count;
    switch (expected_status(outcome, memory)) {
    case STATUS_PASS:
        return true;
    case STATUS_FAIL:
        return named > 0 || error_set(error, "name the rule that must fail, with 'fail = RULE'");
    case STATUS_ERROR:
        return find_entry(outcome, "output") ||
               error_set(error, "name the error that must come, with 'output = TEXT'");
    default:
        return suggest_unknown(error, "verdict", entry->value, verdicts, COUNT_OF(verdicts));
    }
}

static bool validate_entry(const scenario_entry *outcome, const scenario_entry *entry, pool *memory,
                           panelsim_error *error)
{
    const char *field = rule_field(entry->key);
    const number_key *number = field ? number_in(rule_numbers, COUNT_OF(rule_numbers), field)
                                     : number_in(numbers, COUNT_OF(numbers), entry->key);
    bool verdict = strcmp(entry->key, "verdict") == 0;
    bool output = strcmp(entry->key, "output") == 0;
    if (!number && !verdict && !output && !(field && strcmp(field, "message") == 0) &&
        index_in(lists, COUNT_OF(lists), entry->key) < 0) {
        return refuse_key(entry->key, memory, error);
    }
    if (!entry->value[0]) {
        return error_set(error, "%s needs a value", entry->key);
    }
    if (verdict) {
        return validate_verdict(outcome, entry, memory, error);
    }
    if (!output && expected_status(outcome, memory) == STATUS_ERROR) {
        return error_set(error, "%s cannot be checked: an error leaves no report", entry->key);
    }
    expected_range unused;
    return !number || !number->unit || range_parse(entry->value, number->unit, &unused, error);
}

bool outcome_validate(const char *path, const scenario_entry *outcome, panelsim_error *error)
{
    for (const scenario_entry *entry = outcome; entry; entry = entry->next) {
        pool brief = {0};
        bool ok = validate_entry(outcome, entry, &brief, error);
        pool_free(&brief);
        if (!ok) {
            return error_prefix(error, "%s:%d: ", path, entry->line);
        }
    }
    return true;
}

typedef struct outcome_checker {
    const scenario_entry *outcome;
    const case_evidence *found;
    const json_t *rules;
    pool *memory;
    string_list complaints;
} outcome_checker;

#define COMPLAIN(checker, ...) \
    pool_add((checker)->memory, &(checker)->complaints, pool_format((checker)->memory, __VA_ARGS__))

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* NULL, with a complaint, if there is none. */
static const json_t *find_rule(outcome_checker *checker, const char *id)
{
    string_list valid = {0};
    for (size_t i = 0; i < json_array_size(checker->rules); i++) {
        const json_t *rule = json_array_get(checker->rules, i);
        if (ascii_same(text_at(rule, "id"), id)) {
            return rule;
        }
        pool_add(checker->memory, &valid, text_at(rule, "id"));
    }
    panelsim_error error;
    suggest_unknown(&error, "rule", id, valid.items, valid.count);
    COMPLAIN(checker, "%s", error.message);
    return NULL;
}

static void complain_of_status(outcome_checker *checker, const json_t *rule,
                               const char *expectation)
{
    const char *message = text_at(rule, "message");
    COMPLAIN(checker, "%s is '%s', %s%s%s", text_at(rule, "id"), text_at(rule, "status"),
             expectation, *message ? ": " : "", message);
}

static void judge_listed(outcome_checker *checker, const char *status)
{
    string_list ids = rules_listed(checker->outcome, status, checker->memory);
    for (size_t i = 0; i < ids.count; i++) {
        const json_t *rule = find_rule(checker, ids.items[i]);
        if (rule && strcmp(text_at(rule, "status"), status) != 0) {
            complain_of_status(checker, rule, pool_format(checker->memory, "not '%s'", status));
        }
    }
}

static bool is_mentioned(const outcome_checker *checker, const char *id)
{
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        string_list ids = rules_listed(checker->outcome, lists[list], checker->memory);
        for (size_t i = 0; i < ids.count; i++) {
            if (fnmatch(ids.items[i], id, FNM_CASEFOLD) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* The root cause of a broken rule, which may be the rule itself. */
static const char *root_of(const json_t *rule)
{
    return text_at(rule, json_object_get(rule, "follows") ? "follows" : "id");
}

/* A scenario that names one breach need not name the others that have the same root cause, nor the
 * frames that a failure has cost. */
static bool is_implied(const outcome_checker *checker, const json_t *rule)
{
    bool lacks_frames = strcmp(text_at(rule, "id"), "run.complete") == 0 &&
                        !json_object_get(checker->found->report, "incomplete");
    string_list named = rules_listed(checker->outcome, "fail", checker->memory);
    if (lacks_frames && named.count > 0) {
        return true;
    }
    for (size_t i = 0; i < json_array_size(checker->rules); i++) {
        const json_t *other = json_array_get(checker->rules, i);
        for (size_t n = 0; n < named.count; n++) {
            if (ascii_same(named.items[n], text_at(other, "id")) &&
                strcmp(root_of(other), root_of(rule)) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* Warnings count once the scenario speaks of them, or once they can fail the verdict. */
static void judge_unlisted(outcome_checker *checker)
{
    bool warnings_count = find_entry(checker->outcome, "warn") ||
                          json_is_true(json_object_get(checker->found->report, "strict"));
    for (size_t i = 0; i < json_array_size(checker->rules); i++) {
        const json_t *rule = json_array_get(checker->rules, i);
        const char *status = text_at(rule, "status");
        bool broken =
            strcmp(status, "fail") == 0 || (warnings_count && strcmp(status, "warn") == 0);
        if (broken && !json_is_true(json_object_get(rule, "waived")) &&
            !is_mentioned(checker, text_at(rule, "id")) && !is_implied(checker, rule)) {
            complain_of_status(checker, rule, "which was not expected");
        }
    }
}

static void judge_number(outcome_checker *checker, const scenario_entry *entry,
                         const json_t *number, const char *unit)
{
    expected_range wanted;
    panelsim_error error;
    double value = json_number_value(number);
    if (!json_is_number(number)) {
        COMPLAIN(checker, "%s is not in the report", entry->key);
    } else if (!range_parse(entry->value, unit, &wanted, &error)) {
        COMPLAIN(checker, "line %d: %s", entry->line, error.message);
    } else if (value < wanted.low || value > wanted.high) {
        COMPLAIN(checker, "%s is %s, not %s", entry->key, units_format(value, unit).text,
                 entry->value);
    }
}

static void judge_rule_field(outcome_checker *checker, const scenario_entry *entry,
                             const char *field)
{
    int length = (int)(field - entry->key) - 1;
    const json_t *rule =
        find_rule(checker, pool_format(checker->memory, "%.*s", length, entry->key));
    const number_key *number = number_in(rule_numbers, COUNT_OF(rule_numbers), field);
    if (rule && number) {
        judge_number(checker, entry, json_object_get(rule, field),
                     number->unit ? number->unit : text_at(rule, "unit"));
    } else if (rule) {
        const char *said = pool_format(checker->memory, "%s %s", text_at(rule, "message"),
                                       text_at(rule, "advice"));
        if (!strstr(said, entry->value)) {
            COMPLAIN(checker, "%s does not say \"%s\": %s", text_at(rule, "id"), entry->value,
                     said);
        }
    }
}

static void judge_entry(outcome_checker *checker, const scenario_entry *entry)
{
    const json_t *report = checker->found->report;
    const number_key *number = number_in(numbers, COUNT_OF(numbers), entry->key);
    const char *dot = strchr(entry->key, '.');
    if (strcmp(entry->key, "output") == 0 && !strstr(checker->found->output, entry->value)) {
        COMPLAIN(checker, "the output does not say \"%s\"", entry->value);
    } else if (report && rule_field(entry->key)) {
        judge_rule_field(checker, entry, rule_field(entry->key));
    } else if (report && number) {
        const json_t *holder = dot ? json_object_get(report, "measured") : report;
        judge_number(checker, entry, json_object_get(holder, dot ? dot + 1 : entry->key),
                     number->unit);
    }
}

/* The program's own complaint, or else the last line that it printed. */
const char *outcome_last_words(const char *output, pool *memory)
{
    string_list lines = pool_split_trimmed(memory, output, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        if (strncmp(lines.items[i], "panelsim: ", strlen("panelsim: ")) == 0) {
            return lines.items[i] + strlen("panelsim: ");
        }
    }
    return lines.count > 0 ? lines.items[lines.count - 1] : "no message";
}

string_list outcome_judge(const scenario_entry *outcome, const case_evidence *found, pool *memory)
{
    outcome_checker checker = {
        outcome, found, json_object_get(found->report, "rules"), memory, {0}};
    int expected = expected_status(outcome, memory);
    bool judged = found->report && (found->status == STATUS_PASS || found->status == STATUS_FAIL);
    if (!judged && !(found->status == STATUS_ERROR && expected == STATUS_ERROR)) {
        COMPLAIN(&checker, "it ended with status %d and no verdict: %s", found->status,
                 outcome_last_words(found->output, memory));
        return checker.complaints;
    }
    if (found->status != expected) {
        COMPLAIN(&checker, "the verdict is '%s', not '%s'",
                 json_object_get(found->report, "incomplete") ? "incomplete"
                                                              : verdicts[found->status],
                 verdicts[expected]);
    }
    for (size_t i = 0; judged && i + 1 < COUNT_OF(lists); i++) {
        judge_listed(&checker, lists[i]);
    }
    if (judged) {
        judge_unlisted(&checker);
    }
    for (const scenario_entry *entry = outcome; entry; entry = entry->next) {
        judge_entry(&checker, entry);
    }
    return checker.complaints;
}
